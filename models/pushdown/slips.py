"""Find what a pushdown automaton may do with its stack, but what a beginner seldom means.

Each finding is the index of a transition, and the end of a sentence about it.
"""

from collections.abc import Collection, Iterator, Sequence

from ..errors import quote
from .semantics import Move

_SIGNS_FOR_NOTHING = "λΛεϵɛ"
_NAMES_FOR_NOTHING = {*_SIGNS_FOR_NOTHING, "lambda", "epsilon", "eps"}
_BOTTOMS_IN_BOOKS = "Zz$#⊥"


def stack_slips(moves: Sequence[Move], stack: str, declared: Collection[str]) -> Iterator[tuple[int, str]]:
    """Each fault is named at its first transition only. A `declared` symbol is always meant."""
    possible = _possible_symbols(moves, stack)
    has_plain_commas = "," in declared or any(move.pop == "," for move in moves)
    indexed_bottoms = [name for name in (f"{stack}0", f"{stack}₀") if _is_never_built(name, moves, stack)]

    def faults(move: Move) -> Iterator[str]:
        for verb, word in (("pop", move.pop), ("push", move.push)):
            does = "pops" if verb == "pop" else "pushes"
            if word in _NAMES_FOR_NOTHING and word not in declared:
                yield f"{does} {quote(word)}, and not the empty word. To {verb} nothing, leave that empty"
            elif "," in word.strip(",") and not has_plain_commas:
                yield f"{does} {quote(word)}, comma included. Write symbols side by side, with the top first"
        for name in indexed_bottoms:
            if move.pop.endswith(name):
                yield f"pops {quote(name)}, which is two symbols. The stack starts as {quote(stack)} alone"
        for symbol in move.pop:
            if symbol in _BOTTOMS_IN_BOOKS and symbol not in possible:
                start = f"as {quote(stack)}" if stack else "empty"
                yield f"pops {quote(symbol)}, which is never on the stack. The stack starts {start}"

    named: set[str] = set()
    for index, move in enumerate(moves):
        for fault in faults(move):
            if fault not in named:
                named.add(fault)
                yield index, fault


def _possible_symbols(moves: Sequence[Move], stack: str) -> set[str]:
    """A transition that pushes back what it has popped brings no new symbol."""
    return {*stack, *(symbol for move in moves for symbol in set(move.push) - set(move.pop))}


def _is_never_built(name: str, moves: Sequence[Move], stack: str) -> bool:
    """Whether the one symbol of the initial stack stays at the bottom, and never lies on an index."""
    if len(stack) != 1:
        return False
    for move in moves:
        if stack in move.push and stack not in move.pop:
            return False
        if stack in move.push[:-1] and name not in move.pop:
            return False
    return True
