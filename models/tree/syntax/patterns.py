"""Read `guard => action`. Both sides are patterns, and the action uses only the variables of the guard."""

from ...errors import MachinesError, listing, quote
from ...integers import parse_integer
from ...recursion import Recursion, unwind
from ..expressions import Pattern, Rewrite
from ..notations.symbols import Symbols
from ..trees import fold, nest, numeral
from .grammar import Phrase, error_at


def read_rewrite(phrase: Phrase, text: str, symbols: Symbols) -> Rewrite:
    guard_phrase, action_phrase = phrase.parts
    guard_reader = _PatternReader(text, symbols)
    guard = unwind(guard_reader.pattern(guard_phrase))
    action_reader = _PatternReader(text, symbols)
    action = unwind(action_reader.pattern(action_phrase))
    _check_variables(guard_reader.variables, action_reader.variables, text)
    rewrite = Rewrite(guard, action, text[phrase.start : phrase.end])
    rewrite.size = fold((guard, action), lambda _: 0, lambda left, right: left + right + 1)
    return rewrite


def _check_variables(in_guard: list[Phrase], in_action: list[Phrase], text: str) -> None:
    bound: dict[str, None] = {}  # A set that keeps its order.
    for variable in in_guard:
        if variable.text in bound:
            remedy = "A guard cannot compare subtrees: give each its own name, or use _."
            raise error_at(variable, text, f"the variable {quote(variable.text)} is repeated", remedy)
        if variable.text != "_":
            bound[variable.text] = None
    for variable in in_action:
        if variable.text not in bound:
            remedy = f"An action uses only the variables of its guard: {listing(bound) or 'it has none'}."
            raise error_at(variable, text, f"the variable {quote(variable.text)} is unbound", remedy)


class _PatternReader:
    def __init__(self, text: str, symbols: Symbols) -> None:
        self._text = text
        self._symbols = symbols
        self.variables: list[Phrase] = []  # Those that it has met, from left to right.

    def pattern(self, phrase: Phrase) -> Recursion[Pattern]:
        match phrase.kind:
            case "name":  # x
                self.variables.append(phrase)
                return phrase.text
            case "number":  # 5
                return numeral(parse_integer(phrase.text))
            case "symbol":  # :plus
                return numeral(self._code(phrase))
            case "tuple" | "list":
                parts: list[Pattern] = []
                for part in phrase.parts:
                    parts.append((yield self.pattern(part)))
                if phrase.kind == "tuple" and parts:  # (a,b,c) is (a,(b,c)).
                    return nest(parts[:-1], parts[-1])
                return nest(parts)  # [a,b] is (a,(b,())), and both [] and () are the unit.
            case _:
                cause = "this is an instruction, where a pattern is needed"
                remedy = "A pattern is made of (), (a,b), [a,b], variables, numerals and :symbols."
                raise error_at(phrase, self._text, cause, remedy)

    def _code(self, symbol: Phrase) -> int:
        try:
            return self._symbols.code(symbol.text)
        except MachinesError as error:
            raise error_at(symbol, self._text, error.cause, error.remedy) from None
