"""The worked steps with which five translations open are what those translations do."""

import pytest

from machines.formats import load
from machines.translations import translate
from machines.translations.origin import encode
from machines.translations.tm2tree import Tm2Tree
from machines.translations.tree2tm.psi_gadgets import INSTRUCTIONS
from support import run_gadgets, tree_machine

A, B = ((), ()), (((), ()), ())


def steps_of(machine, value):
    """Each transition of a deterministic run, with the data after it."""
    configuration = (machine.initial[0], machine.start(value))
    while options := list(machine.successors(configuration)):
        ((index, configuration),) = options
        yield machine.transitions[index], configuration[1]


def one_transition(tapes, **keys):
    transition = {"from": "s", **keys, "to": "h"}
    return load(
        {"model": "turing", "tapes": tapes, "initial": "s", "final": "h", "transitions": [transition]}
    )


def test_tm2tree_writes_and_moves_left():
    machine = translate("tm2tree", one_transition(1, read="1", write="0", move="L"))
    stage = Tm2Tree(translation="tm2tree", tapes=1, alphabet=["_", "1", "0"])
    _, (one, (zero, _)) = stage.encode("10")
    ((_, after),) = steps_of(machine, (((), one), (one, ())))
    assert after == ((), (one, (zero, ())))


@pytest.mark.parametrize(
    ("clause", "in_phi"),
    [
        ("(x,(y,())) => (y,x)", "(1,(1,())) . delta . (pi2 . pi1,pi1)"),
        ("(x,(y,z)) => (x,(z,y))", "(1,delta . (pi2,pi1))"),
    ],
)
def test_tree2phi_checks_and_performs(clause, in_phi):
    (transition,) = translate("tree2phi", tree_machine(clause)).transitions
    assert transition.instruction.text == in_phi


def test_phi2psi_swaps_in_eleven_steps():
    machine = translate("phi2psi", tree_machine("() => () | (x,y) => (y,x)"))
    steps = list(steps_of(machine, (A, B)))
    taken = " ".join(transition.instruction.text for transition, _ in steps)
    assert taken == "open right up (1,delta) left (1,pi2) up right (1,pi1) up exit"
    focuses = [focus for _, (context, focus) in steps[:-1] if context == ()]
    assert focuses == [(A, B), (A, B), ((A, B), (A, B)), (B, (A, B)), (B, A)]
    assert steps[-1][1] == (B, A)


@pytest.mark.parametrize(
    ("gadgets_run", "tapes"),
    [
        (1, ["upuu", "", "#", ""]),
        (2, ["puu", "", "", "u"]),
        (3, ["", "puul", "", "u"]),
        (4, ["u", "puul", "", ""]),
    ],
)
def test_tree2tm_goes_left(gadgets_run, tapes):
    after, _ = run_gadgets(INSTRUCTIONS["left"][:gadgets_run], ["^pupuu", "^", "^", "^"])
    assert [tape.replace("^", "") for tape in after] == tapes


def test_tm2single_visits_two_heads():
    source = one_transition(2, read=["0", None], write=[None, "1"], move=["R", "S"])
    machine = translate("tm2single", source, inputs=["02"])
    seen = [("".join(tape.cells), tape.head) for _, (tape,) in steps_of(machine, encode(machine, "02"))]
    shown = [
        ("<0C_2a__a_>", 0),
        ("<0C_2a__a_>", 1),
        ("<0E_2B__a_>", 5),
        ("<0E_2B__a_>", 3),
        ("<0E12B__a_>", 2),
    ]
    places = [seen.index(each) for each in shown]
    assert places == sorted(places) and places[-1] == len(seen) - 1
