"""Apply an edit to a text. Each new text is read back, and counts only if it holds the intended machine."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from ....formats.declaration import Format, WritableFormat
from ....formats.registry import JSON, YAML_SPEC
from ....models.errors import MachinesError
from ..requests import EditRequest, ReadingOptions, Sheet
from ..sheets import open_sheet
from .changes import Change
from .edits import AddState, Edit, ForgetPositions, MoveStates, SetTests, edit_of
from .gestures import change_for
from .sameness import is_as_intended
from .texts import patched_texts
from .texts.splices import CannotPatch

_WRITTEN_ANEW = "The text is written anew, without its comments, notes and layout."
_OPTIONS_WRITTEN = "The options for reading become part of the text."


class Edited(NamedTuple):
    sheet: Sheet
    losses: list[str]


def answer_edit(request: EditRequest) -> dict[str, object]:
    sheet, losses = apply_edit(request.sheet, edit_of(request.edit))
    return {"sheet": sheet.to_json(), "losses": losses}


def apply_edit(sheet: Sheet, edit: Edit) -> Edited:
    opened = open_sheet(sheet)
    change = change_for(edit, opened.machine)
    if change.after.spec.document() == opened.machine.spec.document():
        return Edited(sheet, [])
    for candidate in _candidates(sheet, opened.format, edit, change):
        with suppress(MachinesError):
            if is_as_intended(open_sheet(candidate.sheet).machine, change):
                return Edited(candidate.sheet, change.losses + candidate.losses)
    raise MachinesError("this change cannot be written into the text", "Make it in the text itself.")


def _candidates(sheet: Sheet, format: Format, edit: Edit, change: Change) -> Iterator[Edited]:
    """From the text that keeps most to the one that keeps least."""
    yield from _patched(sheet, format, change)
    if format not in (JSON, YAML_SPEC):
        yield from _rewritten(sheet, format, change)
        yield _as_spec(sheet, format, edit, change)
        return
    # An option such as the start state would undo some edits. A spec can say the same itself.
    plain = Sheet(name=sheet.name, text=sheet.text, reading=ReadingOptions(format=sheet.reading.format))
    options_lost = [] if plain == sheet else [_OPTIONS_WRITTEN]
    if options_lost:
        with suppress(MachinesError):
            for candidate in _patched(plain, format, replace(change, before=open_sheet(plain).machine)):
                yield Edited(candidate.sheet, options_lost)
    for candidate in _rewritten(plain, format, change):
        yield Edited(candidate.sheet, candidate.losses + options_lost)


def _with_text(sheet: Sheet, text: str) -> Sheet:
    return sheet.model_copy(update={"text": text})


def _patched(sheet: Sheet, format: Format, change: Change) -> Iterator[Edited]:
    line_end = "\r\n" if "\r\n" in sheet.text else "\n"
    with suppress(CannotPatch, MachinesError):
        for text, losses in patched_texts(format, sheet.text.replace("\r\n", "\n"), change):
            yield Edited(_with_text(sheet, text.replace("\n", line_end)), losses)


def _rewritten(sheet: Sheet, format: Format, change: Change) -> Iterator[Edited]:
    """Nothing is lost if the old text is just what the format's writer would give."""
    if not isinstance(format, WritableFormat):
        return
    with suppress(MachinesError):
        text = format.write(change.after, None).text
        is_lossless = format.write(change.before, None).text.strip() == sheet.text.strip()
        yield Edited(_with_text(sheet, text), [] if is_lossless else [_WRITTEN_ANEW])


def _as_spec(sheet: Sheet, format: Format, edit: Edit, change: Change) -> Edited:
    if isinstance(edit, SetTests):
        what = "tests"
    elif isinstance(edit, AddState | MoveStates | ForgetPositions):
        what = "the places of these states"
    elif change.after.results_end_paths and any(map(change.after.outgoing.get, change.after.final)):
        what = "a transition out of a final state"
    else:
        what = "this change"
    name = f"{PurePosixPath(sheet.name).stem or 'machine'}.json"
    loss = (
        f"Its format ({format.title}) cannot hold {what}, so the text becomes the spec {name}. "
        "Any comments and notes are lost."
    )
    return Edited(Sheet(name=name, text=JSON.write(change.after, None).text), [loss])
