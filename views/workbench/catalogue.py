"""What there is to start from, and the choices for reading a file."""

from ...formats import loading
from ...formats.assumptions import ASSUMPTIONS
from ...formats.declaration import Format
from ...formats.registry import FORMATS
from ...models.registry import MODELS
from .blanks import BLANKS
from .file_names import suffixes_of

_MEANINGS = {
    "left-end-stays": "The tape has a left end, and a head that moves left there stays.",
    "left-end-sticks": "The tape has a left end, and a run that moves left there is stuck.",
    "two-way": "The tape is infinite both ways.",
    "output-from-head": "The output is the word from the head up to a blank.",
    "output-from-start": "The output is the word from the first input cell up to a blank.",
    "accept-on-stop": "A run goes on in a final state, and accepts if it stops in one.",
    "empty-stack": "A pushdown automaton accepts by an empty stack.",
    "final-state": "A pushdown automaton accepts by a final state.",
    "first-rule": "Of JFLAP's rules that apply, only the first is taken.",
    "any-rule": "Any of JFLAP's or Morphett's rules that apply may be taken.",
    "undefined-halts": "A busy beaver's undefined transition halts.",
    "lines-from-0": "A RAM's jumps count its lines from 0.",
    "lines-from-1": "A RAM's jumps count its lines from 1.",
    "div-rounds-down": "A RAM's DIV rounds down.",
    "sub-stops-at-0": "A RAM's SUB gives 0 in place of a negative number.",
}


def catalogue() -> dict[str, object]:
    return {
        "examples": [row | {"model": MODELS[row["model"]].title} for row in loading.catalogue()],
        "blanks": [{"title": title, "sheet": sheet.to_json()} for title, sheet in BLANKS.items()],
        "formats": [named(each) | {"suffixes": suffixes_of(each.name)} for each in FORMATS.values()],
        "assumptions": [{"name": name, "meaning": _MEANINGS[name]} for name in ASSUMPTIONS],
    }


def named(format: Format) -> dict[str, object]:
    return {"name": format.name, "title": format.title}
