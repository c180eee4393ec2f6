"""Which configurations of a translated machine stand for which of its source's."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..models.build import build
from ..models.eilenberg import Machine
from .declaration import Stage, Translation
from .origin import origin_of
from .registry import translations


@dataclass(frozen=True)
class Correspondence:
    """`states` has the target's states that lie between two source steps, each with the source's state."""

    stages: Sequence[Stage]
    states: dict[str, str]

    @property
    def route(self) -> list[str]:
        return [stage.translation for stage in self.stages]

    @property
    def translations(self) -> list[Translation]:
        return [translations()[name] for name in self.route]

    def decode(self, data: Any) -> Any:
        """The source's data. Raises MachinesError if this stands for none."""
        for stage in reversed(self.stages):
            data = stage.decode_data(data)
        return data


def correspondence(source: Machine, target: Machine) -> Correspondence | None:
    """None unless the target's `origin` says that it was translated from a machine like the source."""
    earlier, origin = origin_of(source), origin_of(target)
    before = earlier.route if earlier else []
    if origin is None or origin.route[: len(before)] != before or not (stages := origin.route[len(before) :]):
        return None
    known = translations()
    if (
        any(stage.translation not in known for stage in stages)
        or known[stages[0].translation].source != source.model
    ):
        return None
    # `origin` names only the first source's states, and of a RAM's only those with labels.
    by_name = _by_translating(source, stages) if earlier or source.model == "ram" else origin.states
    named = ((state, by_name.get(target.name_of(state) or "")) for state in target.states)
    return Correspondence(stages, {state: stood for state, stood in named if stood is not None})


def _by_translating(machine: Machine, stages: Sequence[Stage]) -> dict[str, str]:
    states = {state: state for state in machine.states}
    for stage in stages:
        translation = translations()[stage.translation]
        made = translation.build(machine, getattr(stage, "alphabet", ()))
        # A RAM's translations keep its states. One that was made on the way is known by its labels.
        own = (
            {state: state for state in made.states}
            if stage is stages[0] and machine.model == "ram"
            else made.states
        )
        states = {state: states[stood] for state, stood in own.items() if stood in states}
        if stage is not stages[-1]:
            machine = build({"model": translation.target, **made.keys})
    return states
