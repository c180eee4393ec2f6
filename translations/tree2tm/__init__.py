"""Tree machines as Turing machines with four tapes (section 4.3).

Rules. A tree is written as its Polish word: () is u, and (x,y) is p x y. So a clause γ ⇒ α rewrites a word,
and a step of the source has three phases:

    1. match    The head walks along the word, and looks at the letters that tell which clause applies.
    2. take     The word of γ is erased from the left. The subtrees that α needs go to context and scratch.
    3. write    The word of α is written from the right, and those subtrees are fetched back into it.

The end that the two words have in common stays where it is. `compiler` makes the first phase, and `words` and
`rewriting` the other two, out of `gadgets`. A source that is in Ψ keeps its zipper on the tapes instead, and
each of its instructions becomes a chain of `psi_gadgets`.

Invariant. At the start, at the end and between source steps, focus holds the tree and the others are blank.
The last letter of focus never moves, so a search recognises a configuration that it has seen.

Worked step. `() => () | (x,y) => (y,x)` on the tree ((),((),())), whose word is pupuu:

    after               focus   context   scratch
    (the start)         pupuu
    letter              upuu
    move-to-context     puu     u
    move-to-scratch             u         puu
    move-from-context   u                 puu
    move-from-scratch   ppuuu

Cost. For each source step, linear in the size of the unshared tree.
"""

from collections.abc import Sequence

from ...models.tree.machine import TreeMachine
from ...models.tree.trees import Tree, from_polish, to_polish
from ...models.turing.notation import Word
from ...models.turing.semantics import Tapes
from ..assemblers.turing import BLANK, Assembler
from ..declaration import Proof, Stage, Target, Translation
from ..merging import merge_equal_states
from ..parts import state_keys, undecodable
from ..phi2psi.graph import PsiTransition
from .already_psi import transitions_if_in_psi
from .compiler import transitions_for
from .psi_gadgets import INSTRUCTIONS
from .sentences import AT_THE_END, BETWEEN_STEPS, SENTENCES
from .tapes import ALPHABET, TAPES


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    in_psi = transitions_if_in_psi(machine)
    if in_psi is None:
        transitions = transitions_for(machine)
        whole = {*machine.initial, *machine.final, *machine.reject}  # In these states focus holds the tree.
        whole.update(str(each[end]) for each in transitions for end in ("from", "to"))
    else:
        whole = _closed_states(machine, in_psi)
        assembler = Assembler(len(TAPES), reserved=machine.states)
        for transition in in_psi:
            _write_gadgets(transition, assembler)
        transitions = merge_equal_states(assembler.transitions, keep=[*whole, *machine.reject])
    keys = {
        "tapes": len(TAPES),
        "blank": BLANK,
        "alphabet": ALPHABET,
        **state_keys(machine),
        "transitions": transitions,
    }
    return Target(keys, {state: state for state in machine.states if state in whole})


def _write_gadgets(transition: PsiTransition, assembler: Assembler) -> None:
    """The states between the gadgets get names such as q.3/left/move-subtree and q.4/pi1/move-rest."""
    name = transition.instruction
    if name == "up":
        is_left_child = transition.focus % 2 == 0
        name = "up-from-left" if is_left_child else "up-from-right"
    short_name = name.removeprefix("(1,").removesuffix(")")
    stem = f"{transition.source}/{short_name}"
    assembler.chain(transition.source, INSTRUCTIONS[name], transition.target, stem)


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
    sentences=SENTENCES,
    between_steps=BETWEEN_STEPS,
    at_the_end=AT_THE_END,
    # It takes a machine in Ψ as it is, and holds its tree only where that is no zipper.
    stops_at_every_state=False,
)
