"""A set of inputs that can be listed by size, drawn from, and shrunk in. Inputs are text."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, Protocol, TypeAlias, TypeVar

T = TypeVar("T")
# Picks a number from 0 up to, but not including, the one given.
Choose: TypeAlias = Callable[[int], int]


class InputSpace(Protocol):
    def in_order(self) -> Iterator[str]:
        """Every input, smaller ones first."""
        ...

    def landmarks(self) -> Iterator[str]:
        """A few larger inputs of the kinds that chance seldom makes."""
        ...

    def draw(self, size: int, choose: Choose) -> str | None:
        """An input of about this size, if there is one."""

    def size(self, text: str) -> int: ...

    def smaller(self, text: str) -> Iterator[str]:
        """Simpler inputs like this one, the boldest cuts first."""
        ...


def without_stretches(items: Sequence[T]) -> Iterator[list[T]]:
    """The items less a run of them, for runs of the whole length, half of it, and so on."""
    length = len(items)
    while length:
        for start in range(0, len(items) - length + 1, max(1, length // 2)):
            yield [*items[:start], *items[start + length :]]
        length = length // 2 if length > 4 else length - 1


def drawn(space: InputSpace, sizes: range, number: int, seed: int) -> list[str]:
    """Distinct inputs that Hypothesis draws, smaller ones first."""
    import hypothesis.errors
    from hypothesis import strategies

    coin = strategies.booleans()

    # Every choice is made of booleans. Hypothesis would mix integers with constants from whichever
    # modules are loaded, and the same seed must give the same inputs.
    @strategies.composite
    def inputs(draw: strategies.DrawFn) -> str | None:
        def choose(options: int) -> int:
            return sum(draw(coin) << bit for bit in range((options - 1).bit_length())) % options

        return space.draw(sizes[choose(len(sizes))], choose)

    found: dict[str, None] = {}

    def keep(text: str | None) -> None:
        if text is not None:
            found[text] = None

    health_checks: Any = hypothesis.HealthCheck
    settings = hypothesis.settings(
        max_examples=number,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(health_checks),
        verbosity=hypothesis.Verbosity.quiet,
    )
    generate: Any = hypothesis.seed(seed)(settings(hypothesis.given(inputs())(keep)))
    try:
        generate()
    except hypothesis.errors.Unsatisfiable:
        return []  # Every input of these sizes takes more choices than Hypothesis allows.
    return sorted(found, key=space.size)
