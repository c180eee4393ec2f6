"""An automaton as a simulator's file draws it, and the machine that this means."""

from dataclasses import dataclass, field

from ...models.eilenberg import Machine
from ...models.errors import quote
from ...models.names import Names
from ...translations.origin import build_with_origin
from ..positions import Positions, worth_keeping
from ..reading import Source


@dataclass
class Diagram:
    source: Source
    states: dict[str, str] = field(default_factory=dict[str, str])  # The name of each id.
    initial: str = ""
    final: list[str] = field(default_factory=list[str])
    transitions: list[dict[str, object]] = field(default_factory=list[dict[str, object]])
    positions: Positions = field(default_factory=Positions)
    _ends: set[str] = field(default_factory=set[str])

    def name_states(self, shown: dict[str, str], lines: dict[str, int]) -> None:
        """Both are by id. Two circles may show the same name, and then the later one gets a number."""
        unique = Names(reserved=shown.values())
        taken: set[str] = set()
        for identity, name in shown.items():
            self.states[identity] = unique.numbered(name) if name in taken else name
            if name in taken:
                message = (
                    f"two states are called {quote(name)}, so this one is {quote(self.states[identity])}"
                )
                self.source.warn(message, lines.get(identity))
            taken.add(name)
            self.source.places.add_state(self.states[identity], lines.get(identity))

    def add(
        self,
        source: str,
        words: list[str],
        target: str,
        pop: str = "",
        push: str = "",
        line: int | None = None,
    ) -> None:
        """The transition reads one of the words. With none, it can never be taken."""
        if not words:
            return
        read = words[0] if len(words) == 1 else {"in": words}
        keys = {"from": source, "read": read, "pop": pop, "push": push, "to": target}
        self.transitions.append({key: value for key, value in keys.items() if value})
        self.source.places.add_transition(source, line)
        self._ends |= {source, target}

    def machine(self, model: str, **keys: object) -> Machine:
        initial = self.initial
        # A spec has only the states that something names, so --start on any other is applied here.
        start = self.source.reading.start
        if start is not None and start in self.states.values() and start not in self._ends:
            initial = start
        self.source.clues.final_states = "accepting"
        states = {"initial": initial, "final": self.final, "transitions": self.transitions}
        if positions := worth_keeping(self.positions, {initial, *self.final, *self._ends}):
            keys["positions"] = positions
        return build_with_origin({"model": model, "name": self.source.name, **keys, **states})
