"""Decide whether two star-free instructions are the same relation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.running import json_fields
from ...models.errors import MachinesError, located
from ...models.tree.expressions import Expression
from ...models.tree.normal_form.finding import NormalForms
from ...models.tree.notations.printing import show_tree
from ...models.tree.notations.symbols import Symbols
from ...models.tree.syntax.scope import Scope
from .difference import smallest_difference
from .parts import equal_by_parts
from .symbolic import OutOfWork, Term, Terms

MAX_WORK = 10**7


@dataclass(frozen=True)
class Equality:
    """The fields are those of `machines equal --json`. `left` and `right` are the results on the witness."""

    equal: bool
    witness: str | None = None
    left: list[str] | None = None
    right: list[str] | None = None

    def to_json(self) -> dict[str, object]:
        return json_fields(self, "witness")


def equal(left: str, right: str, definitions: Mapping[str, str], symbols: Sequence[str] = ()) -> Equality:
    table = Symbols(list(symbols))
    scope = Scope(definitions, table, NormalForms())
    first = _instruction(scope, left, "the first instruction")
    second = _instruction(scope, right, "the second instruction")
    if equal_by_parts(first, second):
        return Equality(True)
    terms = Terms(MAX_WORK)
    try:
        difference = smallest_difference(terms, first, second)
    except OutOfWork:
        cause = "the two instructions have too many cases to decide"
        raise MachinesError(cause, "Compare them part by part.") from None
    if difference is None:
        return Equality(True)

    def show(term: Term) -> str:
        return show_tree(terms.tree(term), "tree", table)

    return Equality(
        False,
        show(difference.witness),
        sorted(map(show, difference.left)),
        sorted(map(show, difference.right)),
    )


def _instruction(scope: Scope, text: str, place: str) -> Expression:
    with located(file=place):
        expression = scope.expression(text)
        if expression.starred:
            remedy = "Equality of those cannot be decided. Put each in a spec, and test them with diff."
            raise MachinesError("a star makes a machine, not an instruction", remedy)
    return expression
