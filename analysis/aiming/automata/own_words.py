"""Words of an automaton's own language, and near misses. Few words in order or at random are either."""

from collections.abc import Iterator, Sequence

from ...spaces.chance import Chance
from ..hunt import Hunt
from .grammar import LONGEST, Grammar
from .steps import Graph, Program

_LENGTHS = (*range(2, 17), 18, 20, 24, 28, 33, 40, 50, 66)
_DRAWN_OF_A_LENGTH = 6
_MISSES_OF_A_WORD = 4
_MISSES_OF_A_COVERING_WORD = 12
_MOST_COVERING = 200  # Beyond so many, only a word that takes a new transition is kept.


def find_own_words(program: Program, pattern: str | None, hunt: Hunt, chance: Chance) -> None:
    """The hunt is given the accepted words first, and shorter ones before longer."""
    grammar = Grammar(Graph(program, pattern), hunt)
    if grammar.is_empty:
        return
    covering = _covering(grammar)
    drawn: list[str] = []
    with hunt.share(1):
        for length in _LENGTHS:
            drawn += [grammar.draw(length, chance) for _ in range(_DRAWN_OF_A_LENGTH)]
    words = [word for word in dict.fromkeys([*covering, *drawn]) if len(word) <= LONGEST]
    misses: list[str] = []
    for word in words:
        for _ in range(_MISSES_OF_A_COVERING_WORD if word in covering else _MISSES_OF_A_WORD):
            misses.append(chance.pick(list(_near_misses(word, words, program.machine.alphabet, chance))))
    hunt.found += dict.fromkeys([*sorted(words, key=len), *sorted(misses, key=len)])


def _covering(grammar: Grammar) -> dict[str, None]:
    """A shortest word for each transition, and for each push with each pop that can match it."""
    words: dict[str, None] = {}
    covered: set[int | None] = {None}
    for word, taken in sorted(grammar.shortest_uses(), key=lambda use: len(use[0])):
        if taken not in covered or len(words) < _MOST_COVERING:
            covered.add(taken)
            words[word] = None
    return words


def _near_misses(word: str, others: Sequence[str], letters: Sequence[str], chance: Chance) -> Iterator[str]:
    """One of each kind. Some of them are in the language after all, which does no harm."""
    place = chance.below(len(word) + 1)
    start, rest = word[:place], word[place:]
    letter = chance.pick(letters) if letters else ""
    other = chance.pick(others)
    yield start + rest[1:]
    yield start + letter + rest
    yield start + letter + rest[1:]
    yield start + rest[:1] + rest
    yield start + rest[1:2] + rest[:1] + rest[2:]
    yield word[:-1]
    yield word + letter
    yield start + other + rest
    yield start + other[chance.below(len(other) + 1) :]
