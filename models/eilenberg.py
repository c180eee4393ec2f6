"""Eilenberg machines (section 2 of the paper): the core that every model shares.

A configuration is a state and some data. A transition leads from state to state and carries an
instruction, which is a relation on data. A step takes one transition whose instruction applies.
A result is the data whenever a path is in a final state. A model says what data and instructions are, and
may ask more of a result: an automaton must have read its whole input.

Each model is a folder with the same five modules:

    semantics   what the data is, and what one step does to it
    spec        the keys of its files
    machine     its subclass of `Machine`, made from a spec
    notation    how inputs are read and outputs are printed
    costs       what a run costs
"""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, NamedTuple, Protocol, TypeAlias, TypeVar

from .collector import without_cycle_collection
from .errors import MachinesError, SpecPath, quote
from .notation import Notation, Value
from .spec import Spec

Instruction = TypeVar("Instruction")
Configuration = TypeVar("Configuration", bound=Hashable)

# What a machine works on: tapes, a tree or registers. Only a model's own code and its adapters look inside.
Data: TypeAlias = Any

# A browser's Python has 32 bits, and a phone closes a page long before it has filled those.
_USUAL_MEMORY = 2 << 30 if sys.maxsize > 2**32 else 512 << 20


@dataclass(frozen=True)
class Limits:
    """Where a run gives up. Zero means no limit."""

    steps: int = 10**8
    configurations: int = 10**6
    memory: int = _USUAL_MEMORY
    seconds: float = 0
    bits: int = 0  # For one number, if it is to be less than the memory allows.

    @property
    def number_bits(self) -> int:
        """Working on a number takes many times its size, so one may fill a 32nd of the memory."""
        bits_by_memory = self.memory * 8 // 32
        if self.bits and bits_by_memory:
            return min(self.bits, bits_by_memory)
        return self.bits or bits_by_memory

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not value >= 0:
                raise MachinesError(f"the limit on {name} is {value}", "Give a positive one, or 0 for none.")


class TooLarge(Exception):
    """The next step would make a number beyond the limits."""


class Costs(Protocol):
    """Counts what a run costs. Each model says what, in its module `costs`."""

    def report(self) -> dict[str, int]: ...


class Transition(NamedTuple, Generic[Instruction]):
    source: str
    instruction: Instruction
    target: str
    name: str | None = None


class Machine(ABC):
    """A validated machine of any model. It never changes once it is made."""

    data_name: str
    results_end_paths = True  # Whether a deterministic run has its result only where it cannot go on.
    has_output = True  # Otherwise it only accepts or rejects.
    # The ends of the slips that its file's reader has told, with their lines.
    told_slips: tuple[str, ...] = ()

    def __init__(
        self,
        spec: Spec,
        notation: Notation,
        *,
        initial: Iterable[str],
        final: Iterable[str],
        reject: Iterable[str],
        transitions: Iterable[Transition[Any]],
    ) -> None:
        self.spec = spec
        self.notation = notation
        self.name = spec.name or ""
        self.model: str = notation.model
        self.initial = tuple(dict.fromkeys(initial))
        self.final = tuple(dict.fromkeys(final))
        self.reject = tuple(dict.fromkeys(reject))
        self._final_states = frozenset(self.final)
        self.transitions = tuple(transitions)
        # For each state, the indices of the transitions that leave it.
        self.outgoing = _outgoing(self.initial, self.transitions, self.final)
        self.states = tuple(self.outgoing)
        # What higher layers have made of this machine, such as compiled code. That refers to the machine,
        # so a table elsewhere would keep both alive for ever. It is never pickled.
        self.kept: dict[Hashable, object] = {}

    def __repr__(self) -> str:
        return f"<{self.model} machine {self.name!r}, {len(self.states)} states>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        """Jupyter asks the object itself for its picture. A model draws nothing, so it asks the plug-ins."""
        from importlib.metadata import entry_points

        for plug_in in entry_points(group="machines.pictures"):
            return plug_in.load()(self)
        return {"text/plain": f"{self!r}\nThere is no picture. Install tree-machines again to get one."}

    def __reduce__(self) -> tuple[object, ...]:
        """A machine travels to another process as its spec."""
        return _rebuilt, (type(self), type(self.spec), self.spec.document())

    @abstractmethod
    def start(self, value: Value) -> Data:
        """The data that a run on this input starts with."""

    @abstractmethod
    def apply(self, instruction: Any, data: Data) -> Iterable[Data]:
        """The definition of a step: everything that the instruction relates the data to."""

    @abstractmethod
    def output(self, data: Data) -> Value:
        """The part of the data that is the output."""

    @abstractmethod
    def costs(self, value: Value) -> Costs:
        """A counter for a run that starts on this input."""

    @abstractmethod
    def choice_in(self, state: str) -> str | None:
        """Why some configuration in this state has two successors, if one has."""

    @abstractmethod
    def why_stuck(self, state: str, data: Data) -> str:
        """Why a configuration has no successor."""

    def is_result(self, state: str, data: Data) -> bool:
        """Whether a path that has come to this configuration has a result."""
        return state in self._final_states

    def describe(self, instruction: Any, data: Data = None) -> str:
        """An instruction as a trace shows it. Given the data, it may leave out what does not apply."""
        return str(instruction)

    def name_of(self, state: str) -> str | None:
        """What a report calls a state."""
        return state

    def paths_of_transitions(self) -> list[SpecPath]:
        """Where the spec has each transition."""
        return [("transitions", index) for index in range(len(self.transitions))]

    def paths_of_states(self) -> dict[str, SpecPath]:
        """Where the spec has those states that no transition of theirs shows."""
        paths: dict[str, SpecPath] = {}
        for key, states in (("initial", self.initial), ("final", self.final)):
            paths |= {state: (key,) for state in states if not self.outgoing[state]}
        return paths

    def symbols_in_inputs(self, inputs: Iterable[str] = ()) -> list[str]:
        """The symbols of these inputs and of those that the spec names, if its inputs are made of symbols."""
        return []

    def dead_ends(self) -> list[str]:
        """The states that are not final and have no transition."""
        final = set(self.final)
        return [state for state in self.states if not self.outgoing[state] and state not in final]

    def oddities(self) -> Iterable[str]:
        """Warnings that only this model can give."""
        return ()

    def slips(self) -> Iterable[str]:
        """Warnings of mistakes so likely that every run points them out."""
        return ()

    def successors(self, configuration: tuple[str, Data]) -> Iterator[tuple[int, tuple[str, Data]]]:
        """One step: each transition that can be taken, and the configuration that it leads to."""
        state, data = configuration
        for index in self.outgoing[state]:
            transition = self.transitions[index]
            for after in self.apply(transition.instruction, data):
                yield index, (transition.target, after)

    @cached_property
    @without_cycle_collection()
    def nondeterminism(self) -> str | None:
        """Why the machine is nondeterministic, or None."""
        if len(self.initial) > 1:
            return f"it has {len(self.initial)} initial states"
        for state in self.final:
            if self.outgoing[state]:
                return f"a transition leaves the final state {quote(state)}"
        for state in self._states_that_may_choose():
            if choice := self.choice_in(state):
                return choice
        return None

    def _states_that_may_choose(self) -> Iterable[str]:
        """A model may leave out states for which `choice_in` is sure to find nothing."""
        return self.states

    @property
    def deterministic(self) -> bool:
        return self.nondeterminism is None

    def label(self, index: int) -> str:
        """What profiles and messages call a transition."""
        transition = self.transitions[index]
        return transition.name or f"#{index} {transition.source} -> {transition.target}"

    def reachable(self) -> list[str]:
        """The states that transitions lead to from an initial one, whatever the data."""

        def targets(state: str) -> Iterator[tuple[int, str]]:
            return ((index, self.transitions[index].target) for index in self.outgoing[state])

        return [state for state, _ in Search(self.initial, targets)]


def _outgoing(
    initial: Iterable[str], transitions: Sequence[Transition[Any]], final: Iterable[str]
) -> dict[str, list[int]]:
    outgoing: dict[str, list[int]] = {state: [] for state in initial}
    for index, transition in enumerate(transitions):
        outgoing.setdefault(transition.source, []).append(index)
    for transition in transitions:
        if transition.target not in outgoing:
            outgoing[transition.target] = []
    for state in final:
        outgoing.setdefault(state, [])
    return outgoing


def _rebuilt(make: Callable[[Spec], Machine], spec_type: type[Spec], document: dict[str, object]) -> Machine:
    return make(spec_type.model_validate(document))


class Search(Generic[Configuration]):
    """Breadth-first search. Iterating gives each configuration once, with its distance from a start."""

    def __init__(
        self,
        starts: Sequence[Configuration],
        successors: Callable[[Configuration], Iterable[tuple[int, Configuration]]],
    ) -> None:
        self._successors = successors
        self._parents: dict[Configuration, Configuration | None] = dict.fromkeys(starts)

    def __iter__(self) -> Iterator[tuple[Configuration, int]]:
        parents = self._parents
        successors = self._successors
        level = list(parents)
        depth = 0
        for start in level:
            yield start, depth
        while level:
            depth += 1
            next_level: list[Configuration] = []
            for parent in level:
                for _, child in successors(parent):
                    if child not in parents:
                        parents[child] = parent
                        next_level.append(child)
                        yield child, depth
            level = next_level

    def path(self, end: Configuration) -> list[tuple[int | None, Configuration]]:
        """A shortest path to a configuration that was found, each with the transition that led to it."""
        path: list[tuple[int | None, Configuration]] = []
        while (parent := self._parents[end]) is not None:
            taken = next(index for index, child in self._successors(parent) if child == end)
            path.append((taken, end))
            end = parent
        return [(None, end), *reversed(path)]

    def forget(self) -> None:
        """Give back the memory of the configurations found."""
        self._parents.clear()
