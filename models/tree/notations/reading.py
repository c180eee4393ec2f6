"""Read an input: a pattern without variables, or a Polish word.

Inputs run to millions of items, so this is one loop over the tokens and not the grammar of expressions.
"""

import re

from ...errors import MachinesError, caret, quote
from ...integers import parse_integer
from ..trees import UNIT, Numerals, Tree, from_polish, nest
from .lambda_terms import Terms, without_comments
from .shapes import ListOf, PairOf, Shape
from .symbols import SYMBOL_PATTERN, Symbols

_TOKEN = re.compile(rf"[0-9]+|{SYMBOL_PATTERN}|\w+|\S")
_CLOSERS = {"(": ")", "[": "]"}
_REMEDY = "Write a tree from (), (a,b), [a,b], numerals and :symbols, or a Polish word such as pupuu."


def read_tree(text: str, symbols: Symbols) -> Tree:
    if re.fullmatch(r"\s*[pu]+\s*", text):
        tree = from_polish(text.strip())
        if tree is None:
            raise MachinesError(
                f"{quote(text.strip())} is not the Polish word of one tree",
                "Each p is followed by two trees, and u is the unit, as in pupuu.",
            )
        return tree
    numerals = Numerals()
    enclosing: list[tuple[str, list[Tree]]] = []
    closer, found = "", list[Tree]()
    wants_tree = True
    offset = 0
    try:
        for match in _TOKEN.finditer(text):
            token, offset = match.group(), match.start()
            if token == closer and not (wants_tree and found):
                tree = nest(found) if closer == "]" or not found else nest(found[:-1], found[-1])
                closer, found = enclosing.pop()
            elif not wants_tree:
                if token != "," or not closer:
                    raise _unexpected(token, f"',' or {closer!r}" if closer else "the end")
                wants_tree = True
                continue
            elif token in _CLOSERS:
                enclosing.append((closer, found))
                closer, found = _CLOSERS[token], []
                continue
            elif "0" <= token[0] <= "9":
                tree = numerals[parse_integer(token)]
            elif token[0] == ":" and len(token) > 1:
                tree = numerals[symbols.code(token)]
            else:
                raise _unexpected(token, "a tree")
            found.append(tree)
            wants_tree = False
        offset = len(text)
        if closer:
            raise MachinesError(f"the input ends before its closing {closer!r}", _REMEDY)
    except MachinesError as error:
        error.excerpt = caret(text, offset)
        raise
    return found[0] if found else UNIT


def _unexpected(token: str, wanted: str) -> MachinesError:
    return MachinesError(f"the input does not parse: expected {wanted}, found {quote(token)}", _REMEDY)


def read_with_terms(text: str, shape: Shape, symbols: Symbols, free: list[str]) -> Tree:
    """Read an input whose shape holds λ-terms, which have no commas or square brackets of their own."""
    if shape == "lambda":
        return Terms(symbols).read(text, free)
    text = without_comments(text).strip()
    if isinstance(shape, str) or "lambda" not in repr(shape):
        return read_tree(text, symbols)
    brackets, parts, depth, start = "[]" if isinstance(shape, ListOf) else "()", list[str](), 0, 1
    for mark in re.finditer(r"[][(),]", text):
        depth += (mark.group() in "([") - (mark.group() in ")]")
        if (depth, mark.group()) == (1, ","):
            parts.append(text[start : mark.start()])
            start = mark.end()
    parts.append(text[start:-1])
    if text[:1] + text[-1:] != brackets or (isinstance(shape, PairOf) and len(parts) < 2):
        raise MachinesError(
            f"{quote(text)} does not have the input's shape", f"Write {brackets[0]}a,b{brackets[1]}."
        )
    if isinstance(shape, ListOf):
        return nest(
            [read_with_terms(part, shape.item, symbols, free) for part in parts if parts[1:] or part.strip()]
        )
    rest = f"({','.join(parts[1:])})" if len(parts) > 2 else parts[1]
    return (
        read_with_terms(parts[0], shape.left, symbols, free),
        read_with_terms(rest, shape.right, symbols, free),
    )
