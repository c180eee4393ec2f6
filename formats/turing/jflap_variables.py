"""Flatten JFLAP's variables into plain states.

The read `a,b}w` keeps its symbol in the variable w, and a later rule that writes w writes that symbol.
A flat state is a place of `jflap_blocks`, with the values of the variables that may still be written.
Only a machine with one tape has variables.
"""

from collections import Counter, deque
from typing import NamedTuple

from ...models.errors import listing
from ...models.names import Names
from ...models.turing.semantics import Operation
from ..reading import Source
from .jflap_blocks import MAX_STATES, Block, Place, Step, entered, steps_by_place, too_many_states
from .table import Table


class _FlatState(NamedTuple):
    place: Place
    values: tuple[tuple[str, str], ...]  # Each variable with its symbol, in sorted order.


def flatten(initial: Block, top: list[Block], tapes: int, blank: str, source: Source) -> Table:
    steps = steps_by_place([initial, *top], source)
    live = _live_variables(steps)
    source.clues.depends_on_inputs = True
    more_symbols = source.reading.symbols + source.reading.input_symbols
    alphabet = list(dict.fromkeys((blank, *_named_symbols(steps), *more_symbols)))
    while True:
        table = Table("", blank, tapes)
        flattener = _Flattener(table, steps, live, alphabet, top)
        flattener.fill(initial, source.reading.start)
        source.parts_of_states = flattener.parts_of_states()
        if not table.closed_alphabet:
            flattener.note_lines(source)
            source.skip("--symbols", "since no variable of this machine takes any symbol")
            return table
        source.used.add("--symbols")
        # A variable that is not set yet writes its own name, which another may then have to hold.
        written = {
            operation.write for rule in table.rules for operation in rule.operations if operation.write
        }
        new_symbols = sorted(written - set(alphabet))
        if not new_symbols:
            flattener.note_lines(source)
            table.alphabet = alphabet
            return table
        alphabet += new_symbols


def _variables(steps: dict[Place, list[Step]]) -> set[str]:
    return {step.variable for leaving in steps.values() for step in leaving if step.variable}


def _named_symbols(steps: dict[Place, list[Step]]) -> list[str]:
    """The symbols that rules read or write on the first tape."""
    variables = _variables(steps)
    symbols: list[str] = []
    for leaving in steps.values():
        for step in leaving:
            operation = step.operations[0]
            symbols += operation.symbols
            if operation.write and operation.write not in variables:
                symbols.append(operation.write)
    return symbols


def _live_variables(steps: dict[Place, list[Step]]) -> dict[Place, set[str]]:
    """For each place, the variables that some path from it writes before it sets them."""
    variables = _variables(steps)
    arriving: dict[Place, list[tuple[Place, Step]]] = {place: [] for place in steps}
    pending: list[tuple[Place, str]] = []
    for place, leaving in steps.items():
        for step in leaving:
            arriving[step.target].append((place, step))
            written = step.operations[0].write
            if written in variables and written != step.variable:
                pending.append((place, written))

    # Walk back from each rule that writes a variable, as far as the rules that set it.
    live: dict[Place, set[str]] = {place: set() for place in steps}
    while pending:
        place, variable = pending.pop()
        if variable not in live[place]:
            live[place].add(variable)
            pending += ((before, variable) for before, step in arriving[place] if step.variable != variable)
    return live


class _Flattener:
    """Fills a table with flat states, in which a variable can hold each symbol of the alphabet."""

    def __init__(
        self,
        table: Table,
        steps: dict[Place, list[Step]],
        live: dict[Place, set[str]],
        alphabet: list[str],
        top: list[Block],
    ) -> None:
        self._table = table
        self._steps = steps
        self._live = live
        self._alphabet = alphabet
        self._top = top
        self._names = Names()
        self._name_of: dict[_FlatState, str] = {}
        self._placed: set[Block] = set()
        self._queue: deque[_FlatState] = deque()

    def fill(self, initial: Block, other_start: str | None) -> None:
        self._table.initial = self._state(entered((initial,)), {})
        visited: set[Place] = set()
        for block in (initial, *self._top):  # States that no run reaches are kept too.
            start = entered((block,))
            if start not in visited or block.name == other_start:
                self._state(start, {})
            while self._queue:
                state = self._queue.popleft()
                visited.add(state.place)
                for step in self._steps[state.place]:
                    self._add_rules(state, step)

    def note_lines(self, source: Source) -> None:
        for state, name in self._name_of.items():
            source.places.add_state(name, state.place[-1].line)

    def parts_of_states(self) -> dict[str, list[str]]:
        """The flat states of each top-level state. The one with which a run would start there is first."""
        parts: dict[Block, list[str]] = {block: [] for block in self._top}
        for state, name in self._name_of.items():
            block = state.place[0]
            if state == _FlatState(entered((block,)), ()):
                parts[block].insert(0, name)
            else:
                parts[block].append(name)
        # Where two states have one name, the machine tells them apart by names of its own.
        uses = Counter(block.name for block in self._top)
        return {block.name: names for block, names in parts.items() if uses[block.name] == 1}

    def _state(self, place: Place, values: dict[str, str]) -> str:
        """The name of a flat state. A new one joins the queue."""
        live = [(variable, symbol) for variable, symbol in values.items() if variable in self._live[place]]
        state = _FlatState(place, tuple(sorted(live)))
        if state in self._name_of:
            return self._name_of[state]
        if len(self._name_of) > MAX_STATES + len(self._top):
            raise too_many_states("variables")
        name = self._names.fresh(_readable_name(state))
        self._name_of[state] = name
        self._queue.append(state)
        if place[0] not in self._placed:  # The first of its flat states stands where a state was drawn.
            self._placed.add(place[0])
            self._table.positions[name] = place[0].position
        if place[0].final:
            self._table.add_final(name, rejects=False)
        elif place[0].rejects and not self._steps[place]:
            self._table.add_final(name, rejects=True)
        return name

    def _add_rules(self, state: _FlatState, step: Step) -> None:
        source = self._name_of[state]
        values = dict(state.values)
        first, *other_tapes = step.operations
        operation = _with_value_written(first, step.variable, values)
        if step.variable is None or step.variable not in self._live[step.target]:
            self._table.add(source, (operation, *other_tapes), self._state(step.target, values), step.line)
            return
        # The next state must remember the symbol, so each symbol needs a rule of its own.
        if operation.negated:
            self._table.closed_alphabet = True
        for symbol in filter(operation.accepts, self._alphabet):
            target = self._state(step.target, values | {step.variable: symbol})
            self._table.add(
                source, (operation._replace(symbols=(symbol,), negated=False),), target, step.line
            )


def _with_value_written(operation: Operation, being_set: str | None, values: dict[str, str]) -> Operation:
    """An operation that writes a variable, as one that writes its value."""
    if operation.write == being_set:  # It writes back what it has just read.
        return operation._replace(write=None)
    if operation.write in values:
        return operation._replace(write=values[operation.write])
    return operation


def _readable_name(state: _FlatState) -> str:
    """A name such as copy/q1[w=a]."""
    path = "/".join(block.name for block in state.place)
    if not state.values:
        return path
    values = listing((f"{variable}={symbol}" for variable, symbol in state.values), 100)
    return f"{path}[{values.replace(', ', ',')}]"
