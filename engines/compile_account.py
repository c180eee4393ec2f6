"""Decide when a machine is worth compiling. Effort is in microseconds, estimated from steps."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class CompileAccount:
    """Compile once interpreting has cost half of what compiling would. Then neither choice wastes much.

    Whoever spreads runs over several processes keeps an account and hands it to each run. So the choice of
    engine does not depend on which process had the earlier runs.
    """

    break_even: float
    spent: float = 0

    def after(self, effort: float) -> "CompileAccount":
        return replace(self, spent=self.spent + effort)

    def rounded(self) -> "CompileAccount":
        """With nothing spent, or more than enough. It changes only once, so workers can go ahead with it."""
        return replace(self, spent=float("inf") if self.spent >= self.break_even else 0)
