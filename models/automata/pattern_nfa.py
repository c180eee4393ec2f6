"""The automaton of a regular expression whose letters are sets, such as `[a-z]` and `.`."""

from collections.abc import Container, Iterable, Mapping
from typing import TypeVar

from ..names import Names
from .nfa import Nfa, nfa_of
from .regex import Regex, automaton

LetterSet = TypeVar("LetterSet", bound=Container[str])


def pattern_nfa(regex: Regex[LetterSet], letters: Iterable[str]) -> Nfa:
    """It accepts those words over the letters that match. It has no empty move."""
    nfa, letter_sets = nfa_over_sets(regex)
    alphabet = sorted(set(letters))
    members = {name: [each for each in alphabet if each in some] for name, some in letter_sets.items()}
    return spelt_out(nfa, members, alphabet)


def nfa_over_sets(regex: Regex[LetterSet]) -> tuple[Nfa, dict[str, LetterSet]]:
    """An automaton whose symbols are names for the sets, and the set of each name. A set may be endless."""
    built = automaton([("start", regex, "end")], ["start"], ["end"], Names().numbered)
    names: dict[LetterSet, str] = {}
    arrows = (
        (source, [names.setdefault(letter_set, str(len(names)))], target)
        for source, letter_set, target in built.edges
    )
    nfa = nfa_of(arrows, built.initial, ["end"])
    return nfa, {name: letter_set for letter_set, name in names.items()}


def spelt_out(nfa: Nfa, members: Mapping[str, Iterable[str]], alphabet: Iterable[str]) -> Nfa:
    """The automaton with a move for each member of a set, in place of the move for the set's name."""
    arrows = ((source, [letter], target) for source, name, target in nfa.edges() for letter in members[name])
    return nfa_of(arrows, nfa.initial, nfa.accepting, states=range(len(nfa)), alphabet=alphabet)
