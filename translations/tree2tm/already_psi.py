"""Recognise a machine that already has the form which `phi2psi` gives, so that it need not go there again.

Using only the instructions of Ψ is not enough. `open` and `exit` do nothing on the tapes, which is right only
if the machine neither forges a zipper nor looks inside one. So each state must have one focus, and the
zipper must be closed at the start and at the end, opened only when closed, and left only at the root.
"""

from collections.abc import Sequence

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.positions import ROOT, Position
from ..phi2psi.graph import PsiTransition
from ..phi2psi.zipper import CLOSED, PSI, focus_after

_NEED_A_PAIR = {"left", "right", "(1,pi1)", "(1,pi2)"}


def transitions_if_in_psi(machine: TreeMachine) -> list[PsiTransition] | None:
    """The machine's own transitions, each with its focus, or None if it does not have that form."""
    if machine.scope.definitions:  # A definition could give a name such as `left` another meaning.
        return None
    focuses = _focuses(machine)
    if focuses is None or any(each.source not in focuses for each in machine.transitions):
        return None
    if machine.deterministic and not _stays_deterministic(machine):
        return None
    return [
        PsiTransition(each.source, focuses[each.source], each.instruction.text, each.target)
        for each in machine.transitions
    ]


def _focuses(machine: TreeMachine) -> dict[str, Position] | None:
    """The focus of each state that a closed state leads to, or None if the zipper is misused on the way."""
    opening = [each.source for each in machine.transitions if each.instruction.text == "open"]
    focuses = dict.fromkeys([*machine.initial, *machine.final, *opening], CLOSED)
    unvisited = list(focuses)
    while unvisited:
        state = unvisited.pop()
        for index in machine.outgoing[state]:
            transition = machine.transitions[index]
            instruction = transition.instruction.text
            if not _is_allowed(instruction, focuses[state]):
                return None
            after = focus_after(focuses[state], instruction)
            if transition.target not in focuses:
                focuses[transition.target] = after
                unvisited.append(transition.target)
            elif focuses[transition.target] != after:
                return None
    return focuses


def _is_allowed(instruction: str, focus: Position) -> bool:
    match instruction:
        case "open":
            return focus == CLOSED
        case "exit":
            return focus == ROOT
        case "up":
            return focus not in (CLOSED, ROOT)
        case _:
            return instruction in PSI and focus != CLOSED


def _stays_deterministic(machine: TreeMachine) -> bool:
    return all(
        _first_letter_decides([machine.transitions[index].instruction.text for index in indices])
        for indices in machine.outgoing.values()
    )


def _first_letter_decides(instructions: Sequence[str]) -> bool:
    """Whether at most one of these instructions can take its first step, whatever the focus holds."""
    if len(instructions) == 2:
        return "(1,())" in instructions and any(each in _NEED_A_PAIR for each in instructions)
    return len(instructions) < 2
