"""What the library is built on: operations that are one pattern, and routines that take several steps."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from ..assemblers import tree_routines as trie_routines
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

ROUTINES = ("add", "multiply", "divide", "same")
NOT_AN_INTEGER = "not an integer"
# Patterns with their results, and the result if none matches. A text is the reason for an error.
_Table: TypeAlias = tuple[list[tuple[Term, Term]], Term | str]
_TABLES: dict[str, Callable[[Hole, Hole, Hole], _Table]] = {
    "car": lambda a, b, c: ([(pair(a, b), a)], "car of a non-pair"),
    "cdr": lambda a, b, c: ([(pair(a, b), b)], "cdr of a non-pair"),
    "pair?": lambda a, b, c: ([(pair(a, b), TRUE)], FALSE),
    "null?": lambda a, b, c: ([(NIL, TRUE)], FALSE),
    "boolean?": lambda a, b, c: ([(FALSE, TRUE), (TRUE, TRUE)], FALSE),
    "symbol?": lambda a, b, c: ([(symbol(a), TRUE)], FALSE),
    "procedure?": lambda a, b, c: ([(procedure(a), TRUE)], FALSE),
    "integer?": lambda a, b, c: ([(integer(a, b), TRUE)], FALSE),
    "integer": lambda a, b, c: ([(integer(a, b), integer(a, b))], NOT_AN_INTEGER),
    "zero?": lambda a, b, c: ([(integer(a, NIL), TRUE), (integer(a, b), FALSE)], NOT_AN_INTEGER),
    "negative?": lambda a, b, c: ([(integer(ONE, b), TRUE), (integer(a, b), FALSE)], NOT_AN_INTEGER),
    "positive?": lambda a, b, c: ([(integer(ZERO, bit(b, c)), TRUE), (integer(a, b), FALSE)], NOT_AN_INTEGER),
    "odd?": lambda a, b, c: ([(integer(a, bit(ONE, b)), TRUE), (integer(a, b), FALSE)], NOT_AN_INTEGER),
    "negate": lambda a, b, c: (
        [(integer(ZERO, bit(b, c)), integer(ONE, bit(b, c))), (integer(a, b), integer(ZERO, b))],
        NOT_AN_INTEGER,
    ),
}


def outcomes(name: str, arguments: Sequence[Term], known: Known) -> Iterator[tuple[Known, Term | str]]:
    """Each case of an operation, with its result or the reason for its error."""
    if name == "cons":
        yield known, pair(*arguments)
        return
    rows, otherwise = _TABLES[name](Hole(), Hole(), Hole())
    unmatched = [known]
    for pattern, result in rows:
        found = [case for each in unmatched for case in cases(arguments[0], pattern, each)]
        yield from ((more, result) for more, matches in found if matches)
        unmatched = [more for more, matches in found if not matches]
    yield from ((more, otherwise) for more in unmatched)


def routine_transitions(called: set[str], returning: str) -> Iterator[tuple[str, str, str]]:
    """The arithmetic is that of `ram2tree`, with the continuation in the place of the input and output."""
    for source, do, target in trie_routines.routines(called):
        if target == trie_routines.RETURN:
            yield f"%{source}", f"{do} . (_,(n,_),k) => ((0,0,n),k)", returning
        else:
            yield f"%{source}", do, f"%{target}"
    if "same" in called:  # On (a, b, the pairs of trees still to compare, k).
        yield (
            "%same",
            "((a,c),(b,d),rest,k) => (a,b,((c,d),rest),k) | ((),(),((a,b),rest),k) => (a,b,rest,k)",
            "%same",
        )
        yield "%same", "((),(),[],k) => ((0,1,[:true]),k)", returning
        yield "%same", "((),(_,_),_,k) => ([0],k) | ((_,_),(),_,k) => ([0],k)", returning
