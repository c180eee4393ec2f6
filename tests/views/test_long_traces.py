"""A line of a trace costs no more on large data, and shows the same."""

from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.tree.notations.printing import show_if_fits, show_tree
from machines.models.tree.notations.shapes import parse_shape
from machines.models.tree.notations.symbols import Symbols
from machines.models.tree.trees import nest, numeral
from machines.views.adapters.tree import sketch
from machines.views.trace import Trace


def rows(machine, text, engine="reference"):
    trace = Trace(machine, 0, None)
    Runner(machine, engine=engine).run(text, Options(trace=trace))
    return trace.rows


def test_remembered_folds_change_no_line(monkeypatch):
    machine, text = load("reverse"), str(list(range(70)))
    remembering = rows(machine, text)
    monkeypatch.setattr(sketch, "_MOST_FOLDS_KEPT", 0)
    assert rows(machine, text) == remembering


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.integers(0, 9) | st.integers(0, 10**30), max_size=6))
def test_a_text_that_just_fits_is_given(numbers):
    symbols = Symbols([])
    tree = nest([numeral(number) for number in numbers])
    for each, name in [(tree, "[nat]"), (tree, "tree"), (numeral(sum(numbers)), "nat")]:
        shape = parse_shape(name)
        text = show_tree(each, shape, symbols)
        assert show_if_fits(each, shape, symbols, len(text)) == text
        assert show_if_fits(each, shape, symbols, len(text) - 1) is None
