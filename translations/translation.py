"""What every translation provides."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..models.eilenberg import Machine, Value
from ..models.errors import MachinesError, listing, quote


@dataclass(frozen=True)
class Target:
    """The keys of the translated spec, and what `origin` must record of it."""

    keys: dict[str, Any]
    states: Mapping[str, str | None]
    encoding: dict[str, Any] = field(default_factory=dict[str, Any])


def unchanged(_stage: object, value: Value) -> Value:
    return value


@dataclass(frozen=True)
class Translation:
    """`build` also takes the symbols that inputs may hold beyond a Turing machine's own alphabet.

    `decode` gives the source's output, and `decode_data` all of its data, between two source steps.
    """

    source: str
    target: str
    build: Callable[[Any, Sequence[str]], Target]
    encode: Callable[[Any, Value], Value] = unchanged
    decode: Callable[[Any, Value], Value] = unchanged
    decode_data: Callable[[Any, Any], Any] = unchanged
    step_for_step: bool = False


def state_keys(machine: Machine) -> dict[str, Any]:
    """`initial`, `final` and `reject`, for a translation that keeps the source's state names."""
    keys = {"initial": machine.initial, "final": machine.final, "reject": machine.reject}
    return {
        key: states[0] if len(states) == 1 else list(states)
        for key, states in keys.items()
        if states or key != "reject"
    }


def same_states(machine: Machine) -> dict[str, str | None]:
    return {state: machine.name_of(state) for state in machine.states}


def arrow(source: str, do: str, target: str, name: str | None = None) -> dict[str, str]:
    """A transition of a tree machine."""
    return {"from": source, "do": do, "to": target} | ({"name": name} if name else {})


def undecodable(expected: str) -> MachinesError:
    return MachinesError(
        f"this is not {expected}", "Decode what `run --raw` printed for a run of this machine that halted."
    )


def foreign_symbol(symbol: str, alphabet: Sequence[str]) -> MachinesError:
    return MachinesError(
        f"the symbol {quote(symbol)} is not among those fixed by the translation: {listing(alphabet)}",
        'Add it to "alphabet" in the source machine, and translate that again.',
    )
