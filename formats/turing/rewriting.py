"""Rewrite a Turing machine to what a format can hold, and say what was changed."""

from collections.abc import Callable
from itertools import product
from math import prod

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip, listing
from ...models.names import Names
from ...models.turing.machine import TuringMachine
from ...models.turing.notation import Layout, Word
from ...models.turing.semantics import Operation
from ...models.turing.spec import LeftEnd, Output
from ...translations.origin import encode, has_fixed_input, source_notation
from ..rejection import suggests_reject
from ..state_names import plainly_rejecting
from .capacity import Capacity
from .left_end import LeftEndMarker
from .overlaps import ANYTHING, first_match, is_empty, on_symbol
from .table import MAX_RULES, Rule, Table

# Every JavaScript object has these keys, so a simulator that keeps its states in one finds them all there.
_INHERITED_KEYS = (
    "constructor",
    "hasOwnProperty",
    "isPrototypeOf",
    "propertyIsEnumerable",
    "toLocaleString",
    "toString",
    "valueOf",
    "__defineGetter__",
    "__defineSetter__",
    "__lookupGetter__",
    "__lookupSetter__",
    "__proto__",
)


class Rewriter:
    """`table` does what the machine does. `notes` are for the user, and `legend` is for the file.

    Making one does what every format needs. A writer then calls the methods that its own format needs.
    """

    def __init__(self, machine: Machine, capacity: Capacity, given: str | None) -> None:
        machine = capacity.checked(machine)
        self.notes: list[str] = []
        self.legend: list[str] = []
        self.title = _one_line(machine.name)
        self._capacity = capacity
        self._names = Names(machine.states)
        self._has_noted_wildcards = False
        self._keeps_head = machine.output_from == "from-head"
        self.left_end = machine.left_end
        self.marks_left_end = False

        initial = machine.initial
        start = machine.words.start_configuration(given or "", machine.outgoing)
        if start is None:
            layout = _input_layout(machine, given)
        else:
            initial = (start.state,)
            layout = Layout.of(machine.words.parse_at(start.text, start.head))
            self.notes.append(f"the file starts in the state {start.state}, as the input says")
        self._symbols = self._rename_symbols(machine, layout)
        self.input: Layout | None = None
        if layout is not None:
            self.input = Layout(tuple(map(self._renamed_word, layout.words)), layout.head)

        self.table = Table(
            initial=initial[0],
            blank=self._symbols[machine.blank],
            tapes=machine.tapes,
            final=list(machine.final),
            reject=list(machine.reject),
            alphabet=list(self._symbols.values()),
            positions=dict(machine.spec.positions),
        )
        if len(initial) > 1:
            self._add_start_state(initial)
            self.notes.append("a new start state picks one of the initial states, in one more step")
        self._copy_rules(machine)
        if machine.left_end is not None and machine.left_end != capacity.left_end:
            self._mark_left_end(machine.left_end)
        if machine.output_from is not None:
            self._mention_output(machine.output_from)
        if not capacity.has_stay:
            self._remove_stays()
        self._rename_misleading_states()
        if has_fixed_input(machine):
            self.notes.append("it has its input built in, and leaves the raw notation: see `machines decode`")
        elif machine.spec.origin:
            self.notes.append(
                "it takes and leaves the raw notation: give convert an INPUT to have it encoded, "
                "and see `machines encode` and `decode`"
            )

    def fresh_state(self, wanted: str) -> str:
        return self._names.fresh(wanted)

    def avoid_final_start_state(self) -> None:
        """Add a start state if the present one is final, for formats that tell both by their names."""
        if self.table.initial in self.table.final:
            stays = self._capacity.has_stay or self._keeps_head
            self._add_start_state((self.table.initial,), move="S" if stays else "R")
            self.notes.append("the start state is final, so one step leads to it")
            if not self._capacity.has_stay:
                self._remove_stays()

    def rename_states(self, name_for: Callable[[str], str]) -> None:
        """A state that keeps its name has the first claim to it."""
        wanted = {state: name_for(state) for state in self.table.by_state()}
        unchanged = [state for state, name in wanted.items() if name == state]
        self._names = Names(unchanged, gap="_")
        renamed = {state: self.fresh_state(name) for state, name in wanted.items() if name != state}
        self.table.rename(renamed)
        self._record("states were renamed", [f"{clip(repr(old))} is {new}" for old, new in renamed.items()])

    def spell_out(self, keep: Callable[[Operation], bool] = lambda _: False) -> None:
        """Make each operation read one symbol and write one, unless `keep` says that the format has it."""
        rules: list[Rule] = []
        for source, operations, target in self.table.rules:
            choices = [[each] if keep(each) else self._for_each_symbol(each) for each in operations]
            if len(rules) + prod(map(len, choices)) > MAX_RULES:
                raise MachinesError(
                    f"{self._capacity.title} needs a rule for each choice of symbols, "
                    f"and there would be over {MAX_RULES:,}",
                    "Put it on one tape first: machines translate tm2single SPEC",
                )
            rules += (Rule(source, chosen, target) for chosen in product(*choices))
        self.table.rules = rules

    def plain_input(self) -> str | None:
        """The input, if it is one word under the head."""
        if self.input is None:
            return None
        word, *other_words = self.input.words
        if self.input.head != 0 or other_words:
            self.notes.append("the input was left out, as this format cannot place it")
            return None
        return "".join(word)

    def mention_input(self) -> None:
        """Tell the user what to type in, since the format has no place for an input."""
        if word := self.plain_input():
            self.legend.append(f"Input: {word}")
            self.notes.append(f"the format holds no input. Type this one in: {clip(word, 2000)}")

    def _rename_misleading_states(self) -> None:
        """An accepting state named rejeita would be read back as rejecting. Writers see to "reject"."""
        misleading = [
            state for state in plainly_rejecting(self.table.accepting) if not suggests_reject(state)
        ]
        renamed = {state: self.fresh_state(f"accept_{state}") for state in misleading}
        if renamed:
            self.table.rename(renamed)
            self._record(
                "states were renamed", [f"{clip(repr(old))} is {new}" for old, new in renamed.items()]
            )

    def _record(self, what: str, changes: list[str]) -> None:
        if changes:
            self.notes.append(f"{what}: {listing(changes)}")
            self.legend.append(_one_line(f"{what.capitalize()}: {', '.join(changes)}"))

    def _mark_left_end(self, left_end: LeftEnd) -> None:
        table = self.table
        if not any(operation.move == "L" for rule in table.rules for operation in rule.operations):
            self.notes.append(
                "the tape has no left end here, which a machine that never moves left cannot tell"
            )
            return
        mark = self._capacity.end_mark(table.alphabet)
        LeftEndMarker(table, mark, self.fresh_state, self._keeps_head).rewrite(left_end)
        self.marks_left_end = True
        self.legend.append(f"The left end of the tape is marked with {mark} during a run.")
        self.notes.append(
            f"the tape has no left end here, so the machine marks one with {mark!r}, and erases that from "
            "tape 1 before it stops. This takes more steps. An input must not hold the mark, "
            "and the head must start on its first cell"
        )
        if self.input is not None and self.input.head != 0:
            self.notes.append("the input was left out, as its head is not on the first cell")
            self.input = None

    def _mention_output(self, output: Output) -> None:
        """No machine can wipe the rest of the tape, since it cannot tell where an input with blanks ends."""
        start = "the head" if output == "from-head" else "the first input cell"
        meaning = f"output runs from {start} to the first blank"
        head_ends_at_output = output == "from-head" or self.marks_left_end
        if self._capacity.shows_output_from_head and head_ends_at_output:
            loss = f"{self._capacity.title} shows just that"
        else:
            loss = f"That is lost: {self._capacity.title} cannot say so, and may show other cells of the tape"
        self.legend.append(f"The {meaning}.")
        self.notes.append(f"the {meaning}. {loss}. To read the file back, give --assume output-{output}")

    def _rename_symbols(self, machine: TuringMachine, layout: Layout | None) -> dict[str, str]:
        alphabet = [*machine.alphabet, *machine.symbols_in_inputs()]
        if layout is not None:
            alphabet += layout.symbols
        symbols = self._capacity.symbols_for(list(dict.fromkeys(alphabet)))
        changes = [f"{clip(repr(old))} is {new!r}" for old, new in symbols.items() if old != new]
        self._record("symbols were renamed", changes)
        return symbols

    def _renamed_word(self, word: Word) -> str:
        return "".join(self._symbols[symbol] for symbol in word)

    def _renamed_operation(self, operation: Operation) -> Operation:
        symbols = tuple(self._symbols[symbol] for symbol in operation.symbols)
        write = None if operation.write is None else self._symbols[operation.write]
        return operation._replace(symbols=symbols, write=write)

    def _add_start_state(self, targets: tuple[str, ...], move: str = "S") -> None:
        table = self.table
        table.initial = self.fresh_state("start")
        for target in targets:
            table.add(table.initial, (ANYTHING._replace(move=move),) * table.tapes, target)

    def _copy_rules(self, machine: TuringMachine) -> None:
        accepting = self.table.accepting
        dropped = dict.fromkeys(state for state in accepting if machine.outgoing[state])
        if dropped:
            self.notes.append(
                f"a run stops in a final state, so the rules of {listing(dropped)} were left out"
            )
        for state, indices in machine.outgoing.items():
            if state in dropped:
                continue
            transitions = [machine.transitions[index] for index in indices]
            rules = [(transition.instruction, transition.target) for transition in transitions]
            if machine.deterministic:
                rules = first_match(rules)  # Rules that overlap would be a choice in the file.
            for operations, target in rules:
                if not any(map(is_empty, operations)):
                    self.table.add(state, tuple(map(self._renamed_operation, operations)), target)

    def _remove_stays(self) -> None:
        """A stay becomes a move right and a move back. At the end, only an output needs the head back."""
        table = self.table
        if not any(rule.operations[0].move == "S" for rule in table.rules):
            return
        leaving = table.by_state()
        way_back: dict[str, str] = {}  # For a state, the new state that moves left and then enters it.
        for index, (source, (operation,), target) in enumerate(table.rules):
            if operation.move != "S":
                continue
            if (leaving[target] or self._keeps_head) and target not in way_back:
                way_back[target] = self.fresh_state(f"back_to_{target}")
            table.rules[index] = Rule(source, (operation._replace(move="R"),), way_back.get(target, target))
        for target, state in way_back.items():
            table.add(state, (ANYTHING._replace(move="L"),), target)
        if self._keeps_head:
            self.notes.append("a stay became a move right and a step back")
        elif way_back:
            self.notes.append("a stay became a move right, and a step back if the run goes on")
        else:
            self.notes.append("a stay became a move right")

    def _for_each_symbol(self, operation: Operation) -> list[Operation]:
        symbols = operation.symbols
        if operation.negated:
            self._note_wildcards()
            symbols = filter(operation.accepts, self.table.alphabet)
        return [on_symbol(symbol, operation.write or symbol, operation.move) for symbol in symbols]

    def _note_wildcards(self) -> None:
        if not self._has_noted_wildcards:
            self._has_noted_wildcards = True
            self.notes.append(
                f"wildcards were written out for the symbols {listing(map(repr, self.table.alphabet))}. "
                "If inputs hold others, give those with --symbols"
            )


def safe_name(state: str, reserved: str = "") -> str:
    """The name with _ for each character that is reserved or cannot be printed."""
    return "".join(each if each.isprintable() and each not in reserved else "_" for each in state)


def javascript_name(state: str, reserved: str = "") -> str:
    """A safe name for a simulator that runs in a web page."""
    name = safe_name(state, reserved)
    return f"{name.strip('_')}_state" if name in _INHERITED_KEYS else name


def _one_line(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text).strip()


def _input_layout(machine: TuringMachine, given: str | None) -> Layout | None:
    """The input for the file. That of a translated machine is given in its source's notation."""
    text = machine.spec.default_input if given is None else given
    if text is None:
        return None
    return Layout.of(encode(machine, source_notation(machine).parse(text)))
