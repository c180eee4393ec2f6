"""Scheme's data as trees, and their text.

The empty list is [], and a pair is ([car],cdr). Anything else is (0,atom), where the atom is () for #f,
(0,sign,bits) for an integer, or (1,kind,contents). The commonest tests then look at the fewest pairs.
A symbol that the machine lists, as 'name, holds its code. Any other holds (2,its spelling as a numeral).
"""

from collections.abc import Iterator

from ...models.errors import MachinesError
from ...models.integers import show_integer
from ...models.recursion import Recursion, unwind
from ...models.tree.notations.languages import Language
from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import FIRST_SYMBOL, UNIT, Tree, items, nest, numeral, numeral_value
from .s_expressions import Datum, List, String, Symbol, no_strings, read_data

KINDS = ("true", "unspecified", "symbol", "procedure")  # The first symbols of a compiled program.
_ONE, _SPELT = numeral(1), numeral(2)
_TRUE, _SYMBOL = (numeral(FIRST_SYMBOL + KINDS.index(kind)) for kind in ("true", "symbol"))


def read_value(text: str, symbols: Symbols) -> Tree:
    """No input is the empty list."""
    data = read_data(text)
    if len(data) > 1:
        raise MachinesError(
            f"the input holds {len(data)} data, and main takes one", "Put them in a list, as in (1 2)."
        )
    atoms: dict[object, Tree] = {}

    def encode(datum: Datum) -> Recursion[Tree]:
        if not isinstance(datum, List):
            key = (type(datum), datum)
            return atoms.get(key) or atoms.setdefault(key, (UNIT, _atom(datum, symbols)))
        tree: Tree = UNIT if datum.tail is None else (yield encode(datum.tail))
        for item in reversed(datum.items):
            tree = (((yield encode(item)), UNIT), tree)
        return tree

    return unwind(encode(data[0])) if data else UNIT


def _atom(datum: bool | int | Symbol | String, symbols: Symbols) -> Tree:
    if isinstance(datum, String):
        raise no_strings(datum)
    if isinstance(datum, bool):
        return (_ONE, (_TRUE, UNIT)) if datum else UNIT
    if isinstance(datum, int):
        bits = f"0{int(datum < 0)}" + (f"{abs(datum):b}"[::-1] if datum else "")
        return nest([_ONE if bit == "1" else UNIT for bit in bits])
    code = symbols.codes.get(f"'{datum.name}")
    return (
        _ONE,
        (_SYMBOL, numeral(code) if code else (_SPELT, numeral(int.from_bytes(b"'" + datum.name.encode())))),
    )


def pieces(tree: Tree, symbols: Symbols) -> Iterator[str | None]:
    """The text as Scheme writes it, piece by piece, with None if it turns out to be no value."""
    names = {code: name[1:] for name, code in symbols.codes.items() if name.startswith("'")}
    atoms: dict[int, str | None] = {}
    stack = [(tree, False)]  # Each with whether it is the rest of a list.
    while stack:
        tree, rest = stack.pop()
        if not tree:
            yield ")" if rest else "()"
        elif tree[0]:
            yield None if tree[0][1] else " " if rest else "("
            stack += (tree[1], True), (tree[0][0], False)
        else:
            text = atoms[id(tree)] = atoms.get(id(tree)) or _atom_text(tree[1], names)
            yield f" . {text})" if rest and text else text


def _atom_text(atom: Tree, names: dict[int, str]) -> str | None:
    if not atom:
        return "#f"
    if not atom[1]:
        return None
    if not atom[0]:
        digits = [numeral_value(digit) for digit in items(atom[1])]
        if not {*digits} <= {0, 1}:
            return None
        return "-" * (digits[0] == 1) + show_integer(int("0" + "".join(map(str, digits[:0:-1])), 2))
    kind, contents = dict(enumerate(KINDS, FIRST_SYMBOL)).get(numeral_value(atom[1][0]) or 0), atom[1][1]
    if kind != "symbol":
        return kind and ("#t" if kind == "true" else f"#<{kind}>")
    if (code := numeral_value(contents)) is not None:
        return names.get(code)
    spelling = numeral_value(contents[1]) or 0
    return spelling.to_bytes(-(-spelling.bit_length() // 8))[1:].decode(errors="replace") or None


SCHEME = Language(read_value, pieces, comment_mark=";")
