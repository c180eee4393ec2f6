"""The spec of a Turing machine while options change it. Whatever they do not touch stays as it was."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

from ...models.build import build
from ...models.names import Names
from ...models.schema import as_list
from ...models.turing.machine import TuringMachine
from .overlaps import uncovered
from .table import Table


class Draft:
    def __init__(self, machine: TuringMachine) -> None:
        self.original = machine
        self._changes: dict[str, Any] = {}  # A key that is None here is taken out of the spec.

    @cached_property
    def _document(self) -> dict[str, Any]:
        return self.original.spec.document()

    def get(self, key: str) -> Any:
        return self._changes.get(key, self._document.get(key))

    def set_key(self, key: str, value: object) -> None:
        if value != self.get(key):
            self._changes[key] = value

    def machine(self) -> TuringMachine:
        if not self._changes:
            return self.original
        keys = self._document | self._changes
        machine = build({key: value for key, value in keys.items() if value is not None})
        assert isinstance(machine, TuringMachine), "no change is to the model"
        return machine

    def reject_on_entering(self, states: Collection[str]) -> None:
        if not states:
            return
        self.add_states("final", states)
        self.add_states("reject", states)
        self.set_key("transitions", [each for each in self.get("transitions") if each["from"] not in states])

    def end_when_stopped(self, states: list[str]) -> dict[str, str]:
        """Make these final once no rule applies. One that has rules runs under the primed name that is given.

        This goes by the rules of the original machine, so it must be the draft's first change.
        """
        machine = self.original
        names = Names(machine.states)
        running = {state: names.fresh(f"{state}'") for state in states if machine.outgoing[state]}
        self.add_states("final", states)
        if not running:
            return running
        last_steps = Table("", tapes=machine.tapes)
        for state, primed in running.items():
            covered = [machine.transitions[index].instruction for index in machine.outgoing[state]]
            for box in uncovered(covered, machine.tapes):
                last_steps.add(primed, box, state)
        self._rename_in_runs(running)
        self.set_key("transitions", self.get("transitions") + last_steps.transitions())
        return running

    def _rename_in_runs(self, names: dict[str, str]) -> None:
        """Rename states where a run starts, enters and leaves them, but not in the list of final states."""

        def new(state: str) -> str:
            return names.get(state, state)

        initial = [new(state) for state in as_list(self.get("initial"))]
        self.set_key("initial", initial[0] if len(initial) == 1 else initial)
        renamed = [
            each | {"from": new(each["from"]), "to": new(each["to"])} for each in self.get("transitions")
        ]
        self.set_key("transitions", renamed)

    def add_states(self, key: str, states: Collection[str]) -> None:
        listed = as_list(self.get(key))
        if not set(states) <= set(listed):
            self.set_key(key, list(dict.fromkeys((*listed, *states))))
