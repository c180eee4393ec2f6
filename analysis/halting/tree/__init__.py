"""Proofs that a run of a tree machine never ends."""

from ..cycles import ONLY_CYCLES

HALTING = ONLY_CYCLES
