"""The key "origin": the record by which a translated machine speaks its source's notation."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast
from weakref import WeakKeyDictionary

from pydantic import Field

from ..models.build import build
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, located, suggest
from ..models.notation import Notation, Value
from ..models.registry import model_of
from ..models.schema import Strict
from ..models.validation import describe, validated
from .declaration import Construction, Stage
from .registry import constructions


class OriginKeys(Strict):
    """Where a translated machine came from."""

    source: dict[str, object] = Field(description="How the first source reads and prints.")
    route: list[dict[str, object]] = Field(min_length=1)
    states: dict[str, str | None] = Field(description="The source state that a state stands for, if any.")


@dataclass(frozen=True)
class Origin:
    """The key "origin" once it is read and checked. `source` is the notation of the first source."""

    source: Notation
    route: list[Stage]
    states: dict[str, str | None]

    def encode(self, value: Value) -> Value:
        """The first source's input, as the machine takes it."""
        for stage in self.route:
            value = stage.encode(value)
        return value

    def decode(self, value: Value) -> Value:
        """The machine's output, as the first source gives it."""
        for stage in reversed(self.route):
            value = stage.decode(value)
        return value


# A machine keeps "origin" as plain data, so what was read from that is remembered here.
_ORIGINS: WeakKeyDictionary[Machine, Origin] = WeakKeyDictionary()


def origin_of(machine: Machine) -> Origin | None:
    """None for a machine that was not translated."""
    if machine.spec.origin is None:
        return None
    if machine not in _ORIGINS:
        with located("origin"):
            _ORIGINS[machine] = _read(machine.spec.origin, machine.model)
    return _ORIGINS[machine]


def source_notation(machine: Machine) -> Notation:
    """The notation in which a user gives the machine its input."""
    origin = origin_of(machine)
    return origin.source if origin else machine.notation


def encode(machine: Machine, value: Value) -> Value:
    """A user's input, as the machine takes it."""
    origin = origin_of(machine)
    return origin.encode(value) if origin else value


def decode(machine: Machine, value: Value) -> Value:
    """The machine's output, as a user sees it."""
    origin = origin_of(machine)
    return origin.decode(value) if origin else value


def construction_of(stage: Stage) -> Construction:
    return constructions()[stage.translation]


def build_with_origin(document: Mapping[str, object]) -> Machine:
    """Make a machine from a spec that may have an "origin", and check that too."""
    machine = build(document)
    origin = origin_of(machine)
    if origin is not None and machine.spec.default_input is not None:
        with located("default_input"):
            origin.source.parse(machine.spec.default_input)
    return machine


def _read(document: Mapping[str, object], model: str) -> Origin:
    keys = validated(OriginKeys, document)
    with located("source"):
        source = cast(Notation, validated(model_of(keys.source).notation, keys.source))
        source.check()
    route: list[Stage] = []
    for index, entry in enumerate(keys.route):
        with located("route", index):
            route.append(_read_stage(entry))
    if not _leads(route, source.model, model):
        raise MachinesError(
            f"this route does not lead from a {source.model} machine to a {model} machine",
            'Translate the source again, or remove "origin".',
        ).at("route")
    return Origin(source, route, keys.states)


def _leads(route: list[Stage], first_model: str, last_model: str) -> bool:
    """Whether each stage takes the model that the one before it makes, from the first model to the last."""
    model = first_model
    for stage in route:
        construction = construction_of(stage)
        if construction.source != model:
            return False
        model = construction.target
    return model == last_model


def _read_stage(entry: Mapping[str, object]) -> Stage:
    known = constructions()
    name = entry.get("translation")
    if isinstance(name, str) and name in known:
        return validated(known[name].stage, entry)
    choices = f'Give "translation" as one of {listing(known, len(known))}.'
    if "translation" not in entry:
        raise MachinesError('the key "translation" is missing', choices)
    remedy = suggest(str(name), known, choices)
    raise MachinesError(f"{describe(name)} is no translation", remedy).at("translation")
