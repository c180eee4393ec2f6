"""Words as labels and sketches show them."""

from ....models.finite.semantics import Place
from ...tables import printable, visible

EMPTY = "ε"
# In a bare word, these would be taken for the empty word or for the punctuation of a label.
_MISLEADING = frozenset('εϵλ∅,|→…␣"\\ ')
_SYMBOLS_EACH_SIDE = 30


def word_label(word: str) -> str:
    """The empty word is ε. A word that could be misread, such as the letter ε or `0,1`, is in quotes."""
    if not word:
        return EMPTY
    if word.isprintable() and _MISLEADING.isdisjoint(word):
        return word
    escaped = word.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + printable(escaped) + '"'


def sketch_place(place: Place) -> str:
    """The input near the next symbol, which is in brackets. They are empty once all is read."""
    word, read = place
    first = max(0, read - _SYMBOLS_EACH_SIDE)
    stop = read + 1 + _SYMBOLS_EACH_SIDE
    text = visible(f"{word[first:read]}[{word[read : read + 1]}]{word[read + 1 : stop]}")
    if first > 0:
        text = f"…{text}"
    if stop < len(word):
        text = f"{text}…"
    return text
