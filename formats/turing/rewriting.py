"""Rewrite a Turing machine to what a format can hold, and say what was changed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, count, product
from math import prod
from string import ascii_letters, digits

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip, listing
from ...models.names import Names
from ...models.turing.machine import Operation, Operations, TuringMachine
from ...models.turing.notation import Layout, Word
from ...translations.origin import encode, source_notation
from ...translations.routes import route_to
from .overlaps import ANYTHING, first_match, is_empty
from .table import MAX_RULES, Rule, Table


@dataclass(frozen=True)
class Capacity:
    """What a format can hold."""

    title: str
    blank: str | None = None  # None if a file names its own.
    reserved: str = ""
    only: str = ""  # All the symbols, if there are few.
    tapes: int | None = 1
    stays: bool = True
    choice: bool = False

    def allows(self, symbol: str) -> bool:
        if self.only:
            return len(symbol) == 1 and symbol in self.only
        # The simulators count characters in UTF-16.
        return (
            len(symbol) == 1 and symbol.isprintable() and symbol <= "\uffff" and symbol not in self.reserved
        )


class Fitted:
    """`table` does what the machine does. `notes` are for the user, and `legend` is for the file."""

    def __init__(self, machine: Machine, capacity: Capacity, given: str | None) -> None:
        machine = _checked(machine, capacity)
        self.capacity = capacity
        self.notes: list[str] = []
        self.legend: list[str] = []
        self.title = one_line(machine.name)
        text = machine.spec.default_input if given is None else given
        origin = machine.spec.origin
        layout = None
        if text is not None:
            layout = Layout.of(encode(machine, source_notation(machine).parse(text)))
        alphabet = [*machine.alphabet, *machine.symbols_in_inputs(), *(layout.symbols if layout else ())]
        self.table = Table(machine.initial[0], machine.blank, machine.tapes)
        self.table.final, self.table.reject = list(machine.final), list(machine.reject)
        self._symbols = self._fit_symbols(list(dict.fromkeys(alphabet)))
        self.table.alphabet = list(self._symbols.values())
        self.table.blank = self._symbols[machine.blank]
        self._names = Names(machine.states)
        self._copy_rules(machine)
        if not capacity.stays:
            self._remove_stays()
        self.input = layout and Layout(tuple(map(self._renamed, layout.words)), layout.head)
        self._spelled_out = False
        if origin:
            self.notes.append(
                "it takes and leaves the raw notation: give convert an INPUT to have it encoded, "
                "and see `machines encode` and `decode`"
            )

    def _renamed(self, word: Word) -> str:
        return "".join(self._symbols[symbol] for symbol in word)

    def _fit_symbols(self, alphabet: list[str]) -> dict[str, str]:
        capacity, blank = self.capacity, alphabet[0]
        if capacity.only and len(alphabet) > len(capacity.only):
            raise MachinesError(
                f"{capacity.title} has at most {len(capacity.only)} symbols, and this has {len(alphabet)}",
                "Convert it to another format, or use fewer symbols.",
            )
        kept = {symbol for symbol in alphabet if capacity.allows(symbol) and symbol != capacity.blank}
        if capacity.only:  # They must be the first few.
            kept &= set(capacity.only[: len(alphabet)])
        if capacity.blank:
            kept.discard(blank)
        taken, new = {*kept, capacity.blank}, {blank: capacity.blank} if capacity.blank else {}
        spare = iter(
            capacity.only or chain(ascii_letters, digits, filter(str.isalpha, map(chr, count(0x100))))
        )
        for symbol in alphabet:
            if symbol not in new:
                candidates = chain([] if capacity.only else symbol[:1], spare)
                free = (each for each in candidates if each not in taken and capacity.allows(each))
                new[symbol] = symbol if symbol in kept else next(free)
                taken.add(new[symbol])
        if changed := [f"{clip(repr(old))} is {each!r}" for old, each in new.items() if old != each]:
            self._record("symbols were renamed", changed)
        return new

    def _record(self, what: str, changes: list[str]) -> None:
        self.notes.append(f"{what}: {listing(changes)}")
        self.legend.append(one_line(f"{what.capitalize()}: {', '.join(changes)}"))

    def _copy_rules(self, machine: TuringMachine) -> None:
        table, symbols = self.table, self._symbols
        if len(machine.initial) > 1:
            table.initial = self.fresh("start")
            for state in machine.initial:
                table.add(table.initial, (ANYTHING,) * table.tapes, state)
            self.notes.append("a new start state picks one of the initial states, in one more step")
        accepting = set(machine.final) - set(machine.reject)
        if dropped := [state for state in machine.final if state in accepting and machine.outgoing[state]]:
            self.notes.append(
                f"a run stops in a final state, so the rules of {listing(dropped)} were left out"
            )
        for state, indices in machine.outgoing.items():
            rules = [(t.instruction, t.target) for t in map(machine.transitions.__getitem__, indices)]
            for box, target in first_match(rules) if machine.deterministic else rules:
                if state not in accepting and not any(map(is_empty, box)):
                    renamed = (
                        op._replace(
                            symbols=tuple(map(symbols.__getitem__, op.symbols)),
                            write=op.write and symbols[op.write],
                        )
                        for op in box
                    )
                    table.add(state, tuple(renamed), target)

    def _remove_stays(self) -> None:
        """Go right and come back. Where the run ends, the head need not come back."""
        table, leaving = self.table, self.table.by_state()
        returns: dict[str, str] = {}
        for index, (source, (operation,), target) in enumerate(table.rules):
            if operation.move == "S":
                if leaving[target] and target not in returns:
                    returns[target] = self.fresh(f"back_to_{target}")
                table.rules[index] = Rule(
                    source, (operation._replace(move="R"),), returns.get(target, target)
                )
        for target, state in returns.items():
            table.add(state, (ANYTHING._replace(move="L"),), target)
        if any(rule.operations[0].move == "S" for rules in leaving.values() for rule in rules):
            self.notes.append(
                "a stay became a move right" + ", and a step back if the run goes on" * bool(returns)
            )

    def fresh(self, state: str) -> str:
        return self._names.fresh(state)

    def rename_states(self, wanted: Callable[[str], str]) -> None:
        """A state that keeps its name has the first claim to it."""
        wishes = {state: wanted(state) for state in self.table.by_state()}
        self._names = Names((state for state, wish in wishes.items() if wish == state), gap="_")
        new = {state: self.fresh(wish) for state, wish in wishes.items() if wish != state}
        self.table.rename(new)
        if new:
            self._record("states were renamed", [f"{clip(repr(old))} is {each}" for old, each in new.items()])

    def _choices(
        self, operations: Operations, keep: Callable[[Operation], bool] | None = None
    ) -> Iterator[Operations]:
        """A rule for each choice of one symbol on each tape, except on those whose operation can be kept."""
        columns = [[op] if keep and keep(op) else self._each_symbol(op) for op in operations]
        if prod(map(len, columns)) > MAX_RULES:
            raise _too_many_rules(self.capacity)
        return product(*columns)

    def spell_out(self, keep: Callable[[Operation], bool] | None = None) -> None:
        rules, self.table.rules = self.table.rules, []
        for source, operations, target in rules:
            self.table.rules += (Rule(source, each, target) for each in self._choices(operations, keep))
            if len(self.table.rules) > MAX_RULES:
                raise _too_many_rules(self.capacity)

    def _each_symbol(self, operation: Operation) -> list[Operation]:
        if operation.negated and not self._spelled_out:
            self._spelled_out = True
            self.notes.append(
                f"wildcards were written out for the symbols {listing(map(repr, self.table.alphabet))}. "
                "If inputs hold others, give those with --symbols"
            )
        symbols = filter(operation.accepts, self.table.alphabet) if operation.negated else operation.symbols
        return [Operation((symbol,), False, operation.write or symbol, operation.move) for symbol in symbols]

    def plain_input(self) -> str | None:
        """The input, if it is one word under the head."""
        if self.input and (self.input.head or self.input.words[1:]):
            self.notes.append("the input was left out, as this format cannot place it")
            return None
        return "".join(self.input.words[0]) if self.input else None

    def mention_input(self) -> None:
        """For a format that has no place for one."""
        if word := self.plain_input():
            self.legend.append(f"Input: {word}")
            self.notes.append(f"the format holds no input. Type this one in: {clip(word, 2000)}")


def one_line(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text).strip()


def safe_name(state: str, reserved: str = "") -> str:
    name = "".join(each if each.isprintable() and each not in reserved else "_" for each in state)
    return "proto" if name == "__proto__" else name  # No JavaScript object can have that key.


def _too_many_rules(capacity: Capacity) -> MachinesError:
    return MachinesError(
        f"{capacity.title} needs a rule for each choice of symbols, and there would be over {MAX_RULES:,}",
        "Put it on one tape first: machines translate tm2single SPEC",
    )


def _checked(machine: Machine, capacity: Capacity) -> TuringMachine:
    if not isinstance(machine, TuringMachine):
        route = f"{route_to('turing', machine)}{',tm2single' * (capacity.tapes is not None)}"
        raise MachinesError(
            f"{capacity.title} holds Turing machines, and this is a {machine.model} machine",
            f"Translate it first: machines translate {route} SPEC | machines convert - --to FORMAT",
        )
    if capacity.tapes is not None and machine.tapes > capacity.tapes:
        most = "one tape" if capacity.tapes == 1 else f"at most {capacity.tapes} tapes"
        raise MachinesError(
            f"{capacity.title} has {most}, and this machine has {machine.tapes}",
            "Translate it first: machines translate tm2single SPEC | machines convert - --to FORMAT",
        )
    if not capacity.choice and not machine.deterministic:
        raise MachinesError(
            f"{capacity.title} cannot search, and this machine is nondeterministic: {machine.nondeterminism}",
            "Convert it with --to jflap, which can.",
        )
    return machine
