"""The constructions whose result is a Turing machine, and what the page is told of one along a trail."""

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import pairwise
from typing import Any, TypedDict

from ...analysis.trails import Trail
from ...models.errors import clip
from ...models.turing.machine import TuringMachine
from ...translations.origin import construction_of, origin_of, stages_of
from ...translations.sentences import Sentences
from ..player.layout import LONGEST_TEXT
from .automata_on_tapes import Fa2TmTerms, Pda2TmTerms
from .determinise_turing import QueueTerms
from .ram2tm import Ram2TmTerms
from .tape_terms import AnyTerms, Codes, Job, Notation, TapeTerms
from .tm2binary import Tm2BinaryTerms
from .tm2single import Tm2SingleTerms
from .tree2tm import Tree2TmTerms

# Each takes the class of Stage that its translation declares.
_TERMS: Mapping[str, type[TapeTerms[Any]]] = {
    "tree2tm": Tree2TmTerms,
    "ram2tm": Ram2TmTerms,
    "tm2single": Tm2SingleTerms,
    "tm2binary": Tm2BinaryTerms,
    "fa2tm": Fa2TmTerms,
    "pda2tm": Pda2TmTerms,
    "determinise": QueueTerms,
}


class RecordedConstruction(TypedDict):
    """A list of places holds the gap before each, since gaps repeat and so pack well."""

    notation: Notation
    jobs: list[Job]
    starts: list[int]  # The places at which a step of the source starts.
    rests: list[int]  # Those, and the others at which the construction has nothing half done.
    outerStarts: list[int]  # The places at which a step of the route's first source starts.
    simulates: str
    stepTexts: list[str]
    steps: list[int]  # For each start, an index into `stepTexts`.


def terms_of(machine: TuringMachine) -> AnyTerms | None:
    """None if only raw cells can be shown."""
    terms = _claimed_terms(machine)
    return terms if terms and terms.fits() else None


def contradicts_its_origin(machine: TuringMachine) -> bool:
    terms = _claimed_terms(machine)
    return terms is not None and not terms.fits()


def _claimed_terms(machine: TuringMachine) -> AnyTerms | None:
    """Those of the last stage in `origin` that changed what the tapes hold."""
    route = stages_of(machine)
    terms: AnyTerms | None = None
    for index, stage in enumerate(route):
        construction = construction_of(stage)
        if construction.target == "turing" and stage.translation in _TERMS:
            following = _TERMS[stage.translation](machine, route[:index], stage, terms)
            if following.is_shown():
                terms = following
        elif not construction.keeps_tapes:
            terms = None
    return terms


def record_construction(terms: AnyTerms, trail: Trail, codes: Codes) -> RecordedConstruction:
    origin = origin_of(terms.machine)
    sentences = Sentences(terms.machine)
    explain = cache(sentences.explain)
    own_stage = len(terms.route_before)
    states = trail.states()
    starts: list[int] = []
    rests: list[int] = []
    for place, state in enumerate(states):
        explanation = explain(state)
        is_entered = place > 0 and states[place - 1] != state
        if explanation.stage < own_stage:
            starts.append(place)
            rests.append(place)
        elif explanation.stage == own_stage and terms.is_at_rest(explanation, is_entered):
            rests.append(place)
    numbers: dict[str, int] = {}
    steps = [numbers.setdefault(states[place], len(numbers)) for place in starts]
    return RecordedConstruction(
        notation=terms.notation(codes),
        jobs=terms.jobs(terms.machine.tapes) or [],
        starts=_gaps(starts),
        rests=_gaps(rests),
        outerStarts=_gaps(trail.places_in(origin.states if origin else ())),
        simulates=terms.simulates,
        stepTexts=[clip(terms.step_of_source(state, sentences), LONGEST_TEXT) for state in numbers],
        steps=steps,
    )


def _gaps(places: Iterable[int]) -> list[int]:
    return [after - before for before, after in pairwise([0, *places])]
