"""The line of a file on which each state and each transition of its machine is written."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..models.eilenberg import Machine
from ..models.errors import SpecPath


@dataclass
class SourceLines:
    """A transition is known by its state, and by its place among those that leave that state.

    So the lines stay true when an option drops all the rules of a state, or adds some after them.
    """

    _in_spec: Mapping[SpecPath, int] = field(default_factory=dict[SpecPath, int])
    _states: dict[str, int] = field(default_factory=dict[str, int])
    _leaving: dict[str, list[int | None]] = field(default_factory=dict[str, list[int | None]])

    def add_state(self, state: str, line: int | None) -> None:
        """The first line that is given for a state counts."""
        if line is not None:
            self._states.setdefault(state, line)

    def add_transition(self, source: str, line: int | None) -> None:
        """A reader calls this for every transition of its machine, in their order."""
        self._leaving.setdefault(source, []).append(line)

    def add_spec(self, machine: Machine, lines: Mapping[SpecPath, int]) -> None:
        """Add all of a machine, given the line of each place in its spec."""
        self._in_spec = lines
        for transition, path in zip(machine.transitions, machine.paths_of_transitions(), strict=True):
            self.add_transition(transition.source, lines.get(path))
        for state, path in machine.paths_of_states().items():
            self.add_state(state, lines.get(path))

    def move_rules(self, new_sources: Mapping[str, str]) -> None:
        """The transitions of these states now leave others, which stand on the same lines."""
        for old, new in new_sources.items():
            self._leaving[new] = self._leaving.pop(old, [])
            self.add_state(new, self._states.get(old))

    def of_transitions(self, machine: Machine) -> list[int | None]:
        lines: list[int | None] = [None] * len(machine.transitions)
        for state, indices in machine.outgoing.items():
            for index, line in zip(indices, self._leaving.get(state, ()), strict=False):
                lines[index] = line
        return lines

    def of_place(self, path: SpecPath) -> int | None:
        """The line of the longest start of the path that is known."""
        while path and path not in self._in_spec:
            path = path[:-1]
        return self._in_spec.get(path)

    def of_loose_state(self, state: str) -> int | None:
        """For a state that is only drawn."""
        return self._states.get(state) or self.of_place(("positions", state))

    def of_states(self, machine: Machine) -> list[int | None]:
        """A state that the file does not declare is at its first rule, or else at the first into it."""
        placed = zip(machine.transitions, self.of_transitions(machine), strict=True)
        leaving: dict[str, int] = {}
        entering: dict[str, int] = {}
        for transition, line in placed:
            if line is not None:
                leaving[transition.source] = min(line, leaving.get(transition.source, line))
                entering[transition.target] = min(line, entering.get(transition.target, line))
        lines = entering | leaving | self._states
        return [lines.get(state) for state in machine.states]
