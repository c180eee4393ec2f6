"""A Turing machine as a list of rules that can still be changed: between a file and a spec."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...models.build import build
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ...models.names import Names
from ...models.turing.machine import Operations
from ...translations.assemblers.turing import Assembler, Op, Other
from ..reading import Source
from ..rejection import is_named_reject
from .overlaps import uncovered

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
    closed: bool = False  # The rules are right only for the symbols of the alphabet.

    def add(self, source: str, operations: Operations, target: str) -> None:
        if len(self.rules) == MAX_RULES:
            raise MachinesError(
                f"written out, the machine has more than the limit of {MAX_RULES:,} rules",
                "Use fewer states, symbols or tapes.",
            )
        self.rules.append(Rule(source, operations, target))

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

        self.initial = new(self.initial)
        self.final, self.reject = list(map(new, self.final)), list(map(new, self.reject))
        self.rules = [Rule(new(source), operations, new(target)) for source, operations, target in self.rules]

    def accept_when_stopped(self, states: Iterable[str]) -> None:
        """Make these final once no rule applies. One that has rules runs under a primed name."""
        leaving, states = self.by_state(), list(dict.fromkeys(states))
        names = Names((*leaving, *states))
        running = {state: names.fresh(f"{state}'") for state in states if leaving.get(state)}
        self.rename(running)
        for state, primed in running.items():
            for box in uncovered([rule.operations for rule in leaving[state]], self.tapes):
                self.add(primed, box, state)
        self.final += states

    def reject_by_name(self, source: Source, simulator: str) -> None:
        """For a simulator that accepts in every final state."""
        for state in self.final:
            if is_named_reject(state) and state not in self.reject:
                self.reject.append(state)
                source.warn(
                    f"the final state {quote(state)} rejects because of its name, while {simulator} accepts "
                    "there. Rename it if it should accept"
                )

    def halt_in(self, states: Iterable[str], rejects: Callable[[str], bool]) -> None:
        for state in states:
            self.final.append(state)
            self.reject += [state] * rejects(state)

    def machine(self, **keys: Any) -> Machine:
        """With further keys of a spec. One that is None is left out."""
        assembler = Assembler(self.tapes)
        for source, operations, target in dict.fromkeys(self.rules):
            ops = [
                Op(Other(op.symbols) if op.negated else op.symbols, op.write, op.move) for op in operations
            ]
            assembler.add(source, dict(enumerate(ops)), target)
        keys |= {
            "model": "turing",
            "tapes": self.tapes if self.tapes > 1 else None,
            "blank": self.blank,
            "alphabet": self.alphabet or None,
            "closed_alphabet": self.closed or None,
            "initial": self.initial,
            "final": list(dict.fromkeys(self.final)),
            "reject": list(dict.fromkeys(self.reject)) or None,
            "transitions": assembler.transitions,
        }
        return build({key: value for key, value in keys.items() if value is not None})
