"""Follow a route of translations, and record in `origin` how the result speaks for its source."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import Any

from ..models.build import build
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine, Value
from ..models.errors import MachinesError, listing, located, quote, suggest
from ..models.spec import FORMAT, Example
from ..models.turing.machine import TuringMachine
from ..models.turing.notation import Layout
from ..models.word_patterns import parse_word_pattern
from .translation import Translation

NAMES = (
    "tm2tree",
    "tree2phi",
    "phi2psi",
    "tree2tm",
    "tree2ram",
    "ram2tree",
    "ram2tm",
    "tm2single",
    "tm2ram",
    "scheme2tree",
)
_SHORTHANDS = {"tm2ram": ("tm2tree", "tree2ram")}
_SHORT_NAMES = {"turing": "tm", "tree": "tree", "ram": "ram"}


@without_cycle_collection()
def translate(route: str | Sequence[str], machine: Machine, *, inputs: Iterable[str] = ()) -> Machine:
    """Translate along a route: a name, names joined by commas, or a list of names.

    The result takes the source's input and prints the source's output. A Turing machine's alphabet
    is fixed on the way, with the symbols of its examples and of `inputs` added.
    """
    names = parse_route(route, machine.model)
    symbols = input_symbols(machine, inputs)
    origin = machine.spec.origin
    if origin and names[:1] == [stage.translation for stage in origin.route] == ["scheme2tree"]:
        del names[0]  # The program was compiled when it was loaded.
    for name in names:
        machine, symbols = _apply(name, machine, symbols), []
    return machine


def lookup(name: str) -> Translation:
    return import_module(f".{name}", __package__).TRANSLATION


def parse_route(route: str | Sequence[str], model: str) -> list[str]:
    """The translations of a route that can be followed from this model."""
    names = [name.strip() for name in (route.split(",") if isinstance(route, str) else route)] or [""]
    stages: list[str] = []
    for name in names:
        if name not in NAMES:
            remedy = suggest(name, NAMES, f"A route is one or more of {listing(NAMES)}, joined by commas.")
            raise MachinesError(f"there is no translation called {quote(name)}", remedy)
        if _source_of(name) != model and name != "scheme2tree":
            fitting = [other for other in NAMES if _source_of(other) == model and other != "scheme2tree"]
            raise MachinesError(
                f"{name} takes a {_source_of(name)} machine, and would be given a {model} machine",
                f"These take a {model} machine: {listing(fitting)}. Join several with commas.",
            )
        stages += _SHORTHANDS.get(name, [name])
        model = lookup(stages[-1]).target
    return stages


def _source_of(name: str) -> str:
    return lookup(_SHORTHANDS.get(name, [name])[0]).source


def route_to(model: str, machine: Machine) -> str | None:
    """The most direct route to a model, or None if the machine is of that model."""
    wanted = _SHORT_NAMES.get(model.lower(), model.lower())
    if wanted not in _SHORT_NAMES.values():
        remedy = suggest(model, _SHORT_NAMES, f"The models are {listing(_SHORT_NAMES)}.")
        raise MachinesError(f"there is no model called {quote(model)}", remedy)
    return None if wanted == _SHORT_NAMES[machine.model] else f"{_SHORT_NAMES[machine.model]}2{wanted}"


def encode(machine: Machine, value: Value) -> Value:
    """The first source's input, as this machine takes it."""
    for stage in machine.spec.origin.route if machine.spec.origin else ():
        value = lookup(stage.translation).encode(stage, value)
    return value


def decode(machine: Machine, value: Value) -> Value:
    """This machine's output, as the first source gives it."""
    for stage in reversed(machine.spec.origin.route) if machine.spec.origin else ():
        value = lookup(stage.translation).decode(stage, value)
    return value


def input_symbols(machine: Machine, inputs: Iterable[str] = ()) -> list[str]:
    """The symbols of a Turing machine's examples, `input` and `default_input`, and of further inputs."""
    if not isinstance(machine, TuringMachine) or machine.spec.origin:
        return []
    words = machine.words
    symbols: dict[str, None] = {}
    for index, example in enumerate(machine.spec.examples):
        with located("examples", index, "input"):
            symbols.update(dict.fromkeys(Layout.of(words.parse(example.input)).symbols))
    if words.input is not None and not words.spaced:
        named = [each for each in parse_word_pattern(words.input).named if each not in words.separators]
        symbols.update(dict.fromkeys(named))
    for text in (machine.spec.default_input or "", *inputs):
        symbols.update(dict.fromkeys(Layout.of(words.parse(text)).symbols))
    return list(symbols)


def _apply(name: str, machine: Machine, symbols: list[str]) -> Machine:
    translation = lookup(name)
    target = translation.build(machine, symbols)
    earlier = machine.spec.origin
    source = earlier.source if earlier else machine.notation
    route = [stage.model_dump() for stage in earlier.route] if earlier else []
    route.append({"translation": name, **target.encoding})
    states = dict(target.states)
    if earlier:
        states = {own: earlier.states[stood] for own, stood in states.items() if stood in earlier.states}
    examples = [_carry(example, machine, translation) for example in machine.spec.examples]
    document: dict[str, Any] = {
        "format": FORMAT,
        "model": translation.target,
        "name": f"{machine.name or 'machine'}.{name}",
        "description": f"Made by the translation {','.join(stage['translation'] for stage in route)}.",
        "origin": {"source": source.model_dump(exclude_defaults=True), "route": route, "states": states},
        **target.keys,
        "examples": [example for example in examples if example],
    }
    if machine.spec.default_input is not None:
        document["default_input"] = machine.spec.default_input
    try:
        return build(document)
    except MachinesError as error:
        cause = f"{name} would make a machine beyond the limits: {error.cause}"
        raise MachinesError(cause, error.remedy) from None


def _carry(example: Example, machine: Machine, translation: Translation) -> dict[str, Any] | None:
    """As much of an example as the translation promises to keep."""
    if translation.step_for_step:
        return example.model_dump(exclude_none=True)
    if example.outcome == "limit":
        return None
    may_be_stuck = example.outcome == "stuck" if example.outcome else example.accepted is False
    finals = (
        machine.spec.origin.states.values() if machine.spec.origin else map(machine.name_of, machine.final)
    )
    one_ending = machine.deterministic and not may_be_stuck and example.state in (None, *finals)
    return example.model_dump(
        exclude_none=True, exclude={"steps"} if one_ending else {"steps", "state", "output"}
    )
