"""Tree machines as Turing machines with four tapes (section 4.3).

Rules. A tree is written as its Polish word: () is u, and (x,y) is p x y. The machine goes through `phi2psi`,
and then each instruction of Ψ becomes a chain of gadgets (see `gadgets`) with this effect:

                        context   focus          context   focus
    open, exit, (1,1)   c         x         ⇒    c         x
    (1,())              c         u         ⇒    c         u
    (1,ε)               c         x         ⇒    c         u
    (1,π1)              c         p x y     ⇒    c         x
    (1,π2)              c         p x y     ⇒    c         y
    (1,δ)               c         x         ⇒    c         p x x
    left                c         p x y     ⇒    c y l     x
    right               c         p x y     ⇒    c x r     y
    up, from the left   c y l     x         ⇒    c         p x y
    up, from the right  c x r     y         ⇒    c         p x y

Invariant. Between instructions the tapes `context` and `focus` hold the zipper, and the other two are blank.
At the start, at the end and between source steps the context is empty, so tape 1 holds the whole tree.

Worked step. `left` on the tree ((),((),())), whose word is pupuu:

    after           focus   context   counter   scratch
    (the start)     pupuu
    enter-pair      upuu              #
    move-subtree    puu                         u
    move-rest               puul                u
    prepend-scratch u       puul

Cost. For each source step, linear in the size of the unshared tree.
"""

from collections.abc import Sequence

from ...models.tree.machine import TreeMachine
from ...models.tree.trees import Tree, from_polish, to_polish
from ...models.turing.notation import Word
from ...models.turing.semantics import Tapes
from ..assemblers.turing import BLANK, Assembler
from ..declaration import Proof, Stage, Target, Translation
from ..parts import state_keys, undecodable
from ..phi2psi import transitions_in_psi
from ..phi2psi.graph import PsiTransition
from .already_psi import transitions_if_in_psi
from .gadgets import ALPHABET, INSTRUCTIONS, TAPES


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    transitions = transitions_if_in_psi(machine)
    if transitions is None:
        transitions = transitions_in_psi(machine, sizes=_instruction_sizes())
    assembler = Assembler(len(TAPES), reserved=_states(machine, transitions))
    for transition in transitions:
        _write_gadgets(transition, assembler)
    keys = {
        "tapes": len(TAPES),
        "blank": BLANK,
        "alphabet": ALPHABET,
        **state_keys(machine),
        "transitions": assembler.transitions,
    }
    closed = _closed_states(machine, transitions)
    return Target(keys, {state: state for state in machine.states if state in closed})


def _write_gadgets(transition: PsiTransition, assembler: Assembler) -> None:
    """The states between the gadgets get names such as q.3/left/move-subtree and q.4/pi1/move-rest."""
    name = transition.instruction
    if name == "up":
        is_left_child = transition.focus % 2 == 0
        name = "up-from-left" if is_left_child else "up-from-right"
    short_name = name.removeprefix("(1,").removesuffix(")")
    stem = f"{transition.source}/{short_name}"
    assembler.chain(transition.source, INSTRUCTIONS[name], transition.target, stem)


def _instruction_sizes() -> dict[str, int]:
    """The fewest transitions that each instruction of Ψ becomes."""
    sizes = {name: sum(len(gadget.rows) for gadget in gadgets) for name, gadgets in INSTRUCTIONS.items()}
    sizes["up"] = min(sizes["up-from-left"], sizes["up-from-right"])
    return sizes


def _states(machine: TreeMachine, transitions: Sequence[PsiTransition]) -> set[str]:
    """The states of the machine in Ψ. They keep their names."""
    states = {*machine.initial, *machine.final}
    for transition in transitions:
        states.update((transition.source, transition.target))
    return states


def _closed_states(machine: TreeMachine, transitions: Sequence[PsiTransition]) -> set[str]:
    """The states in which the tree is not a zipper. Only in those does tape 1 hold the source's tree."""
    closed = {*machine.initial, *machine.final}
    for transition in transitions:
        if transition.instruction == "open":
            closed.add(transition.source)
        elif transition.instruction == "exit":
            closed.add(transition.target)
    return closed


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
    proof=Proof.POLISH_WORD,
    stage=Tree2Tm,
    tape_names=TAPES,
    # It takes a machine in Ψ as it is, and holds its tree only where that is no zipper.
    stops_at_every_state=False,
)
