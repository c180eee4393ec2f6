"""A limit on the work of finding normal forms, since n unions in a row can have 2^n clauses."""

from ...errors import MachinesError


class Budget:
    """A unit of work is roughly one fact or one pair that is handled."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.spent = 0
        # Work that is done once for several cases is charged once for each of them.
        self.multiplier = 1

    def spend(self, work: int) -> None:
        self.spent += work * self.multiplier
        if self.spent > self.limit:
            raise too_many_cases()


def too_many_cases() -> MachinesError:
    return MachinesError(
        "the unions in this step multiply into too many cases",
        "Spread the instruction over several transitions.",
    )
