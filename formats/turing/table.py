"""A Turing machine as a list of rules that can still be changed: between a file and a spec."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...models.build import build
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ...models.remarks import about_state
from ...models.turing.semantics import Operation, Operations
from ...models.turing.spec import LeftEnd
from ...translations.assemblers.turing import Assembler, Op, Other
from ..positions import Positions, worth_keeping
from ..reading import Source
from ..rejection import is_named_reject
from ..state_names import plainly_rejecting

MAX_RULES = 10**6


class Rule(NamedTuple):
    source: str
    operations: Operations
    target: str


@dataclass
class Table:
    initial: str
    blank: str = "_"
    tapes: int = 1
    rules: list[Rule] = field(default_factory=list[Rule])
    final: list[str] = field(default_factory=list[str])
    reject: list[str] = field(default_factory=list[str])
    alphabet: list[str] = field(default_factory=list[str])
    closed_alphabet: bool = False  # The rules are right only for the symbols of the alphabet.
    left_end: LeftEnd | None = None
    _lines: list[tuple[Rule, int]] = field(default_factory=list[tuple[Rule, int]])  # Where a file has each.
    positions: Positions = field(default_factory=Positions)

    @property
    def accepting(self) -> list[str]:
        reject = set(self.reject)
        return [state for state in self.final if state not in reject]

    def add(self, source: str, operations: Operations, target: str, line: int | None = None) -> None:
        if len(self.rules) == MAX_RULES:
            raise MachinesError(
                f"written out, the machine has more than the limit of {MAX_RULES:,} rules",
                "Use fewer states, symbols or tapes.",
            )
        rule = Rule(source, operations, target)
        self.rules.append(rule)
        if line is not None:
            self._lines.append((rule, line))

    def note_lines(self, source: Source) -> None:
        """A reader calls this once the rules are as the machine will have them."""
        if source.reading.with_lines:
            first_line = dict(reversed(self._lines))
            for rule in dict.fromkeys(self.rules):
                source.places.add_transition(rule.source, first_line.get(rule))

    def by_state(self) -> dict[str, list[Rule]]:
        """Every state, the initial one first, with its rules."""
        leaving: dict[str, list[Rule]] = {self.initial: []}
        for rule in self.rules:
            leaving.setdefault(rule.source, []).append(rule)
        for state in (*(rule.target for rule in self.rules), *self.final):
            leaving.setdefault(state, [])
        return leaving

    def rename(self, names: Mapping[str, str]) -> None:
        def new(state: str) -> str:
            return names.get(state, state)

        def renamed(rule: Rule) -> Rule:
            return Rule(new(rule.source), rule.operations, new(rule.target))

        kept = {state: place for state, place in self.positions.items() if state not in names}
        self.positions = kept | {
            names[state]: self.positions[state] for state in names if state in self.positions
        }
        self.initial = new(self.initial)
        self.final = [new(state) for state in self.final]
        self.reject = [new(state) for state in self.reject]
        self.rules = [renamed(rule) for rule in self.rules]
        self._lines = [(renamed(rule), line) for rule, line in self._lines]

    def stop_in_final_states(self, source: Source) -> None:
        """Drop the rules that leave a final state, for a simulator that stops on entering one."""
        if not source.accepts_on_stop:
            final = set(self.final)
            leaving = [rule.source for rule in self.rules if rule.source in final]
            source.clues.final_with_rules = list(dict.fromkeys(leaving))
            self.rules = [rule for rule in self.rules if rule.source not in final]

    def reject_by_name(self, source: Source, simulator: str) -> None:
        """Make final states reject if their names say so, although the simulator accepts in every one."""
        source.clues.final_states = "accepting"
        named = [state for state in self.accepting if is_named_reject(state)]
        plain = self._plainly_rejecting(source)
        # An author who marks only such states as final has swapped yes and no on purpose.
        if len(plain) < len(self.accepting):
            named += plain
        self._reject_with_warning(named, f", while {simulator} accepts there", source)

    def reject_by_plain_words(self, source: Source) -> None:
        """For a format in which nothing but its name says what a final state means."""
        source.clues.final_states = "halting"
        self._reject_with_warning(self._plainly_rejecting(source), "", source)

    def _plainly_rejecting(self, source: Source) -> list[str]:
        if set(source.reading.reject) & set(self.final):
            return []  # The user has said which ones reject.
        return plainly_rejecting(self.accepting)

    def _reject_with_warning(self, states: list[str], contrast: str, source: Source) -> None:
        for state in dict.fromkeys(states):
            if state not in source.reading.reject:
                self.reject.append(state)
                warning = (
                    f"the final state {quote(state)} rejects because of its name{contrast}. "
                    "Rename it if it should accept"
                )
                source.warn(about_state(state, warning))
                source.clues.rejecting_by_name[state] = warning

    def add_final(self, state: str, rejects: bool) -> None:
        self.final.append(state)
        if rejects:
            self.reject.append(state)

    def transitions(self) -> list[dict[str, object]]:
        """The rules as a spec has them."""
        assembler = Assembler(self.tapes)
        for source, operations, target in dict.fromkeys(self.rules):
            assembler.add(source, dict(enumerate(map(_for_assembler, operations))), target)
        return assembler.transitions

    def _positions_for_spec(self) -> Positions:
        return worth_keeping(self.positions, self.by_state()) if self.positions else {}

    def machine(self, name: str, default_input: str | None = None, input_style: str | None = None) -> Machine:
        # A key that is None here is left out of the spec.
        keys = {
            "model": "turing",
            "name": name,
            "default_input": default_input,
            "input_style": input_style,
            "tapes": self.tapes if self.tapes > 1 else None,
            "blank": self.blank,
            "alphabet": self.alphabet or None,
            "closed_alphabet": self.closed_alphabet or None,
            "left_end": self.left_end,
            "initial": self.initial,
            "final": list(dict.fromkeys(self.final)),
            "reject": list(dict.fromkeys(self.reject)) or None,
            "transitions": self.transitions(),
            "positions": self._positions_for_spec() or None,
        }
        return build({key: value for key, value in keys.items() if value is not None})


def _for_assembler(operation: Operation) -> Op:
    read = Other(operation.symbols) if operation.negated else operation.symbols
    return Op(read, operation.write, operation.move)
