"""Flatten JFLAP's building blocks and variables into plain states.

A place is a path from a top-level state down to an innermost one. Its rules are that state's, and then those
of each block around it. A flat state is a place, with the values of the variables that may still be written.
"""

from collections import deque
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ...models.errors import MachinesError, listing, quote
from ...models.names import Names
from ...models.turing.machine import Operations
from ..reading import Source
from .overlaps import first_match, is_literal, reads_of
from .table import Table

BLANK = "□"
MAX_STATES = 10**5


class Edge(NamedTuple):
    operations: Operations
    target: "Block"
    variable: str | None  # It gets the symbol that was read.
    line: int


@dataclass(eq=False)
class Block:
    """A state. `inside` is the initial state of its own machine, if it has one."""

    name: str
    line: int
    final: bool
    rejects: bool
    inside: "Block | None"
    edges: list[Edge] = field(default_factory=list[Edge])


_Place: TypeAlias = tuple[Block, ...]
_Values: TypeAlias = tuple[tuple[str, str], ...]


class _Step(NamedTuple):
    operations: Operations
    variable: str | None
    target: _Place


def flatten(initial: Block, top: list[Block], tapes: int, source: Source) -> Table:
    steps = _Places(source).explore([initial, *top])
    return _Flattener(steps, _live_variables(steps), top, tapes, source).table(initial)


def _entered(path: _Place) -> _Place:
    """A run accepts in a final block before its inside runs."""
    while path[-1].inside and not path[0].final:
        path = (*path, path[-1].inside)
    return path


def too_many_states(what: str) -> MachinesError:
    return MachinesError(
        f"the {what} multiply the states past the limit of {MAX_STATES:,}", f"Use fewer {what} at a time."
    )


class _Places:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._choices: dict[Block, list[list[Edge]]] = {}

    def explore(self, top: list[Block]) -> dict[_Place, list[_Step]]:
        steps: dict[_Place, list[_Step]] = {}
        queue = deque(_entered((block,)) for block in top)
        while queue:
            if (place := queue.popleft()) not in steps:
                steps[place] = self._steps(place)
                queue += (step.target for step in steps[place])
        return steps

    def _steps(self, place: _Place) -> list[_Step]:
        if place[0].final:
            if place[0].edges:
                message = (
                    f"a run stops in the final state {quote(place[0].name)}, so its rules are never used"
                )
                self._source.warn(message, place[0].edges[0].line)
            return []
        groups = [
            (edges[0].operations, (place[:level], edges))
            for level in reversed(range(len(place)))
            for edges in self._grouped(place[level])
        ]
        pieces = self._by_level(groups) if self._source.assumes("any-rule") else first_match(groups)
        return [
            _Step(
                tuple(
                    own._replace(symbols=op.symbols, negated=op.negated)
                    for op, own in zip(box, edge.operations, strict=True)
                ),
                edge.variable,
                _entered((*around, edge.target)),
            )
            for box, (around, edges) in pieces
            for edge in edges
        ]

    def _by_level(self, groups: "list[_Group]") -> "list[_Group]":
        """Every rule of a state is a choice. Only the states inside it come before it."""
        pieces: list[_Group] = []
        for group in groups:
            inner = [other for other in groups if len(other[1][0]) > len(group[1][0])]
            pieces += (each for each in first_match([*inner, group]) if each[1] is group[1])
        return pieces

    def _grouped(self, block: Block) -> list[list[Edge]]:
        """A state's rules in the order of the file. Those that read the same are a choice."""
        if block not in self._choices:
            groups: dict[object, dict[object, Edge]] = {}
            for edge in block.edges:
                groups.setdefault(reads_of(edge.operations), {}).setdefault(edge[:3], edge)
            choices = [list(each.values()) for each in groups.values()]
            if self._source.assumes("first-rule"):
                choices = [edges[:1] for edges in choices]
            elif not self._source.assumes("any-rule"):
                self._warn_of_overlaps(block, choices)
            self._choices[block] = choices
        return self._choices[block]

    def _warn_of_overlaps(self, block: Block, choices: list[list[Edge]]) -> None:
        if edges := next((each for each in choices if len(each) > 1), None):
            self._source.warn(
                f"rules of {quote(block.name)} read the same, so they are a choice, as in JFLAP 7.1. "
                "For JFLAP 7.0, which takes the first, give --assume first-rule",
                edges[1].line,
            )
        firsts = [edges[0] for edges in choices]
        if all(is_literal(edge.operations) for edge in firsts):
            return
        whole = {
            id(edge)
            for box, edge in first_match((each.operations, each) for each in firsts)
            if box == edge.operations
        }
        if edge := next((each for each in firsts if id(each) not in whole), None):
            self._source.warn(
                f"rules of {quote(block.name)} overlap through ~ or !, and the first in the file wins, as in "
                "JFLAP 7.0. To make them a choice, give --assume any-rule",
                edge.line,
            )


_Group: TypeAlias = tuple[Operations, tuple[_Place, list[Edge]]]


def _live_variables(steps: dict[_Place, list[_Step]]) -> dict[_Place, set[str]]:
    """For each place, the variables that some path from it writes before it sets them."""
    variables = {step.variable for each in steps.values() for step in each}
    live: dict[_Place, set[str]] = {place: set() for place in steps}
    arrivals: dict[_Place, list[tuple[_Place, str | None]]] = {place: [] for place in steps}
    pending: list[tuple[_Place, str]] = []
    for place, each in steps.items():
        for (operation, *_), variable, target in each:
            arrivals[target].append((place, variable))
            if operation.write and operation.write in variables and operation.write != variable:
                pending.append((place, operation.write))
    while pending:
        place, needed = pending.pop()
        if needed not in live[place]:
            live[place].add(needed)
            pending += ((before, needed) for before, variable in arrivals[place] if variable != needed)
    return live


class _Flattener:
    def __init__(
        self,
        steps: dict[_Place, list[_Step]],
        live: dict[_Place, set[str]],
        top: list[Block],
        tapes: int,
        source: Source,
    ) -> None:
        self._steps, self._live, self._top, self._source = steps, live, top, source
        self._table = Table("", source.reading.blank or BLANK, tapes)
        variables = {step.variable for each in steps.values() for step in each}
        named = (
            symbol
            for each in steps.values()
            for step in each
            for symbol in (*step.operations[0].symbols, step.operations[0].write)
            if symbol and (symbol not in variables or symbol in step.operations[0].symbols)
        )
        self._alphabet = dict.fromkeys((self._table.blank, *named, *source.reading.symbols))
        self._names = Names()
        self._states: dict[tuple[_Place, _Values], str] = {}
        self._queue: deque[tuple[_Place, _Values]] = deque()

    def table(self, initial: Block) -> Table:
        table, seen = self._table, set[_Place]()
        table.initial = self._state(_entered((initial,)), {})
        for block in (initial, *self._top):
            if (start := _entered((block,))) not in seen:
                self._state(start, {})
            while self._queue:
                place, values = self._queue.popleft()
                seen.add(place)
                self._add_rules(place, values)
        # A variable that is not set yet writes its own name, which another may then have to hold.
        written = {op.write for rule in table.rules for op in rule.operations if op.write}
        if table.closed and (new := sorted(written - self._alphabet.keys())):
            again = _Flattener(self._steps, self._live, self._top, table.tapes, self._source)
            again._alphabet = self._alphabet | dict.fromkeys(new)
            return again.table(initial)
        table.alphabet = list(self._alphabet) if table.closed else []
        return table

    def _state(self, place: _Place, values: dict[str, str]) -> str:
        key = place, tuple(sorted(each for each in values.items() if each[0] in self._live[place]))
        if key not in self._states:
            if len(self._states) > MAX_STATES + len(self._top):
                raise too_many_states("variables")
            held = f"[{listing(map('='.join, key[1]), 100).replace(', ', ',')}]" if key[1] else ""
            name = self._states[key] = self._names.fresh("/".join(block.name for block in place) + held)
            self._queue.append(key)
            if place[0].final or (place[0].rejects and not self._steps[place]):
                self._table.halt_in([name], lambda _: not place[0].final)
        return self._states[key]

    def _add_rules(self, place: _Place, held: _Values) -> None:
        table, source = self._table, self._states[place, held]
        for (operation, *others), variable, target in self._steps[place]:
            values, write = dict(held), operation.write
            operation = operation._replace(
                write=None if write == variable else values.get(write or "", write)
            )
            if variable is None or variable not in self._live[target]:
                table.add(source, (operation, *others), self._state(target, values))
                continue
            table.closed |= operation.negated
            for symbol in filter(operation.accepts, self._alphabet):
                one = operation._replace(symbols=(symbol,), negated=False)
                table.add(source, (one,), self._state(target, values | {variable: symbol}))
