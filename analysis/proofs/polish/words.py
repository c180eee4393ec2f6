"""The words on the tapes, and the trees with unknown parts that they stand for. This is trusted.

Each word is named after a term, and `p <a> <b>` is folded into the word of the pair (a,b). The halves of an
unknown come onto a tape only in cases where it is a pair. So their pair can be folded back into that unknown.
"""

from collections.abc import Sequence

from ....models.tree.machine import TreeMachine
from ..symbolic import UNIT, Term, Terms, is_unknown
from ..tree_source import TreeSource
from .tapes import EMPTY, Item, Kind, Stack, Tape, Unknown, Values, word_of


class NamedTrees(TreeSource):
    """The halves of an unknown are the same unknowns in every case, so that equal tapes come up again."""

    def __init__(self, machine: TreeMachine, terms: Terms) -> None:
        super().__init__(machine, terms)
        self._as_pair: dict[Term, Term] = {}
        self._as_unknown: dict[Term, Term] = {}
        self._named: dict[str, Term] = {}
        self.any_tree = (Tape((), (self._word(self.start),), "R"), EMPTY, EMPTY, EMPTY)

    def cases(self, unknown: Term) -> list[Term]:
        if unknown not in self._as_pair:
            _, pair = super().cases(unknown)
            self._as_pair[unknown] = pair
            self._as_unknown[pair] = unknown
        return [UNIT, self._as_pair[unknown]]

    def _word(self, term: Term) -> Item:
        if term == UNIT:
            return "u"
        name = f"x{-term}" if is_unknown(term) else f"pair{term}"
        self._named[name] = term
        return word_of(name)

    def _term(self, item: Item) -> Term | None:
        """None unless the item is the whole word of a tree."""
        if isinstance(item, Unknown):
            return self._named[item.name]
        return UNIT if item == "u" else None

    def known(self, word: Unknown) -> Term:
        """The unit or the pair that a word stands for in the present case. It may raise Undecided."""
        return self._terms.known(self._named[word.name])

    def spelt_out(self, word: Unknown) -> Values:
        """The word with its first letter showing, in the present case."""
        halves = self._terms.halves(self.known(word))
        if halves is None:
            return {word: (Unknown(Kind.UNIT, word.name),)}
        return {word: ("p", *map(self._word, halves))}

    def folded(self, tape: Tape) -> Tape:
        """The same tape in the fewest items. So paths that have looked at different letters meet again."""
        if not tape.left and not tape.right:
            return tape
        tape = tape.turned("R")
        return Tape(self._folded(tape.left[::-1])[::-1], self._folded(tape.right), tape.facing)

    def _folded(self, left_to_right: Stack) -> Stack:
        items: list[Item] = []
        for item in left_to_right:
            term = self._term(item)
            if term is None:
                items.append(item)
                continue
            while items[-2:-1] == ["p"] and (left := self._term(items[-1])) is not None:
                del items[-2:]
                pair = self._terms.pair(left, term)
                term = self._as_unknown.get(pair, pair)
            items.append(self._word(term))
        return tuple(items)

    def tree_on(self, folded: Sequence[Tape]) -> Term | None:
        """The tree that the tapes hold, as at the start of a run. None if they hold none."""
        focus, *others = folded
        if focus.facing != "R" or focus.left or len(focus.right) != 1:
            return None
        if any(tape.left or tape.right for tape in others):
            return None
        return self._term(focus.right[0])
