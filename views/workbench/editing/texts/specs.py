"""A spec in JSON or YAML gets just the values that differ."""

from collections.abc import Iterator

from .....formats.spec_writer import ONE_ITEM_A_LINE, ordered_document
from ..changes import Change
from .nested import NestedText
from .splices import Patched


def patch_json(text: str, change: Change) -> Iterator[Patched]:
    yield _patched(NestedText(text, is_yaml=False, one_entry_a_line=ONE_ITEM_A_LINE), change)


def patch_yaml(text: str, change: Change) -> Iterator[Patched]:
    yield _patched(NestedText(text, is_yaml=True, one_entry_a_line=ONE_ITEM_A_LINE), change)


def _patched(nested: NestedText, change: Change) -> Patched:
    nested.update(ordered_document(change.before), ordered_document(change.after))
    return Patched(nested.result(), [])
