"""A tree that goes into the native engine's cells comes out, and is printed, as Python does it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines import run
from machines.engines.execution import Executor, Options
from machines.engines.held import Held
from machines.engines.native import held_tree
from machines.formats import load
from machines.models.tree.notations import notation as notations
from machines.models.tree.notations.notation import TreeNotation
from machines.models.tree.trees import UNIT, count_distinct_pairs, equal, nest, numeral
from machines.translations import translate

SYMBOLS = ["a", "λ x", "(,", "a_long_name_for_a_symbol"]
SHAPES = ["tree", "nat", "symbol", "[nat]", "[symbol]", "[tree]", "[[nat]]", "(nat,[symbol],tree)", "lambda"]
# It swaps twice, and so ends with an unboxed pair. Its constant is the numeral 2.
KEEPER = Executor(
    load({"model": "tree", "main": "(() => ()) + (((a,b) => (b,a,2)) . ((b,a,c) => (a,b)))"}), "native"
)

numerals = st.sampled_from([0, 1, 2, 3, 4, 5, 6, 9, 10, 2**63, 2**64 - 2, 2**64 - 1, 10**30]).map(numeral)
trees = st.recursive(
    numerals,
    lambda parts: st.tuples(parts, parts) | parts.map(lambda part: (part, part)) | st.lists(parts).map(nest),
    max_leaves=8,
)


def held(tree):
    data = KEEPER.execute(tree, Options(may_hold=True)).data
    assert isinstance(data, Held)
    return data


def notation(shape):
    return TreeNotation(model="tree", symbols=SYMBOLS, output=shape)


@settings(max_examples=50, deadline=None, derandomize=True)
@given(trees, st.sampled_from([1, 7, 1000]), st.sampled_from([3, 30, 10**6]))
def test_the_text_is_the_same_whatever_the_pauses_and_the_limit(tree, piece, limit):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(held_tree, "_PIECE", piece)
        patch.setattr(notations, "MAX_PRINTED", limit)
        for shape in SHAPES:
            cells = held(tree)
            assert cells.show(notation(shape), (), 0) == notation(shape).show(tree)
    assert equal(cells.take_out(), tree)


@pytest.mark.parametrize("grow", [lambda tree: (tree, UNIT), lambda tree: (UNIT, tree)])
def test_a_deep_tree(grow):
    tree = UNIT
    for _ in range(55_000):
        tree = grow(tree)
    for shape in ("tree", "[nat]", "nat"):
        assert held(tree).show(notation(shape), (), 0) == notation(shape).show(tree)


def test_shared_pairs_stay_shared():
    tree = UNIT
    for _ in range(200):
        tree = (tree, tree)
    assert count_distinct_pairs(KEEPER.execute(tree, Options()).data, 1000) == 200
    assert held(tree).show(notation("tree"), (), 1) == "<a tree of about 1.607e+60 pairs, too large to print>"


@pytest.mark.parametrize(
    ("name", "route", "text"),
    [("reverse", "tree2phi", "[1,2,3]"), ("increment", "tm2tree", "1011"), ("gcd", "ram2tree", "4,6")],
)
def test_a_translated_machine_at_its_end_and_within_a_step(name, route, text):
    machine = translate(route, load(name))
    for steps in (0, 1, 4):
        native, python = (
            run(machine, text, max_steps=steps, all_results=True, engine=engine)
            for engine in ("native", "reference")
        )
        assert (native.engine, native) == ("native", python)
