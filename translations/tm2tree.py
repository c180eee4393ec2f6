"""Turing machines as tree machines (section 4.1).

A tape is (L,R). R = (a0,(a1,…)) starts under the head, and L = ((…,b2),b1) lies to its left. An empty
list reads as the blank, and a move past its end grows the other. Several tapes are a tuple of tapes.
Cost: the same states and transitions, so exactly one step for each step.
"""

import re
from collections.abc import Iterator, Sequence

from pydantic import Field

from ..models.names import Names
from ..models.schema import Name
from ..models.tree.notations.symbols import spell
from ..models.tree.trees import FIRST_SYMBOL, UNIT, Tree, items, nest, numeral, numeral_value
from ..models.turing.machine import Operation, Tape, Tapes, TuringMachine
from ..models.turing.notation import Layout, Word
from .declaration import Proof, Stage, Target, Translation
from .parts import arrow, foreign_symbol, same_states, state_keys, undecodable
from .size import SizeLimit

_OUTSIDE_ALPHABET = "0"
_PARTS_IN_A_CLAUSE = 5


def build(machine: TuringMachine, symbols: Sequence[str]) -> Target:
    alphabet = list(dict.fromkeys((*machine.alphabet, *symbols)))
    operations = dict.fromkeys(op for transition in machine.transitions for op in transition.instruction)
    # Two `not` rules may overlap only outside the alphabet. A stand-in keeps that choice a choice.
    stand_in = not machine.deterministic
    limit = SizeLimit(
        machine, "parts", 'Use fewer symbols: each "not" is written out for all that it accepts.'
    )
    for operation in operations:
        limit.add(
            _PARTS_IN_A_CLAUSE * _symbols_read(operation, alphabet) * (2 if operation.move == "L" else 1)
        )
    texts = {op: " | ".join(_clauses(op, alphabet, stand_in)) or "0" for op in operations}
    definitions: dict[str, str] = {}
    if machine.tapes > 1:
        names = Names()
        for operation, text in texts.items():
            if text != "1":
                texts[operation] = names.fresh(_name(operation, machine.blank)).replace(".", "'")
                definitions[texts[operation]] = text
    transitions = [
        arrow(each.source, _tuple([texts[op] for op in each.instruction]), each.target, each.name)
        for each in machine.transitions
    ]
    keys = {"symbols": alphabet, **({"define": definitions} if definitions else {}), **state_keys(machine)}
    encoding = {"tapes": machine.tapes, "alphabet": alphabet}
    return Target({**keys, "transitions": transitions}, same_states(machine), encoding)


def _symbols_read(operation: Operation, alphabet: list[str]) -> int:
    """How many symbols get clauses of their own."""
    if operation.negated and operation.symbols:
        return len(alphabet) - len(operation.symbols)
    return len(operation.symbols)


def _clauses(operation: Operation, alphabet: list[str], stand_in: bool) -> Iterator[str]:
    blank = spell(alphabet[0])
    if operation.negated and not operation.symbols and operation.write is None and operation.move != "R":
        yield "1" if operation.move == "S" else f"((l,y),r) => (l,(y,r)) | ((),r) => ((),({blank},r))"
        return
    for before, written, rest in _cells(operation, alphabet, stand_in):
        after = "()" if (written, rest) == (blank, "()") else f"({written},{rest})"
        if operation.move == "S":
            yield f"(l,{before}) => (l,{after})"
        elif operation.move == "R":
            yield f"(l,{before}) => ((l,{written}),{rest})"
        else:
            yield f"((l,y),{before}) => (l,(y,{after}))"
            yield f"((),{before}) => ((),({blank},{after}))"


def _cells(operation: Operation, alphabet: list[str], stand_in: bool) -> Iterator[tuple[str, str, str]]:
    """Each form of R that the operation accepts, the symbol that it leaves, and what follows that."""
    written = None if operation.write is None else spell(operation.write)
    if not operation.negated:
        read = list(map(spell, operation.symbols))
    elif operation.symbols:
        read = [spell(each) for each in alphabet if operation.accepts(each)] + [_OUTSIDE_ALPHABET] * stand_in
    else:
        read = ["_" if written else "x"]
    for symbol in read:
        yield f"({symbol},r)", written or symbol, "r"
    if operation.accepts(alphabet[0]):
        yield "()", written or spell(alphabet[0]), "()"


def _name(operation: Operation, blank: str) -> str:
    def word(symbol: str) -> str:
        return "blank" if symbol == blank else re.sub(r"[^A-Za-z0-9]", lambda c: f"x{ord(c[0]):x}", symbol)

    read = (
        ["not"] * operation.negated + list(map(word, operation.symbols[:4])) if operation.symbols else ["any"]
    )
    write = [] if operation.write is None else ["write", word(operation.write)]
    return "_".join(["on", *read, *write, operation.move])


def _tuple(parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


class Tm2Tree(Stage):
    """Each tape is (L,R). The symbols of `alphabet`, the blank first, are the numerals 2, 3, 4, …"""

    tapes: int = Field(ge=1, le=10**4)
    alphabet: list[Name] = Field(min_length=1)

    def encode(self, value: Word | Layout) -> Tree:
        codes = {symbol: numeral(FIRST_SYMBOL + index) for index, symbol in enumerate(self.alphabet)}

        def tape(word: Word, head: int) -> Tree:
            left: Tree = UNIT
            for symbol in word[:head]:
                left = (left, codes[symbol])
            return (left, nest([codes[symbol] for symbol in word[head:]]))

        layout = Layout.of(value, self.tapes)
        try:
            *others, last = [
                tape(word, 0 if index else layout.head) for index, word in enumerate(layout.words)
            ]
        except KeyError as error:
            raise foreign_symbol(error.args[0], self.alphabet) from None
        return nest(others, last)

    def decode(self, tree: Tree) -> Word:
        return _tape(self, tree[0] if tree and self.tapes > 1 else tree).cells

    def decode_data(self, tree: Tree) -> Tapes:
        tapes: list[Tape] = []
        for _ in range(self.tapes - 1):
            first, tree = tree or (UNIT, UNIT)
            tapes.append(_tape(self, first))
        return (*tapes, _tape(self, tree))


def _tape(stage: Tm2Tree, tape: Tree) -> Tape:
    if not tape:
        raise undecodable("a tape (L,R)")
    left, right = tape
    cells: list[Tree] = []
    while left:
        left, cell = left
        cells.append(cell)
    head, symbols = len(cells), dict[int, str]()
    for cell in (cells := [*reversed(cells), *items(right)]):
        if id(cell) not in symbols:
            index = (numeral_value(cell) or 0) - FIRST_SYMBOL
            if not 0 <= index < len(stage.alphabet):
                raise undecodable("a tape (L,R) of symbols")
            symbols[id(cell)] = stage.alphabet[index]
    return Tape.of([symbols[id(cell)] for cell in cells], 0, head, stage.alphabet[0])


TM2TREE = Translation(
    name="tm2tree",
    source="turing",
    target="tree",
    makes="a tree machine with the same states and transitions",
    cost="exactly 1",
    build=build,
    stage=Tm2Tree,
    proof=Proof.TAPES_AS_LISTS,
    step_for_step=True,
)
