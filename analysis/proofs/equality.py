"""Decide whether two star-free instructions are the same relation.

Once a case leaves no test open, each instruction gives a set of terms. Distinct terms differ on some tree,
and all at once, so the two agree on the whole case exactly if the sets are equal. Cases are taken in order
of their smallest tree, so the first witness is a smallest one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from typing import Any

from ...engines.running import json_fields
from ...models.errors import MachinesError, located
from ...models.tree.expressions import Expression
from ...models.tree.normal_form.clauses import NormalForms
from ...models.tree.notations.printing import show_tree
from ...models.tree.notations.symbols import Symbols
from ...models.tree.syntax.scope import Scope
from .symbolic import UNIT, Case, OutOfWork, Term, Terms, Undecided

MAX_WORK = 10**7


@dataclass(frozen=True)
class Equality:
    """The fields are those of `machines equal --json`. `left` and `right` are the results on the witness."""

    equal: bool
    witness: str | None = None
    left: list[str] | None = None
    right: list[str] | None = None

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "witness")


def equal(left: str, right: str, definitions: Mapping[str, str], symbols: Sequence[str] = ()) -> Equality:
    table = Symbols(list(symbols))
    scope, instructions = Scope(definitions, table, NormalForms()), list[Expression]()
    for text, place in ((left, "the first instruction"), (right, "the second instruction")):
        with located(file=place):
            instructions.append(scope.expression(text))
            if instructions[-1].starred:
                remedy = "Equality of those cannot be decided. Put each in a spec, and test them with diff."
                raise MachinesError("a star makes a machine, not an instruction", remedy)
    terms = Terms(MAX_WORK)
    try:
        found = _smallest_difference(terms, instructions)
    except OutOfWork:
        raise MachinesError(
            "the two instructions have too many cases to decide", "Compare them part by part."
        ) from None
    if found is None:
        return Equality(True)
    (witness,), *results = (sorted(show_tree(terms.tree(t), "tree", table) for t in each) for each in found)
    return Equality(False, witness, *results)


def _smallest_difference(terms: Terms, instructions: list[Expression]) -> list[set[Term]] | None:
    """A witness, and the results of each instruction on it."""
    root, order = terms.unknown(), count(1)
    cases: list[tuple[int, int, Case]] = [(0, 0, {})]
    while cases:
        pairs, _, terms.case = heappop(cases)
        terms.spend(len(terms.case) // 8)
        try:
            one, other = ({terms.settled(t) for t in terms.apply(each, root)} for each in instructions)
        except Undecided as question:
            unknown = question.unknown
        else:
            if one == other:
                continue
            smallest = [{terms.settled(t, rest=UNIT) for t in each} for each in ({root}, one, other)]
            if smallest[1] != smallest[2]:
                return smallest
            unknown = terms.unknowns_in(*one, *other)[0]
        heappush(cases, (pairs, next(order), {**terms.case, unknown: UNIT}))
        pair = terms.pair(terms.unknown(), terms.unknown())
        heappush(cases, (pairs + 1, next(order), {**terms.case, unknown: pair}))
    return None
