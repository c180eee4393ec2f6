"""The labels and the boxes of a Turing machine's state diagram."""

from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Operation
from ....translations.gadget_names import gadgets, tape_names
from ...gadget_graphs import MOST_GADGETS, groups_by_routine
from ...tables import visible

_IDLE = "·"


def transition_label(machine: TuringMachine, index: int) -> str:
    """One operation for each tape. Where the tapes have names, the idle ones are left out."""
    labels = [_operation_label(operation) for operation in machine.transitions[index].instruction]
    names = tape_names(machine)
    named = [f"{name}: {label}" for name, label in zip(names, labels, strict=False) if label != _IDLE]
    return " | ".join(named or labels)


def _operation_label(operation: Operation) -> str:
    if not operation.reads and operation.write is None and operation.move == "S":
        return _IDLE
    if operation.write is None:
        return f"{_read_label(operation)} → {operation.move}"
    return f"{_read_label(operation)} → {visible(operation.write)},{operation.move}"


def _read_label(operation: Operation) -> str:
    symbols = ",".join(map(visible, operation.symbols))
    if operation.negated:
        return f"not {symbols}" if symbols else "any"
    return symbols or "none"


def gadget_groups(machine: TuringMachine) -> dict[str, str]:
    """A box for each use of a gadget, if those are few. A state's name starts with its use, up to a slash."""
    use_of = {state: state.partition("/")[0] for state in machine.states}
    gadgets_in: dict[str, set[str]] = {use: set() for use in use_of.values()}
    if len(gadgets_in) > MOST_GADGETS:
        return groups_by_routine(machine)
    paths = gadgets(machine)
    for state, use in use_of.items():
        gadgets_in[use].update(paths[state][1:2])
    return {state: _box_name(use, gadgets_in[use]) for state, use in use_of.items()}


def _box_name(use: str, gadgets_inside: set[str]) -> str:
    if len(gadgets_inside) == 1:
        return " / ".join([use, *gadgets_inside])
    return use
