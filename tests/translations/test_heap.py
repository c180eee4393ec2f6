"""`tree2ram`: its gadgets, its reference counts, and its bounds on steps and registers."""

from collections import Counter
from itertools import pairwise

import generated
import pytest
from hypothesis import given

from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.eilenberg import Limits
from machines.models.ram.semantics import Store
from machines.models.tree.trees import to_polish
from machines.translations import translate
from machines.translations.declaration import BrokenInvariant
from machines.translations.origin import origin_of
from machines.translations.tree2ram import Compiler
from machines.translations.tree2ram.flow import read_graph, write_graph
from machines.translations.tree2ram.heap import Heap
from machines.translations.tree2ram.input_output import read_tree
from machines.translations.tree2ram.invariant import HeapInvariant
from machines.translations.tree2ram.layout import CELL, COUNT, FREE, LAYOUTS, NEW, TAG, TOP, TREE, UNIT
from machines.translations.tree2ram.savings import shortened
from support import arrow, case, follow, plain, ram, trees_up_to


def tree_at(c, address):
    return (tree_at(c, c(address)), tree_at(c, c(address + 1))) if address else ()


def check_counts(c, constants, roots):
    """Each cell's count is the number of references to it. A free one has none, and keeps its subtrees."""
    free, link = set(), c(FREE)
    while link:
        assert link - COUNT not in free
        free.add(link - COUNT)
        link = c(link)
    heap = []
    while c(cell := c(TOP) - CELL * (len(heap) + 1)) == 1 and cell > max(roots):
        heap.append(cell - TAG)
    cells = {*heap, *constants}
    references = Counter(
        [*map(c, roots[:-1]), *constants, *(c(cell + side) for cell in cells for side in (0, 1))]
    )
    assert references.keys() <= cells | {UNIT} and free <= cells
    assert all(references[cell] == (0 if cell in free else c(cell + COUNT) + 1) for cell in cells)
    assert all(references[cell] for cell in cells - free)


def between_steps(source, text, steps):
    """The step count and the registers at each source state, up to so many source steps."""
    target = translate("tree2ram", source)
    entries = {
        label for label in origin_of(target).states if target.outgoing.get(label) and "_halt" not in label
    }
    seen = []

    def note(step, _transition, state, store):
        if state in entries:
            seen.append((step, origin_of(target).states[state], store))
        return len(seen) <= steps

    Runner(target, engine="reference").run(text, Options(Limits(steps=30_000), trace=note))
    return seen, int(target.statements[[each.number for each in target.statements].index(TOP) - 1].number)


@given(generated.tree_machines(deterministic=True), generated.trees)
def test_counts_are_exact_and_the_tree_is_right_after_every_source_step(source, tree):
    check_run(source, tree, 8)


@pytest.mark.parametrize(("name", "text"), [("sort", "[5,1,2]"), ("add", "(6,13)"), ("mirror", "[[1],2]")])
def test_counts_are_exact_in_the_bundled_machines(name, text):
    check_run(load(name), load(name).notation.parse(text), 100)


def test_counts_are_exact_on_several_tapes():
    source = translate("tm2tree", load("binary-addition"))
    check_run(
        load({**source.spec.model_dump(by_alias=True, exclude_none=True), "origin": None}),
        Runner(source).encode("11+1"),
        12,
    )


def check_run(source, tree, steps):
    compiler = Compiler(source)
    compiler.target()
    constants = [address for address in compiler.constants.addresses.values() if address != UNIT]
    configurations, _ = follow(source, tree, steps)
    seen, heap_start = between_steps(source, plain(tree), steps)
    assert len(seen) >= len(configurations) - 1
    for (_, state, store), wanted in zip(seen, configurations, strict=False):
        assert (state, tree_at(store.contents, store.contents(TREE))) == wanted
        check_counts(store.contents, constants, [TREE, heap_start - 1])


def run_gadgets(tree, write):
    """Read a tree, run gadgets that may use a second register, and check the counts."""
    heap = Heap()
    other = heap.reserve(2)
    heap.emit("main:")
    write(heap, other)
    heap.emit("JUMP end")
    steps = shortened(read_graph(heap.lines, ["main"]), [other])
    heap.lines = []
    read_tree(heap)
    allocator = write_graph(heap, steps, "end")
    heap.emit("end:", "HALT")
    allocator.write()
    configurations, _ = follow(
        ram(*heap.listing([])), [int(letter == "p") for letter in to_polish(tree)], 2000
    )
    c = configurations[-1][1].contents
    check_counts(c, [], [TREE, other, heap.top - 1])
    return c, other


def share(heap, other):
    heap.emit(f"LOAD {TREE}", f"STORE {other}")
    heap.retain()


@pytest.mark.parametrize("tree", trees_up_to(3))
def test_the_gadgets_one_by_one(tree):
    c, other = run_gadgets(tree, share)
    assert tree_at(c, c(TREE)) == tree
    if tree:
        c, other = run_gadgets(tree, lambda heap, other: (share(heap, other), heap.own(other)))
        assert c(other) != c(TREE) and tree_at(c, c(other)) == tree
        alone, _ = run_gadgets(tree, lambda heap, _: heap.own(TREE))
        assert alone(TREE) == c(TREE)

    def replace_by_a_pair(heap, _):
        heap.emit(f"LOAD {TREE}")
        heap.release()
        heap.emit(
            "ALLOCATE", f"LOAD ={UNIT}", f"STORE *{NEW}", f"STORE *{NEW + 1}", f"LOAD {NEW}", f"STORE {TREE}"
        )

    after, _ = run_gadgets(tree, replace_by_a_pair)
    assert tree_at(after, after(TREE)) == ((), ())
    assert not tree or after(TREE) == c(TREE)


@pytest.mark.parametrize("labels", range(1, 12))
def test_dispatch_reaches_each_label(labels):
    heap = Heap()
    heap.emit("READ 0")
    heap.dispatch([f"l{index}" for index in range(labels)], "search")
    heap.emit(*(line for index in range(labels) for line in (f"l{index}:", f"WRITE ={index}", "HALT")))
    machine = ram(*heap.listing([]))
    assert all(run(machine, str(index)).output == str(index) for index in range(labels))


def test_a_step_costs_the_same_at_sizes_n_and_10n_even_if_it_drops_a_huge_tree():
    rows = [
        arrow("a", "(x,_) => (x,x)", "b"),
        arrow("b", "(x,y) => ((x,x),[y,y])", "c"),
        arrow("c", "(_,(y,_)) => (y,y)", "b"),
    ]
    dropping = load({"model": "tree", "initial": "a", "final": [], "transitions": rows})
    for source in (dropping, load("reverse")):
        marks = (between_steps(source, plain([1] * n), 9)[0] for n in (10, 100))
        small, large = ([b[0] - a[0] for a, b in pairwise(each)] for each in marks)
        assert len(small) == 9 and small == large


@pytest.mark.parametrize("n", [20, 200])
def test_registers_stay_within_four_times_the_space(n):
    for source, text in (
        (case("tree-doubling"), [0] * n),
        (load("reverse"), [2] * n),
        (load("sort"), [3, 1] * (n // 10)),
    ):
        pairs = run(source, plain(text), costs=True).space
        assert run(translate("tree2ram", source), plain(text), costs=True).space <= 4 * pairs + 50


def test_building_and_dropping_for_ever_takes_bounded_memory():
    rows = [arrow("a", "x => [x,(x,x),[x,x,x]]", "b"), arrow("b", "pi1", "a")]
    churn = translate("tree2ram", load({"model": "tree", "initial": "a", "final": [], "transitions": rows}))
    assert len({run(churn, "[1]", max_steps=steps, costs=True).space for steps in (3000, 30_000)}) == 1


def test_doubling_is_polynomial_on_a_turing_machine():
    target = translate("tree2ram,ram2tm", case("tree-doubling"))
    small, large = (run(target, plain([0] * n)) for n in (10, 40))
    assert (large.outcome, large.output) == ("halted", "()")
    assert large.steps < min(10**9, 4**3 * small.steps)


# Layout 1: a constant at 10, a working register, the root at 15, and a free cell at 19 that points to both.
SOUND = {TREE: 15, FREE: 19, TOP: 23, 14: 19}
SOUND |= {10: 1, 11: 9, 12: 9, 13: 3, 15: 1, 16: 10, 17: 9, 18: 2, 19: 1, 20: 15, 21: 10}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({13: 2}, "at 10 has 3 references but the count 2"),
        ({11: 15}, "the constant at 10 has been overwritten"),
        ({9: 1}, "the unit has been overwritten"),
        ({6: 15}, "still asked for a copy"),
        ({23: 5}, "register 23 is in use above the heap"),
        ({TREE: 14}, "the root is at 14"),
        ({17: 30}, "the cell at 15 points to 30"),
        ({17: 15, 18: 3}, "cycle"),
        ({TREE: 19, 18: 1}, "on the free list and still in use"),
        ({23: 1, 24: 9, 25: 9, TOP: 27}, "at 23 has no reference"),
    ],
)
def test_the_invariant_says_what_is_wrong(changes, words):
    check = HeapInvariant(LAYOUTS[1])
    check(Store(SOUND, ()))
    with pytest.raises(BrokenInvariant, match=words):
        check(Store(SOUND | changes, ()))


# The same heap in layout 2, where the constant is at 11, the root at 16 and the free cell at 20.
SOUND_2 = {TREE: 16, FREE: 22, TOP: 23, 14: 20, 10: 1, 13: 2, 15: 1, 16: 11, 18: 1, 19: 1, 20: 16, 21: 11}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({13: 1}, "at 11 has 3 references but the count 2"),
        ({11: 16}, "the constant at 11 has been overwritten"),
        ({FREE: 20}, "the free list leads to 18"),
        ({22: 22}, "comes back to the cell at 20"),
        ({TREE: 15}, "the root is at 15"),
        ({17: 9}, "the cell at 16 points to 9"),
        ({17: 16, 18: 2}, "cycle"),
        ({TREE: 20, 18: 0}, "on the free list and still in use"),
        ({23: 1, TOP: 27}, "at 24 has no reference"),
        ({TOP: 27}, "at 24 lacks the tag"),
    ],
)
def test_the_invariant_says_what_is_wrong_in_the_written_layout(changes, words):
    check = HeapInvariant(LAYOUTS[2])
    check(Store(SOUND_2, ()))
    with pytest.raises(BrokenInvariant, match=words):
        check(Store(SOUND_2 | changes, ()))


@pytest.mark.parametrize(
    ("route", "name", "text", "sizes"),
    [("tree2ram", "sort", "[5,1,2]", (630, 1152)), ("tm2ram", "increment", "1011", (334, 818))],
)
def test_the_instructions_and_steps_are_few(route, name, text, sizes):
    target = translate(route, load(name))
    assert (len(target.statements), run(target, text).steps) == sizes
