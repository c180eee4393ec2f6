"""`determinise` and `minimise`: a finite automaton as a deterministic one, by the automaton library."""

from collections.abc import Sequence

from ...models.automata.dfa import Dfa
from ...models.automata.minimal import minimise
from ...models.automata.nfa import Subset
from ...models.automata.subsets import determinise
from ...models.finite.machine import FiniteMachine
from ...models.names import Names
from ..declaration import Stage, Target, Translation
from ..parts import name_or_list, same_states, state_keys

_LONGEST_NAME = 40  # In characters. A set that needs more is named by its first members and a number.
_MEMBERS_IN_A_SHORT_NAME = 2


class SubsetStage(Stage):
    """The input is the same. `unchanged` is true if the source was deterministic already."""

    unchanged: bool = False

    def keeps_steps(self) -> bool:
        return self.unchanged


class MinimalStage(Stage):
    """The input is the same."""

    def keeps_steps(self) -> bool:
        return False


def build_subsets(machine: FiniteMachine, symbols: Sequence[str]) -> Target:
    if machine.deterministic:
        return _copy(machine)
    dfa = determinise(machine.nfa())
    subsets = list(dfa.subsets)
    names = _names_of_subsets(machine, subsets)
    final = machine.nfa().accepting
    states: dict[str, str | None] = {}
    for name, subset in zip(names, subsets, strict=True):
        # A set that accepts reports the first of its final states. Another stands for no single state.
        reported = min(final.intersection(subset), default=None)
        if reported is None and len(subset) == 1 and subset[0] < len(machine.states):
            reported = subset[0]
        if reported is not None:
            states[name] = machine.states[reported]
    return Target(_keys(dfa, names, machine), states)


def build_minimal(machine: FiniteMachine, symbols: Sequence[str]) -> Target:
    subsets = determinise(machine.nfa())
    minimal = minimise(subsets)
    names = [f"q{number}" for number in range(len(minimal))]
    states: dict[str, str | None] = {}
    for state, shared in sorted(_shared_final_states(subsets, minimal, machine.nfa().accepting).items()):
        states[names[state]] = machine.states[min(shared)] if shared else None
    return Target(_keys(minimal, names, machine), states)


def _shared_final_states(subsets: Dfa, minimal: Dfa, final: frozenset[int]) -> dict[int, frozenset[int]]:
    """For each accepting state of the minimal automaton, the final states that all of its words reach."""
    merged_into = {0: 0}
    for state, symbol, target in subsets.edges():  # They come breadth first, so the source is known.
        if state in merged_into and symbol in minimal.moves[merged_into[state]]:
            merged_into[target] = minimal.moves[merged_into[state]][symbol]
    shared: dict[int, frozenset[int]] = {}
    for state in subsets.accepting:
        merged = merged_into[state]
        shared[merged] = shared.get(merged, final).intersection(subsets.subsets[state])
    return shared


def _names_of_subsets(machine: FiniteMachine, subsets: Sequence[Subset]) -> list[str]:
    members = _names_of_members(machine)
    names = Names(gap="")
    chosen: list[str] = []
    for subset in subsets:
        listed = ",".join([members[state] for state in subset[:_LONGEST_NAME]])
        if len(listed) <= _LONGEST_NAME or len(subset) <= _MEMBERS_IN_A_SHORT_NAME:
            chosen.append(names.fresh(f"{{{listed}}}"))
        else:
            listed = ",".join([members[state] for state in subset[:_MEMBERS_IN_A_SHORT_NAME]])
            chosen.append(names.numbered(f"{{{listed},...}}"))
    return chosen


def _names_of_members(machine: FiniteMachine) -> list[str]:
    """A state inside a word that leaves `q` is called `q.1`, `q.2` and so on."""
    nfa = machine.nfa()
    members = dict(enumerate(machine.states))
    stems = dict(members)
    names = Names(machine.states)
    for state, row in enumerate(nfa.moves):  # A state inside a word comes after the one that leads to it.
        for targets in row.values():
            for target in targets:
                if target not in members:
                    stems[target] = stems[state]
                    members[target] = names.numbered(stems[state])
    return [members[state] for state in range(len(nfa))]


def _keys(dfa: Dfa, names: list[str], source: FiniteMachine) -> dict[str, object]:
    return {
        "alphabet": source.alphabet,
        "initial": names[0],
        "final": name_or_list([names[state] for state in sorted(dfa.accepting)]),
        "transitions": [
            {"from": names[state], "read": symbol, "to": names[target]}
            for state, symbol, target in dfa.edges()
        ],
    }


def _copy(machine: FiniteMachine) -> Target:
    transitions: list[dict[str, object]] = []
    for each in machine.transitions:
        words = each.instruction
        read = words[0] if len(words) == 1 else {"in": list(words)}
        transitions.append({"from": each.source, "read": read, "to": each.target})
        if each.name:
            transitions[-1]["name"] = each.name
    keys = {"alphabet": machine.alphabet, **state_keys(machine), "transitions": transitions}
    return Target(keys, same_states(machine), {"unchanged": True})


DETERMINISE_FINITE = Translation(
    name="determinise",
    source="finite",
    target="finite",
    makes="a deterministic finite automaton, by the subset construction",
    cost="1 for each symbol read",
    build=build_subsets,
    stage=SubsetStage,
)
MINIMISE = Translation(
    name="minimise",
    source="finite",
    target="finite",
    makes="the smallest deterministic finite automaton, without a dead state",
    cost="1 for each symbol read",
    build=build_minimal,
    stage=MinimalStage,
)
