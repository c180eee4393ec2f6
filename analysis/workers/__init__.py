"""Do many tasks of one job: here, in local processes, or on a cluster. The results come in order."""

from .pool import Where, Workers, workers
from .protocol import Guard, Interrupted, Lost, WorkerError

__all__ = ["Guard", "Interrupted", "Lost", "Where", "WorkerError", "Workers", "workers"]
