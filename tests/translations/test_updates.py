"""Plans for updating cells, carried out on a small heap whose counts are then checked."""

from collections import Counter
from dataclasses import dataclass

import generated
import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.models.tree.trees import Numbering
from machines.translations.cells.sole_owners import sole_owners
from machines.translations.cells.updates import Cell, Source, Update, leaves, plan, unboxable
from support import one_step, trees_up_to


def clause_of(text):
    [clause] = one_step(text).transitions[0].instruction.rules
    return clause


def kept(position):
    return Source("kept", position)


def cell(number):
    return Source("cell", number)


def test_the_worked_example():
    assert plan(clause_of("((x,_),z) => (x,(x,z))"), Numbering()) == Update(
        owned=[1, 2],
        cells=[Cell(2, (None, kept(3))), Cell(1, (kept(4), cell(0)))],
        added={kept(4): 1},
        dropped={5: []},
        results=[cell(1)],
        pairs=[(kept(4), kept(3)), (kept(4), cell(0))],
    )


@pytest.mark.parametrize(
    ("text", "written", "without_constants"),
    [("(x,(y,z)) => ((y,z),x)", 1, 2), ("x => (x,((),()))", 1, 2), ("(x,y) => (x,y)", 0, 1)],
)
def test_a_matched_or_constant_pair_is_not_written(text, written, without_constants):
    assert len(plan(clause_of(text), Numbering()).cells) == written
    assert len(plan(clause_of(text), None).cells) == without_constants


def test_a_pair_that_is_known_to_be_unshared_is_neither_checked_nor_linked_again():
    update = plan(clause_of("(x,(y,z)) => (x,(z,y))"), Numbering())
    assert (update.owned, update.cells[1]) == ([1, 3], Cell(1, (None, cell(0))))
    shorter = update.given(lambda position: True)
    assert (shorter.owned, shorter.cells[1]) == ([], Cell(1, (None, None)))


def test_an_unboxed_tuple_needs_no_cells():
    clause, constants, unboxed = clause_of("(x,y,z) => (z,x,y)"), Numbering(), frozenset({1, 3})
    assert unboxable(clause, constants, unboxed) == unboxed
    assert leaves(unboxed) == [2, 6, 7]
    update = plan(clause, constants, (unboxed, unboxed))
    assert (update.cells, update.results) == ([], [kept(7), kept(2), kept(6)])


@pytest.mark.parametrize(("action", "unshared"), [("(x,z,y)", {1, 3}), ("(z,y) . delta", {1})])
def test_a_copied_pair_has_no_sole_owner(action, unshared):
    machine = one_step(f"((),y,z) => ((),z,y) | ((x,_),y,z) => {action}")
    assert sole_owners(machine, lambda clause: plan(clause, Numbering())) == {"a": {1, 3}, "b": unshared}


@dataclass(eq=False)
class Box:
    """A cell of the heap. The unit is None."""

    halves: list
    count: int


class Heap:
    def __init__(self):
        self.boxes = []
        self.outside = []  # References that the step does not hold. What they see must not change.

    def new(self, halves):
        self.boxes.append(Box(list(halves), 1))
        return self.boxes[-1]

    def build(self, tree, share):
        """`share` is asked for each pair whether something outside refers to it too."""
        if not tree:
            return None
        box = self.new(self.build(half, share) for half in tree)
        if share():
            box.count += 1
            self.outside.append((box, tree))
        return box

    def retain(self, box, times=1):
        if box:
            box.count += times

    def release(self, box):
        self.retain(box, -1)
        if box and box.count == 0:
            self.boxes.remove(box)
            for half in box.halves:
                self.release(half)

    def own(self, box):
        if box.count == 1:
            return box
        box.count -= 1
        for half in box.halves:
            self.retain(half)
        return self.new(box.halves)

    def constant(self, tree):
        box = self.build(tree, lambda: False)
        self.outside.append((box, tree))
        return box

    def carry_out(self, update, held, constants):
        """Follow the comments on the fields of `Update`. Gives the subtrees that are held afterwards."""

        def read(position):
            return held[position] if position in held else read(position // 2).halves[position % 2]

        boxes = {kept(position): read(position) for position in update.positions()}

        def box_of(source):
            if source.kind == "constant" and source not in boxes:
                boxes[source] = self.constant(constants.tree(source.number))
            return boxes[source]

        for position in update.owned:
            boxes[kept(position)] = self.own(boxes[kept(position)])
        for number, (reuses, fields) in enumerate(update.cells):
            boxes[cell(number)] = boxes[kept(reuses)] if reuses else self.new([None, None])
            for side, source in enumerate(fields):
                if source is not None:
                    boxes[cell(number)].halves[side] = box_of(source)
        for source, times in update.added.items():
            self.retain(box_of(source), times)
        for position, kept_inside in update.dropped.items():
            for inner in kept_inside:
                self.retain(boxes[kept(inner)])
            self.release(boxes[kept(position)])
        return [box_of(source) for source in update.results]

    def check(self, held):
        references = Counter([*held, *(box for box, _ in self.outside)])
        references.update(half for box in self.boxes for half in box.halves)
        del references[None]
        assert dict(references) == {box: box.count for box in self.boxes}
        assert all(tree_of(box) == tree for box, tree in self.outside)


def tree_of(box):
    return tuple(map(tree_of, box.halves)) if box else ()


def subtree(tree, position):
    return tree if position == 1 else subtree(tree, position // 2)[position % 2]


def result_of(action, tree):
    return subtree(tree, action) if isinstance(action, int) else tuple(result_of(a, tree) for a in action)


def check_plans(clause, tree, share):
    """With and without constants, and with the pairs at positions 1 and 3 unboxed where there are such."""
    constants = Numbering()
    tuple_pairs = set()
    if tree:
        tuple_pairs = {1, 3} if tree[1] else {1}
    nothing, before = frozenset(), frozenset(tuple_pairs)
    after = unboxable(clause, constants, before)
    for update, old, new in (
        (plan(clause, None), nothing, nothing),
        (plan(clause, constants), nothing, nothing),
        (plan(clause, constants, (before, nothing)), before, nothing),
        (plan(clause, constants, (before, after)), before, after),
    ):
        heap = Heap()
        held = {position: heap.build(subtree(tree, position), share) for position in leaves(old)}
        results = heap.carry_out(update, held, constants)
        wanted = result_of(clause.action, tree)
        assert list(map(tree_of, results)) == [subtree(wanted, position) for position in leaves(new)]
        heap.check(results)


@pytest.mark.parametrize(
    "text",
    [
        "((x,_),z) => (x,(x,z))",
        "((x,y),z) => (x,(y,z))",
        "(_,(x,_)) => x",
        "(x,(y,z)) => ((y,z),y)",
        "(x,1) => (1,2,x)",
        "(x,y) => (y,x) . delta",
        "(_,_) => ()",
    ],
)
@pytest.mark.parametrize("shared", [False, True])
def test_a_plan_gives_the_result_and_keeps_counts_exact(text, shared):
    clause = clause_of(text)
    trees = [tree for tree in trees_up_to(4) if clause.applies(tree)]
    assert trees
    for tree in trees:
        check_plans(clause, tree, lambda: shared)


@given(generated.rewrites(), generated.trees, st.randoms(use_true_random=False))
def test_plans_for_any_rewrite_on_a_tree_that_is_partly_shared(text, filling, random):
    clause = clause_of(text)

    def matching(position):
        if position not in clause.facts:
            return filling
        return (matching(2 * position), matching(2 * position + 1)) if clause.facts[position] else ()

    check_plans(clause, matching(1), lambda: random.choice([False, True]))
