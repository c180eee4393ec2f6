"""Random inputs, drawn by Hypothesis."""

from typing import Any

from ..spaces.space import InputSpace


def drawn(space: InputSpace, sizes: range, number: int, seed: int) -> list[str]:
    """At most `number` distinct inputs, smaller ones first."""
    import hypothesis.errors
    from hypothesis import strategies

    coin = strategies.booleans()

    # Every choice is made of booleans. Hypothesis would mix integers with constants from whichever
    # modules are loaded, and the same seed must give the same inputs.
    @strategies.composite
    def inputs(draw: strategies.DrawFn) -> str | None:
        def choose(options: int) -> int:
            number = 0
            for bit in range((options - 1).bit_length()):
                if draw(coin):
                    number += 1 << bit
            return number % options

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
