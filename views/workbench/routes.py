"""The routes that are offered for a machine. The page also takes any other that is typed.

They are listed here, since importing every translation would double the wait for the first diagram.
A test holds the list to the registry.
"""

from ...models.eilenberg import Machine

_DETERMINISE = "determinise"
_MOST_TRANSITIONS_TO_CHECK = 2000

# Only an automaton keeps in step with what determinise makes of it, so no other can be watched beside that.
ROUTES = {
    "turing": {
        "tm2binary": "a Turing machine with two symbols",
        "tm2tree": "a tree machine, step for step",
        "tm2array": "a RAM that keeps each tape in an array",
        "tm2ram": "a RAM, by way of a tree machine",
        "tm2single": "one tape in place of several, with tracks and head marks",
    },
    "tree": {
        "tree2tm": "a Turing machine with four tapes of Polish words",
        "tree2ram": "a RAM with cells, pointers and counts",
        "tree2tm,tm2single": "a Turing machine with one tape",
        "tree2phi": "a tree machine without guards or definitions",
        "tree2phi,phi2psi": "a tree machine in the eleven instructions of Ψ",
    },
    "ram": {
        "ram2tm": "a Turing machine with seven tapes",
        "ram2tree": "a tree machine with binary arithmetic and a trie",
        "ram2tm,tm2single": "a Turing machine with one tape",
    },
    "finite": {
        _DETERMINISE: "a deterministic automaton, by the subset construction",
        "minimise": "the smallest deterministic automaton",
        "fa2tm": "a Turing machine that only reads",
        "fa2tree": "a tree machine, on a list of symbols",
    },
    "pushdown": {
        "pda2tm": "a Turing machine with a tape for the stack",
        "pda2tm,tm2single": "a Turing machine with one tape",
        "pda2tree": "a tree machine, on an input and a stack",
    },
}


def routes_from(machine: Machine) -> list[dict[str, str]]:
    routes = dict(ROUTES.get(machine.model, {}))
    if _is_plainly_deterministic(machine):
        routes.pop(_DETERMINISE, None)
    return [{"route": route, "description": description} for route, description in routes.items()]


def _is_plainly_deterministic(machine: Machine) -> bool:
    return len(machine.transitions) <= _MOST_TRANSITIONS_TO_CHECK and machine.deterministic
