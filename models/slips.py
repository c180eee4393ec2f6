"""The beginner's slips that `check` and `run` point out."""

from itertools import islice

from .eilenberg import Machine

_MOST_SHOWN = 10


def likely_slips(machine: Machine) -> list[str]:
    if machine.spec.origin is not None:  # Nobody wrote a translated machine by hand.
        return []
    untold = (slip for slip in machine.slips() if not slip.endswith(machine.told_slips))
    slips = list(islice(untold, _MOST_SHOWN + 1))
    if len(slips) > _MOST_SHOWN:
        slips[-1] = "there are more slips, which are not shown"
    return slips
