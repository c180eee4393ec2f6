"""Which configurations of a translated machine stand for which of its source's."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from ..models.build import build
from ..models.eilenberg import Data, Machine
from ..models.errors import MachinesError
from .declaration import Stage, Translation
from .origin import construction_of, origin_of, translation_of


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
        return [translation_of(stage) for stage in self.stages]

    def decode(self, data: Data) -> Data:
        """The source's data. Raises MachinesError if this stands for none."""
        for stage in reversed(self.stages):
            data = stage.decode_data(data)
        return data

    def checking_decoder(self) -> Callable[[Data], Data]:
        """Like `decode`, for one run. It also raises BrokenInvariant if any stage finds its data unsound."""
        checks = [(stage, stage.invariant()) for stage in reversed(self.stages)]

        def decode(data: Data) -> Data:
            for stage, check in checks:
                check(data)
                data = stage.decode_data(data)
            return data

        return decode


def correspondence(source: Machine, target: Machine) -> Correspondence | None:
    """None unless the target's `origin` says that it was translated from a machine like the source.

    Raises MachinesError if it was, but its steps are not the source's.
    """
    origin = origin_of(target)
    if origin is None:
        return None
    stages = stages_between(source, target)
    if not stages:
        return None
    for stage in stages:
        if not stage.keeps_steps():
            raise MachinesError(
                f"{stage.translation} does not keep the steps of its source, so the two cannot go in step",
                "Compare them with a plain diff, or view each of them alone.",
            )
    if _is_named_in_origin(source):
        return Correspondence(stages, _by_state(target, origin.states))
    return Correspondence(stages, _by_state(target, _translate_again(source, stages)))


def stages_between(source: Machine, target: Machine) -> list[Stage]:
    """The part of the target's route that starts at the source. It is empty if there is no such part."""
    origin = origin_of(target)
    if origin is None:
        return []
    earlier = origin_of(source)
    stages_before = earlier.route if earlier else []
    if origin.route[: len(stages_before)] != stages_before:
        return []
    stages = origin.route[len(stages_before) :]
    if not stages or not all(isinstance(construction_of(stage), Translation) for stage in stages):
        return []
    if construction_of(stages[0]).source != source.model:
        return []
    return stages


def _is_named_in_origin(source: Machine) -> bool:
    """Whether the `origin` of a translation tells all the states of this machine apart.

    It names only the states of the first source, and those as a report does. A report of a RAM gives labels.
    """
    return origin_of(source) is None and all(source.name_of(state) == state for state in source.states)


def _translate_again(source: Machine, stages: Sequence[Stage]) -> dict[str, str]:
    """Follow the stages, to find the source state that each name in their result stands for."""
    machine = source
    by_state = {state: state for state in source.states}
    by_name: dict[str, str] = {}
    for stage in stages:
        translation = translation_of(stage)
        made = translation.build(machine, stage.given_to_build())
        by_name = {name: by_state[state] for name, state in made.states.items() if state in by_state}
        if stage is not stages[-1]:
            machine = build({"model": translation.target, **made.keys})
            by_state = _by_state(machine, by_name)
    return by_name


def _by_state(machine: Machine, by_name: Mapping[str, str | None]) -> dict[str, str]:
    """From a table by the names that reports give to a machine's states, the table by those states."""
    by_state: dict[str, str] = {}
    for state in machine.states:
        name = machine.name_of(state)
        source_state = None if name is None else by_name.get(name)
        if source_state is not None:
            by_state[state] = source_state
    return by_state
