"""A line of a trace shows little of the data. So a stepper need not copy all of it at every step."""

from abc import ABC, abstractmethod

from .options import Tracer
from .protocols import Snapshot, Stepper

REACH = 32  # No line shows as many cells on one side of a head, or as many registers or outputs.


class NearSighted:
    """A tracer for which a glimpse is enough."""


class Glimpsing(ABC):
    """A stepper whose snapshots take longer as its data grows."""

    @abstractmethod
    def glimpse(self) -> Snapshot:
        """Its data is right as far as REACH, and has something beyond that only where the whole has."""


def snapshot_for(tracer: Tracer, stepper: Stepper) -> Snapshot:
    if isinstance(tracer, NearSighted) and isinstance(stepper, Glimpsing):
        return stepper.glimpse()
    return stepper.snapshot()
