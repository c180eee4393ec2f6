"""Names for the trees that a step meets in the heap.

A name stands for one address, which is not known, and for the tree there. Two names may well stand for the
same address. The name of an unknown tree is that unknown itself, so the source can be run on it.
"""

from typing import TypeAlias

from ..symbolic import UNIT, Term, Terms

Name: TypeAlias = int
Halves: TypeAlias = tuple[Name, Name]


class Trees:
    """What holds of the names on every path."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.root = terms.unknown()
        self.unit = terms.unknown()
        self.is_pair: dict[Name, bool] = {self.unit: False}  # For the names that are not unknowns.
        self.parent: dict[Name, Name] = {}  # For the halves of unknowns.
        self._halves: dict[Name, Halves] = {}
        self._terms_of: dict[Name, Term] = {self.unit: UNIT}

    def halves(self, name: Name) -> Halves:
        """The names of its subtrees, if it is a pair."""
        if name not in self._halves:
            self._halves[name] = (self.terms.unknown(), self.terms.unknown())
            self.parent.update(dict.fromkeys(self._halves[name], name))
        return self._halves[name]

    def pair(self, left: Name, right: Name) -> Name:
        """A new name, for a cell that holds these two."""
        name = self.terms.unknown()
        self.is_pair[name] = True
        self._halves[name] = (left, right)
        self._terms_of[name] = self.terms.pair(self.term(left), self.term(right))
        return name

    def term(self, name: Name) -> Term:
        return self._terms_of.get(name, name)
