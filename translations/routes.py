"""Follow a route of translations, and record in `origin` how the result speaks for its source."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from ..models import arguments
from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine, Search
from ..models.errors import MachinesError, listing, located, quote, suggest
from ..models.notation import Value
from ..models.registry import MODELS
from ..models.spec import FORMAT, Example
from ..models.turing.machine import TuringMachine
from .as_made import note_as_made
from .declaration import Compiler, Declaration, Shorthand, Target, Translation
from .fixed_input import WITH_INPUT, given_for
from .origin import build_with_origin, encode, origin_of, source_notation
from .registry import declarations, declarations_named, names


@arguments.checked(
    route=arguments.TEXTS,
    machine=arguments.MACHINE,
    inputs=arguments.TEXTS.or_none(),
    with_input=arguments.TEXT.or_none(),
)
@without_cycle_collection()
def translate(
    route: str | Sequence[str], machine: Machine, *, inputs: Iterable[str] = (), with_input: str | None = None
) -> Machine:
    """Translate along a route: a name, names joined by commas, or a list of names.

    The result takes the source's input and prints the source's output. A Turing machine's alphabet
    is fixed on the way, with the symbols of its examples and of `inputs` added.
    `with_input` is built into the result, which must be a Turing machine. That starts on blank tapes.
    """
    translations = _translations_along(route, machine)
    if with_input is None:
        return _follow(translations, machine, machine.symbols_in_inputs(inputs or ()))
    _check_can_build_in(translations[-1].target if translations else machine.model)
    _encoded(with_input, machine)  # A bad input is refused before the work is done.
    symbols = machine.symbols_in_inputs([*(inputs or ()), with_input])
    return build_in(with_input, _follow(translations, machine, symbols))


def _follow(translations: Sequence[Translation], machine: Machine, symbols: list[str]) -> Machine:
    for translation in translations:
        if translation.searches and machine.deterministic:
            continue
        machine = _apply(translation, machine, symbols)
        symbols = []  # Only the first translation sees the user's symbols. The others see their encoding.
    return machine


def build_in(text: str, machine: Machine) -> Machine:
    """A Turing machine that writes this input on blank tapes, and then goes on as the given one."""
    _check_can_build_in(machine.model)
    assert isinstance(machine, TuringMachine)
    return _apply(WITH_INPUT, machine, given_for(machine, text, _encoded(text, machine)))


def _check_can_build_in(model_of_result: str) -> None:
    if model_of_result != WITH_INPUT.source:
        title = MODELS[model_of_result].title
        raise MachinesError(
            f"an input can be built into a Turing machine only, and the result would be a {title}",
            "End the route in a Turing machine, or give the input when you run the result.",
        )


def _encoded(text: str, machine: Machine) -> Value:
    with located(file="the input"):
        return encode(machine, source_notation(machine).parse(text))


def _translations_along(route: str | Sequence[str], machine: Machine) -> list[Translation]:
    """Refuses a route that cannot be followed from this machine."""
    translations: list[Translation] = []
    model = machine.model
    for place, name in enumerate(_names_in(route)):
        declaration = _declaration_for(name, model)
        match declaration:
            case Compiler():
                # A program is compiled when it is loaded, so nothing is left to do for it.
                if place > 0 or not _is_fresh_from(declaration, machine):
                    raise MachinesError(
                        f"{name} takes a {declaration.language} program",
                        f"Give it a {declaration.suffix} file, and put it first in the route.",
                    )
            case Shorthand():
                translations += declaration.route
            case _:
                assert isinstance(declaration, Translation)
                translations.append(declaration)
        model = declaration.target
    return translations


def _names_in(route: str | Sequence[str]) -> list[str]:
    if isinstance(route, str):
        route = route.split(",")
    if not route:
        return [""]  # An empty route is refused as an unknown name is.
    return [name.strip() for name in route]


def _declaration_for(name: str, model: str) -> Declaration:
    """The declaration of this name that takes the model. A compiler is given whatever the model."""
    namesakes = declarations_named(name)
    if not namesakes:
        known = names(declarations())
        remedy = f"A route is one or more of {listing(known, len(known))}, joined by commas."
        raise MachinesError(f"there is no translation called {quote(name)}", suggest(name, known, remedy))
    for declaration in namesakes:
        if declaration.source == model or isinstance(declaration, Compiler):
            return declaration
    taken = " or ".join(f"a {MODELS[each.source].title}" for each in namesakes)
    title = MODELS[model].title
    raise MachinesError(
        f"{name} takes {taken}, and would be given a {title}",
        f"These take a {title}: {listing(names(_taking(model)))}. Join several with commas.",
    )


def _is_fresh_from(compiler: Compiler, machine: Machine) -> bool:
    """Whether the compiler made this machine, and nothing has translated it since."""
    origin = origin_of(machine)
    return origin is not None and [stage.translation for stage in origin.route] == [compiler.name]


def _taking(model: str) -> list[Declaration]:
    """The declarations that take a machine of this model."""
    return [each for each in declarations() if each.source == model and not isinstance(each, Compiler)]


def route_to(wanted: str, machine: Machine) -> str | None:
    """A route of the fewest names to a model, or None if the machine is of that model."""
    model = _model_called(wanted)
    if model == machine.model:
        return None

    def steps_from(source: str) -> Iterable[tuple[int, str]]:
        return enumerate(each.target for each in _taking(source))

    search = Search([machine.model], steps_from)
    reached = [each for each, _ in search]
    if model not in reached:
        raise MachinesError(
            f"no route leads from a {MODELS[machine.model].title} to a {MODELS[model].title}",
            f"From there, routes lead to these models: {listing(reached[1:])}.",
        )
    route: list[str] = []
    for (_, source), (taken, _) in pairwise(search.path(model)):
        assert taken is not None
        route.append(_taking(source)[taken].name)
    return ",".join(route)


def _model_called(wanted: str) -> str:
    for name, model in MODELS.items():
        if wanted.lower() in (name, model.abbreviation):
            return name
    remedy = suggest(wanted, MODELS, f"The models are {listing(MODELS)}.")
    raise MachinesError(f"there is no model called {quote(wanted)}", remedy)


def _apply(translation: Translation, machine: Machine, symbols: list[str]) -> Machine:
    """Make the result's spec from the translation's own keys and those that all results have."""
    target = translation.build(machine, symbols)
    earlier = origin_of(machine)
    route = [stage.model_dump(exclude_none=True) for stage in earlier.route] if earlier else []
    route.append({"translation": translation.name, **target.encoding})
    document: dict[str, object] = {
        "format": FORMAT,
        "model": translation.target,
        "name": f"{machine.name or 'machine'}.{translation.name}",
        "description": f"Made by the translation {','.join(stage['translation'] for stage in route)}.",
        "origin": {
            "source": source_notation(machine).model_dump(exclude_defaults=True),
            "route": route,
            "states": _names_in_first_source(target, machine),
        },
        **target.keys,
        "examples": _kept_examples(machine, translation, target),
    }
    if machine.spec.default_input is not None:
        document.setdefault("default_input", machine.spec.default_input)
    try:
        result = build_with_origin(document)
    except MachinesError as error:
        cause = f"{translation.name} would make a machine beyond the limits: {error.cause}"
        raise MachinesError(cause, error.remedy) from None
    note_as_made(result, machine)
    return result


def _names_in_first_source(target: Target, machine: Machine) -> dict[str, str | None]:
    """What a report calls each state of the result that lies between two steps of the first source."""
    earlier = origin_of(machine)
    reported: dict[str, str | None] = {}
    for state, source_state in target.states.items():
        name = None if source_state is None else machine.name_of(source_state)
        if earlier is None:
            reported[state] = name
        elif name is not None and name in earlier.states:
            reported[state] = earlier.states[name]
    return reported


def _kept_examples(machine: Machine, translation: Translation, target: Target) -> list[dict[str, object]]:
    """As much of each example as the translation promises to keep."""
    kept: list[dict[str, object]] = []
    for example in machine.spec.examples:
        if translation is WITH_INPUT and example.input != target.keys["default_input"]:
            continue
        if translation.step_for_step:
            dropped = set[str]()
        elif example.outcome == "limit":
            continue
        elif translation.searches:
            if not (_ends_a_search_early(example, machine) or _surely_ends(example, machine, translation)):
                continue  # The source may go round in circles, and then the translation need not end.
            dropped = {"steps", "state", "output"}
            if len(example.results or ()) > 1:
                dropped.add("results")
        elif _has_one_result(example, machine):
            dropped = {"steps"}
        else:
            dropped = {"steps", "state", "output"}
        kept.append(example.model_dump(exclude_none=True, exclude=dropped))
    return kept


def _ends_a_search_early(example: Example, machine: Machine) -> bool:
    """Whether the example promises a result at which a search stops, however many paths are left."""
    if example.accepted:
        return True
    halts = example.outcome == "halted" or bool(example.results) or example.output is not None
    return halts and len(machine.reject) in (0, len(machine.final))


def _surely_ends(example: Example, machine: Machine, translation: Translation) -> bool:
    if translation.surely_ends is None:
        return False
    try:
        raw_input = encode(machine, source_notation(machine).parse(example.input))
    except MachinesError:
        return False  # `check` of the source says what is wrong with the input.
    return translation.surely_ends(machine, raw_input)


def _has_one_result(example: Example, machine: Machine) -> bool:
    """Whether the example's state and output are those of every translation too.

    They are not if the run is stuck. Nor are they if it has several results, which may come in any order.
    """
    if not machine.deterministic or example.outcome == "stuck":
        return False
    if example.outcome is None and example.accepted is False:
        return False  # The run may be stuck.
    if example.state is None:
        return True
    if not machine.results_end_paths and not (example.accepted or example.outcome == "halted"):
        return False  # The run may be stuck, even in a final state.
    origin = origin_of(machine)
    if origin:
        return example.state in origin.states.values()
    return any(example.state == machine.name_of(state) for state in machine.final)
