"""A measurement as a table with its fit in words, and as CSV."""

from collections.abc import Iterator

from ..analysis.growth import EXPONENTIAL, UNCLEAR, Fit
from ..analysis.measuring import Measurement
from .tables import aligned, csv_text

_COLUMNS = ("size", "steps", "space", "log_cost", "source_steps", "source_space", "ratio", "stuck")


def _columns(measurement: Measurement) -> list[str]:
    rows = measurement.rows
    return [
        name for at, name in enumerate(_COLUMNS) if at < 3 or any(getattr(r, name) is not None for r in rows)
    ]


def _cell(value: float | None) -> str:
    return "-" if value is None else f"{value:,}" if isinstance(value, int) else f"{value:,.1f}"


def measurement_lines(measurement: Measurement) -> Iterator[str]:
    columns = _columns(measurement)
    rows = [
        [
            *(_cell(getattr(row, name)) for name in columns),
            f"left out of the fit: {row.limit}" if row.limit else "",
        ]
        for row in measurement.rows
    ]
    yield from aligned([[*(name.replace("_", " ") for name in columns), ""], *rows], len(columns))
    yield f"size: {measurement.unit}. Each row is the worst of its inputs."
    if measurement.never_halted:
        yield f"growth: {UNCLEAR}. On the large inputs every run was stuck."
        yield "Give inputs that it is meant for, with --inputs."
        return
    yield f"growth: {in_words(measurement.fit())}"
    yield f"growth of the space: {measurement.fit('space').growth}"
    if measurement.route:
        yield f"growth of the source's steps: {measurement.fit('source_steps').growth}"
        yield f"growth of the ratio: {measurement.fit('ratio').growth}"


def in_words(fit: Fit) -> str:
    if fit.sizes is None:
        return f"{UNCLEAR}. Too few sizes ended to make a fit."
    best = f"{fit.best}{', with any base,' * (fit.best == EXPONENTIAL)} is off by {fit.error:.1%}"
    return (
        f"{fit.growth}. This is a fit over the sizes {fit.sizes[0]:,} to {fit.sizes[1]:,}, not a proof: "
        f"{best}, and the runner-up {fit.runner_up} by {fit.runner_up_error:.1%}."
    )


def measurement_csv(measurement: Measurement) -> str:
    columns = [*_columns(measurement), "limit"]
    return csv_text([columns, *([getattr(row, name) for name in columns] for row in measurement.rows)])
