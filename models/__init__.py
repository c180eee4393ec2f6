"""What a machine is, and what one step does."""

from .eilenberg import Machine
from .errors import MachinesError

__all__ = ["Machine", "MachinesError"]
