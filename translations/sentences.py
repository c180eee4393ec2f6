"""Say in a sentence what the gadget of a state is doing.

A translation declares its `sentences` by the names that it gives to new states. In such a name, `*` is the
state of its source that the new one serves, `#` is a number, and `(a|b)` is either word:

    "*/to-head-#/read": "Reading the symbol under head {0}."

Each `#` and each pair of brackets fills one place of the sentence. A state may have a number such as `.2`
after any part of its name, which only keeps it apart from others.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ..models.eilenberg import Machine
from .declaration import Stage
from .origin import construction_of, origin_of, stages_of

_COPY_NUMBER = r"(?:\.[0-9]+)*"


class Explanation(NamedTuple):
    stage: int  # Which stage of the route made the state, or FROM_THE_SOURCE.
    name: str  # The key of the sentence in that stage's table.
    sentence: str


FROM_THE_SOURCE = -1  # No stage with sentences made the state: they all took it over.


class Sentences(Mapping[str, str]):
    """For each state of a translated machine. A sentence is found when it is asked for, since few are."""

    def __init__(self, machine: Machine) -> None:
        origin = origin_of(machine)
        route = stages_of(machine)
        self._states = machine.outgoing
        self._of_first_source = origin.states if origin else {}
        self._tables = {index: construction_of(route[index]).sentences for index in _with_states_in(route)}
        self._first = construction_of(route[min(self._tables)]) if self._tables else None
        self._final = machine.final

    def explain(self, state: str) -> Explanation:
        """Several names may fit. The one that leaves least to `*` wins, and of two such the later stage's."""
        best = Explanation(FROM_THE_SOURCE, "", self._of_a_source_state(state))
        if state in self._of_first_source:
            return best
        least_left = len(state)
        for stage, table in self._tables.items():
            for name, sentence in table.items():
                found = _pattern(name).fullmatch(state)
                # A later stage numbers its states, so a last number that is unaccounted for is that stage's.
                if not found or (found["copy"] and stage < best.stage):
                    continue
                left = -1 if found["owner"] in self._of_first_source else len(found["owner"])
                if left < least_left:
                    least_left = left
                    best = Explanation(stage, name, sentence.format(*found.groups()[1:]))
        return best

    def _of_a_source_state(self, state: str) -> str:
        if self._first is None:
            return ""
        if state in self._final and not self._states[state]:
            return self._first.at_the_end
        return self._first.between_steps

    def __getitem__(self, state: str) -> str:
        if state not in self._states:
            raise KeyError(state)
        return self.explain(state).sentence

    def __iter__(self) -> Iterator[str]:
        return iter(self._states)

    def __len__(self) -> int:
        return len(self._states)


def _with_states_in(route: Sequence[Stage]) -> Iterator[int]:
    """The stages whose states the result has. It goes back from the last, while each keeps its source's."""
    for index, stage in reversed(list(enumerate(route))):
        construction = construction_of(stage)
        if not construction.sentences:
            return
        yield index
        if construction.source != construction.target or not stage.keeps_steps():
            return


@cache
def _pattern(name: str) -> re.Pattern[str]:
    rest = name.removeprefix("*").replace(".", r"\.").replace("#", "([0-9]+)")
    rest = rest.replace("/", f"{_COPY_NUMBER}/")
    owner = ".+?" if name.startswith("*") else ""
    return re.compile(
        f"(?P<owner>{owner}){rest.removeprefix(_COPY_NUMBER)}(?P<copy>{_COPY_NUMBER})", re.DOTALL
    )
