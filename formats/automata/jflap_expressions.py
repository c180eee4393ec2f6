"""JFLAP's regular expressions, where + is a choice and ! the empty word. They are respelled as Python's."""

from xml.etree.ElementTree import SubElement

from ...models.automata.regex_printing import JFLAP_EMPTY_WORDS, JFLAP_OPERATORS, JflapSyntax, python_letter
from ...models.automata.to_regex import to_regex, useful_symbols
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, caret, quote
from ...models.finite.machine import FiniteMachine
from ..declaration import Written
from ..jflap.document import Document
from ..jflap.drawing import file_text, new_structure
from ..reading import Source
from .expressions import machine_of, notes_on_input
from .jflap_writer import held_by_xml

_AS_AUTOMATON = "Write it as an automaton, with --to jflap."
_NOT_SIGNS = {
    "|": "A choice is written with +",
    "∪": "A choice is written with +",
    "?": "An optional a is written (a+!)",
    "ε": "The empty word is written ! or λ",
    "ø": "Nothing stands for the empty set",
    "∅": "Nothing stands for the empty set",
    " ": "Delete it unless it is meant",
    "\n": "Delete it unless it is meant",
    "[": "JFLAP itself fails on it, and has no ranges in an expression",
}


def read(document: Document, source: Source) -> Machine:
    element = document.structure.first("expression") or document.structure
    return read_expression(document.structure.text_of("expression"), element.line, source)


def read_expression(text: str, line: int, source: Source) -> Machine:
    try:
        regex = _respelled(text)
    except MachinesError as error:
        error.line = line
        raise
    for letter, advice in _NOT_SIGNS.items():
        if letter in text:
            source.warn(f"{quote(letter)} is a symbol like any other in JFLAP's expressions. {advice}", line)
    return machine_of(regex, line, source)


def _respelled(text: str) -> str:
    if not text:
        raise MachinesError("the expression is empty", "Write ! for the empty word.")
    _check_parentheses(text)
    pieces: list[str] = []
    for offset, sign in enumerate(text):
        _check_neighbours(text, offset)
        if sign == "*" and pieces[-1] == "*":  # Python refuses a**, which means a*.
            continue
        if sign in JFLAP_EMPTY_WORDS:
            pieces.append("()")
        elif sign in JFLAP_OPERATORS:
            pieces.append("|" if sign == "+" else sign)
        else:
            pieces.append(python_letter(sign))
    return "".join(pieces)


def _check_parentheses(text: str) -> None:
    unclosed: list[int] = []
    for offset, sign in enumerate(text):
        if sign == "(":
            unclosed.append(offset)
        elif sign == ")" and unclosed:
            unclosed.pop()
        elif sign == ")":
            raise MachinesError(
                "this ) closes nothing", "Remove it, or add a (.", excerpt=caret(text, offset)
            )
    if unclosed:
        raise MachinesError("this ( is never closed", "Add a ).", excerpt=caret(text, unclosed[-1]))


def _check_neighbours(text: str, offset: int) -> None:
    def fault(cause: str, remedy: str) -> MachinesError:
        return MachinesError(cause, remedy, excerpt=caret(text, offset))

    sign = text[offset]
    starts_branch = offset == 0 or text[offset - 1] in "(+"
    after = text[offset + 1 : offset + 2]
    ends_branch = after in ("", ")", "+")
    if sign == "+" and (starts_branch or ends_branch):
        raise fault("this + lacks a side", "In JFLAP, a+b is a choice. For one or more, write aa*.")
    if sign == "*" and starts_branch:
        raise fault("this * has nothing to repeat", "Put it after a symbol or a ).")
    if sign == "(" and after == ")":
        raise fault("these parentheses are empty", "Write ! for the empty word.")
    stands_alone = starts_branch and (ends_branch or after == "*")
    if sign == "!" and offset > 0 and not stands_alone:
        raise fault(
            "this ! is joined to something, which JFLAP refuses", "It is the empty word: leave it out."
        )


def write(machine: Machine, given: str | None) -> Written:
    assert isinstance(machine, FiniteMachine), "the format gives this only finite automata"
    for symbol in sorted(useful_symbols(machine.nfa())):
        # JFLAP stars only the second half of a symbol beyond U+FFFF.
        if symbol in f"{JFLAP_OPERATORS}{JFLAP_EMPTY_WORDS}[" or symbol > "\uffff":
            raise MachinesError(f"JFLAP's expressions cannot have the symbol {quote(symbol)}", _AS_AUTOMATON)
    expression = to_regex(machine.nfa(), JflapSyntax())
    if expression is None:
        raise MachinesError("it accepts no word, and JFLAP has no expression for that", _AS_AUTOMATON)
    notes = notes_on_input(given)
    if "ε" in expression:
        notes.append("ε is a symbol here, so JFLAP's preference for the empty word must be λ")
    root = new_structure("re")
    SubElement(root, "expression").text = held_by_xml(expression)
    return Written(file_text(root), notes)
