"""What a determinised machine owes to a machine with choices: one of its results, and not all of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ..models.eilenberg import Machine
from ..translations.correspondence import stages_between
from ..translations.declaration import Translation
from ..translations.origin import construction_of, origin_of, translation_of


@dataclass(frozen=True)
class Determinised:
    """A pair in which one side has choices, and the other was made by a translation that searches."""

    chooser: int  # The side that has choices.
    searcher: int
    # Whether the paths that are searched are as long as the chooser's, so that the shortest are the same.
    has_same_lengths: bool
    # Whether it is the chooser itself that is searched, and not some translation of it.
    is_direct: bool


def determinised(machines: Sequence[Machine]) -> Determinised | None:
    """None for any other pair."""
    for chooser, searcher in ((0, 1), (1, 0)):
        if machines[chooser].deterministic or not _searches(machines[searcher]):
            continue
        route = [translation_of(stage) for stage in stages_between(machines[chooser], machines[searcher])]
        before = list(takewhile(lambda translation: not translation.searches, route))
        is_source = len(before) < len(route)
        return Determinised(
            chooser,
            searcher,
            has_same_lengths=is_source and all(translation.step_for_step for translation in before),
            is_direct=is_source and not before,
        )
    return None


def _searches(machine: Machine) -> bool:
    origin = origin_of(machine)
    if origin is None or not machine.deterministic:
        return False
    constructions = map(construction_of, origin.route)
    return any(isinstance(each, Translation) and each.searches for each in constructions)
