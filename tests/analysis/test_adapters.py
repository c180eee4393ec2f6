"""What the analysis knows of each model."""

import pytest

from machines.analysis.adapters import ADAPTERS
from machines.analysis.lockstep import data_key
from machines.formats import load
from machines.models import MachinesError
from machines.models.registry import MODELS
from machines.models.tree.trees import Numbering


def test_every_model_has_an_adapter_of_its_own():
    assert len({type(ADAPTERS[model]) for model in MODELS}) == len(MODELS)


def test_an_unknown_model_is_not_taken_for_a_tree(monkeypatch):
    machine = load("mirror")
    monkeypatch.setattr(machine, "model", "abacus")
    with pytest.raises(MachinesError, match="abacus machine cannot be analysed"):
        data_key(machine, machine.initial[0], (), Numbering())


def test_a_start_can_be_made_with_nothing_shared():
    half = ((), ())
    start = ADAPTERS["tree"].unshared_start(load("mirror"), (half, half))
    assert start == (half, half) and start[0] is not start[1]
    machine = load("increment")
    assert ADAPTERS["turing"].unshared_start(machine, "101") == machine.start("101")
