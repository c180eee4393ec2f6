"""Trails: the stretch of a run that the player shows.

A trail is a path of configurations, each one step after the one before it. A window says which steps are
wanted. If the run goes on after the trail, the trail says why it was cut.

One machine has three cases, in `single`:

    a deterministic run    The fast engine takes the skipped steps, and the window is followed step by step.
    an accepting path      A search finds a shortest one. If it meets a limit, the trail is its latest path.
    a failing path         No path accepts, so the trail is a longest one.

An automaton's paths can be endless even where its run is decided, so it has its own cases, in `decided`.
`live` follows all the paths of a finite automaton at once.
`branches` grows a part of a search's tree of choices around a trail.

A machine and its translation make a pair of trails. That has three cases too, in `pairs`:

    from its start         Both are deterministic, so each is followed by itself.
    after a skip           The same, once the fast engine has brought both to the same source step.
    by a search            The source's trail comes first. Then `carrying_out` finds the translation's path.
"""

from .pairs import Pair, has_one_path, side_by_side
from .single import single_trail
from .trail import Cut, Start, Trail, Window, state_of

__all__ = [
    "Cut",
    "Pair",
    "Start",
    "Trail",
    "Window",
    "has_one_path",
    "side_by_side",
    "single_trail",
    "state_of",
]
