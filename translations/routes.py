"""Follow a route of translations, and record in `origin` how the result speaks for its source."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote, suggest
from ..models.registry import MODELS
from ..models.spec import FORMAT, Example
from .declaration import Compiler, Declaration, Shorthand, Translation
from .origin import build_with_origin, origin_of
from .registry import declarations


@without_cycle_collection()
def translate(route: str | Sequence[str], machine: Machine, *, inputs: Iterable[str] = ()) -> Machine:
    """Translate along a route: a name, names joined by commas, or a list of names.

    The result takes the source's input and prints the source's output. A Turing machine's alphabet
    is fixed on the way, with the symbols of its examples and of `inputs` added.
    """
    translations = _translations_along(route, machine)
    symbols = machine.symbols_in_inputs(inputs)
    for translation in translations:
        machine, symbols = _apply(translation, machine, symbols), []
    return machine


def _translations_along(route: str | Sequence[str], machine: Machine) -> list[Translation]:
    """Refuses a route that cannot be followed from this machine."""
    names = [name.strip() for name in (route.split(",") if isinstance(route, str) else route)] or [""]
    translations: list[Translation] = []
    model = machine.model
    for place, name in enumerate(names):
        declaration = _declaration_called(name)
        match declaration:
            case Compiler():
                # A program is compiled when it is loaded, so nothing is left to do for it.
                if place > 0 or not _is_fresh_from(declaration, machine):
                    raise MachinesError(
                        f"{name} takes a {declaration.language} program",
                        f"Give it a {declaration.suffix} file, and put it first in the route.",
                    )
            case Shorthand() if declaration.source == model:
                translations += declaration.route
            case Translation() if declaration.source == model:
                translations.append(declaration)
            case _:
                raise MachinesError(
                    f"{name} takes a {declaration.source} machine, and would be given a {model} machine",
                    f"These take a {model} machine: {listing(each.name for each in _taking(model))}. "
                    "Join several with commas.",
                )
        model = declaration.target
    return translations


def _declaration_called(name: str) -> Declaration:
    known = declarations()
    if name not in known:
        remedy = f"A route is one or more of {listing(known, len(known))}, joined by commas."
        raise MachinesError(f"there is no translation called {quote(name)}", suggest(name, known, remedy))
    return known[name]


def _is_fresh_from(compiler: Compiler, machine: Machine) -> bool:
    origin = origin_of(machine)
    return origin is not None and [stage.translation for stage in origin.route] == [compiler.name]


def _taking(model: str) -> list[Declaration]:
    return [
        each for each in declarations().values() if each.source == model and not isinstance(each, Compiler)
    ]


def route_to(wanted: str, machine: Machine) -> str | None:
    """The most direct route to a model, or None if the machine is of that model."""
    named = [name for name, model in MODELS.items() if wanted.lower() in (name, model.abbreviation)]
    if not named:
        remedy = suggest(wanted, MODELS, f"The models are {listing(MODELS)}.")
        raise MachinesError(f"there is no model called {quote(wanted)}", remedy)
    if named[0] == machine.model:
        return None
    for declaration in _taking(machine.model):
        if declaration.target == named[0]:
            return declaration.name
    raise MachinesError(
        f"no translation leads straight from a {machine.model} machine to a {named[0]} machine",
        "Name a route of several, joined by commas.",
    )


def _apply(translation: Translation, machine: Machine, symbols: list[str]) -> Machine:
    name = translation.name
    target = translation.build(machine, symbols)
    earlier = origin_of(machine)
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
        return build_with_origin(document)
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
    origin = origin_of(machine)
    finals = origin.states.values() if origin else map(machine.name_of, machine.final)
    one_ending = machine.deterministic and not may_be_stuck and example.state in (None, *finals)
    return example.model_dump(
        exclude_none=True, exclude={"steps"} if one_ending else {"steps", "state", "output"}
    )
