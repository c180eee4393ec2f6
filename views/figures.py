"""Make a figure with matplotlib, which is optional and slow to import."""

import io
import sys
import warnings
from collections.abc import Callable
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

# With these settings and no date, a figure always has the same bytes, and its text stays text.
_SETTINGS = {"svg.hashsalt": "machines", "svg.fonttype": "none", "text.parse_math": False}
_UNDATED = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}, "png": {}}
_DOTS_PER_INCH = 130


def import_matplotlib() -> ModuleType:
    """It would obey a `matplotlibrc` in the current folder, which may be a stranger's and can start LaTeX."""
    if "matplotlib" in sys.modules or not Path("matplotlibrc").exists():
        return import_module("matplotlib")
    with TemporaryDirectory() as empty, chdir(empty):
        return import_module("matplotlib")


def figure_bytes(inches: tuple[float, float], kind: str, draw: Callable[[Any], None]) -> bytes:
    """The file of a figure of this width and height. `draw` is given the empty figure."""
    matplotlib = import_matplotlib()
    picture = io.BytesIO()
    # A glyph that the font lacks is drawn as a box, which needs no warning.
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(action="ignore"):
        figure = import_module("matplotlib.figure").Figure(inches, _DOTS_PER_INCH, layout="constrained")
        draw(figure)
        figure.savefig(picture, format=kind, metadata=_UNDATED[kind])
    return picture.getvalue()
