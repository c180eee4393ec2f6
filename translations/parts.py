"""Small parts of specs and of errors that several translations need."""

from collections.abc import Sequence
from typing import Any

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote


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
