"""Small parts of specs and of errors that several translations need."""

from collections.abc import Sequence

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote


def state_keys(machine: Machine) -> dict[str, str | list[str]]:
    """`initial`, `final` and `reject`, for a translation that keeps the source's state names."""
    keys = {"initial": name_or_list(machine.initial), "final": name_or_list(machine.final)}
    if machine.reject:
        keys["reject"] = name_or_list(machine.reject)
    return keys


def name_or_list(states: Sequence[str]) -> str | list[str]:
    return states[0] if len(states) == 1 else list(states)


def same_states(machine: Machine) -> dict[str, str]:
    """The `states` of a Target in which each state of the source stands for itself."""
    return {state: state for state in machine.states}


def arrow(source: str, do: str, target: str, name: str | None = None) -> dict[str, str]:
    """A transition of a tree machine."""
    transition = {"from": source, "do": do, "to": target}
    if name:
        transition["name"] = name
    return transition


def undecodable(expected: str) -> MachinesError:
    return MachinesError(
        f"this is not {expected}", "Decode what `run --raw` printed for a run of this machine that halted."
    )


def foreign_symbol(symbol: str, alphabet: Sequence[str]) -> MachinesError:
    return MachinesError(
        f"the symbol {quote(symbol)} is not among those fixed by the translation: {listing(alphabet)}",
        'Add it to "alphabet" in the source machine, and translate that again.',
    )
