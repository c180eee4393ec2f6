"""Change as little of a text as will do. These only propose: the caller reads each text back."""

from collections.abc import Callable, Iterator

from .....formats.declaration import Format
from ..changes import Change
from . import automatarium, jflap, morphett, specs, turingmachine_io
from .splices import Patched

_PATCHERS: dict[str, Callable[[str, Change], Iterator[Patched]]] = {
    "json": specs.patch_json,
    "spec-yaml": specs.patch_yaml,
    "jflap": jflap.patch,
    "yaml": turingmachine_io.patch,
    "morphett": morphett.patch,
    "automatarium": automatarium.patch,
}


def patched_texts(format: Format, text: str, change: Change) -> Iterator[Patched]:
    if format.name in _PATCHERS:
        yield from _PATCHERS[format.name](text, change)
