"""Read a λ-term.

    term = name | term term | "(" term ")" | "\\" name+ "." term | "let" definitions "in" term
    definitions = name "=" term (";" name "=" term)*

A binder reaches as far to the right as it can. `let a = t in e` is `(\\a.e) t`. Terms nest deeply, so the
reader keeps a stack of the constructs that are open, and does not recurse.
"""

import re
from dataclasses import dataclass
from enum import Enum, auto

from ...errors import MachinesError, caret, quote
from ..trees import UNIT, Tree
from .lambda_terms import Terms

_COMMENT = r"--[^\n]*"
_TOKEN = re.compile(rf"(?P<comment>{_COMMENT})|(?P<word>(?:(?!λ)[\w'])+)|\S")
_KEYWORDS = ("let", "in")
_END = ""
_REMEDY = "Write a term from names, \\x.e, juxtaposition, parentheses and let a = t; b = u in e."


def without_comments(text: str) -> str:
    return re.sub(_COMMENT, "", text)


def read_term(text: str, terms: Terms, free: list[str]) -> Tree:
    """New free variables are added to `free`."""
    return _Reader(text, terms, free).term()


class _Kind(Enum):
    PARENTHESES = auto()  # ( …
    ABSTRACTION = auto()  # \name. …
    LET_VALUE = auto()  # let name = …
    LET_BODY = auto()  # let name = value in …


_BINDERS = (_Kind.ABSTRACTION, _Kind.LET_BODY)


@dataclass(slots=True)
class _Construct:
    kind: _Kind
    before: Tree | None  # The application to its left, which takes it as an argument.
    name: str
    value: Tree


class _Reader:
    def __init__(self, text: str, terms: Terms, free: list[str]) -> None:
        self._text = text
        self._terms = terms
        self._tokens = (token for token in _TOKEN.finditer(text) if token.lastgroup != "comment")
        self._token = _END
        self._token_is_name = False
        self._offset = 0
        self._free = free
        self._free_indices = {name: index for index, name in enumerate(free)}
        self._depth = 0  # The number of binders that are open.
        self._binders: dict[str, list[int]] = {}  # For each name, the depths at which it is bound.
        self._open_constructs: list[_Construct] = []
        self._application: Tree | None = None  # What has been read of the innermost construct.

    def term(self) -> Tree:
        while True:
            token = self._advance()
            if self._token_is_name:
                self._application = self._terms.application(self._application, self._variable(token))
            elif token == "(":
                self._open(_Kind.PARENTHESES)
            elif token in ("\\", "λ"):
                self._open_abstractions()
            elif token == "let":
                self._open_definition()
            elif token in (")", ";", "in", _END):
                term = self._close_binders()
                if not self._open_constructs:
                    self._expect(_END)
                    return term
                self._close_innermost(term)
            else:
                raise self._unexpected("a term")

    def _variable(self, name: str) -> Tree:
        depths = self._binders.get(name)
        if depths:
            return self._terms.variable(self._depth - depths[-1])
        if name not in self._free_indices:
            self._free_indices[name] = len(self._free)
            self._free.append(name)
        return self._terms.variable(self._depth + self._free_indices[name])

    def _open(self, kind: _Kind, name: str = "", value: Tree = UNIT) -> None:
        self._open_constructs.append(_Construct(kind, self._application, name, value))
        self._application = None
        if kind in _BINDERS:
            self._depth += 1
            self._binders.setdefault(name, []).append(self._depth)

    def _open_abstractions(self) -> None:
        """`\\x y.` is `\\x.\\y.`"""
        self._advance_to_name()
        while self._token_is_name:
            self._open(_Kind.ABSTRACTION, self._token)
            self._advance()
        self._expect(".")

    def _open_definition(self) -> None:
        self._open(_Kind.LET_VALUE, self._advance_to_name())
        self._advance()
        self._expect("=")

    def _close_binders(self) -> Tree:
        """End the binders that reach this far, and give the term that they make."""
        term = self._application
        if term is None:
            raise self._unexpected("a term")
        while self._open_constructs and self._open_constructs[-1].kind in _BINDERS:
            binder = self._open_constructs.pop()
            self._binders[binder.name].pop()
            self._depth -= 1
            term = self._terms.abstraction(term)
            if binder.kind is _Kind.LET_BODY:
                term = self._terms.application(term, binder.value)
            term = self._terms.application(binder.before, term)
        return term

    def _close_innermost(self, term: Tree) -> None:
        """End the parentheses or the definition that holds this term."""
        construct = self._open_constructs.pop()
        if construct.kind is _Kind.PARENTHESES:
            self._expect(")")
            self._application = self._terms.application(construct.before, term)
        else:
            self._expect(";", "in")
            self._application = construct.before
            self._open(_Kind.LET_BODY, construct.name, term)
            if self._token == ";":
                self._open_definition()

    def _advance(self) -> str:
        found = next(self._tokens, None)
        if found is None:
            self._token = _END
            self._token_is_name = False
            self._offset = len(self._text)
        else:
            self._token = found.group()
            self._token_is_name = found.lastgroup == "word" and self._token not in _KEYWORDS
            self._offset = found.start()
        return self._token

    def _advance_to_name(self) -> str:
        self._advance()
        if not self._token_is_name:
            raise self._unexpected("a name")
        return self._token

    def _expect(self, *allowed: str) -> None:
        if self._token not in allowed:
            raise self._unexpected(" or ".join(map(_describe, allowed)))

    def _unexpected(self, wanted: str) -> MachinesError:
        line = None
        if "\n" in self._text:
            line = self._text.count("\n", 0, self._offset) + 1
        cause = f"the term does not parse: expected {wanted}, found {_describe(self._token)}"
        return MachinesError(cause, _REMEDY, excerpt=caret(self._text, self._offset), line=line)


def _describe(token: str) -> str:
    return "the end" if token == _END else quote(token)
