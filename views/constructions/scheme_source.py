"""What the text of a Scheme program tells of its machine: where each function is, and its variables."""

import re
from collections import defaultdict
from typing import NamedTuple

from ...translations.scheme.s_expressions import tokens
from ...translations.scheme2tree import first_passes
from ...translations.scheme2tree.atoms import nodes
from ...translations.scheme2tree.continuations import Function, Pack, Resumption
from ...translations.scheme2tree.core import Lambda


class Span(NamedTuple):
    """It counts characters from the start of the text."""

    start: int
    end: int


class SchemeSource(NamedTuple):
    text: str
    spans: dict[str, Span]  # By function. Those of the library have none.
    variables: dict[str, list[str]]  # By function or frame. One that the program does not name is "".
    packs_values: bool


class _List(NamedTuple):
    span: Span
    words: list[str]  # Its first tokens.


def read_source(text: str) -> SchemeSource:
    expanded, definitions = first_passes(text)
    lists = _lists_by_line(text)
    spans: dict[str, Span] = {}
    for node in nodes(expanded):
        if isinstance(node, Lambda) and lists[node.line]:
            spans[node.name] = _span_of(node.name, lists[node.line])
    packs_values = any(isinstance(node, Pack) for node in nodes(tuple(definitions)))
    return SchemeSource(text, spans, _variables(definitions), packs_values)


def _variables(definitions: list[Function | Resumption]) -> dict[str, list[str]]:
    """Each function comes before the resumptions of its frames."""
    variables: dict[str, list[str]] = {}
    own: list[str] = []
    for definition in definitions:
        if isinstance(definition, Function):
            own = [*definition.captured, *definition.parameters]
            if definition.rest:
                own.append(definition.rest)
            variables[definition.name] = [*map(_as_written, own), ""]
        else:
            variables[definition.name] = [
                _as_written(each) if each in own else "" for each in definition.captured
            ]
    return variables


def _as_written(name: str) -> str:
    """The compiler numbers a name, so that none is bound twice."""
    return re.sub(r"\.\d+$", "", name)


def _lists_by_line(text: str) -> defaultdict[int, list[_List]]:
    """Each list, under the line on which it opens."""
    all_tokens = list(tokens(text))
    lists: defaultdict[int, list[_List]] = defaultdict(list)
    opened: list[int] = []
    for index, token in enumerate(all_tokens):
        if token.text in ("(", "["):
            opened.append(index)
        elif token.text in (")", "]"):
            first = opened.pop()
            opener = all_tokens[first]
            words = [each.text for each in all_tokens[first + 1 : first + 4]]
            lists[opener.line].append(_List(Span(opener.offset, token.offset + 1), words))
    return lists


def _span_of(function: str, lists: list[_List]) -> Span:
    """The compiler knows only a function's line. If several forms there could be it, the span holds all."""
    name = _as_written(function)
    candidates = [each.span for each in lists if _may_define(each.words, name)]
    spans = candidates or [each.span for each in lists]
    return Span(min(span.start for span in spans), max(span.end for span in spans))


def _may_define(words: list[str], name: str) -> bool:
    match words:
        case ["define", "(" | "[", defined] | ["let", defined, _]:
            return defined == name
        case ["do", *_]:
            return name == "loop"
        case ["lambda", *_]:
            return True
        case _:
            return False
