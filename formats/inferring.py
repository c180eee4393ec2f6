"""Open a student's file by the student's own conventions, as far as the file itself shows them.

An inference is an option for reading that the file is opened with once more. So it can do nothing that
`adjusting` cannot, and it is chosen before any input is run.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from ..models.adapters import Adapters
from ..models.eilenberg import Machine
from .findings import Exercise, Findings
from .loading import Opened, open_file
from .reading import Reading

__all__ = ["Exercise", "Inferred", "open_submission"]

_Infer: TypeAlias = Callable[[Machine, Findings], None]


class Inferred(NamedTuple):
    opened: Opened
    assumed: list[str]  # Each is a short phrase with its ground.
    doubts: list[str]  # What the file leaves open, and the flag that would settle it.
    marks: list[str]  # The symbols of a reference that no input holds.
    own_transitions: int  # So many are the file's. Those after them were added, to accept by halting.

    @staticmethod
    def nothing_about(opened: Opened) -> "Inferred":
        return Inferred(opened, [], [], [], len(opened.machine.transitions))


def _turing() -> _Infer:
    from .turing.inferring import infer

    return infer


def _pushdown() -> _Infer:
    from .automata.inferring import infer_acceptance

    return infer_acceptance


def _has_no_conventions(machine: Machine, findings: Findings) -> None:
    """Such a machine's file says all that there is to know."""


_INFER = Adapters[_Infer](
    "graded",
    turing=_turing,
    tree=lambda: _has_no_conventions,
    ram=lambda: _has_no_conventions,
    finite=lambda: _has_no_conventions,
    pushdown=_pushdown,
)


def open_submission(name: str, data: bytes, reading: Reading, exercise: Exercise) -> Inferred:
    opened = open_file(name, data, reading)
    if opened.machine.spec.origin is not None:  # No option changes a translated machine.
        return Inferred.nothing_about(opened)
    # These two options rewrite the rules, and would hide what the student wrote.
    as_written = opened
    if reading.blank is not None or reading.accept_by_halting:
        as_written = open_file(name, data, replace(reading, blank=None, accept_by_halting=False))
    applied = [option for option in reading.given_options() if option not in opened.unused]
    findings = Findings(exercise, as_written.clues, reading, applied)
    _INFER[opened.machine.model](as_written.machine, findings)
    if findings.reading != reading:
        opened = open_file(name, data, findings.reading)._replace(unused=opened.unused)
    warnings = [warning for warning in opened.warnings if not _is_told(warning, reading, findings)]
    opened = opened._replace(warnings=warnings)
    own_transitions = len(as_written.machine.transitions)
    return Inferred(opened, findings.assumed, findings.doubts, findings.marks, own_transitions)


def _is_told(warning: str, given: Reading, findings: Findings) -> bool:
    """Whether the warning only repeats an inference, or speaks of its option as if the teacher gave it."""
    if warning.startswith("--blank"):
        return findings.reading.blank != given.blank
    if warning.startswith("--start"):
        return findings.reading.start != given.start
    return warning in findings.clues.rejecting_by_name.values()
