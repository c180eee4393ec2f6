"""The words on the tapes, and the trees with unknown parts that they stand for. This is trusted.

The tree at the start of a source step is called x, and its halves are x0 and x1, as in `cases_of_word`. A
half is named on a tape only in cases where its parent is a pair. So `p <x0> <x1>` can always be written as
`<x>`.
"""

from collections.abc import Sequence

from ....models.tree.machine import TreeMachine
from ..symbolic import UNIT, Term, Terms
from ..tree_source import TreeSource
from .tapes import EMPTY, Item, Kind, Stack, Tape, Unknown, Values, cases_of_word, word_of

_WHOLE = word_of("x")
ANY_TREE = (Tape((), (_WHOLE,), "R"), EMPTY, EMPTY, EMPTY)


class NamedTrees(TreeSource):
    """The halves of an unknown are the same unknowns in every case, so that each can have one name."""

    def __init__(self, machine: TreeMachine, terms: Terms) -> None:
        super().__init__(machine, terms)
        self._cases: dict[Term, list[Term]] = {}
        self._named = {_WHOLE.name: self.start}

    def cases(self, unknown: Term) -> list[Term]:
        if unknown not in self._cases:
            self._cases[unknown] = super().cases(unknown)
        return self._cases[unknown]

    def term(self, word: Unknown) -> Term:
        return self._named[word.name]

    def spelt_out(self, word: Unknown, *, is_pair: bool) -> Values:
        """The word with its first letter showing."""
        if not is_pair:
            return {word: (Unknown(Kind.UNIT, word.name),)}
        _, pair = self.cases(self.term(word))
        self._named[f"{word.name}0"], self._named[f"{word.name}1"] = self._terms.children[pair]
        _, as_pair = cases_of_word(word)
        return as_pair

    def tree_on(self, tapes: Sequence[Tape]) -> Term | None:
        """The tree that the tapes hold, as at the start of a run. None if they hold none."""
        focus, *others = tapes
        focus = focus.turned("R")
        if focus.facing != "R" or focus.left or any(tape.left or tape.right for tape in others):
            return None
        trees: list[Term] = []
        for item in reversed(focus.right):
            if isinstance(item, Unknown):
                trees.append(self.term(item))
            elif item == "u":
                trees.append(UNIT)
            elif item == "p" and len(trees) >= 2:
                left = trees.pop()
                right = trees.pop()
                trees.append(self._terms.pair(left, right))
            else:
                return None
        return trees[0] if len(trees) == 1 else None


def folded(tape: Tape) -> Tape:
    """The same tape in the fewest items. So paths that have looked at different letters meet again."""
    if not tape.left and not tape.right:
        return tape
    tape = tape.turned("R")
    left = _folded(tape.left[::-1])[::-1]
    return Tape(left, _folded(tape.right), tape.facing)


def _folded(left_to_right: Stack) -> Stack:
    items: list[Item] = []
    for item in left_to_right:
        if isinstance(item, str):
            items.append(item)
            continue
        name = item.name
        while name.endswith("1") and items[-2:] == ["p", word_of(f"{name[:-1]}0")]:
            del items[-2:]
            name = name[:-1]
        items.append(word_of(name))
    return tuple(items)
