"""Tell a fresh translation from one that was read from a file, which may have been edited."""

from weakref import WeakSet

from ..models.eilenberg import Machine

_AS_MADE: WeakSet[Machine] = WeakSet()


def note_as_made(result: Machine, source: Machine | None = None) -> None:
    """For the result of a construction. It has no source if it was made from the text of a program."""
    if source is None or not may_be_edited(source):
        _AS_MADE.add(result)


def may_be_edited(machine: Machine) -> bool:
    """Whether it has an "origin", and nothing vouches that it still is what that route made."""
    return machine.spec.origin is not None and machine not in _AS_MADE
