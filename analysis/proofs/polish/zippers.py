"""How four tapes hold a zipper, which is a tree (context, focus). This is trusted.

Tape 1 holds the Polish word of the focus, with the head on its first letter. Tapes 3 and 4 are blank.
Tape 2 holds the context, with the head on its last cell:

    ()           one blank
    (0,(c,y))    c y l        the focus is a left child, and y is its sibling
    (1,(c,x))    c x r        the focus is a right child, and x is its sibling

These are the paper's zippers. With the empty context, the tapes are those that a run starts with.
"""

from collections.abc import Sequence
from itertools import takewhile

from .tapes import BLANK, EMPTY, Item, Kind, Stack, Tape, Unknown, Values, cases_of_word, word_of

_SIDES: dict[Item, str] = {"l": "0", "r": "1"}


def _any_context(name: str) -> tuple[Unknown, Unknown]:
    return Unknown(Kind.OUTER, name), Unknown(Kind.MARK, name)


ANY_ZIPPER = (Tape((), (word_of("x"),), "R"), Tape(_any_context("c")[::-1], (), "L"), EMPTY, EMPTY)


def cases_of(unknown: Unknown) -> list[Values]:
    """Everything that an unknown part of a zipper can be."""
    if unknown.kind is Kind.WORD:
        return cases_of_word(unknown)
    outer, mark = _any_context(unknown.name)
    before_mark = (*_any_context(f"{unknown.name}0"), word_of(f"{unknown.name}1"))
    empty: Values = {outer: (), mark: (BLANK,)}
    return [empty, {outer: before_mark, mark: ("l",)}, {outer: before_mark, mark: ("r",)}]


def zipper_on(tapes: Sequence[Tape]) -> str | None:
    """The zipper that the tapes hold, as a pattern such as `(c,(x0,x1))`. None if they hold none."""
    focus, context, *others = tapes
    focus = focus.turned("R")
    context = context.turned("L")
    if focus.facing != "R" or focus.left or context.facing != "L" or context.right:
        return None
    if any(tape.left or tape.right for tape in others):
        return None
    focus_pattern = _tree(focus.right[::-1])
    context_pattern = _context(context.left)
    if focus_pattern is None or context_pattern is None:
        return None
    return f"({context_pattern},{focus_pattern})"


def _tree(backwards: Stack) -> str | None:
    """The tree whose Polish word this is, from its last letter to its first."""
    trees: list[str] = []
    for item in backwards:
        if not _is_part_of_word(item):
            return None
        if isinstance(item, Unknown):
            trees.append(item.name)
        elif item == "u":
            trees.append("()")
        elif len(trees) >= 2:
            left = trees.pop()
            right = trees.pop()
            trees.append(f"({left},{right})")
        else:
            return None
    return trees[0] if len(trees) == 1 else None


def _context(backwards: Stack) -> str | None:
    if not backwards:
        return "()"
    mark = backwards[0]
    if isinstance(mark, Unknown):
        return mark.name if backwards[::-1] == _any_context(mark.name) else None
    word = tuple(takewhile(_is_part_of_word, backwards[1:]))
    sibling = _tree(word)
    outer = _context(backwards[1 + len(word) :])
    if mark not in _SIDES or sibling is None or outer is None:
        return None
    return f"({_SIDES[mark]},({outer},{sibling}))"


def _is_part_of_word(item: Item) -> bool:
    if isinstance(item, Unknown):
        return item.kind is Kind.WORD
    return item in ("p", "u")
