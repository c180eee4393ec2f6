"""What an attempt to prove two machines alike came to."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ProofResult:
    proved: bool
    account: str
    attempted: bool = True  # If so, and it failed, then tests are not enough for the two to agree.
