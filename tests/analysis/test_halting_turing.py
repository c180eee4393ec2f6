"""Proofs that a run of a Turing machine never ends."""

from machines.analysis.halting import prove_endless
from support import ram, tree_machine, turing_machine


def attempt(machine, text="", effort=1e5):
    return prove_endless(machine, machine.notation.parse(text), effort)


def test_every_model_has_exact_cycles():
    assert attempt(turing_machine(("a", None, None, "R", "b"), ("b", None, None, "L", "a"))).certificate
    assert attempt(ram("again: JUMP again")).certificate
    looping = tree_machine(None, initial="a", final="b", transitions=[{"from": "a", "do": "1", "to": "a"}])
    assert attempt(looping, "()").certificate
    assert not attempt(ram("HALT")).certificate
