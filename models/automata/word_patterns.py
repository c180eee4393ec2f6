"""Read the regular expression in a spec's `input` or `regex`, in the syntax of Python's `re`.

`re.compile` finds the syntax errors, so the reader here meets only well-formed text:

    alternatives = sequence ("|" sequence)*
    sequence     = (atom quantifier?)*
    atom         = character | "." | "[" class "]" | "(" alternatives ")" | "(?!)" | anchor

A pattern describes whole inputs, so a lazy quantifier is the same as a greedy one. Anchors are left out,
and one that may add something is reported.
"""

import re
import unicodedata
import warnings
from dataclasses import replace
from functools import cache
from typing import NamedTuple, TypeAlias

from ..errors import MachinesError, caret
from ..recursion import Recursion, unwind
from .anchors import Anchors
from .characters import CATEGORIES, Category, Characters, Range, only
from .regex import Alternation, Concatenation, Letter, Regex, Repetition

MAX_REPEAT = 1000
_REMEDY = "Write a regular expression of characters, [classes], (groups), |, *, +, ? and {m,n}."
_CONTROL_ESCAPES = {"a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v"}

_COMMENT = r"\(\?#(?:\\.|[^\\)])*\)"
_VERBOSE_FILLER = r"[ \t\n\r\v\f]|#(?:\\.|[^\\\n])*"
_START_ANCHOR = r"\^|\\A"
_END_ANCHOR = r"\$|\\[Zz]"
_OCTAL_ESCAPE = r"\\(?:0|[0-7]{3})"
_BOUNDARY_OR_BACK_REFERENCE = r"\\[bB1-9]"

# Expressions that follow one another.
_Sequence: TypeAlias = list[Regex[Characters]]


class WrittenSet(NamedTuple):
    """A part of the text that stands for one character of the input. The 0 in `a{0,2}` is none."""

    start: int
    end: int
    characters: Characters


class WordPattern(NamedTuple):
    regex: Regex[Characters]
    sets: list[WrittenSet]  # From left to right.
    misplaced_anchor: int | None  # The offset of an anchor that `regex` does not honour.

    @property
    def named(self) -> str:
        """The characters that the pattern spells out, in the order in which they first appear."""
        return "".join(dict.fromkeys("".join(each.characters.named for each in self.sets)))


class _Quantifier(NamedTuple):
    least: int
    most: int | None  # None means any number of times.


_SHORT_QUANTIFIERS = {"*": _Quantifier(0, None), "+": _Quantifier(1, None), "?": _Quantifier(0, 1)}


def parse_word_pattern(text: str, refusal: str = "cannot guide inputs") -> WordPattern:
    """`refusal` ends the message about what only Python's `re` can match."""
    _check_syntax(text)
    return _Reader(text, refusal).pattern()


def _check_syntax(text: str) -> None:
    try:
        with warnings.catch_warnings(action="ignore"):
            re.compile(text)
    except re.error as error:
        # An error without a place is about what `re` can match, such as a look-behind of varying width.
        if error.pos is not None:
            excerpt = caret(text, error.pos)
            raise MachinesError(f"bad regular expression: {error.msg}", _REMEDY, excerpt=excerpt) from None
    except (RecursionError, OverflowError, ValueError):
        raise MachinesError("the regular expression is too large", _REMEDY) from None


@cache
def _compiled(token: str) -> re.Pattern[str]:
    return re.compile(token, re.DOTALL)


class _Reader:
    def __init__(self, text: str, refusal: str) -> None:
        self._text = text
        self._refusal = refusal
        self._offset = 0
        self._flags: set[str] = set()  # The letters of those that are on.
        self._sets: list[WrittenSet] = []
        self._anchors = Anchors()

    def pattern(self) -> WordPattern:
        self._global_flags()
        whole = Concatenation(tuple(unwind(self._alternatives())))
        return WordPattern(whole, self._sets, min(self._anchors.misplaced, default=None))

    def _global_flags(self) -> None:
        self._skip_comments()
        while flags := self._take(r"\(\?[a-zA-Z]+\)"):
            if "i" in flags:
                raise MachinesError("the regular expression asks to ignore case", "Name both cases: [aA].")
            if "t" in flags:  # Python 3.11 still has it, and fails on any repetition after it.
                raise MachinesError("the flag t means nothing for a language", "Leave it out.")
            self._flags.update(flags.strip("(?)"))
            self._skip_comments()

    def _alternatives(self) -> Recursion[_Sequence]:
        before = self._anchors.behind
        branches: list[_Sequence] = [(yield self._sequence())]
        ends = [self._anchors.behind]
        while self._take(r"\|"):
            self._anchors.behind = before
            branches.append((yield self._sequence()))
            ends.append(self._anchors.behind)
        self._anchors.join(ends)
        return _any_of(branches)

    def _sequence(self) -> Recursion[_Sequence]:
        sequence: _Sequence = []
        self._skip_comments()
        while not self._sees(r"[|)]|\Z"):
            start = self._offset
            atom: _Sequence = yield self._atom()
            self._skip_comments()
            quantifier = self._quantifier()
            if quantifier is not None and quantifier.most not in (0, 1):
                self._anchors.repeat(start)
            sequence += atom if quantifier is None else _repeated(atom, quantifier)
            self._skip_comments()
        return sequence

    def _atom(self) -> Recursion[_Sequence]:
        start = self._offset
        if self._take(_START_ANCHOR):
            self._anchors.start_anchor(start)
            return []
        if self._take(_END_ANCHOR):
            self._anchors.end_anchor(start)
            return []
        if self._take(r"\(\?!\)"):  # This is how Python writes the empty language.
            return [Letter(Characters(()))]
        if self._take(r"\("):
            return (yield self._group())
        characters = self._characters()
        self._sets.append(WrittenSet(start, self._offset, characters))
        self._anchors.character(start)
        return [Letter(characters)]

    def _group(self) -> Recursion[_Sequence]:
        """What follows an opening parenthesis. A group may have a name, or turn flags off."""
        flags_outside = self._flags
        if flags_turned_off := self._take(r"\?-[a-z]+:"):
            self._flags = flags_outside - set(flags_turned_off)
        elif self._sees(r"\?") and not self._take(r"\?:|\?P<[^>]+>"):
            raise self._unsupported("look-arounds, back-references and flags", self._offset)
        inside: _Sequence = yield self._alternatives()
        self._take(r"\)")
        self._flags = flags_outside
        return inside

    def _quantifier(self) -> _Quantifier | None:
        written = self._take(r"[*+?]|\{[0-9]+\}|\{[0-9]*,[0-9]*\}")
        if not written:
            return None
        if self._take(r"\+"):  # A possessive quantifier changes which words match.
            raise self._unsupported("possessive quantifiers", self._offset - 1)
        self._take(r"\?")
        if written in _SHORT_QUANTIFIERS:
            return _SHORT_QUANTIFIERS[written]
        least, comma, most = written.strip("{}").partition(",")
        if not comma:
            most = least
        return _Quantifier(int(least or "0"), int(most) if most else None)

    def _characters(self) -> Characters:
        """An atom that stands for one character of the input."""
        if self._take(r"\."):
            left_out = () if "s" in self._flags else (only("\n"),)
            return Characters(left_out, negated=True)
        if self._take(r"\["):
            return self._class()
        if self._sees(_BOUNDARY_OR_BACK_REFERENCE) and not self._sees(_OCTAL_ESCAPE):
            raise self._unsupported("word boundaries and back-references", self._offset)
        return Characters((self._category() or only(self._character()),))

    def _class(self) -> Characters:
        """What follows an opening bracket. The first member may be a closing bracket."""
        negated = bool(self._take(r"\^"))
        members = [self._category() or self._range()]
        while not self._take(r"\]"):
            members.append(self._category() or self._range())
        return Characters(tuple(members), negated)

    def _category(self) -> Category | None:
        category = CATEGORIES.get(self._take(r"\\[dDsSwW]"))
        if category is not None and "a" in self._flags:
            return replace(category, flags=re.ASCII)
        return category

    def _range(self) -> Range:
        first = self._character()
        if self._take(r"-(?!\])"):
            return Range(first, self._character())
        return only(first)

    def _character(self) -> str:
        if not self._take(r"\\"):
            return self._take(".")
        if hexadecimal := self._take("x.{2}|u.{4}|U.{8}"):
            return chr(int(hexadecimal[1:], 16))
        if octal := self._take("[0-7]{1,3}"):
            return chr(int(octal, 8))
        if name := self._take(r"N\{[^}]+\}"):
            return unicodedata.lookup(name[2:-1])
        escaped = self._take(".")
        return _CONTROL_ESCAPES.get(escaped, escaped)

    def _skip_comments(self) -> None:
        filler = f"{_COMMENT}|{_VERBOSE_FILLER}" if "x" in self._flags else _COMMENT
        self._take(f"(?:{filler})*")

    def _unsupported(self, what: str, offset: int) -> MachinesError:
        return MachinesError(f"{what} {self._refusal}", _REMEDY, excerpt=caret(self._text, offset))

    def _sees(self, token: str) -> re.Match[str] | None:
        return _compiled(token).match(self._text, self._offset)

    def _take(self, token: str) -> str:
        """Pass over a token and give its text. The text is empty if something else comes next."""
        found = self._sees(token)
        if found is None:
            return ""
        self._offset = found.end()
        return found.group()


def _repeated(atom: _Sequence, quantifier: _Quantifier) -> _Sequence:
    """`a{2,}` is `aaa*`, and `a{1,3}` is `a(|a(|a))`."""
    if max(quantifier.least, quantifier.most or 0) > MAX_REPEAT:
        raise MachinesError(f"a repetition counts beyond {MAX_REPEAT}", "Use * or +.")
    body = Concatenation(tuple(atom))
    required: _Sequence = [body for _ in range(quantifier.least)]
    if quantifier.most is None:
        return [*required, Repetition(body)]
    nothing = Concatenation[Characters](())
    optional: Regex[Characters] = nothing
    for _ in range(quantifier.most - quantifier.least):
        optional = Alternation((nothing, Concatenation((body, optional))))
    return [*required, optional]


def _any_of(branches: list[_Sequence]) -> _Sequence:
    """The union of the branches. `ab|ac` becomes `a[bc]`, which keeps the automaton small."""
    if len(branches) == 1:
        return branches[0]
    shared = _shared_start(branches)
    endings = [branch[len(shared) :] for branch in branches]
    members: list[Range | Category] = []
    for ending in endings:
        match ending:
            case [Letter(characters)] if not characters.negated:
                members += characters.members
            case _:
                return [*shared, Alternation(tuple(Concatenation(tuple(each)) for each in endings))]
    return [*shared, Letter(Characters(tuple(members)))]


def _shared_start(branches: list[_Sequence]) -> _Sequence:
    """The letters that all the branches start with."""
    shared: _Sequence = []
    for first, *others in zip(*branches, strict=False):
        if not all(_same_letter(first, other) for other in others):
            break
        shared.append(first)
    return shared


def _same_letter(one: Regex[Characters], other: Regex[Characters]) -> bool:
    return isinstance(one, Letter) and isinstance(other, Letter) and one.letter == other.letter
