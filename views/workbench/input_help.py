"""A sentence for the input box, on how an input is written."""

from collections.abc import Callable

from ...models.adapters import Adapters
from ...models.eilenberg import Machine
from ...models.errors import clip, listing
from ...models.notation import Notation
from ...translations.origin import source_notation

_SHAPES = {
    "tree": "A tree: () or a pair of trees, such as ((),()).",
    "nat": "A number, such as 5.",
    "[nat]": "A list of numbers, such as [3,1,2].",
    "(nat,nat)": "A pair of numbers, such as (2,3).",
    "lambda": r"A λ-term, such as (\x. x) y.",
    "scheme": "Scheme data, such as 5 or (3 1 2).",
}


def _for_tapes(notation: Notation) -> str:
    from ...models.turing.notation import TapeNotation

    assert isinstance(notation, TapeNotation)
    sentences = ["Symbols with spaces between them." if notation.spaced else "A word."]
    sentences.append(f"The blank is {'a space' if notation.blank == ' ' else clip(notation.blank)}.")
    if notation.input_style == "morphett":
        sentences.append("The head starts after a *.")
    if notation.tapes > 1:
        sentences.append("A tab starts the next tape's input.")
    return " ".join(sentences) + _meant_for(notation.input)


def _for_words(notation: Notation) -> str:
    from ...models.automata.notation import WordNotation

    assert isinstance(notation, WordNotation)
    symbols = f" of the symbols {listing(notation.alphabet)}" if notation.alphabet else ""
    return f"A word{symbols}. For ε, leave it empty."


def _for_numbers(notation: Notation) -> str:
    return "Integers with spaces between them, such as 12 -3." + _meant_for(notation.input)


def _for_trees(notation: Notation) -> str:
    shape = notation.input or "tree"
    return _SHAPES.get(shape, f"A tree of the shape {clip(shape)}.")


def _meant_for(pattern: str | None) -> str:
    return f" It is meant for {clip(pattern)}" if pattern else ""


_HELP = Adapters[Callable[[Notation], str]](
    "edited",
    turing=lambda: _for_tapes,
    tree=lambda: _for_trees,
    ram=lambda: _for_numbers,
    finite=lambda: _for_words,
    pushdown=lambda: _for_words,
)


def input_help(machine: Machine) -> str:
    """A translated machine takes the inputs of its source."""
    notation = source_notation(machine)
    return _HELP[notation.model](notation)
