"""Inputs of a given size, of the kinds that tend to take a machine longest, for measuring its cost."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from random import Random

from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.ram.notation import NumberNotation
from ...models.tree.notations.notation import TreeNotation
from ...models.tree.notations.shapes import ListOf, PairOf, Shape
from ...models.tree.trees import UNIT, Tree, items, nest, numeral, size
from ...models.turing.notation import Layout, TapeNotation, Word
from . import given_inputs, input_space, source_notation
from .languages import ClosedTerms
from .similar_words import likely_letters
from .space import InputSpace
from .words import WordSpace, stretched

_ITEM_VALUES = 256  # So an item costs the same in a list of any length.
_ORDERS = ("random", "rising", "falling", "equal")
_DEEPEST_TERM = 200


@dataclass(frozen=True)
class Scale:
    """What the size of an input counts, how to find it, and inputs of about a size."""

    unit: str
    size: Callable[[str], int]
    inputs: Callable[[int, Random], list[str]] = lambda _size, _random: []


def scale_of(machine: Machine, own: list[str] | None) -> Scale:
    """`own` are the user's inputs, if those are to be measured."""
    notation, space = source_notation(machine), input_space([machine])
    if isinstance(notation, TreeNotation):
        if notation.input_shape == "scheme":
            return _scheme_scale(own or given_inputs(machine, notation), space)
        return _tree_scale(notation, space)
    if isinstance(notation, NumberNotation):
        return _number_scale(notation, space, own)
    assert isinstance(notation, TapeNotation) and isinstance(space, WordSpace)
    return _word_scale(machine, notation, space)


def _word_scale(machine: Machine, notation: TapeNotation, space: WordSpace) -> Scale:
    samples = [Layout.of(notation.parse(text)).words[0] for text in given_inputs(machine, notation)]
    samples = sorted(samples, key=len)[-3:]
    letters = likely_letters(machine) if notation.input is None else []

    def inputs(n: int, random: Random) -> list[str]:
        longer = [word for sample in samples for word in _stretched(sample, n)]
        texts = [
            notation.show(word)
            for word in longer
            if notation.input is None or space.holds(notation.show(word))
        ]
        return [*space.of_length(n, random, letters), *texts]

    return Scale("symbols", lambda text: sum(map(len, Layout.of(notation.parse(text)).words)), inputs)


def _stretched(word: Word, length: int) -> Iterator[list[str]]:
    once = sum(word.count(each) == 1 for each in set(word))
    for at, (rest, kept) in enumerate(((len(word), 0), (len(word) - once, once))):
        if rest and (times := (length - kept) // rest) > 0:
            yield list(stretched(word, times))[at]


def _ordered(length: int, values: range, order: str, random: Random) -> list[int]:
    """Evenly spread, so that chance does not make one size dearer than the next."""
    if order == "equal":
        return [values[-1]] * length
    spread = [values[(2 * at + 1) * len(values) // (2 * length)] for at in range(length)]
    return random.sample(spread, length) if order == "random" else sorted(spread, reverse=order == "falling")


def _number_scale(notation: NumberNotation, space: InputSpace, own: list[str] | None) -> Scale:
    def largest(text: str) -> int:
        return max(map(abs, notation.parse(text)), default=0)

    if own is not None and len({len(notation.parse(text)) for text in own}) > 1:
        return Scale("numbers", lambda text: len(notation.parse(text)))
    if own is not None:
        return Scale("the largest number", largest)
    if not isinstance(space, WordSpace):

        def lists(n: int, random: Random) -> list[str]:
            """For a program that reads n, or n and then n numbers, or numbers up to a 0."""
            return [notation.show([n, *_ordered(n, range(1, n + 1), order, random), 0]) for order in _ORDERS]

        return Scale("n, in the input n, then n numbers up to n, then 0", largest, lists)

    def tuples(n: int, random: Random) -> list[str]:
        others = [n, n - 1, round(n * 0.618), 1, random.randint(1, n)]  # The ratio is the worst for Euclid.
        candidates = [
            each
            for count in range(1, 5)
            for each in product(dict.fromkeys(others), repeat=count)
            if n in each
        ]
        fitting = [text for text in map(notation.show, candidates) if space.holds(text)]
        return random.sample(fitting, min(10, len(fitting)))

    long = space.of_length(100, Random(0))
    if any(len(re.split("[ ,]+", text)) > 8 for text in long) or not any(
        tuples(n, Random(0)) for n in (2, 7, 12)
    ):
        return Scale("characters", len, space.of_length)
    return Scale("the largest number", largest, tuples)


def _scheme_scale(samples: list[str], space: InputSpace) -> Scale:
    """A Scheme program says nothing of its input, so its examples must."""
    if samples and all(re.fullmatch(r"\s*[0-9]{1,18}\s*", text) for text in samples):
        return Scale("the number", int, lambda n, _: [str(n)])

    def lists(n: int, random: Random) -> list[str]:
        return [
            f"({' '.join(map(str, _ordered(n, range(_ITEM_VALUES), order, random)))})" for order in _ORDERS
        ]

    return Scale("atoms", lambda text: len(re.findall(r"[^\s()']+", text)), lists)


def _tree_scale(notation: TreeNotation, space: InputSpace) -> Scale:
    shape, terms = notation.input_shape, ClosedTerms(notation.table)
    symbols = [numeral(code) for code in notation.table.spellings] or [UNIT]

    def make(shape: Shape, n: int, order: str, random: Random) -> Tree:
        match shape:
            case "nat":
                return nest([numeral(digit) for digit in _ordered(n, range(2), order, random)])
            case "symbol":
                return random.choice(symbols)
            case "lambda":
                return terms.draw(max(2, min(n, _DEEPEST_TERM)), random.randrange)
            case ListOf("nat"):
                return nest(list(map(numeral, _ordered(n, range(_ITEM_VALUES), order, random))))
            case ListOf(item):
                return nest([make(item, 2, order, random) for _ in range(n)])
            case PairOf(left, right):
                return make(left, n, order, random), make(right, n, order, random)
            case _:
                return _any_tree(n, order, random)

    def measure(shape: Shape, tree: Tree) -> int:
        if isinstance(shape, PairOf):
            return max(map(measure, (shape.left, shape.right), tree), default=0)
        if shape == "lambda":
            with suppress(MachinesError):
                return terms.size(tree)
        return (
            size(tree)
            if shape in ("tree", "lambda")
            else 1
            if shape == "symbol"
            else sum(1 for _ in items(tree))
        )

    def inputs(n: int, random: Random) -> list[str]:
        return [notation.show_input(make(shape, n, order, random)) for order in (*_ORDERS, "random")]

    units = {"nat": "binary digits", "tree": "pairs", "lambda": "parts of the term", "symbol": "symbols"}
    unit = (
        "items"
        if isinstance(shape, ListOf)
        else "the larger part"
        if isinstance(shape, PairOf)
        else units[shape]
    )
    return Scale(unit, lambda text: measure(shape, notation.parse(text)), inputs)


def _any_tree(pairs: int, order: str, random: Random) -> Tree:
    """A spine to either side, a balanced tree, or one of random splits."""
    if order in ("rising", "falling"):
        tree = UNIT
        for _ in range(pairs):
            tree = (UNIT, tree) if order == "rising" else (tree, UNIT)
        return tree
    if not pairs:
        return UNIT
    left = pairs // 2 if order == "equal" else random.randrange(pairs)
    return _any_tree(left, order, random), _any_tree(pairs - 1 - left, order, random)
