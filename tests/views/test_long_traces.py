"""A line of a trace costs no more on large data, and shows the same."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.eilenberg import Limits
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
    monkeypatch.setattr(sketch, "_MOST_BEGINNINGS_KEPT", 0)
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


def shuttle(write):
    """It goes right to the first blank, and then left for ever, and writes on its way."""
    transitions = [
        {"from": "a", "read": "1", "move": "R", "to": "a"},
        {"from": "a", "read": "_", "move": "L", "to": "b"},
        {"from": "b", "write": write, "move": "L", "to": "b"},
    ]
    return {"model": "turing", "initial": "a", "final": [], "transitions": transitions}


@pytest.mark.parametrize("write", ["_", "1", "long"])
@pytest.mark.parametrize("head", [-70, 0, 45, 200])
def test_a_tape_is_traced_as_the_definition_traces_it(write, head):
    def traced(engine):
        trace = Trace(machine, 0, None)
        text = " ".join("1" * 80) if write == "long" else "1" * 80
        Runner(machine, engine=engine, head=head).run(text, Options(Limits(steps=220), trace=trace))
        return trace.rows

    machine = load(shuttle(write))
    assert traced("reference") == traced("definition")


def test_registers_are_traced_as_the_definition_traces_them(tmp_path):
    """It fills registers downwards, and then clears them upwards, so the lowest ones change both ways."""
    program = tmp_path / "fill.ram"
    program.write_text(
        "READ 1\nfill: LOAD 1\nSTORE *1\nWRITE 1\nSUB =1\nSTORE 1\nSUB =2\nJGTZ fill\n"
        "clear: LOAD 1\nADD =1\nSTORE 1\nLOAD *1\nJZERO end\nLOAD =0\nSTORE *1\nJUMP clear\nend: HALT\n"
    )
    machine = load(program)
    assert rows(machine, "60") == rows(machine, "60", "definition")
