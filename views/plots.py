"""Cost against size, drawn by matplotlib."""

import io
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import chdir
from importlib import import_module
from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from ..analysis.measuring import Measurement
from ..models.errors import MachinesError, listing, missing_extra, quote
from .tables import printable

_KINDS = ("png", "svg", "pdf")
_STYLES = (("o", "-", "#0b62a4"), ("s", "--", "#c8500a"), ("^", ":", "#2b7a3d"))
_SETTINGS = {"svg.hashsalt": "machines", "svg.fonttype": "none", "text.parse_math": False}
_UNDATED = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}, "png": {}}


class Series(NamedTuple):
    label: str
    points: list[tuple[int, float]]
    unfinished: Sequence[tuple[int, float]] = ()


class Panel(NamedTuple):
    title: str
    x: str
    series: list[Series]
    logarithmic: bool = True


def kind_of(path: str) -> str:
    """The picture format that a file's name asks for, if that can be drawn."""
    if (kind := Path(path).suffix[1:].lower()) not in _KINDS:
        raise MachinesError(
            f"{quote(path)} does not say what kind of picture it is", f"End it in {listing(_KINDS)}."
        )
    try:
        _import_matplotlib()
    except ImportError:
        raise missing_extra("this picture", "plot") from None
    return kind


def _import_matplotlib() -> Any:
    """It would obey a `matplotlibrc` in the current folder, which may be a stranger's and can start LaTeX."""
    if "matplotlib" in sys.modules or not Path("matplotlibrc").exists():
        return import_module("matplotlib")
    with TemporaryDirectory() as empty, chdir(empty):
        return import_module("matplotlib")


def plot_measurement(measurement: Measurement, kind: str) -> bytes:
    def series(label: str, column: str) -> Series:
        points = [(row.limit, (row.size, getattr(row, column))) for row in measurement.rows]
        points = [(limit, point) for limit, point in points if all(point)]
        label = f"{label}: {measurement.fit(column).growth}"
        return Series(label, [p for limit, p in points if not limit], [p for limit, p in points if limit])

    own, x = f"after {measurement.route}" if measurement.route else "fit", f"size ({measurement.unit})"
    panels = [
        Panel(name, x, [series(own, name), *[series("source", f"source_{name}")] * bool(measurement.route)])
        for name in ("steps", "space")
    ]
    if ratios := [row.ratio for row in measurement.rows if row.ratio]:
        steep = max(ratios) > 10 * min(ratios)
        panels.append(Panel("steps for each source step", x, [series("fit", "ratio")], steep))
    return plot(measurement.name, panels, kind)


def plot(title: str, panels: list[Panel], kind: str) -> bytes:
    def draw(figure: Any) -> None:
        figure.suptitle(printable(title))
        for axes, panel in zip(figure.subplots(1, len(panels), squeeze=False)[0], panels, strict=True):
            _draw(axes, panel)

    return figure_bytes((4.2 * len(panels), 3.8), kind, draw)


def figure_bytes(inches: tuple[float, float], kind: str, draw: Callable[[Any], None]) -> bytes:
    matplotlib = _import_matplotlib()
    picture = io.BytesIO()
    # A glyph that the font lacks is drawn as a box, which needs no warning.
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(action="ignore"):
        figure = import_module("matplotlib.figure").Figure(inches, 130, layout="constrained")
        draw(figure)
        figure.savefig(picture, format=kind, metadata=_UNDATED[kind])
    return picture.getvalue()


def _draw(axes: Any, panel: Panel) -> None:
    for (label, points, unfinished), (marker, line, colour) in zip(panel.series, cycle(_STYLES)):
        if points:
            axes.plot(
                *_floats(points), marker=marker, linestyle=line, color=colour, markersize=4, label=label
            )
        if unfinished:
            axes.plot(*_floats(unfinished), "x", color=colour, label="met a limit")
    axes.set(title=panel.title, xlabel=panel.x)
    if axes.lines:
        axes.set_xscale("log")
        axes.set_yscale("log") if panel.logarithmic else axes.set_ylim(0, 1.1 * axes.get_ylim()[1])
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(_tick)
            axis.set_minor_formatter("")
        axes.legend(frameon=False)
    axes.grid(alpha=0.3)


def _tick(value: float, _position: object) -> str:
    return f"{value:,g}" if value < 1e6 else f"{value:.2g}".replace("e+0", "e").replace("e+", "e")


def _floats(points: Sequence[tuple[int, float]]) -> list[list[float]]:
    return [[float(min(point[at], 1e300)) for point in points] for at in (0, 1)]
