"""What the library is built on: operations that are one pattern, and routines that take several steps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..assemblers import tree_routines
from ..parts import arrow
from .terms import (
    FALSE,
    NIL,
    ONE,
    TRUE,
    ZERO,
    Hole,
    Known,
    Term,
    bit,
    cases,
    integer,
    pair,
    procedure,
    symbol,
)

SAME = "same"  # The routine that compares two trees.
ROUTINES = ("add", "multiply", "divide", SAME)


@dataclass(frozen=True)
class Error:
    reason: str


class Outcome(NamedTuple):
    """One case of an operation: what is known of the argument in that case, and what comes of it."""

    known: Known
    result: Term | Error


class _Rule(NamedTuple):
    pattern: Term
    result: Term


class _Operation(NamedTuple):
    """The first rule that matches the argument gives the result."""

    rules: list[_Rule]
    otherwise: Term | Error


def outcomes(name: str, arguments: Sequence[Term], known: Known) -> Iterator[Outcome]:
    if name == "cons":
        car, cdr = arguments
        yield Outcome(known, pair(car, cdr))
        return
    operation = _operation(name)
    unmatched = [known]
    for rule in operation.rules:
        found = [case for each in unmatched for case in cases(arguments[0], rule.pattern, each)]
        yield from (Outcome(case.known, rule.result) for case in found if case.matches)
        unmatched = [case.known for case in found if not case.matches]
    yield from (Outcome(each, operation.otherwise) for each in unmatched)


def _operation(name: str) -> _Operation:
    """An operation on one value. Its holes are new each time, since a path remembers what they matched."""
    a, b, c = Hole(), Hole(), Hole()
    match name:
        case "car":
            return _Operation([_Rule(pair(a, b), a)], Error("car of a non-pair"))
        case "cdr":
            return _Operation([_Rule(pair(a, b), b)], Error("cdr of a non-pair"))
        case "pair?":
            return _true_of(pair(a, b))
        case "null?":
            return _true_of(NIL)
        case "boolean?":
            return _true_of(FALSE, TRUE)
        case "symbol?":
            return _true_of(symbol(a))
        case "procedure?":
            return _true_of(procedure(a))
        case "integer?":
            return _true_of(integer(a, b))
        case "integer":
            return _on_integers(_Rule(integer(a, b), integer(a, b)))
        case "zero?":
            return _true_of_integers(integer(a, NIL))
        case "negative?":
            return _true_of_integers(integer(ONE, b))
        case "positive?":
            return _true_of_integers(integer(ZERO, bit(b, c)))
        case "odd?":
            return _true_of_integers(integer(a, bit(ONE, b)))
        case "negate":
            positive = _Rule(integer(ZERO, bit(b, c)), integer(ONE, bit(b, c)))
            zero_or_negative = _Rule(integer(a, b), integer(ZERO, b))
            return _on_integers(positive, zero_or_negative)
        case _:
            raise AssertionError(f"the library uses the unknown primitive {name}")


def _true_of(*patterns: Term) -> _Operation:
    return _Operation([_Rule(pattern, TRUE) for pattern in patterns], FALSE)


def _on_integers(*rules: _Rule) -> _Operation:
    return _Operation(list(rules), Error("not an integer"))


def _true_of_integers(pattern: Term) -> _Operation:
    return _on_integers(_Rule(pattern, TRUE), _Rule(integer(Hole(), Hole()), FALSE))


def routine_transitions(called: set[str], return_state: str) -> list[dict[str, str]]:
    """The arithmetic is that of `ram2tree`, with the continuation in the place of the input and output."""
    transitions: list[dict[str, str]] = []
    for source, do, target in tree_routines.routines(called):
        if target == tree_routines.RETURN:
            transitions.append(arrow(f"%{source}", f"{do} . (_,(n,_),k) => ((0,0,n),k)", return_state))
        else:
            transitions.append(arrow(f"%{source}", do, f"%{target}"))
    if SAME in called:
        transitions += _comparison(return_state)
    return transitions


def _comparison(return_state: str) -> list[dict[str, str]]:
    """The routine `same` works on (a, b, the pairs of trees still to compare, the continuation)."""
    state = f"%{SAME}"
    both_pairs = "((a,c),(b,d),rest,k) => (a,b,((c,d),rest),k)"
    both_units = "((),(),((a,b),rest),k) => (a,b,rest,k)"
    all_compared = "((),(),[],k) => ((0,1,[:true]),k)"
    different = "((),(_,_),_,k) => ([0],k) | ((_,_),(),_,k) => ([0],k)"
    return [
        arrow(state, f"{both_pairs} | {both_units}", state),
        arrow(state, all_compared, return_state),
        arrow(state, different, return_state),
    ]
