"""Slots of the native engine that hold no counted reference."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from machines.engines.execution import Options
from machines.engines.native.tree import NativeTree
from machines.engines.native.tree_cells import CELL, SIDES
from machines.engines.native.tree_code import TreeCode
from machines.engines.protocols import Snapshot
from machines.engines.running import Runner
from machines.formats import load
from machines.models.eilenberg import Limits
from machines.models.tree.trees import equal
from support import arrow

START = arrow("start", "(a,b) => (a,b,a,b)", "s0")


def machine_of(rows):
    return load({"model": "tree", "initial": "start", "final": [], "transitions": rows})


def walker(chance):
    """Each state opens one of four variables, and then copies, moves, pairs or drops some of them."""

    def result(variables, pieces):
        variables = list(variables)
        for _ in range(chance.randint(0, 2)):
            one, other = chance.choices(pieces, k=2)
            variables[chance.randrange(4)] = chance.choice([one, one, one, f"({one},{other})"])
        return ",".join(variables)

    states = [f"s{number}" for number in range(chance.randint(2, 5))]
    rows = [START]
    for state in states:
        opened = chance.choice("abcd")
        for pattern, halves, walked in (("(x,y)", ["x", "y"], chance.choice("xyy")), ("()", [], "()")):
            before = [pattern if name == opened else name for name in "abcd"]
            after = [walked if name == opened else name for name in "abcd"]
            do = f"({','.join(before)}) => ({result(after, before + halves)})"
            rows.append(arrow(state, do, chance.choice([state, *states[1:]])))
    return machine_of(rows)


def random_tree(chance, pairs):
    if not pairs:
        return ()
    left = chance.randrange(pairs)
    return random_tree(chance, left), random_tree(chance, pairs - 1 - left)


def borrowing_walker(chance):
    while True:
        machine = walker(chance)
        code = TreeCode(machine, profile=False, costs=False)
        if sum(1 for step in code.steps if step.borrowed) >= 2:
            return machine, code


def assert_counts_are_exact(stepper, code):
    """Each cell's count is its references, less those of borrowed slots. All other cells are free."""
    word, slots = stepper.instance.word, stepper._slots()
    references = Counter()
    stack = [address for position, address in slots.items() if position not in stepper._step().borrowed]
    while stack:
        address = stack.pop()
        if address >= code.heap:
            references[address] += 1
            if references[address] == 1:
                stack += (word(address + side) for side in SIDES)
    assert {address: word(address) for address in references} == references
    assert all(address in references or address < code.heap for address in slots.values())
    stepper._find_used()
    assert (stepper._used - code.heap) // CELL == len(references) + stepper.instance.call("free_cells")


@pytest.mark.parametrize("seed", range(15))
def test_machines_that_walk_through_copies(seed):
    chance = random.Random(seed)
    machine, code = borrowing_walker(chance)
    tree = random_tree(chance, 40), random_tree(chance, 40)
    stepper = NativeTree(machine).stepper(Snapshot("start", tree, 0, None, None), Limits(0))
    for _ in range(30):
        stepper.advance(1)
        assert_counts_are_exact(stepper, code)

    definition, native = Runner(machine, engine="definition"), Runner(machine)
    for hand_over_at in (0, 2, 5):
        options = Options(Limits(chance.randint(6, 30)))
        wanted = definition.executor.execute(tree, options)
        found = native.executor.execute(tree, replace(options, hand_over_at=hand_over_at))
        assert (found.engine, found.state, found.steps) == ("native", wanted.state, wanted.steps)
        assert equal(found.data, wanted.data)


def test_sort_borrows_the_two_numerals_that_it_compares():
    steps = TreeCode(load("sort"), profile=False, costs=False).steps
    assert {step.state: step.borrowed for step in steps if step.borrowed} == {
        "at-most": {2, 6},
        "above": {2, 6},
    }
