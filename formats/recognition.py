"""Tell a file's format from its content, and hand it to that format's reader."""

import re
from collections.abc import Callable
from importlib import import_module

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote, suggest
from .reading import Source
from .spec_reader import read_spec

# Each format, with what a message calls it and the module that reads it.
FORMATS = {
    "json": ("a JSON spec", ""),
    "scheme": ("a Scheme program", ""),
    "jflap": ("JFLAP", "turing.jflap_reader"),
    "yaml": ("turingmachine.io", "turing.yaml_reader"),
    "morphett": ("Morphett", "turing.morphett"),
    "ugarte": ("Ugarte", "turing.ugarte"),
    "bb": ("busy-beaver text", "turing.busy_beaver"),
    "ram": ("a RAM program", "ram.reader"),
}
_COMMENTS = re.compile(r"(?:\s+|(?:;|//|#(?!\|)).*)*+")
_YAML_KEY = r"""(?m)^[ \t]*['"]?%s['"]?[ \t]*:"""
_LINES_LOOKED_AT = 2000


def check_name(format: str) -> None:
    if format not in FORMATS:
        remedy = suggest(format, FORMATS, f"The formats are {listing(FORMATS)}.")
        raise MachinesError(f"there is no format called {quote(format)}", remedy)


def read_as(format: str, source: Source) -> Machine:
    if format == "json":
        return read_spec(source.text)
    if format == "scheme":
        from ..translations.scheme2tree import compile_scheme

        return compile_scheme(source.text, source.name)
    return import_module(f".{FORMATS[format][1]}", __package__).read(source)


def is_our_spec(text: str) -> bool:
    return _code(text).startswith("{") and re.search(r'"model"\s*:', text) is not None


def _code(text: str) -> str:
    """The start of what follows the first comments."""
    comments = _COMMENTS.match(text)
    return text[comments.end() if comments else 0 :][:200]


def recognise(text: str) -> str:
    if is_our_spec(text):
        return "json"
    from .ram import layouts

    code = _code(text)
    scores = {format: _score(text, fits) for format, fits in _line_tests().items()}
    if scores["morphett"][0] >= 0.5 and scores["morphett"][1] >= 2:
        return "morphett"  # It may start with anything, since a line that is no rule is skipped.
    if re.search(_YAML_KEY % "(start state|source code)", text) or (
        code[:1] == "{" and "start state" in text
    ):
        return "yaml"
    if re.match(r"<(?!input>)([?!]|[A-Za-z][^<>\n]*>)", code, re.IGNORECASE):
        return "jflap"
    nearest = max(scores, key=lambda format: scores[format][:2])
    share, fitting, _ = scores[nearest]
    nearest = nearest if fitting else "ram"  # Its lines are the least marked.
    if code.startswith(("{", "[")) and share < 0.9:
        return "morphett" if '"initialtape"' in text else "json"
    if code.startswith(("(", "#|")) and share < 0.9:
        return "ram" if layouts.is_lisp(text) else "scheme"
    if share >= 0.5 or (share >= 0.2 and fitting >= 3):
        return nearest
    if re.search(_YAML_KEY % "(table|blank)", text):
        return "yaml"
    raise _unknown(text, nearest, scores[nearest])


def _line_tests() -> dict[str, Callable[[str], bool | None]]:
    """Each says whether a line fits its format, or None for a comment."""
    from .ram import layouts
    from .turing import busy_beaver, morphett, ugarte

    return {"bb": busy_beaver.fits, "ugarte": ugarte.fits, "morphett": morphett.fits, "ram": layouts.fits}


def _score(text: str, fits: Callable[[str], bool | None]) -> tuple[float, int, int | None]:
    """The share of lines that fit, their number, and the first line that does not."""
    fitting, others = 0, list[int]()
    text = re.sub(r"(?ms)^[ \t]*/\*.*?(\*/|\Z)", lambda comment: "\n" * comment[0].count("\n"), text)
    for number, line in enumerate(text.split("\n"), 1):
        verdict = fits(line[:1000]) if line.strip() else None
        fitting += bool(verdict)
        others += [number] * (verdict is False)
        if fitting + len(others) == _LINES_LOOKED_AT:
            break
    return fitting / max(1, fitting + len(others)), fitting, next(iter(others), None)


def _unknown(text: str, nearest: str, score: tuple[float, int, int | None]) -> MachinesError:
    share, fitting, line = score
    title, remedy = FORMATS[nearest][0], "Correct it, or name its format with --from."
    cause = f"this is in no known format. These were tried: {listing(FORMATS)}"
    if not _code(text):
        return MachinesError(f"{cause}. It holds only comments", remedy)
    fit = f"{fitting} of {round(fitting / share)} lines fit" if fitting else "no line fits"
    try:
        read_as(nearest, Source(text))
        error = MachinesError("this line does not", remedy, line=line)
    except MachinesError as refusal:
        error = refusal
    error.cause = f"{cause}.\n  The nearest is {title}, where {fit}, and here it stops: {error.cause}"
    error.remedy = (
        error.remedy if error.remedy == remedy else f"{error.remedy} Or name the format with --from."
    )
    return error
