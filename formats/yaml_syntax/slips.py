"""Slips in typing or pasting YAML, which a parser reports at a later line or in words that do not help."""

import re
from collections.abc import Generator
from contextlib import contextmanager

from ...models.errors import MachinesError, quote

# A text in quotes, as group 1. An apostrophe within a word opens none.
QUOTED = r"""(?<![^\s\[{,:])('[^'\n]*'|"[^"\n]*")"""
QUOTED_OR_COMMENT = re.compile(rf"{QUOTED}|(?<!\S)#.*")
CURLY_QUOTES = "The curly quotes of a word processor are no quotes in YAML. Type straight ones: ' or \"."
QUOTE_THE_HASH = "If it is a symbol, write '#', in quotes."
_CURLY = "[‘’‚‛“”„‟«»]"
_CURLY_AT_EDGE_OF_WORD = re.compile(rf"(?<!\w){_CURLY}|{_CURLY}(?!\w)")
_IN_CURLY_QUOTES = re.compile(rf"""{_CURLY}.*({_CURLY}|['"])""")
_OPENING_QUOTE = re.compile(r"""(?<![^\s\[{,:])['"]""")
_HASH_AS_ITEM = re.compile(r"#[ \t]*[,\]}]")
_ITEM = re.compile(r" *- ")


def is_in_curly_quotes(text: str) -> bool:
    return _IN_CURLY_QUOTES.fullmatch(text) is not None


def lost_indentation(key: str, parent: str, line: int) -> MachinesError:
    return MachinesError(
        f"{quote(key)} seems to have lost its indentation",
        f"Indent it further than {parent}, with spaces. Pasting often drops them: copy the original again.",
        line=line,
    )


def line_with_hash_as_item(text: str) -> int | None:
    """The first line such as `{read: #, to: q}`, whose end is a comment by mistake."""
    for match in QUOTED_OR_COMMENT.finditer(text):
        if _HASH_AS_ITEM.match(match[0]):
            return text.count("\n", 0, match.start()) + 1
    return None


@contextmanager
def naming_curly_quotes(text: str) -> Generator[None]:
    """Add to any error raised inside that its line has curly quotes, if it has."""
    try:
        yield
    except MachinesError as error:
        lines = text.split("\n")
        if error.line and error.line <= len(lines) and CURLY_QUOTES not in error.remedy:
            code = QUOTED_OR_COMMENT.sub(lambda match: match[1] or "", lines[error.line - 1])
            if _CURLY_AT_EDGE_OF_WORD.search(code):
                error.remedy = f"{CURLY_QUOTES} {error.remedy}"
        raise


def slip_behind(text: str, broken_line: int, first_line: int) -> MachinesError | None:
    """What makes the parser give up at a line, if it is a known slip. Lines of `text` count from 1."""
    lines = text.split("\n")[:broken_line]
    for number, line in enumerate(lines, first_line):
        code = QUOTED_OR_COMMENT.sub("", line)
        opening = _OPENING_QUOTE.search(code)
        if opening and _CURLY_AT_EDGE_OF_WORD.search(code, opening.end()):
            return MachinesError("a straight quote is closed by a curly one", CURLY_QUOTES, line=number)
    if number := line_with_hash_as_item("\n".join(lines)):
        return MachinesError("this # starts a comment", QUOTE_THE_HASH, line=first_line + number - 1)
    if re.match(r" *\t", lines[-1]):
        line = first_line + len(lines) - 1
        return MachinesError("this line is indented with a tab", "Indent YAML with spaces.", line=line)
    return _key_outside_its_item(lines, first_line)


def _key_outside_its_item(lines: list[str], first_line: int) -> MachinesError | None:
    """The last line is an item of a list, but an unindented key of the item before has ended that list."""
    if not _ITEM.match(lines[-1]):
        return None
    items = [index for index, line in enumerate(lines[:-1]) if _ITEM.match(line)]
    if not items:
        return None
    for index in range(items[-1] + 1, len(lines)):
        key = re.match(r"( *)(\w+):", lines[index])
        if key and len(key[1]) <= lines[items[-1]].index("-"):
            return lost_indentation(key[2], "the - of its item", first_line + index)
    return None
