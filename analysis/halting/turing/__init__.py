"""Proofs that a run of a Turing machine never ends. docs/endless.md describes the methods."""

from ..protocol import Halting
from .checkers.branches import Branches
from .checkers.closed_sets import ClosedSet
from .checkers.loops import Loop
from .checkers.sweeps import Sweeps
from .searches.schedule import guesses

HALTING = Halting((Loop, Sweeps, ClosedSet, Branches), guesses)
