"""Change values in a text of JSON or YAML, and keep the comments and the layout around them."""

import json
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from pydantic import JsonValue

from .....formats.spec_yaml_writer import inline
from .spans import Entry, Span, json_spans, yaml_spans
from .splices import CannotPatch, Splices

AT_THE_START = -1


class New(NamedTuple):
    """An entry to insert. Its key is spelled already, and an item of a list has none."""

    key: str | None
    value: JsonValue
    spelled: str | None = None  # The value's text, if the caller lays it out itself.


def _inline_json(value: JsonValue) -> str:
    return json.dumps(value, ensure_ascii=False)


class NestedText(Splices):
    def __init__(self, text: str, is_yaml: bool, one_entry_a_line: Collection[str] = ()) -> None:
        """A value that is written anew under one of the keys `one_entry_a_line` takes several lines."""
        super().__init__(text)
        self.root = yaml_spans(text) if is_yaml else json_spans(text)
        self.spell: Callable[[JsonValue], str] = inline if is_yaml else _inline_json
        self._spread_keys = {self.spell(key) for key in one_entry_a_line}

    def update(self, old: JsonValue, new: JsonValue) -> None:
        """Make the whole text say `new`, given that it says `old`."""
        self._update(Entry(None, self.root), self.root, old, new)

    def _update(self, entry: Entry, parent: Span, old: JsonValue, new: JsonValue) -> None:
        span = entry.value
        if old == new:
            return
        if span.kind == "mapping" and span.parts and new and isinstance(old, dict) and isinstance(new, dict):
            self._update_mapping(span, old, new)
        elif span.kind == "list" and span.parts and new and isinstance(old, list) and isinstance(new, list):
            self._update_list(span, old, new)
        else:
            self.set_value(entry, parent, new)

    def _update_mapping(self, span: Span, old: dict[str, JsonValue], new: dict[str, JsonValue]) -> None:
        entries = span.entries()
        places = {entry.name: index for index, entry in enumerate(entries)}
        gone = [key for key in old if key not in new and key in places]
        come = [key for key in new if key not in old]
        if len(gone) == len(come) == 1 and old[gone[0]] == new[come[0]]:
            self.rename(entries[places[gone[0]]], come[0])
            gone, new = [], {key: value for key, value in new.items() if key in old}
        inserted: dict[int, list[New]] = {}
        previous = AT_THE_START
        for key, value in new.items():
            if key in places:
                previous = places[key]
                self._update(entries[previous], span, old.get(key), value)
            elif key not in old or old[key] != value:
                inserted.setdefault(previous, []).append(New(self.spell(key), value))
        self.change_entries(span, {places[key] for key in gone}, inserted)

    def _update_list(self, span: Span, old: list[JsonValue], new: list[JsonValue]) -> None:
        entries = span.entries()
        if len(entries) != len(old):
            raise CannotPatch
        removed: set[int] = set()
        inserted: dict[int, list[New]] = {}
        for old_start, old_end, new_start, new_end in _differing_stretches(old, new):
            paired = min(old_end - old_start, new_end - new_start)
            for offset in range(paired):
                self._update(
                    entries[old_start + offset], span, old[old_start + offset], new[new_start + offset]
                )
            removed.update(range(old_start + paired, old_end))
            if added := new[new_start + paired : new_end]:
                inserted[old_start + paired - 1] = [New(None, value) for value in added]
        self.change_entries(span, removed, inserted)

    def rename(self, entry: Entry, key: str) -> None:
        if entry.key is None:
            raise CannotPatch
        self.replace(entry.key.start, entry.key.end, self.spell(key))

    def set_value(self, entry: Entry, parent: Span, value: JsonValue) -> None:
        key = self.spell(entry.name) if entry.key else None
        self.set_text(entry, self._value_text(New(key, value), self.indentation(entry.start), parent))

    def set_text(self, entry: Entry, text: str) -> None:
        """A text that starts with a line end goes under its key."""
        span = entry.value
        if entry.key is None:
            self.replace(span.start, span.end, text)
            return
        after_colon = self.text.index(":", entry.key.end) + 1
        has_lines = span.parts and not span.in_brackets
        if has_lines:
            for inner in span.entries():
                self.remove_lines(inner.start, inner.end)
        elif span.start < span.end and not text.startswith("\n"):
            self.replace(span.start, span.end, text)
            return
        else:
            self.replace(after_colon, max(span.end, after_colon), "")
        if text.startswith("\n"):
            self.insert(self.line_end(after_colon) if has_lines else self._end_of_lines(entry), text)
        elif text:
            self.insert(after_colon, f" {text}")

    def _end_of_lines(self, entry: Entry) -> int:
        """The comments that follow an entry belong to it if they are indented further."""
        inner_comments = re.compile(rf"(\n{self.indentation(entry.start)}[ \t]+#.*)*")
        end = self.line_end(entry.end)
        found = inner_comments.match(self.text, end)
        return found.end() if found else end

    def indentation(self, place: int) -> str:
        """The white space that brings another line to this column."""
        before = self.text[self.line_start(place) : place]
        return before if before.isspace() else " " * len(before)

    def change_entries(
        self, span: Span, removed: Collection[int], inserted: Mapping[int, Sequence[New]]
    ) -> None:
        """Entries go by their indices, and each new one is listed under the entry that it is to follow."""
        entries = span.entries()
        kept = [index for index in range(len(entries)) if index not in removed]
        if not kept and span.in_brackets:
            texts = [self._entry_text(new, "", span) for index in sorted(inserted) for new in inserted[index]]
            self.replace(span.start + 1, span.end - 1, ", ".join(texts))
        elif span.in_brackets:
            self._change_in_brackets(span, kept, inserted)
        else:
            self._change_in_lines(span, removed, inserted)

    def _change_in_brackets(self, span: Span, kept: list[int], inserted: Mapping[int, Sequence[New]]) -> None:
        entries = span.entries()
        for index, news in sorted(inserted.items()):
            before = [each for each in kept if each <= index]
            neighbour = entries[before[-1] if before else kept[0]]
            gap = self._gap_like(neighbour, span)
            texts = [self._entry_text(new, gap.lstrip("\n"), span) for new in news]
            if before:
                self.insert(neighbour.end, "".join(f",{gap}{text}" for text in texts))
            else:
                self.insert(neighbour.start, "".join(f"{text},{gap}" for text in texts))
        for index in sorted(set(range(len(entries))) - set(kept)):
            entry = entries[index]
            if index < kept[-1]:
                self._remove_with_comma(entry.start, entries[index + 1].start, entry)
            else:
                self._remove_with_comma(entries[index - 1].end, entry.end, entry)

    def _remove_with_comma(self, start: int, end: int, entry: Entry) -> None:
        """The stretch has the entry and one comma. A comment in it may be another entry's, and stays."""
        if "#" not in self.text[start : entry.start] + self.text[entry.end : end]:
            self.replace(start, end, "")
        else:
            has_comma = self.text.startswith(",", entry.end)
            self.replace(entry.start, entry.end + 1 if has_comma else entry.end, "")

    def _gap_like(self, entry: Entry, span: Span) -> str:
        """A line end, if the entries stand on lines of their own."""
        starts = [each.start for each in (entry, *span.entries()) if self.starts_line(each.start)]
        return f"\n{self.indentation(starts[0])}" if starts else " "

    def _change_in_lines(
        self, span: Span, removed: Collection[int], inserted: Mapping[int, Sequence[New]]
    ) -> None:
        entries = span.entries()
        is_list = span.kind == "list"
        starts = [self.text.rindex("-", 0, each.start) if is_list else each.start for each in entries]
        indentation = self.indentation(starts[0])
        for index, news in sorted(inserted.items()):
            lines = [self._line(new, indentation, span) for new in news]
            if index != AT_THE_START:
                text = "".join(f"\n{indentation}{line}" for line in lines)
                self.insert(self._end_of_lines(entries[index]), text)
            else:
                self.insert(starts[0], "".join(f"{line}\n{indentation}" for line in lines))
        for index in removed:
            if self.starts_line(starts[index]):
                self.remove_lines(starts[index], entries[index].end)
            elif index + 1 < len(entries):  # It shares its line with the dash of a list.
                self.replace(starts[index], starts[index + 1], "")
            else:
                raise CannotPatch

    def _line(self, new: New, indentation: str, parent: Span) -> str:
        """A new item of a list is laid out like the last one."""
        if parent.kind != "list":
            return self._entry_text(new, indentation, parent)
        last = parent.parts[-1]
        if last.kind == "mapping" and not last.in_brackets and isinstance(new.value, dict):
            return "- " + f"\n{indentation}  ".join(self._inner_texts(new.value))
        return f"- {self.spell(new.value)}"

    def _entry_text(self, new: New, indentation: str, parent: Span) -> str:
        value = self._value_text(new, indentation, parent)
        if new.key is None:
            return value
        return f"{new.key}:{value}" if value[:1] in ("", "\n") else f"{new.key}: {value}"

    def _value_text(self, new: New, indentation: str, parent: Span) -> str:
        if new.spelled is not None:
            return new.spelled
        is_spread = new.key in self._spread_keys and parent is self.root and "\n" in self.text.strip()
        if not (is_spread and new.value and isinstance(new.value, list | dict)):
            return self.spell(new.value)
        texts = self._inner_texts(new.value)
        if not parent.in_brackets:
            dash = "- " if isinstance(new.value, list) else ""
            return "".join(f"\n{indentation}  {dash}{text}" for text in texts)
        outer = self._gap_like(parent.entries()[-1], parent)
        inner = outer + (outer.lstrip("\n") or " ")
        opening, closing = "[]" if isinstance(new.value, list) else "{}"
        return opening + ",".join(inner + text for text in texts) + outer + closing

    def _inner_texts(self, value: list[JsonValue] | dict[str, JsonValue]) -> list[str]:
        if isinstance(value, list):
            return list(map(self.spell, value))
        return [f"{self.spell(key)}: {self.spell(item)}" for key, item in value.items()]


def _differing_stretches(old: list[JsonValue], new: list[JsonValue]) -> list[tuple[int, int, int, int]]:
    """The start and the end of each, in the old list and in the new one."""
    if len(old) == len(new):
        return [(0, len(old), 0, len(new))]
    matcher = SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), autojunk=False)
    return [(a, b, c, d) for tag, a, b, c, d in matcher.get_opcodes() if tag != "equal"]
