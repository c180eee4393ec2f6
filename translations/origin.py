"""The key "origin": the record by which a translated machine speaks its source's notation."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple, cast
from weakref import WeakKeyDictionary

from pydantic import Field

from ..models.build import build
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, located, suggest
from ..models.notation import Notation, Value
from ..models.registry import MODELS, model_of
from ..models.schema import Strict
from ..models.validation import describe, validated

# A machine that was not translated needs no declaration, and they are slow to import.
if TYPE_CHECKING:
    from .declaration import Construction, Stage, Translation


class OriginKeys(Strict):
    """Where a translated machine came from."""

    source: dict[str, object] = Field(description="How the first source reads and prints.")
    route: list[dict[str, object]] = Field(min_length=1)
    states: dict[str, str | None] = Field(description="The source state that a state stands for, if any.")


class Origin(NamedTuple):
    """The key "origin" once it is read and checked. `source` is the notation of the first source."""

    source: Notation
    route: list["Stage"]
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


def has_fixed_input(machine: Machine) -> bool:
    """Whether it takes only the one input that was built into it, or into a machine on its route."""
    from .fixed_input import FixedInput

    origin = origin_of(machine)
    return origin is not None and any(isinstance(stage, FixedInput) for stage in origin.route)


def check_raw_input(machine: Machine, value: Value) -> None:
    """A machine that writes its own input would mix that with whatever else is on its tapes."""
    origin = origin_of(machine)
    if origin is None:
        return
    from .fixed_input import FixedInput

    last = origin.route[-1]
    if isinstance(last, FixedInput) and machine.start(value) != machine.start(""):
        raise last.refusal()


def stages_of(machine: Machine) -> "list[Stage]":
    """The route that made a machine, first stage first. It is empty if the machine was not translated."""
    origin = origin_of(machine)
    return origin.route if origin else []


def construction_of(stage: "Stage") -> "Construction":
    """Constructions that share a name are told apart by their classes of Stage."""
    from .registry import constructions_named

    return next(each for each in constructions_named(stage.translation) if each.stage is type(stage))


def translation_of(stage: "Stage") -> "Translation":
    """For a stage that starts from a machine, as every stage between two machines does."""
    from .declaration import Translation

    construction = construction_of(stage)
    assert isinstance(construction, Translation)
    return construction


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
    reached = source.model
    for index, entry in enumerate(keys.route):
        with located("route", index):
            namesakes = _constructions_named_in(entry)
        construction = next((each for each in namesakes if each.source == reached), None)
        if construction is None:
            raise _leads_elsewhere(source.model, model)
        with located("route", index):
            route.append(validated(construction.stage, entry))
        reached = construction.target
    if reached != model:
        raise _leads_elsewhere(source.model, model)
    return Origin(source, route, keys.states)


def _leads_elsewhere(first_model: str, last_model: str) -> MachinesError:
    return MachinesError(
        f"this route does not lead from a {MODELS[first_model].title} to a {MODELS[last_model].title}",
        'Translate the source again, or remove "origin".',
    ).at("route")


def _constructions_named_in(entry: Mapping[str, object]) -> list["Construction"]:
    from .registry import constructions, constructions_named, names

    name = entry.get("translation")
    if isinstance(name, str) and (found := constructions_named(name)):
        return found
    known = names(constructions())
    choices = f'Give "translation" as one of {listing(known, len(known))}.'
    if "translation" not in entry:
        raise MachinesError('the key "translation" is missing', choices)
    remedy = suggest(str(name), known, choices)
    raise MachinesError(f"{describe(name)} is no translation", remedy).at("translation")
