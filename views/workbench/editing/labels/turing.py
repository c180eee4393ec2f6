"""A Turing machine's label: `0,1 → 1,R` for each tape, or JFLAP's `0;1,R`."""

from collections.abc import Iterable
from itertools import product

from .....models.errors import MachinesError, count, quote
from .....models.turing.machine import TuringMachine
from .....models.turing.semantics import Operation, Operations
from .protocol import Labels
from .tokens import ARROW, Token, only_word, spelled, split, tokens_of

_IDLE = Operation((), True, None, "S")
_IDLE_SIGN = "·"
_SPACE = "␣"
_KEYWORDS = ("any", "none", "not", "blank", _IDLE_SIGN, _SPACE)
_USUAL_BLANKS = ("_", "□")
_MOVES = {"L": "L", "R": "R", "S": "S", "N": "S"}
_SHAPE = "Write what it reads, ->, what it writes and the move, as in 0 -> 1,R. To write nothing: 0 -> R."


class TuringLabels(Labels[Operations]):
    has_rejecting_states = True

    def __init__(self, machine: TuringMachine) -> None:
        self._machine = machine
        self._alphabet = set(machine.alphabet)
        # With one tape the bar is free to be a symbol, as it often is in unary numbers.
        self._punctuation = f"{ARROW},;|" if machine.tapes > 1 else f"{ARROW},;"

    def help(self) -> str:
        blank = "_" if "_" not in self._alphabet or self._machine.blank == "_" else "blank"
        text = f"read->write,move as in 0->1,R or 0,1->L or any->S. Type {blank} for the blank."
        if self._machine.tapes > 1:
            text += f" Give one for each of the {self._machine.tapes} tapes, with | between them."
        return text

    def text(self, instruction: Operations) -> str:
        return " | ".join(map(self._operation_text, instruction))

    def _operation_text(self, operation: Operation) -> str:
        if operation == _IDLE:
            return _IDLE_SIGN
        read = ",".join(map(self._symbol_text, operation.symbols))
        if operation.negated:
            read = f"not {read}" if read else "any"
        write = "" if operation.write is None else f"{self._symbol_text(operation.write)},"
        return f"{read or 'none'} {ARROW} {write}{operation.move}"

    def _symbol_text(self, symbol: str) -> str:
        return _SPACE if symbol == " " else spelled(symbol, self._punctuation, _KEYWORDS)

    def parse(self, label: str) -> Operations:
        tokens = tokens_of(label, self._punctuation)
        tapes = self._machine.tapes
        parts = split(tokens, "|") if tapes > 1 else [tokens]
        if len(parts) != tapes:
            cause = f"the label is for {count(len(parts), 'tape')}, and the machine has {tapes}"
            raise MachinesError(cause, "Put | between the tapes. One that is left alone has any -> S.")
        return tuple(map(self._operation, parts))

    def _operation(self, tokens: list[Token]) -> Operation:
        if tokens == [Token(_IDLE_SIGN)]:
            return _IDLE
        sides = split(tokens, f"{ARROW};")
        if len(sides) != 2:
            cause = "the label has no arrow" if len(sides) == 1 else "the label has too many arrows"
            raise MachinesError(cause, _SHAPE)
        read, action = sides
        *written, move = split(action, ",")
        if len(written) > 1:
            raise MachinesError("a transition writes one symbol, and then moves", _SHAPE)
        if Token(";") in tokens:
            return self._as_in_jflap(read, written, self._move(move))
        symbols, negated = self._read(read)
        return Operation(symbols, negated, self._symbol(written[0]) if written else None, self._move(move))

    def _as_in_jflap(self, read: list[Token], written: list[list[Token]], move: str) -> Operation:
        """There nothing is the blank, ~ is any symbol or the same again, and !a is any but a."""
        if not written:
            raise MachinesError("with a semicolon, a label says what it writes", "Write it as in 0;1,R.")
        blank = [Token("blank")]
        write = None if written[0] == [Token("~")] else self._symbol(written[0] or blank)
        if read == [Token("~")]:
            read = [Token("any")]
        elif len(read) == 1 and not read[0].is_quoted and read[0].text.startswith("!"):
            read = [Token("not"), Token(read[0].text[1:] or "blank")]
        return Operation(*self._read(read or blank), write, move)

    def _read(self, tokens: list[Token]) -> tuple[tuple[str, ...], bool]:
        if tokens in ([Token("any")], [Token("none")]):
            return (), tokens == [Token("any")]
        negated = tokens[:1] == [Token("not")]
        listed = split(tokens[1:] if negated else tokens, ",")
        return tuple(dict.fromkeys(map(self._symbol, listed))), negated

    def _symbol(self, part: list[Token]) -> str:
        token = only_word(part, self._punctuation)
        if token is None or not token.text:
            raise MachinesError("a symbol is missing", 'The blank is typed as blank, and a comma as ",".')
        text = token.text
        if token.is_quoted:
            return text
        if text == _SPACE:
            return " "
        if text == "blank" or (text in _USUAL_BLANKS and text not in self._alphabet):
            return self._machine.blank
        if text in _KEYWORDS:
            raise MachinesError(f"{quote(text)} is out of place", "If it is a symbol, put it in quotes.")
        if len(text) > 1 and text not in self._alphabet and not self._machine.words.spaced:
            remedy = "Put commas between symbols. If one symbol is meant, put it in quotes."
            raise MachinesError(f"{quote(text)} is several characters", remedy)
        return text

    def _move(self, part: list[Token]) -> str:
        text = " ".join(token.text for token in part)
        if text.upper() not in _MOVES:
            cause = f"{quote(text)} is no move" if text else "the move is missing"
            raise MachinesError(cause, "End the label with L, R or S, as in 0 -> 1,R.")
        return _MOVES[text.upper()]

    def keys(self, instruction: Operations) -> dict[str, object]:
        entries: dict[str, list[object]] = {
            "read": [_read_in_spec(operation) for operation in instruction],
            "write": [operation.write for operation in instruction],
            "move": [operation.move for operation in instruction],
        }
        left_out = {"read": None, "write": None, "move": "S"}
        return {
            key: values if len(values) > 1 else values[0]
            for key, values in entries.items()
            if any(value != left_out[key] for value in values)
        }

    def cases(self, instruction: Operations) -> Iterable[Operations]:
        return product(*map(_cases, instruction))


def _read_in_spec(operation: Operation) -> object:
    symbols = list(operation.symbols)
    if operation.negated:
        return {"not": symbols} if symbols else None
    return symbols[0] if len(symbols) == 1 else {"in": symbols}


def _cases(operation: Operation) -> list[Operation]:
    """To keep a symbol is to write it again."""
    if operation.negated:
        return [operation._replace(symbols=tuple(sorted(operation.symbols)))]
    return [operation._replace(symbols=(each,), write=operation.write or each) for each in operation.symbols]
