"""Regular sets of trees, and terms whose unknowns range over them.

A shape is a number that stands for a set of forms. A form is `()`, or a pair of shapes. A tree has a shape
if it has one of its forms. Shapes may refer to each other in circles, as the shape of all lists of bits does.
"""

from collections.abc import Iterable
from itertools import product
from typing import TypeAlias

from ....models.recursion import Recursion, unwind
from ...proofs.symbolic import UNIT, Term, is_unknown
from .running import PaidTerms

Shape: TypeAlias = int
Form: TypeAlias = tuple[Shape, ...]
_Question: TypeAlias = tuple[Form, Shape]


class Shapes:
    def __init__(self, terms: PaidTerms) -> None:
        self.terms = terms
        self.forms: list[tuple[Form, ...]] = []
        self._numbers: dict[tuple[Form, ...], Shape] = {}
        self._refuted = set[_Question]()
        self._proved = set[_Question]()
        # A term is listed here if its shape is the same in every case: an unknown, or a term without any.
        self._shape_of: dict[Term, Shape] = {}
        self._only_tree: dict[Shape, Term] = {}

    def add(self, forms: Iterable[Form]) -> Shape:
        """A new shape. Its forms may name shapes that are about to be added."""
        self.forms.append(tuple(sorted(set(forms))))
        self._numbers.setdefault(self.forms[-1], len(self.forms) - 1)
        return len(self.forms) - 1

    def find(self, forms: Iterable[Form]) -> Shape | None:
        return self._numbers.get(tuple(sorted(forms)))

    def with_forms(self, *forms: Form) -> Shape:
        shape = self.find(forms)
        return self.add(forms) if shape is None else shape

    def term(self, form: Form) -> Term:
        """A term that stands for every tree of this form. It has a new unknown for each choice."""
        return unwind(self._term(form))

    def _term(self, form: Form) -> Recursion[Term]:
        if not form:
            return UNIT
        halves: list[Term] = []
        for shape in form:
            self.terms.spend()
            if shape in self._only_tree:
                halves.append(self._only_tree[shape])
            elif len(self.forms[shape]) == 1:
                halves.append((yield self._term(self.forms[shape][0])))
            else:
                halves.append(self.unknown(shape))
        return self.terms.pair(*halves)

    def unknown(self, shape: Shape) -> Term:
        unknown = self.terms.unknown()
        self._shape_of[unknown] = shape
        return unknown

    def shape_of(self, term: Term) -> Shape:
        """A shape of every tree that the term stands for in the present case."""
        done: dict[Term, Shape] = {}

        def visit(part: Term) -> Recursion[Shape]:
            part = self.terms.case.get(part, part)
            if part in self._shape_of:
                return self._shape_of[part]
            if part not in done:
                self.terms.spend(2)
                halves = () if part == UNIT else self.terms.children[part]
                form: list[Shape] = []
                for half in halves:
                    form.append((yield visit(half)))
                done[part] = self.with_forms(tuple(form))
                if all(half in self._shape_of and not is_unknown(half) for half in halves):
                    self._shape_of[part] = done[part]
                    self._only_tree[done[part]] = part
            return done[part]

        return unwind(visit(term))

    def includes(self, large: Shape, small: Shape) -> bool:
        """True only if every tree of the small shape has the large one. It may be False even so."""
        while True:
            # A question that comes up within itself is about smaller trees, so it may be assumed. But if
            # an assumption is refuted later, then whatever rested on it must be asked again.
            assumed = set[_Question]()
            refutations = len(self._refuted)
            if not all(unwind(self._has(form, large, assumed)) for form in self.forms[small]):
                return False
            if len(self._refuted) == refutations:
                self._proved |= assumed
                return True

    def _has(self, form: Form, shape: Shape, assumed: set[_Question]) -> Recursion[bool]:
        question = (form, shape)
        self.terms.spend(1 + len(self.forms[shape]) // 50)
        if form in self.forms[shape] or question in self._proved:
            return True
        if not form or question in self._refuted:
            return False
        if question in assumed:
            return True
        assumed.add(question)
        pairs = [each for each in self.forms[shape] if each]
        for left, right in product(self.forms[form[0]], self.forms[form[1]]):
            for left_shape, right_shape in pairs:
                left_fits = yield self._has(left, left_shape, assumed)
                if left_fits and (yield self._has(right, right_shape, assumed)):
                    break
            else:
                self._refuted.add(question)
                return False
        return True
