"""Make a small automaton of the key `regex`, with the meaning of Python's `re.fullmatch`.

Its symbols are those that the expression spells out and those of `alphabet`. A word with any other symbol is
rejected, so `.`, `[^a]` and `\\w` range over these.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..automata.allowance import TooManyStates
from ..automata.characters import Category, Characters, Range
from ..automata.minimal import minimise
from ..automata.nfa import Nfa, nfa_of
from ..automata.pattern_nfa import nfa_over_sets, spelt_out
from ..automata.regex import MAX_EDGES, Concatenation, Letter
from ..automata.subsets import determinise
from ..automata.word_patterns import parse_word_pattern
from ..collector import without_cycle_collection
from ..eilenberg import Search, Transition
from ..errors import MachinesError, caret
from .semantics import Words

MAX_SYMBOLS = 2**16
_SURROGATES = range(0xD800, 0xE000)
# It is put after the expression. The states that can read it are the final ones.
# No expression can hold a range that runs backwards.
_END = Characters((Range("z", "a"),))
# Up to this size it is quick to see whether a deterministic automaton is as small.
_MOST_STATES_TRIED = 200


class Parts(NamedTuple):
    initial: list[str]
    final: list[str]
    transitions: list[Transition[Words]]
    symbols: list[str]  # They include those that no transition reads.


@without_cycle_collection()
def parts_of_regex(text: str, alphabet: Sequence[str]) -> Parts:
    pattern = parse_word_pattern(text, "cannot be made into an automaton")
    if pattern.misplaced_anchor is not None:
        raise MachinesError(
            "an anchor stands inside the expression",
            r"The whole word must match anyway, so leave it out. For the character itself, write \^ or \$.",
            excerpt=caret(text, pattern.misplaced_anchor),
        )
    open_sets = [each for each in pattern.sets if each.characters.is_open]
    if open_sets and not alphabet:
        raise MachinesError(
            "this stands for characters that it does not list, and there is no alphabet to take them from",
            'List them, as in [0-9] or [ab], or give "alphabet": ["a", "b"]. For a full stop, write \\.',
            excerpt=caret(text, open_sets[0].start),
        )
    over_sets, sets = nfa_over_sets(Concatenation((pattern.regex, Letter(_END))))
    symbols = _symbols(sets.values(), alphabet)
    end = next(name for name, characters in sets.items() if characters == _END)
    members = {name: characters.among(symbols) for name, characters in sets.items()}
    if sum(len(members[name]) for _, name, _ in over_sets.edges()) > MAX_EDGES:
        raise MachinesError(
            f"the automaton would have more than {MAX_EDGES:,} moves", "Use shorter ranges or smaller counts."
        )
    final = frozenset(state for state, row in enumerate(over_sets.moves) if end in row)
    nfa = spelt_out(replace(over_sets, accepting=final), members, symbols)
    return _named(_smaller(_with_twins_merged(nfa)))


def _symbols(sets: Iterable[Characters], alphabet: Sequence[str]) -> set[str]:
    codes: set[int] = set()
    for characters in sets:
        if characters.negated:
            continue
        for member in characters.members:
            if isinstance(member, Category):
                codes.update(map(ord, member.named))
            else:
                codes.update(member.codes)
            if len(codes) > MAX_SYMBOLS:
                raise MachinesError(f"it names more than {MAX_SYMBOLS:,} symbols", "Use shorter ranges.")
    if not codes.isdisjoint(_SURROGATES):
        raise MachinesError(
            "it names a code from U+D800 to U+DFFF, and those are no characters", "Leave them out."
        )
    return {*map(chr, codes), *alphabet}


def _with_twins_merged(nfa: Nfa) -> Nfa:
    """States with the same moves become one, and those from which nothing is accepted lose their moves."""
    live = nfa.live_states()
    firsts: dict[tuple[bool, frozenset[tuple[str, int]]], int] = {}
    twin: list[int] = []
    for state, row in enumerate(nfa.moves):
        moves = frozenset((symbol, target) for symbol in row for target in row[symbol] if target in live)
        twin.append(firsts.setdefault((state in nfa.accepting, moves), state))
    arrows = {
        (source, symbol, twin[target]) for (_, moves), source in firsts.items() for symbol, target in moves
    }
    initial = [twin[state] for state in nfa.initial]
    final = [twin[state] for state in nfa.accepting]
    return nfa_of(sorted(arrows), initial, final, states=range(len(nfa)), alphabet=nfa.alphabet)


def _smaller(nfa: Nfa) -> Nfa:
    """The smallest deterministic automaton, unless that has more states. Its translations need no search."""
    size = len(_reachable(nfa))
    if size > _MOST_STATES_TRIED:
        return nfa
    try:
        smallest = minimise(determinise(nfa, most_states=4 * size))
    except TooManyStates:
        return nfa
    return smallest.nfa() if len(smallest) <= size else nfa


def _reachable(nfa: Nfa) -> list[int]:
    def targets(state: int) -> Iterator[tuple[int, int]]:
        return enumerate(target for some in nfa.moves[state].values() for target in some)

    return [state for state, _ in Search(nfa.initial, targets)]


def _named(nfa: Nfa) -> Parts:
    """The states are q0, q1 and so on, breadth first. One transition reads all symbols between two states."""
    names = {state: f"q{number}" for number, state in enumerate(_reachable(nfa))}
    transitions: list[Transition[Words]] = []
    for state, name in names.items():
        symbols_to: dict[int, list[str]] = {}
        for symbol, targets in nfa.moves[state].items():
            for target in targets:
                symbols_to.setdefault(target, []).append(symbol)
        transitions += [Transition(name, tuple(some), names[target]) for target, some in symbols_to.items()]
    final = [name for state, name in names.items() if state in nfa.accepting]
    return Parts([names[state] for state in nfa.initial], final, transitions, list(nfa.alphabet))
