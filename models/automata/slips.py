"""Find labels that an automaton reads as words, though their author seldom means that."""

import re
from collections.abc import Collection, Iterator, Sequence

from ..errors import count, quote

_SEPARATORS = ",|;/+ "
_SIGNS_FOR_NOTHING = "λΛεϵɛ"
_NAMES_FOR_NOTHING = {"lambda", "epsilon", "eps"}
_GREEK = re.compile("[α-ω]")
_RANGE = re.compile(r"\[?(?P<first>\w) ?(?:-|–|\.\.\.?|…) ?(?P<last>\w)\]?")
_TEXTBOOK_UNION = re.compile(r"(?<!\\)\(\w+(?: ?\+ ?\w+)+\)\*")
_SPACED_UNION = re.compile(r"(?<!\\) \| ")


def label_slips(labels: Sequence[Sequence[str]], declared: Collection[str]) -> Iterator[tuple[int, str]]:
    """The index of a transition, and the end of a sentence about it. Each word is named once.

    `labels` has the words that each transition reads. A `declared` symbol is always meant.
    """
    first_places: dict[str, int] = {}
    for index, words in enumerate(labels):
        for word in words:
            first_places.setdefault(word, index)
    doubts = _Doubts(set(first_places), set(declared))
    for word, index in first_places.items():
        if fault := doubts.about(word):
            yield index, fault


def regex_slips(regex: str, symbols: Collection[str], declared: Collection[str]) -> Iterator[str]:
    """Signs of a textbook's notation, which has another meaning in Python's."""
    if "|" not in regex and (union := _TEXTBOOK_UNION.search(regex)):
        yield f"in the regex, the + of {quote(union[0])} means one or more. For a choice, write |"
    if " " in symbols and " " not in declared and _SPACED_UNION.search(regex):
        yield "in the regex, the spaces around | are symbols that the input must have. Remove them"
    if not _is_greek(symbols):
        for sign in _SIGNS_FOR_NOTHING:
            if sign in symbols and sign not in declared:
                yield f"in the regex, {quote(sign)} is a letter. For the empty word, write () or use ?"


def _is_greek(words: Collection[str]) -> bool:
    return any(_GREEK.fullmatch(word) and word not in _SIGNS_FOR_NOTHING for word in words)


class _Doubts:
    def __init__(self, words: set[str], declared: set[str]) -> None:
        self._declared = declared
        self._plain = words | declared  # A sign that some transition reads by itself is plainly a symbol.
        self._is_greek = _is_greek(self._plain)

    def about(self, word: str) -> str | None:
        if self._names_nothing(word.strip()):
            return f"reads {quote(word)} from the input. For an empty move, leave the label empty"
        if len(word) < 2:
            return None
        as_word = f"reads {quote(word)} as a word of {count(len(word), 'symbol')}"
        if self._is_list(word):
            return f"{as_word}, not as a choice. Give each choice a transition of its own"
        if _is_range(word) and not self._declared.intersection("-."):
            return f"{as_word}, not as a range. Give each symbol a transition of its own"
        if word != word.strip() and self._plain.isdisjoint(filter(str.isspace, word)):
            return f"{as_word}, white space included. Remove that, unless the input is to have it"
        return None

    def _names_nothing(self, word: str) -> bool:
        if self._declared.issuperset(word):
            return False
        if len(word) == 1:
            return word in _SIGNS_FOR_NOTHING and not self._is_greek
        return word.lower() in _NAMES_FOR_NOTHING

    def _is_list(self, word: str) -> bool:
        for separator in _SEPARATORS:
            if separator in self._declared:
                continue
            items = [item.strip() for item in word.strip("{}[]()").split(separator) if item.strip()]
            # Even where inputs have commas, `0,1,2` is a list.
            least = 3 if separator in self._plain else 2
            if len(items) >= least and self._are_choices(items):
                return True
        return False

    def _are_choices(self, items: list[str]) -> bool:
        """`1,000` and `Dear Sir, hello` are no lists."""
        if len(set(items)) == 1:
            return False
        return all(
            len(item) <= 2 or item in self._plain or item == "..." or _is_range(item) for item in items
        )


def _is_range(word: str) -> bool:
    found = _RANGE.fullmatch(word)
    if found is None:
        return False
    first, last = found["first"], found["last"]
    return first < last and first.isdigit() == last.isdigit() and first.isupper() == last.isupper()
