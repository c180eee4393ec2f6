"""The parser of expressions, against one that Lark generates from the grammar."""

from itertools import product

import pytest
from lark import Lark, Token, UnexpectedInput

from machines.models.errors import MachinesError, caret
from machines.models.tree.notations.symbols import SYMBOL_PATTERN
from machines.models.tree.syntax.grammar import NAME_PATTERN, Phrase, parse

GRAMMAR = rf"""
?union: sequence (PLUS sequence)*
?sequence: star (_DOT star)*
?star: arrow | star STAR
?arrow: atom (_ARROW atom)?
?atom: NAME -> name
     | NUMBER -> number
     | SYMBOL -> symbol
     | LPAR (union (_COMMA union)*)? RPAR -> tuple
     | LSQB (union (_COMMA union)*)? RSQB -> list

PLUS: "+" | "|"
_DOT: "." | "·"
_ARROW: "=>" | "⇒"
_COMMA: ","
STAR: "*"
LPAR: "("
RPAR: ")"
LSQB: "["
RSQB: "]"
NAME: /{NAME_PATTERN}/
NUMBER: /[0-9]+/
SYMBOL: /{SYMBOL_PATTERN}/
%ignore /\s+/
"""


LARK = Lark(GRAMMAR, start="union", parser="lalr", lexer="basic", propagate_positions=True)


def as_phrase(node):
    parts = [as_phrase(child) for child in node.children if not isinstance(child, Token)]
    text = "".join(child for child in node.children if isinstance(child, Token))
    return Phrase(str(node.data), parts, text, node.meta.start_pos, node.meta.end_pos)


def assert_read_as_lark_reads(text):
    try:
        expected = as_phrase(LARK.parse(text))
    except UnexpectedInput as error:
        at_the_end = getattr(error, "token", None) == ""
        with pytest.raises(MachinesError, match="syntax error") as refusal:
            parse(text)
        assert refusal.value.excerpt == caret(text, len(text) if at_the_end else error.pos_in_stream), text
    else:
        assert parse(text) == expected


def test_every_short_text():
    for length in range(4):
        for tokens in product(["a", "=>", *"()[],+.*"], repeat=length):
            assert_read_as_lark_reads(" ".join(tokens))


def test_every_small_change_to_a_long_text():
    text = """ (a-b',[12,:x]) => [] | δ**·(pi1 + 0,(),1).:"a )" ⇒ _*\n"""
    for place in range(len(text) + 1):
        for put in ["", "=>", "\u200b", "\xa0", *'a7٣:"=-()[],|.*']:
            assert_read_as_lark_reads(text[:place] + put + text[place:])
            assert_read_as_lark_reads(text[:place] + put + text[place + 1 :])
