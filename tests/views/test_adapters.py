"""Each model has an adapter in the views, and a command loads only the views that it uses."""

import subprocess
import sys

import pytest

from machines.formats import load
from machines.models import MachinesError
from machines.models.registry import MODELS
from machines.views.adapters.registry import view_of

EXAMPLES = {
    "turing": "increment",
    "tree": "reverse",
    "ram": "gcd",
    "finite": "ends-in-abb",
    "pushdown": "anbn",
}


@pytest.mark.parametrize("model", MODELS)
def test_every_model_can_be_drawn(model):
    graph = view_of(load(EXAMPLES[model])).graph()
    assert any(node.initial for node in graph.nodes) and graph.edges


def test_an_unknown_model_is_an_error(monkeypatch):
    machine = load("increment")
    monkeypatch.setattr(machine, "model", "abacus")
    with pytest.raises(MachinesError, match="abacus machine cannot be shown"):
        view_of(machine)


def test_a_report_or_a_trace_loads_no_pictures():
    script = "import sys, machines.views.reports, machines.views.trace; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.split()
    assert "machines.views.trace" in loaded
    for name in ("notebook", "graphviz", "player", "adapters.turing", "adapters.tree", "adapters.ram"):
        assert f"machines.views.{name}" not in loaded
