"""What the texts on a transition mean to JFLAP, and where that is seldom what their author meant."""

import re
from collections.abc import Iterator

from ...models.automata.slips import label_slips
from ...models.errors import MachinesError, count, quote
from ..reading import Source

_SURROGATES = range(0xD800, 0xE000)
_LAST_OF_JAVA = "\uffff"
_LIKE_AN_EXPRESSION = re.compile(r"[\w)]\*|\(.+[+|].+\)|^\\[a-z]$")


def slips_in_labels(labels: list[list[str]], declared: str) -> Iterator[tuple[int, str]]:
    """Beside the slips of any automaton, these are labels like `a*`, which JFLAP's own conversions draw."""
    faults = dict(label_slips(labels, declared))
    seen: set[str] = set()
    for index, words in enumerate(labels):
        word = words[0] if words else ""
        if index in faults:
            yield index, faults[index]
        elif word not in seen and _LIKE_AN_EXPRESSION.search(word) and not set(word) <= set(declared):
            length = count(len(word), "symbol")
            yield index, f"reads {quote(word)} as a word of {length}, not as a regular expression"
        seen.add(word)


def words_of_finite_label(label: str, source: Source, line: int) -> list[str]:
    """A label is one word, unless it has a [. Then the first and third characters after that are bounds."""
    _, bracket, after = label.partition("[")
    if not bracket:
        return [label]
    if len(after) < 3:
        source.warn(
            f"{quote(label)} is read as it stands. JFLAP takes a [ for the start of a range such as [0-9], "
            "and fails here. It reads one bracket with [[-[]",
            line,
        )
        return [label]
    if max(after[:3]) > _LAST_OF_JAVA:
        cause = f"the range {quote(label)} has a symbol beyond U+FFFF, which JFLAP takes for two"
        raise MachinesError(cause, "Draw one transition for each symbol.", line=line)
    first, last = after[0], after[2]
    if first > last:
        source.warn(
            f"the range {quote(label)} is from {quote(first)} to {quote(last)}, and so is empty", line
        )
    elif not re.fullmatch(r"\[.-.\]", label):
        source.warn(
            f"as in JFLAP, {quote(label)} is the range {quote(f'[{first}-{last}]')}, and the rest of it is "
            "ignored. Draw one transition for each range or symbol",
            line,
        )
    return [chr(code) for code in range(ord(first), ord(last) + 1) if code not in _SURROGATES]
