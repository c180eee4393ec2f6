"""Each gadget that tree2tm has for a source in Ψ alone, and each instruction that is made of them."""

import pytest

from machines.formats import load
from machines.models.tree import semantics
from machines.models.tree.trees import to_polish
from machines.translations.assemblers.turing import RIGHT, Op
from machines.translations.tree2tm import psi_gadgets as gadgets
from machines.translations.tree2tm.tapes import CONTEXT, SCRATCH
from support import run_gadgets, trees_up_to


@pytest.mark.parametrize(
    ("gadget", "before", "after"),
    [
        (gadgets.enter_pair({}), ["^puu", "^", "^", "^"], ["^uu", "^", "^#", "^"]),
        (gadgets.enter_pair({}), ["^u", "^", "^", "^"], None),
        (gadgets.move_subtree(SCRATCH), ["^ppuuupuu", "^", "^#", "^"], ["^puu", "^", "^", "ppuuu^"]),
        (gadgets.move_subtree(CONTEXT), ["^uu", "ul^", "^#", "^"], ["^u", "ulu^", "^", "^"]),
        (gadgets.move_subtree(None), ["^pupuuu", "^", "^#", "^"], ["^u", "^", "^", "^"]),
        (gadgets.move_rest(SCRATCH, {}), ["^puu", "^", "^", "^"], ["^", "^", "^", "puu^"]),
        (gadgets.move_rest(SCRATCH, {}, keep=True), ["^puu", "^", "^", "^"], ["pu^u", "^", "^", "puu^"]),
        (gadgets.move_rest(None, {}), ["^puu", "^", "^", "^"], ["^", "^", "^", "^"]),
        (gadgets.rewind(), ["pu^u", "^", "^", "^"], ["^_puu", "^", "^", "^"]),
        (gadgets.prepend(SCRATCH, RIGHT), ["^_u", "^", "^", "pu^u"], ["^puuu", "^", "^", "^"]),
        (gadgets.prepend(CONTEXT, Op(None, "p")), ["^_u", "urpu^u", "^", "^"], ["^ppuuu", "u^r", "^", "^"]),
    ],
    ids=lambda value: getattr(value, "name", ""),
)
def test_a_gadget(gadget, before, after):
    assert run_gadgets([gadget], before)[0] == after


def on_tapes(zipper):
    context, focus = zipper
    frames = ""
    while context:
        side, (context, sibling) = context
        frames = to_polish(sibling) + "lr"[bool(side)] + frames
    return ["^" + to_polish(focus), frames[:-1] + "^" + frames[-1:], "^", "^"]


@pytest.mark.parametrize("name", sorted(gadgets.INSTRUCTIONS.keys() - {"open", "exit"}))
def test_an_instruction_does_on_tapes_what_it_does_on_a_zipper(name):
    (transition,) = load({"model": "tree", "main": name.split("-")[0]}).transitions
    sides = {"up-from-left": [()], "up-from-right": [((), ())]}.get(name, [(), ((), ())])
    outer = [(), ((), ((), ((), ())))]
    contexts = [(side, (rest, sibling)) for side in sides for rest in outer for sibling in trees_up_to(2)]
    for context in contexts + [()] * ("-" not in name):
        for focus in trees_up_to(3):
            before = on_tapes((context, focus))
            wanted = [
                on_tapes(each)
                for each in semantics.apply(transition.instruction.expression, (context, focus))
            ]
            after, steps = run_gadgets(gadgets.INSTRUCTIONS[name], before)
            assert after == (wanted[0] if wanted else None)
            assert steps <= 3 * len(before[0] + before[1]) + 4
