"""Scheme's data as trees, and their text.

    ()            []
    (car . cdr)   ([car],cdr)
    #f            (0,())
    an integer    (0,0,sign,bits)           with the lowest bit first
    #t            (0,1,[:true])
    a symbol      (0,1,:symbol,name)
    a procedure   (0,1,:procedure,closure)

So a value is the empty list, a pair, or (0,atom), and the commonest tests look at the fewest pairs.
A symbol that the machine lists, as 'name, has its code as its name.
Any other has (2,its spelling as a numeral).
"""

from collections.abc import Iterator

from ...models.errors import MachinesError
from ...models.integers import show_integer
from ...models.recursion import Recursion, unwind
from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import FIRST_SYMBOL, UNIT, Tree, items, nest, numeral, numeral_value
from .s_expressions import Datum, List, String, Symbol, no_strings, read_data

KINDS = ("true", "unspecified", "symbol", "procedure")  # The first symbols of a compiled program.
_KIND_OF_CODE = dict(enumerate(KINDS, FIRST_SYMBOL))
_ONE = numeral(1)
_SPELT = numeral(2)
_TRUE = numeral(FIRST_SYMBOL + KINDS.index("true"))
_SYMBOL = numeral(FIRST_SYMBOL + KINDS.index("symbol"))


def read_value(text: str, symbols: Symbols) -> Tree:
    """No input is the empty list."""
    data = read_data(text)
    if len(data) > 1:
        raise MachinesError(
            f"the input holds {len(data)} data, and main takes one", "Put them in a list, as in (1 2)."
        )
    # Equal atoms share one tree. The key has the type too, since Python takes True for 1.
    atoms: dict[tuple[type, Datum], Tree] = {}

    def encode(datum: Datum) -> Recursion[Tree]:
        if not isinstance(datum, List):
            key = (type(datum), datum)
            if key not in atoms:
                atoms[key] = (UNIT, _atom(datum, symbols))
            return atoms[key]
        tree: Tree = UNIT
        if datum.tail is not None:
            tree = yield encode(datum.tail)
        for item in reversed(datum.items):
            car: Tree = yield encode(item)
            tree = ((car, UNIT), tree)
        return tree

    return unwind(encode(data[0])) if data else UNIT


def _atom(datum: bool | int | Symbol | String, symbols: Symbols) -> Tree:
    match datum:
        case String():
            raise no_strings(datum)
        case bool():
            return (_ONE, (_TRUE, UNIT)) if datum else UNIT
        case int():
            sign = "1" if datum < 0 else "0"
            bits = f"{abs(datum):b}"[::-1] if datum else ""
            return nest([_ONE if digit == "1" else UNIT for digit in f"0{sign}{bits}"])
        case Symbol(name):
            return (_ONE, (_SYMBOL, _name_as_tree(f"'{name}", symbols)))


def _name_as_tree(quoted_name: str, symbols: Symbols) -> Tree:
    if quoted_name in symbols.codes:
        return numeral(symbols.codes[quoted_name])
    return (_SPELT, numeral(int.from_bytes(quoted_name.encode())))


def pieces(tree: Tree, symbols: Symbols) -> Iterator[str | None]:
    """The text as Scheme writes it, piece by piece, with None if it turns out to be no value."""
    names = {code: name[1:] for name, code in symbols.codes.items() if name.startswith("'")}
    atom_texts: dict[int, str | None] = {}  # By the identity of the tree, since many atoms are shared.
    stack = [(tree, False)]
    while stack:
        tree, is_rest_of_list = stack.pop()
        if not tree:
            yield ")" if is_rest_of_list else "()"
            continue
        left, right = tree
        if left:  # It should be ([car],cdr).
            car, after_car = left
            if after_car:
                yield None
            else:
                yield " " if is_rest_of_list else "("
            stack += (right, True), (car, False)
            continue
        if id(tree) not in atom_texts:
            atom_texts[id(tree)] = _atom_text(right, names)
        text = atom_texts[id(tree)]
        yield f" . {text})" if is_rest_of_list and text else text


def _atom_text(atom: Tree, names: dict[int, str]) -> str | None:
    if not atom:
        return "#f"
    mark, body = atom
    if not body:
        return None
    if not mark:
        return _integer_text(body)
    kind_code, contents = body
    match _KIND_OF_CODE.get(numeral_value(kind_code) or 0):
        case None:
            return None
        case "true":
            return "#t"
        case "symbol":
            return _symbol_text(contents, names)
        case kind:
            return f"#<{kind}>"


def _integer_text(sign_and_bits: Tree) -> str | None:
    digits = [numeral_value(digit) for digit in items(sign_and_bits)]
    if not set(digits) <= {0, 1}:
        return None
    sign, *bits = digits
    magnitude = show_integer(int("0" + "".join(map(str, reversed(bits))), 2))
    return f"-{magnitude}" if sign == 1 else magnitude


def _symbol_text(name: Tree, names: dict[int, str]) -> str | None:
    code = numeral_value(name)
    if code is not None:
        return names.get(code)
    assert name, "the unit is a numeral"
    spelling = numeral_value(name[1]) or 0
    quoted_name = spelling.to_bytes((spelling.bit_length() + 7) // 8)
    return quoted_name[1:].decode(errors="replace") or None
