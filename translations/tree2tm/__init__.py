"""Tree machines as Turing machines with four tapes (section 4.3).

The machine goes through `phi2psi`, and each instruction of Ψ becomes the gadgets in `polish_gadgets`.
At the start, at the end and between source steps, tape 1 holds the Polish word and the others are blank.
Cost: for each source step, linear in the size of the unshared tree.
"""

from collections.abc import Sequence

from ...models.build import build as build_machine
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Position
from ...models.tree.trees import Tree, from_polish, to_polish
from ...models.turing.machine import Tapes
from ...models.turing.notation import Word
from .. import phi2psi
from ..assemblers.turing import BLANK, Assembler
from ..declaration import Stage, Target, Translation
from ..parts import state_keys, undecodable
from ..size import SMALLER_STEPS, SizeLimit
from .gadgets import ALPHABET, INSTRUCTIONS, TAPES

_CLOSED = 0  # The focus of a state in which the tree is no zipper.
_NEED_A_PAIR = {"left", "right", "(1,pi1)", "(1,pi2)"}


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    psi, focuses = machine, _focuses(machine)
    if focuses is None:
        keys = phi2psi.build(machine, ()).keys
        _check_size(machine, [transition["do"] for transition in keys["transitions"]])
        psi = build_machine({**keys, "model": "tree"})
        assert isinstance(psi, TreeMachine)
        focuses = _focuses(psi)
        assert focuses is not None, "phi2psi keeps one focus for each state"
    assembler = Assembler(len(TAPES), psi.states)
    for transition in psi.transitions:
        name = transition.instruction.text
        if name == "up":
            name = "up-from-right" if focuses[transition.source] % 2 else "up-from-left"
        stem = f"{transition.source}/{name.removeprefix('(1,').removesuffix(')')}"
        assembler.chain(transition.source, INSTRUCTIONS[name], transition.target, stem)
    keys = {"tapes": len(TAPES), "blank": BLANK, "alphabet": ALPHABET, **state_keys(machine)}
    closed = {state: state for state in machine.states if focuses.get(state) == _CLOSED}
    return Target({**keys, "transitions": assembler.transitions}, closed)


def _check_size(machine: TreeMachine, instructions: list[str]) -> None:
    rows = {name: sum(len(gadget.rows) for gadget in gadgets) for name, gadgets in INSTRUCTIONS.items()}
    rows["up"] = min(rows["up-from-left"], rows["up-from-right"])
    SizeLimit(machine, "transitions", SMALLER_STEPS).add(sum(rows[name] for name in instructions))


def _focuses(machine: TreeMachine) -> dict[str, Position] | None:
    """Each state's focus, if the machine has the form that `phi2psi` gives.

    Only then do `open` and `exit` do nothing on the tapes. Any other machine may forge a zipper, or
    look inside one.
    """
    if machine.scope.definitions:
        return None
    leaving = {
        state: [machine.transitions[index].instruction.text for index in indices]
        for state, indices in machine.outgoing.items()
    }
    closed = [*machine.initial, *machine.final, *(state for state in leaving if "open" in leaving[state])]
    focuses = dict.fromkeys(closed, _CLOSED)
    stack = list(focuses)
    while stack:
        state = stack.pop()
        if machine.deterministic and not _tests_apart(leaving[state]):
            return None
        for index, instruction in zip(machine.outgoing[state], leaving[state], strict=True):
            target, after = machine.transitions[index].target, _after(focuses[state], instruction)
            if target not in focuses:
                stack.append(target)
            if after is None or focuses.setdefault(target, after) != after:
                return None
    return focuses if all(state in focuses for state in leaving if leaving[state]) else None


def _after(focus: Position, instruction: str) -> Position | None:
    if instruction not in phi2psi.PSI or (focus == _CLOSED) != (instruction == "open"):
        return None
    if instruction == "exit":
        return _CLOSED if focus == ROOT else None
    return ROOT if instruction == "open" else phi2psi.moved(focus, instruction) or None


def _tests_apart(instructions: list[str]) -> bool:
    """Whether the first letter of the focus picks one of them."""
    return len(instructions) < 2 or (
        len(instructions) == 2 and "(1,())" in instructions and not _NEED_A_PAIR.isdisjoint(instructions)
    )


class Tree2Tm(Stage):
    """The tree is its Polish word, on tape 1."""

    def encode(self, tree: Tree) -> Word:
        return to_polish(tree)

    def decode(self, word: Word) -> Tree:
        tree = from_polish(word)
        if tree is None:
            raise undecodable("the Polish word of a tree")
        return tree

    def decode_data(self, tapes: Tapes) -> Tree:
        return self.decode(tapes[0].cells)


TREE2TM = Translation(
    name="tree2tm",
    source="tree",
    target="turing",
    makes="a Turing machine with four tapes",
    cost="linear in the unshared tree",
    build=build,
    stage=Tree2Tm,
    tape_names=TAPES,
    # It takes a machine in Ψ as it is, and holds its tree only where that is no zipper.
    stops_at_every_state=False,
)
