"""The parts of a simulation proof that need no data: about notations and states."""

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter

from ...models.eilenberg import Machine
from ...models.errors import quote
from ...translations.correspondence import Correspondence
from ...translations.origin import origin_of, source_notation
from ..adapters import ADAPTERS
from .symbolic import Gap


def check_premises(source: Machine, target: Machine, found: Correspondence) -> None:
    """Raises Gap at the first that fails."""
    reachable = target.reachable()
    check_notation(source, target)
    _check_states(source, target, found.states, reachable)
    _check_final_names(source, target, found.states, reachable)
    if source.deterministic and not target.deterministic:
        raise Gap(f"the translation is nondeterministic: {target.nondeterminism}")


def check_ram_premises(source: Machine, target: Machine, stands_for: Mapping[str, str]) -> None:
    """For a RAM that reads before its first source state and writes after its last."""
    check_notation(source, target)
    if source.deterministic and not target.deterministic:
        raise Gap(f"the translation is nondeterministic: {target.nondeterminism}")
    for state in target.final:
        if state not in stands_for:
            raise Gap(f"the final state {quote(state)} stands for no state of the source")
        if (state in target.reject) != (stands_for[state] in source.reject):
            raise Gap(f"the state {quote(state)} is rejecting on one side only")
        if _reported_name(target, state) != _reported_name(source, stands_for[state]):
            raise Gap(f"the final state {quote(state)} is reported under another name")


def _reported_name(machine: Machine, state: str) -> list[str | None]:
    """It is empty for a state that `origin` does not list, in which the output is not decoded."""
    name = machine.name_of(state)
    origin = origin_of(machine)
    if origin is None:
        return [name]
    if name is None or name not in origin.states:
        return []
    return [origin.states[name]]


def check_notation(source: Machine, target: Machine) -> None:
    if (
        _notation_key(source) != _notation_key(target)
        or source.spec.default_input != target.spec.default_input
    ):
        raise Gap("its inputs or outputs are not those of the source")


def _notation_key(machine: Machine) -> object:
    notation = source_notation(machine)
    return ADAPTERS[notation.model].notation_key(notation)


def _check_states(source: Machine, target: Machine, stands_for: dict[str, str], reachable: list[str]) -> None:
    if {stands_for.get(state) for state in target.initial} != set(source.initial):
        raise Gap("the initial states do not correspond")

    def check_alike(kind: str, in_source: set[str], in_target: set[str]) -> None:
        for state in reachable:
            if (state in in_target) != (stands_for.get(state) in in_source):
                raise Gap(f"the state {quote(state)} is {kind} on one side only")

    check_alike("final", set(source.final), set(target.final))
    check_alike("rejecting", set(source.reject), set(target.reject))


def _check_final_names(
    source: Machine, target: Machine, stands_for: dict[str, str], reachable: list[str]
) -> None:
    """If the source is itself a translation, both report the states of their first source."""
    source_origin = origin_of(source)
    target_origin = origin_of(target)
    if source_origin is None or target_origin is None:
        return
    final = set(target.final)
    unlisted = object()  # This differs from None, which is listed for a state without a name.
    for state in reachable:
        if state in final:
            name_in_source = source_origin.states.get(stands_for[state], unlisted)
            if target_origin.states.get(state, unlisted) != name_in_source:
                raise Gap(f"the final state {quote(state)} is reported under another name")


def check_no_loop(successors: Mapping[str, Iterable[str]]) -> None:
    """Each source step must end. So the states inside one, given with their successors, may form no loop."""
    try:
        TopologicalSorter(successors).prepare()
    except CycleError as error:
        cycle = error.args[1]
        raise Gap(f"there is a loop inside a source step, at {quote(cycle[0])}") from None
