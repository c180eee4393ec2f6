"""Proofs that a run of a RAM never ends."""

from ..cycles import ONLY_CYCLES

HALTING = ONLY_CYCLES
