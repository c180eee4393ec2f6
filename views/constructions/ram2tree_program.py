"""Read the RAM's instructions back from a result of `ram2tree`, whose file does not hold them."""

import re
from collections import defaultdict
from typing import NamedTuple

from ...models.integers import show_integer
from ...models.tree.machine import TreeMachine
from ...models.tree.notations.symbols import SYMBOL_PATTERN, spell
from ...models.tree.spec import TreeArrow, TreeSpec
from ...translations.assemblers.tree_routines import ARITHMETIC, RETURN, routines
from ...translations.ram2tree import FIXED_DEFINITIONS
from ...translations.ram2tree.trie import ROUTINES, getter, setter

_ROUTINES = ARITHMETIC | ROUTINES
_CONSTANT = re.compile(r"s => \(\((?P<sign>[01]),\[(?P<bits>[01,]*)\]\),s\)")
_RETURNING = re.compile(rf"\((?P<caller>{SYMBOL_PATTERN}),s\) => s")

# The rules of `ram2tree` from right to left. A constant is written =n, and a call is its routine's name.
_OPERANDS = {
    r"(=-?\w+)": "{}",
    r"get_(\d+)": "{}",
    r"=(\w+) fetch": "{}",
    r"get_(\d+) fetch": "*{}",
    r"=(\w+) fetch fetch": "*{}",
}
_ENDINGS = {
    "set_0": "LOAD",
    "write": "WRITE",
    "add": "ADD",
    "negate add": "SUB",
    "multiply": "MULT",
    "divide": "DIV",
}
_ADDRESSES = {r"=(\w+)": "{}", r"get_(\d+)": "*{}", r"=(\w+) fetch": "*{}"}
_VALUES = {"get_0": "STORE", "read": "READ"}
_RULES = {
    **{
        f"{operand} {ending}": f"{mnemonic} {text}"
        for operand, text in _OPERANDS.items()
        for ending, mnemonic in _ENDINGS.items()
    },
    **{rf"{value} set_(\d+)": f"{mnemonic} {{}}" for value, mnemonic in _VALUES.items()},
    **{
        rf"{address} \(1,{value}\) store": f"{mnemonic} {text}"
        for address, text in _ADDRESSES.items()
        for value, mnemonic in _VALUES.items()
    },
    "halt": "HALT",
}
_JUMPS: dict[tuple[str, ...], str] = {
    ("1",): "JUMP",
    ("1", "1"): "GUESS",
    ("is_zero", "not_zero"): "JZERO",
    ("is_positive", "not_positive"): "JGTZ",
}


class Call(NamedTuple):
    state: str  # That of the instruction that calls.
    routine: str


class Program(NamedTuple):
    statements: dict[str, str]  # By their states.
    calls: dict[str, Call]  # By the caller's symbol.
    routines: dict[str, str]  # For each state of a routine, its name in the table of routines.


class _NotOfRam2Tree(Exception):
    pass


def program_of(machine: TreeMachine) -> Program | None:
    """None if a transition is not one that `ram2tree` writes, as in a file that was edited."""
    try:
        return _ProgramReader(machine).program()
    except _NotOfRam2Tree:
        return None


class _ProgramReader:
    def __init__(self, machine: TreeMachine) -> None:
        assert isinstance(machine.spec, TreeSpec)
        if any(text != _definition(name) for name, text in machine.spec.define.items()):
            raise _NotOfRam2Tree
        self._machine = machine
        self._symbols = {spell(name): name for name in machine.trees.symbols}
        self._leaving: dict[str, list[TreeArrow]] = defaultdict(list)
        self._returns: dict[str, TreeArrow] = {}  # By the caller's symbol.
        for arrow in machine.spec.transitions or []:
            if returning := _RETURNING.match(arrow.do):
                self._returns[returning["caller"]] = arrow
            else:
                self._leaving[arrow.source].append(arrow)
        self._routines = {arrow.source: RETURN for arrow in self._returns.values()}
        self._calls: dict[str, Call] = {}

    def program(self) -> Program:
        self._find_routines()
        statements = {
            state: self._statement(state, arrows)
            for state, arrows in self._leaving.items()
            if state not in self._routines and state not in self._machine.initial
        }
        return Program(statements, self._calls, self._routines)

    def _find_routines(self) -> None:
        """A routine is known by its transitions. Its name has a number if the RAM has that label too."""
        known = {(source, do) for source, do, _ in routines(set(_ROUTINES), _ROUTINES)}
        for state, arrows in self._leaving.items():
            name = re.sub(r"\.\d+$", "", state)
            if all((name, arrow.do) in known for arrow in arrows):
                self._routines[state] = name

    def _statement(self, state: str, arrows: list[TreeArrow]) -> str:
        if mnemonic := _JUMPS.get(tuple(arrow.do for arrow in arrows)):
            return f"{mnemonic} {arrows[0].to}"
        if len(arrows) == 1:
            words = " ".join(self._words(state, arrows[0]))
            for pattern, statement in _RULES.items():
                if found := re.fullmatch(pattern, words):
                    return statement.format(*found.groups())
        raise _NotOfRam2Tree

    def _words(self, state: str, arrow: TreeArrow) -> list[str]:
        """The parts of an instruction, through each of its calls and the return from it."""
        parts = arrow.do.split(" . ")
        words: list[str] = []
        while arrow.to in self._routines:
            routine = self._routines[arrow.to]
            found = re.search(SYMBOL_PATTERN, parts.pop()) if parts else None
            if found is None or found[0] not in self._returns or found[0] not in self._symbols:
                raise _NotOfRam2Tree
            self._calls[self._symbols[found[0]]] = Call(state, routine)
            words += [*map(_word, parts), routine]
            arrow = self._returns.pop(found[0])
            parts = arrow.do.split(" . ")[1:]
        return [*words, *map(_word, parts)]


def _definition(name: str) -> str | None:
    found = re.fullmatch(r"(get|set)_(\d{1,4})", name)
    if found is None:
        return FIXED_DEFINITIONS.get(name)
    return getter(int(found[2])) if found[1] == "get" else setter(int(found[2]))


def _word(part: str) -> str:
    constant = _CONSTANT.fullmatch(part)
    if constant is None:
        return part
    magnitude = int("0" + constant["bits"].replace(",", "")[::-1], 2)
    return "=" + show_integer(-magnitude if constant["sign"] == "1" else magnitude)
