"""Read an input: a pattern without variables, or a Polish word.

Inputs run to millions of items, so this is one loop over the tokens and not the grammar of expressions.
"""

import re

from ...errors import MachinesError, caret, quote
from ...integers import parse_integer
from ..trees import UNIT, Numerals, Tree, from_polish, nest
from .lambda_reading import read_term, without_comments
from .lambda_terms import Terms
from .shapes import ListOf, PairOf, Shape, holds_terms
from .symbols import SYMBOL_PATTERN, Symbols

_TOKEN = re.compile(rf"[0-9]+|{SYMBOL_PATTERN}|\w+|\S")
_CLOSERS = {"(": ")", "[": "]"}
_REMEDY = "Write a tree from (), (a,b), [a,b], numerals and :symbols, or a Polish word such as pupuu."


def read_tree(text: str, symbols: Symbols) -> Tree:
    if re.fullmatch(r"\s*[pu]+\s*", text):
        return _read_polish(text.strip())
    return _read_pattern(text, symbols)


def _read_polish(word: str) -> Tree:
    tree = from_polish(word)
    if tree is None:
        raise MachinesError(
            f"{quote(word)} is not the Polish word of one tree",
            "Each p is followed by two trees, and u is the unit, as in pupuu.",
        )
    return tree


def _read_pattern(text: str, symbols: Symbols) -> Tree:
    numerals = Numerals()
    closer = ""  # What closes the innermost open bracket. It is empty outside all brackets.
    items: list[Tree] = []  # The trees that have been read since that bracket.
    outer_brackets: list[tuple[str, list[Tree]]] = []  # The closer and the items of each bracket around it.
    after_tree = False
    for match in _TOKEN.finditer(text):
        token = match.group()
        if token == closer and (after_tree or not items):
            tree = _tuple(items) if closer == ")" else nest(items)
            closer, items = outer_brackets.pop()
            items.append(tree)
            after_tree = True
        elif after_tree:
            if not closer:
                raise _unexpected(match, "the end")
            if token != ",":
                raise _unexpected(match, f"',' or {closer!r}")
            after_tree = False
        elif token in _CLOSERS:
            outer_brackets.append((closer, items))
            closer = _CLOSERS[token]
            items = []
        else:
            is_number = "0" <= token[0] <= "9"
            number = parse_integer(token) if is_number else _symbol_code(match, symbols)
            items.append(numerals[number])
            after_tree = True
    if closer:
        cause = f"the input ends before its closing {closer!r}"
        raise MachinesError(cause, _REMEDY, excerpt=caret(text, len(text)))
    return items[0] if items else UNIT


def _tuple(items: list[Tree]) -> Tree:
    """`(a,b,c)` is `(a,(b,c))`, and `(a)` is a."""
    return nest(items[:-1], items[-1]) if items else UNIT


def _symbol_code(match: re.Match[str], symbols: Symbols) -> int:
    token = match.group()
    if token[0] != ":" or token == ":":
        raise _unexpected(match, "a tree")
    try:
        return symbols.code(token)
    except MachinesError as error:
        error.excerpt = caret(match.string, match.start())
        raise


def _unexpected(match: re.Match[str], wanted: str) -> MachinesError:
    cause = f"the input does not parse: expected {wanted}, found {quote(match.group())}"
    return MachinesError(cause, _REMEDY, excerpt=caret(match.string, match.start()))


def read_with_terms(text: str, shape: Shape, symbols: Symbols, free: list[str]) -> Tree:
    """Read an input whose shape holds λ-terms, which have no commas or square brackets of their own."""
    if shape == "lambda":
        return read_term(text, Terms(symbols), free)
    text = without_comments(text).strip()
    if isinstance(shape, ListOf) and holds_terms(shape):
        parts = _parts_between(text, "[", "]")
        if len(parts) == 1 and not parts[0].strip():
            return UNIT
        return nest([read_with_terms(part, shape.item, symbols, free) for part in parts])
    if isinstance(shape, PairOf) and holds_terms(shape):
        first, *others = _parts_between(text, "(", ")")
        if not others:
            raise _wrong_shape(text, "(", ")")
        second = others[0] if len(others) == 1 else f"({','.join(others)})"
        left = read_with_terms(first, shape.left, symbols, free)
        right = read_with_terms(second, shape.right, symbols, free)
        return (left, right)
    return read_tree(text, symbols)


def _parts_between(text: str, opener: str, closer: str) -> list[str]:
    """Remove the outer brackets, and split the text at the commas that no other brackets enclose."""
    if not text.startswith(opener) or not text.endswith(closer):
        raise _wrong_shape(text, opener, closer)
    parts: list[str] = []
    depth = 0
    start = 1
    for mark in re.finditer(r"[][(),]", text):
        if mark.group() in "([":
            depth += 1
        elif mark.group() in ")]":
            depth -= 1
        elif depth == 1:
            parts.append(text[start : mark.start()])
            start = mark.end()
    parts.append(text[start:-1])
    return parts


def _wrong_shape(text: str, opener: str, closer: str) -> MachinesError:
    return MachinesError(f"{quote(text)} does not have the input's shape", f"Write {opener}a,b{closer}.")
