"""The words of a regular language as inputs, by their length."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from random import Random

from ...models.automata.nfa import all_words
from ...models.automata.pattern_nfa import pattern_nfa
from ...models.automata.word_patterns import parse_word_pattern
from ...models.errors import located
from .mutation import Mutator
from .regular_language import RegularLanguage
from .space import LANDMARK_LENGTHS, Choose, InputSpace, replaced, without_stretches

_LONGEST_IMITATED = 12


class WordSpace(InputSpace):
    def __init__(self, language: RegularLanguage, gap: str) -> None:
        """`gap` stands between the letters of a word when it is written."""
        self._language = language
        self._gap = gap

    @classmethod
    def over(cls, symbols: Sequence[str], gap: str) -> "WordSpace":
        return cls(RegularLanguage(all_words(symbols), symbols), gap)

    @classmethod
    def matching(cls, pattern: str, characters: str) -> "WordSpace":
        """`.` and negated classes range over the given characters and those that the pattern names."""
        with located("input"):
            parsed = parse_word_pattern(pattern)
            letters = sorted({*characters, *parsed.named} - {"\n", "\r"})
            return cls(RegularLanguage(pattern_nfa(parsed.regex, letters), letters), "")

    def holds(self, word: Iterable[str]) -> bool:
        return self._language.holds(word)

    def allows(self, text: str) -> bool:
        return self.holds(self._split(text))

    def size(self, text: str) -> int:
        return len(self._split(text))

    def in_order(self) -> Iterator[str]:
        for length in self._language.lengths(0):
            for word in self._language.words(length):
                yield self._gap.join(word)

    def landmarks(self) -> Iterator[str]:
        """Long runs of each letter, as far as the language allows them."""
        for least in LANDMARK_LENGTHS:
            length = self._first_length(least)
            if length is not None:
                for letter in self._language.letters:
                    yield self._run_of(letter, length)

    def _run_of(self, letter: str, length: int) -> str:
        def pick(options: list[str], _word: list[str]) -> str:
            return letter if letter in options else options[0]

        return self._gap.join(self._language.word(length, pick))

    def draw(self, size: int, choose: Choose) -> str | None:
        """Half of the words tend to repeat their letters: three times in four, where they may."""
        is_repetitive = choose(2) == 1
        length = self._first_length(size)
        if length is None:
            return None

        def pick(options: list[str], word: list[str]) -> str:
            if is_repetitive and word and word[-1] in options and choose(4) != 0:
                return word[-1]
            return options[choose(len(options))]

        return self._gap.join(self._language.word(length, pick))

    def of_length(self, least: int, random: Random, favoured: Sequence[str] = ()) -> list[str]:
        """Words of about this length, of the kinds that tend to take a machine longest."""
        length = self._first_length(least)
        if length is None:
            return []
        used = self._language.used_letters()
        letters = [letter for letter in favoured if letter in used] or sorted(used)

        def like(wanted: Sequence[str | None], avoided: str | None = None) -> str:
            """A word with the wanted letter in each place that allows it, and a random one elsewhere."""

            def pick(options: list[str], word: list[str]) -> str:
                letter = wanted[len(word)]
                if letter is not None and letter in options:
                    return letter
                preferred = [option for option in options if option != avoided and option in letters]
                return random.choice(preferred or options)

            return self._gap.join(self._language.word(length, pick))

        anything: list[str | None] = [None] * length
        outer_letters = [*letters[:2], *letters[2:][-2:]]
        blocks = [place * len(letters) // length for place in range(length)]
        runs = [like([letter] * length) for letter in outer_letters]
        marked_middles = [like(replaced(anything, length // 2, letter), letter) for letter in outer_letters]
        rising = like([letters[block] for block in blocks])
        falling = like([letters[-1 - block] for block in blocks])
        cycling = like([letters[place % len(letters)] for place in range(length)])
        return [*runs, *marked_middles, rising, falling, cycling, like(anything)]

    def mutated(self, text: str, other: str, mutator: Mutator) -> str | None:
        if not self._language.letters:
            return None
        word = self._split(text)

        def new_letter() -> str:
            """Many of the letters may be a machine's own marks, so those of the word are favoured."""
            if word and mutator.chance.one_in(3):
                return mutator.chance.pick(word)
            return mutator.chance.pick(self._language.letters)

        return next(self._texts_of([mutator.sequence(word, self._split(other), new_letter)]), None)

    def continued(self, text: str, accepted: Sequence[str]) -> Iterator[str]:
        """If a transition leads to a wrong state, then the end of an accepted word tends to show it."""
        word = self._split(text)
        endings: dict[tuple[str, ...], None] = {}
        for other in map(self._split, accepted):
            for start in range(len(other)):
                endings[tuple(other[start:])] = None
        return self._texts_of([*word, *ending] for ending in endings)

    def smaller(self, text: str) -> Iterator[str]:
        word = self._split(text)
        yield from self._texts_of(without_stretches(word))
        yield from self._texts_of(_with_an_earlier_letter(word, self._language.letters[:2]))

    def similar_to(self, known: Sequence[str]) -> Iterator[str]:
        """Longer words that are built like the known ones, and then the near misses of all of them."""
        short = [text for text in known if self.size(text) <= _LONGEST_IMITATED]
        longer: list[str] = []
        for text in short:
            longer += self._texts_of(_longer_words(self._split(text)))
        longer = sorted(dict.fromkeys(longer), key=self.size)
        yield from longer
        near_misses: list[str] = []
        for text in (*short, *longer):
            near_misses += self._texts_of(_near_misses(self._split(text)))
        yield from dict.fromkeys(near_misses)

    def _first_length(self, least: int) -> int | None:
        return next(self._language.lengths(least), None)

    def _split(self, text: str) -> Sequence[str]:
        return text.split() if self._gap else text

    def _texts_of(self, words: Iterable[Sequence[str]]) -> Iterator[str]:
        """Those of the words that are in the language, as text."""
        return (self._gap.join(word) for word in words if self.holds(word))


def lone_symbols(word: Sequence[str]) -> set[str]:
    """Those that stand only once. Such a symbol may be a separator."""
    return {symbol for symbol in word if word.count(symbol) == 1}


def stretched(word: Sequence[str], times: int, kept: Collection[str] = ()) -> list[str]:
    """The word with each symbol repeated, but for those that are kept."""
    longer: list[str] = []
    for symbol in word:
        if symbol in kept:
            longer.append(symbol)
        else:
            longer += [symbol] * times
    return longer


def _longer_words(word: Sequence[str]) -> Iterator[list[str]]:
    yield [*word, *word]
    yield [*word, *reversed(word)]
    for times in (2, 3, 4, 6):
        yield stretched(word, times)
        yield stretched(word, times, lone_symbols(word))


def _near_misses(word: Sequence[str]) -> Iterator[list[str]]:
    """The word with a letter dropped, doubled, changed to another of its own, or swapped with the next."""
    for index, letter in enumerate(word):
        yield replaced(word, index)
        yield replaced(word, index, letter, letter)
        for other in dict.fromkeys(word):
            if other != letter:
                yield replaced(word, index, other)
        yield [*word[:index], *word[index + 1 : index + 2], letter, *word[index + 2 :]]


def _with_an_earlier_letter(word: Sequence[str], letters: Sequence[str]) -> Iterator[list[str]]:
    for index, old in enumerate(word):
        for new in letters:
            if new < old:
                yield replaced(word, index, new)
