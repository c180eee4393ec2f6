"""Shapes say how to read a tree: `tree`, `nat`, `symbol`, `lambda`, `[S]`, `(S,S)`, or a language's name."""

import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ...errors import MachinesError, caret
from .languages import LANGUAGES, LanguageName

MAX_SHAPE_PARTS = 100


@dataclass(frozen=True)
class ListOf:
    item: "Shape"


@dataclass(frozen=True)
class PairOf:
    left: "Shape"
    right: "Shape"


Shape: TypeAlias = Literal["tree", "nat", "symbol", "lambda"] | LanguageName | ListOf | PairOf


def holds_terms(shape: Shape) -> bool:
    """Whether the shape has a λ-term anywhere."""
    match shape:
        case ListOf(item):
            return holds_terms(item)
        case PairOf(left, right):
            return holds_terms(left) or holds_terms(right)
        case _:
            return shape == "lambda"


def parse_shape(text: str) -> Shape:
    if text.strip() in LANGUAGES:
        return LanguageName(text.strip())
    if sum(text.count(mark) for mark in "[(,") > MAX_SHAPE_PARTS:
        raise MachinesError(f"the shape has more than {MAX_SHAPE_PARTS} parts", "Use tree for some of it.")
    return _ShapeReader(text).whole()


class _ShapeReader:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = re.finditer(r"\w+|\S|\Z", text)  # The last token is empty.

    def whole(self) -> Shape:
        shape = self._shape()
        self._take("")
        return shape

    def _shape(self) -> Shape:
        match self._take("tree", "nat", "symbol", "lambda", "[", "("):
            case "tree" | "nat" | "symbol" | "lambda" as name:
                return name
            case "[":
                item = self._shape()
                self._take("]")
                return ListOf(item)
            case _:
                return self._rest_of_tuple()

    def _rest_of_tuple(self) -> Shape:
        first = self._shape()
        if self._take(",", ")") == ")":
            return first
        return PairOf(first, self._rest_of_tuple())

    def _take(self, *allowed: str) -> str:
        token = next(self._tokens)
        if token.group() not in allowed:
            raise MachinesError(
                f"this is not a shape: expected {' or '.join(each or 'the end' for each in allowed)}",
                f"A shape is tree, nat, symbol, lambda, [S] or (S,S), or {' or '.join(LANGUAGES)} by itself.",
                excerpt=caret(self._text, token.start()),
            )
        return token.group()
