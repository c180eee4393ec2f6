"""Our Turing machines of one tape, in automata-lib."""

from itertools import islice

from automata.tm.dtm import DTM
from automata.tm.ntm import NTM


def _keys(machine):
    rules = {state: {} for state in machine.states if state not in machine.final}
    for transition in machine.transitions:
        (op,) = transition.instruction
        for symbol in filter(op.accepts, machine.alphabet):
            result = (transition.target, op.write or symbol, op.move.replace("S", "N"))
            rules[transition.source].setdefault(symbol, set()).add(result)
    return {
        "states": set(machine.states),
        "input_symbols": set(machine.alphabet[1:]),
        "tape_symbols": set(machine.alphabet),
        "transitions": rules,
        "initial_state": machine.initial[0],
        "blank_symbol": machine.blank,
        "final_states": set(machine.final),
    }


def tape_after(machine, steps):
    keys = _keys(machine)
    keys["transitions"] = {
        q: {s: min(results) for s, results in row.items()} for q, row in keys["transitions"].items()
    }
    last = next(islice(DTM(**keys).read_input_stepwise(""), steps, None))
    return "".join(last.tape.tape).strip(machine.blank)


def configurations_searched(machine, word):
    """How many it sees, up to and including the first level that accepts."""
    return sum(map(len, NTM(**_keys(machine)).read_input_stepwise(word)))
