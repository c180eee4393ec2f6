"""A machine before an edit and after it, and what differs between the two."""

from dataclasses import dataclass, field
from typing import Any

from ....formats.positions import Positions
from ....models.eilenberg import Machine, Transition
from ...state_kinds import StateKind


@dataclass
class Change:
    before: Machine
    after: Machine
    renamed: dict[str, str] = field(default_factory=dict[str, str])
    # These only get the places where they were shown. A format may go without them.
    pinned: set[str] = field(default_factory=set[str])
    losses: list[str] = field(default_factory=list[str])

    def new_name(self, state: str) -> str:
        return self.renamed.get(state, state)

    def removed_states(self) -> list[str]:
        remaining = set(drawn_states(self.after))
        return [state for state in drawn_states(self.before) if self.new_name(state) not in remaining]

    def added_states(self) -> list[str]:
        earlier = set(map(self.new_name, drawn_states(self.before)))
        return [state for state in drawn_states(self.after) if state not in earlier]

    def kept_states(self) -> dict[str, str]:
        """The old name and the new one of each state that was there and still is."""
        removed = set(self.removed_states())
        return {state: self.new_name(state) for state in drawn_states(self.before) if state not in removed}

    def moved_states(self) -> Positions:
        """By their old names."""
        old, new = self.before.spec.positions, self.after.spec.positions
        return {
            state: new.get(name)
            for state, name in self.kept_states().items()
            if old.get(state) != new.get(name)
        }

    def transitions_before(self) -> list[Transition[Any]]:
        """With the new names of their states."""
        return [
            each._replace(source=self.new_name(each.source), target=self.new_name(each.target))
            for each in self.before.transitions
        ]


def drawn_states(machine: Machine) -> list[str]:
    return list(dict.fromkeys([*machine.states, *machine.spec.positions]))


def kind_of(state: str, machine: Machine) -> StateKind:
    if state in machine.reject:
        return "reject"
    return "final" if state in machine.final else "plain"
