"""λ-terms as trees, in the de Bruijn encoding of section 5, and their text.

`\\u` is (λ,u), `u v` is (app,(u,v)), and the index 2 is (succ,(succ,nought)). The free variables of an
input have the indices above the bound ones, in the order in which they first appear.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from string import ascii_lowercase

from ...errors import MachinesError, caret, quote
from ..trees import FIRST_SYMBOL, Tree, numeral, numeral_value
from .symbols import Symbols

_SPELLINGS = (("λ", "lambda", "lam"), ("app",), ("succ",), ("nought",))
_TOKEN = re.compile(r"--[^\n]*|(?P<name>(?:(?!λ)[\w'])+)|\S")
_KEYWORDS = ("let", "in")
_REMEDY = "Write a term from names, \\x.e, juxtaposition, parentheses and let a = t; b = u in e."


def without_comments(text: str) -> str:
    return re.sub(r"--[^\n]*", "", text)


class Terms:
    """The tags are the machine's symbols of those names, or else the numerals 2 to 5."""

    def __init__(self, symbols: Symbols) -> None:
        named = [next(filter(None, map(symbols.codes.get, names)), 0) for names in _SPELLINGS]
        self._codes = named if all(named) else list(range(FIRST_SYMBOL, FIRST_SYMBOL + 4))
        self._lambda, self._app, self._succ, nought = map(numeral, self._codes)
        self._indices = [nought]

    def abstraction(self, body: Tree) -> Tree:
        return (self._lambda, body)

    def application(self, function: Tree | None, argument: Tree) -> Tree:
        return argument if function is None else (self._app, (function, argument))

    def variable(self, index: int) -> Tree:
        while len(self._indices) <= index:
            self._indices.append((self._succ, self._indices[-1]))
        return self._indices[index]

    def read(self, text: str, free: list[str]) -> Tree:
        """New free variables are added to `free`."""
        return _Reader(self, text, free).term()

    def parts(self) -> Callable[[Tree], int | Sequence[Tree] | None]:
        """A function from a term to its index, or its one or two subterms, or None if it is no term."""
        abstraction, application, succ, nought = self._codes
        tags: dict[int, int | None] = {}
        indices: dict[int, int] = {}

        def tag(tree: Tree) -> int | None:
            if id(tree[0]) not in tags:
                tags[id(tree[0])] = numeral_value(tree[0])
            return tags[id(tree[0])]

        def parts(term: Tree) -> int | Sequence[Tree] | None:
            if term and tag(term) in (abstraction, application):
                return term[1:] if tag(term) == abstraction else term[1] or None
            chain: list[Tree] = []
            while term and id(term) not in indices and tag(term) == succ:
                chain.append(term)
                term = term[1]
            if id(term) not in indices and numeral_value(term) != nought:
                return None
            index = indices.setdefault(id(term), 0)
            indices.update((id(each), index + n) for n, each in enumerate(reversed(chain), 1))
            return index + len(chain)

        return parts

    def pieces(self, term: Tree, free: Sequence[str]) -> Iterator[str | None]:
        """The text, piece by piece, with None if it turns out to be no term.

        A bound variable is named after its depth, never as a free one is, so nothing is captured.
        """
        parts, taken, bound = self.parts(), {*free}, list[str]()
        names = (
            name for n in count() for letter in ascii_lowercase if (name := f"{letter}{n or ''}") not in taken
        )
        # A term, its depth, and whether an abstraction and an application need brackets there.
        stack: list[str | tuple[Tree, int, tuple[bool, bool]]] = [(term, 0, (False, False))]
        while stack:
            if isinstance(top := stack.pop(), str):
                yield top
                continue
            term, depth, bracketed = top
            inside = parts(term)
            if inside is None:
                yield None
            elif isinstance(inside, int):
                outer = inside - depth
                yield (
                    bound[-outer - 1]
                    if outer < 0
                    else free[outer]
                    if outer < len(free)
                    else _unnamed(outer, taken)
                )
            else:
                if bracketed[len(inside) - 1]:
                    yield "("
                    stack.append(")")
                if len(inside) == 2:
                    stack += (inside[1], depth, (True, True)), " ", (inside[0], depth, (True, False))
                    continue
                if depth == len(bound):
                    bound.append(next(names))
                yield f"\\{bound[depth]}."
                stack.append((inside[0], depth + 1, (False, False)))


def _unnamed(index: int, taken: set[str]) -> str:
    name = f"free{index}"
    while name in taken:
        name += "x"
    return name


class _Reader:
    """The stack has an entry for each bracket, binder and `let` that is open: its kind, the application
    that came before it, and for a `let` its name and value.
    """

    def __init__(self, terms: Terms, text: str, free: list[str]) -> None:
        self._terms, self._text, self._free = terms, text, free
        self._free_indices = {name: index for index, name in enumerate(free)}
        self._tokens = (token for token in _TOKEN.finditer(text) if not token.group().startswith("--"))
        self._offset = 0
        self._binders: dict[str, list[int]] = {}
        self._depth = 0
        self._stack: list[tuple[str, Tree | None, str, Tree]] = []
        self._current: Tree | None = None

    def term(self) -> Tree:
        while True:
            token, is_name = self._next()
            if is_name:
                self._current = self._terms.application(self._current, self._variable(token))
            elif token == "(":
                self._open("(")
            elif token in ("\\", "λ"):
                self._abstraction()
            elif token == "let":
                self._definition()
            elif token not in (")", ";", "in", ""):
                raise self._unexpected(token, "a term")
            elif (whole := self._close(token)) is not None:
                return whole

    def _next(self) -> tuple[str, bool]:
        token = next(self._tokens, None)
        self._offset = token.start() if token else len(self._text)
        return (
            (token.group(), bool(token.lastgroup) and token.group() not in _KEYWORDS)
            if token
            else ("", False)
        )

    def _name(self) -> str:
        token, is_name = self._next()
        if not is_name:
            raise self._unexpected(token, "a name")
        return token

    def _variable(self, name: str) -> Tree:
        if self._binders.get(name):
            return self._terms.variable(self._depth - self._binders[name][-1])
        if name not in self._free_indices:
            self._free_indices[name] = len(self._free)
            self._free.append(name)
        return self._terms.variable(self._depth + self._free_indices[name])

    def _open(self, kind: str, name: str = "", value: Tree = ()) -> None:
        self._stack.append((kind, self._current, name, value))
        self._current = None
        if kind in ("\\", "in"):
            self._depth += 1
            self._binders.setdefault(name, []).append(self._depth)

    def _abstraction(self) -> None:
        token, is_name = self._name(), True
        while is_name:
            self._open("\\", token)
            token, is_name = self._next()
        if token != ".":
            raise self._unexpected(token, "'.'")

    def _definition(self) -> None:
        self._open("let", self._name())
        if (token := self._next()[0]) != "=":
            raise self._unexpected(token, "'='")

    def _close(self, token: str) -> Tree | None:
        """End the binders that reach this far, then what the token closes. At the end, give the term."""
        terms, term = self._terms, self._current
        if term is None:
            raise self._unexpected(token, "a term")
        while self._stack and self._stack[-1][0] in ("\\", "in"):
            kind, before, name, value = self._stack.pop()
            self._binders[name].pop()
            self._depth -= 1
            term = terms.abstraction(term)
            term = terms.application(before, terms.application(term, value) if kind == "in" else term)
        kind, self._current, name, _ = self._stack.pop() if self._stack else ("", None, "", ())
        if token not in (closers := {"(": [")"], "let": [";", "in"], "": [""]}[kind]):
            raise self._unexpected(token, " or ".join(map(_describe, closers)))
        if kind == "(":
            self._current = terms.application(self._current, term)
        elif kind == "let":
            self._open("in", name, term)
            if token == ";":
                self._definition()
        return None if kind else term

    def _unexpected(self, token: str, wanted: str) -> MachinesError:
        line = self._text.count("\n", 0, self._offset) + 1 if "\n" in self._text else None
        cause = f"the term does not parse: expected {wanted}, found {_describe(token)}"
        return MachinesError(cause, _REMEDY, excerpt=caret(self._text, self._offset), line=line)


def _describe(token: str) -> str:
    return quote(token) if token else "the end"
