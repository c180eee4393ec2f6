"""Random machines that work for tens to hundreds of steps, and then halt.

A machine with random transitions nearly always stops at once, or never. So each of these has a fixed frame
that uses up its input, and only the work inside the frame is random. That work leaves its trace in the
output. A nondeterministic one chooses only a few times in a run, so that a search can follow every path.
"""

from collections.abc import Callable
from typing import NamedTuple

from machines.formats import load
from machines.models.eilenberg import Search
from machines.models.tree import trees
from support import arrow

ENDS = {"final": ["yes", "no"], "reject": "no"}
SYMBOLS = ["_", "a", "b"]
SWEEPS = 4


def turing_machine(random, deterministic):
    """It sweeps to and fro over the word on tape 1, and rewrites it by what the other tapes show."""
    tapes = random.choice([1, 2, 2, 3])
    transitions = []

    def add(state, reads, write, move, target):
        writes = [write] + [random.choice([None, *SYMBOLS]) for _ in range(tapes - 1)]
        moves = [move] + [random.choice("LRS") for _ in range(tapes - 1)]
        transitions.append({"from": state, "read": reads, "write": writes, "move": moves, "to": target})

    for sweep in range(SWEEPS):
        onward, back = ("R", "L") if sweep % 2 == 0 else ("L", "R")
        first, second = f"p{sweep}", f"q{sweep}"
        following = ["yes", "no"] if sweep == SWEEPS - 1 else [f"p{sweep + 1}", f"q{sweep + 1}"]
        for state in (first, second):
            # The two symbols are written differently, so that no sweep wipes out what came before it.
            for symbol, write in zip("ab", random.sample("ab", 2), strict=True):
                for other_reads in _cases_of_other_tapes(random, tapes):
                    if state == first and random.random() < 0.25:
                        add(state, [symbol, *other_reads], write, "S", second)
                    else:
                        add(state, [symbol, *other_reads], write, onward, random.choice([first, second]))
            at_the_end = ["_"] + [None] * (tapes - 1)
            choices = 1 if deterministic or sweep % 2 == 0 else 2
            for write in random.sample(SYMBOLS, choices):
                add(state, at_the_end, write, back, random.choice(following))
    return load({"model": "turing", "tapes": tapes, "initial": "p0", **ENDS, "transitions": transitions})


def _cases_of_other_tapes(random, tapes):
    """Reads for the tapes after the first, of which exactly one applies."""
    anything = [None] * (tapes - 1)
    if tapes == 1 or random.random() < 0.4:
        return [anything]
    tape = random.randrange(tapes - 1)
    symbols = random.sample(SYMBOLS, random.randint(1, 2))
    return [[*anything[:tape], {test: symbols}, *anything[tape + 1 :]] for test in ("in", "not")]


def turing_input(random, steps):
    return "".join(random.choices("ab", k=steps // SWEEPS + 1))


# Guards of which exactly one matches any tree, each with its variables.
PARTITIONS = [
    {"()": "", "(a,b)": "ab"},
    {"()": "", "((),a)": "a", "((a,b),c)": "abc"},
    {"()": "", "(a,())": "a", "(a,(b,c))": "abc"},
]
# Instructions that give exactly one result on any tree.
FUNCTIONS = [
    "delta . (pi2 + (), pi1 + ())",
    "(1, pi2 + ()) + ()",
    "(pi1 + (), 1) + ()",
    "delta . (eps, 1)",
    "open . left . (1, delta . (1, eps)) . up . exit + ()",
    "open . right . (1, pi1 + ()) . up . left . up . exit + ()",
]
MOST_PAIRS = 60


def tree_machine(random, deterministic):
    """Its tree is (items,data,saved,log). For each item it reshapes the data twice, and logs the case it met.

    One state saves the data, and the other may go back to that. So shared subtrees are often dropped.
    """
    transitions = []
    for index in range(2):
        state, between = f"take{index}", f"reshape{index}"
        transitions.append(arrow(state, "([],rest) => rest", random.choice(ENDS["final"])))
        for case, (guard, variables) in enumerate(random.choice(PARTITIONS).items()):
            if index == 0:
                data, saved = _rearranged(random, [*variables, "item"]), guard
            else:
                data, saved = _rearranged(random, [*variables[:1], "saved"]), random.choice(["item", "saved"])
            do = f"((item,items),{guard},saved,log) => (items,{data},{saved},({case % 2},log))"
            transitions.append(arrow(state, do, between))
        if not deterministic:
            transitions.append(arrow(state, "((2,items),data,rest) => (items,(data,()),rest)", between))
        transitions.append(arrow(between, f"(1,({random.choice(FUNCTIONS)},1))", f"take{1 - index}"))
    return load({"model": "tree", "initial": "take0", **ENDS, "transitions": transitions})


def _rearranged(random, variables):
    """A random pattern. It has most of the variables once, but may drop one or share one."""
    parts = [name for name in variables for _ in range(random.choice([0, 1, 1, 1, 1, 2]))] or ["()"]
    random.shuffle(parts)
    while len(parts) > 1:
        at = random.randrange(len(parts) - 1)
        parts[at : at + 2] = [f"({parts[at]},{parts[at + 1]})"]
    return parts[0]


def tree_input(random, steps):
    items = random.choices("01", k=steps // 2)
    for at in random.sample(range(len(items)), 2):
        items[at] = "2"  # A nondeterministic machine chooses at these.
    return f"([{','.join(items)}],(1,()),(),[])"


def data_stays_small(machine, text):
    """Sharing can double the data at each step, and a tape would have to hold all of it."""
    starts = [(state, machine.notation.parse(text)) for state in machine.initial]
    for (state, tree), _ in Search(starts, machine.successors):
        if state not in machine.final and trees.size(tree[1][0]) > MOST_PAIRS:
            return False
    return True


# The work may change these. Register 4 counts the rounds, 5 points into an array, and 6 is never zero.
VARIABLES = ["1", "2", "3", "*5"]
WORK_IN_A_ROUND = 10
STEPS_IN_A_ROUND = 18


def ram(random, deterministic):
    """It reads a number of rounds, and repeats some arithmetic so often. That jumps only forwards."""
    lines = ["READ 4", "READ 6", "READ 1", "READ 2"]
    lines += ["round: LOAD 4", "DIV =2", f"ADD ={random.choice([7, 60, 10**6])}", "STORE 5", "LOAD 1"]
    for place in range(WORK_IN_A_ROUND):
        lines.append(f"work{place}: {_statement(random, place)}")
    lines += [f"work{WORK_IN_A_ROUND}: STORE {random.choice(VARIABLES)}", "WRITE 0"]
    lines += ["LOAD 4", "SUB =1", "STORE 4"]
    if not deterministic:  # It chooses only near the end.
        lines += ["SUB =1", "JGTZ round", "GUESS chosen", "READ 1", "chosen: LOAD 4"]
    lines += ["JGTZ round", "WRITE 1", "WRITE 2", "WRITE 3", "LOAD 1", "JGTZ no", "yes: HALT", "no: HALT"]
    return load({"model": "ram", "program": lines, "reject": "no"})


def _statement(random, place):
    kinds = ["LOAD", "ADD", "ADD", "SUB", "SUB", "MULT", "DIV", "STORE", "STORE", "READ", "WRITE", "jump"]
    constant = f"={random.choice([-3, -1, 2, 3, 5])}"
    match mnemonic := random.choice(kinds):
        case "jump":
            target = min(place + random.randint(2, 3), WORK_IN_A_ROUND)
            return f"{random.choice(['JGTZ', 'JGTZ', 'JZERO', 'JUMP'])} work{target}"
        case "MULT" | "DIV":  # Nothing is squared, or divided by zero.
            return f"{mnemonic} {random.choice([constant, '6'])}"
        case "STORE" | "READ":
            return f"{mnemonic} {random.choice(VARIABLES)}"
        case _:
            return f"{mnemonic} {random.choice([constant, *VARIABLES])}"


def ram_input(random, steps):
    rounds = steps // STEPS_IN_A_ROUND + 1
    numbers = [random.randint(-20, 20) for _ in range(4 + 3 * rounds)]
    return " ".join(map(str, [rounds, random.choice([-7, -2, 3, 6]), *numbers]))


class Maker(NamedTuple):
    machine: Callable
    input: Callable  # One on which the machine takes about so many steps.
    is_usable: Callable = lambda machine, text: True


MAKERS = {
    "turing": Maker(turing_machine, turing_input),
    "tree": Maker(tree_machine, tree_input, data_stays_small),
    "ram": Maker(ram, ram_input),
}


def machine_and_inputs(model, random, deterministic, lengths):
    """A machine, and for each length an input on which it takes about so many steps."""
    maker = MAKERS[model]
    while True:
        machine = maker.machine(random, deterministic)
        inputs = [maker.input(random, steps) for steps in lengths]
        if all(maker.is_usable(machine, text) for text in inputs):
            return machine, inputs
