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


def parse_shape(text: str) -> Shape:
    if text.strip() in LANGUAGES:
        return LanguageName(text.strip())
    tokens = [(found.group(), found.start()) for found in re.finditer(r"\w+|\S", text)]
    if sum(token in "[(," for token, _ in tokens) > MAX_SHAPE_PARTS:
        raise MachinesError(f"the shape has more than {MAX_SHAPE_PARTS} parts", "Use tree for some of it.")
    tokens = [("", len(text)), *reversed(tokens)]

    def take(*wanted: str) -> str:
        token, offset = tokens.pop()
        if token not in wanted:
            raise MachinesError(
                f"this is not a shape: expected {' or '.join(each or 'the end' for each in wanted)}",
                f"A shape is tree, nat, symbol, lambda, [S] or (S,S), or {' or '.join(LANGUAGES)} by itself.",
                excerpt=caret(text, offset),
            )
        return token

    def shape() -> Shape:
        match take("tree", "nat", "symbol", "lambda", "[", "("):
            case "tree" | "nat" | "symbol" | "lambda" as name:
                return name
            case "[":
                item = shape()
                take("]")
                return ListOf(item)
            case _:
                return rest_of_tuple()

    def rest_of_tuple() -> Shape:
        first = shape()
        return PairOf(first, rest_of_tuple()) if take(",", ")") == "," else first

    whole = shape()
    take("")
    return whole
