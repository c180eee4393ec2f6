"""A finite automaton's label, `a, b`, and a pushdown automaton's, `a, Z → AZ` or JFLAP's `a,Z;AZ`."""

from .....models.errors import MachinesError
from .....models.finite.machine import FiniteMachine
from .....models.finite.semantics import Words
from .....models.pushdown.machine import PushdownMachine
from .....models.pushdown.semantics import Move
from .protocol import Labels
from .tokens import ARROW, Token, only_word, spelled, split, tokens_of

_PUNCTUATION = f"{ARROW},;|"
_EMPTY_WORD = ("ε", "ϵ", "λ")
_NO_WORD = "∅"


class FiniteLabels(Labels[Words]):
    def __init__(self, machine: FiniteMachine) -> None:
        """Its labels are the same for every machine."""

    def help(self) -> str:
        return "What it reads, as in a or a, b. Leave it empty for ε."

    def text(self, instruction: Words) -> str:
        return ", ".join(map(_word_text, instruction)) or _NO_WORD

    def parse(self, label: str) -> Words:
        return _words(tokens_of(label, _PUNCTUATION), ",|")

    def keys(self, instruction: Words) -> dict[str, object]:
        return _read_keys(instruction)

    def cases(self, instruction: Words) -> list[Words]:
        return [(word,) for word in instruction]


class PushdownLabels(Labels[Move]):
    def __init__(self, machine: PushdownMachine) -> None:
        self._stack = machine.stack

    def help(self) -> str:
        start = f"as {_word_text(self._stack)}" if self._stack else "empty"
        return f"read, pop -> push, as in a, Z -> AZ. Leave a part empty for ε. The stack starts {start}."

    def text(self, instruction: Move) -> str:
        words = " | ".join(map(_word_text, instruction.words)) or _NO_WORD
        return f"{words}, {_word_text(instruction.pop)} {ARROW} {_word_text(instruction.push)}"

    def parse(self, label: str) -> Move:
        sides = split(tokens_of(label, _PUNCTUATION), f"{ARROW};")
        before = split(sides[0], ",")
        if len(sides) != 2 or len(before) != 2:
            remedy = "Write it as in a, Z -> AZ. For a choice of what to read, write a | b, Z -> AZ."
            raise MachinesError("a label has three parts: what it reads, pops and pushes", remedy)
        return Move(_words(before[0], "|"), _word(before[1]), _word(sides[1]))

    def keys(self, instruction: Move) -> dict[str, object]:
        on_stack = {"pop": instruction.pop, "push": instruction.push}
        return _read_keys(instruction.words) | {key: word for key, word in on_stack.items() if word}

    def cases(self, instruction: Move) -> list[Move]:
        return [instruction._replace(words=(word,)) for word in instruction.words]


def _word_text(word: str) -> str:
    return spelled(word, _PUNCTUATION, (*_EMPTY_WORD, _NO_WORD)) if word else _EMPTY_WORD[0]


def _word(part: list[Token]) -> str:
    token = only_word(part, _PUNCTUATION)
    if token is None or (not token.is_quoted and token.text in _EMPTY_WORD):
        return ""
    return token.text


def _words(tokens: list[Token], separators: str) -> Words:
    if tokens == [Token(_NO_WORD)]:
        return ()
    words = tuple(dict.fromkeys(map(_word, split(tokens, separators))))
    has_choice = any(Token(sign) in tokens for sign in separators)
    if has_choice and "" in words:
        remedy = 'Give ε an arrow of its own. A comma as a symbol is typed ",".'
        raise MachinesError("a list of symbols has an empty entry", remedy)
    return words


def _read_keys(words: Words) -> dict[str, object]:
    if words == ("",):
        return {}
    return {"read": words[0] if len(words) == 1 else {"in": list(words)}}
