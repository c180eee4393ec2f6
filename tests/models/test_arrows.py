"""A spec's transitions are kept by kind, and still behave as the list that the file has."""

import pickle

import pytest

from machines.formats import load
from machines.models import MachinesError


def ring(size=6):
    rows = [
        {"from": f"s{n}", "read": [{"in": ["a", "b"]}, None], "move": ["R", "LS"[n % 2]], "to": f"s{n + 1}"}
        for n in range(size)
    ]
    return {"model": "turing", "tapes": 2, "initial": "s0", "final": f"s{size}", "transitions": rows}


def test_the_spec_has_every_transition_with_its_own_states():
    spec = load(ring()).spec
    assert len(spec.transitions.samples) == 2
    assert [(each.source, each.move[1], each.to) for each in spec.transitions[-3:]] == [
        ("s3", "S", "s4"),
        ("s4", "L", "s5"),
        ("s5", "S", "s6"),
    ]
    assert spec.document() == ring()
    assert spec.model_dump()["transitions"][5]["source"] == "s5"
    assert spec == pickle.loads(pickle.dumps(spec))
    assert spec != load(ring(5)).spec


def test_rows_of_a_document_share_nothing():
    spec = load(ring()).spec
    rows = spec.document()["transitions"]
    rows[0]["read"][0]["in"].append("c")
    assert rows[1:] == ring()["transitions"][1:]
    assert spec.document() == ring()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"from": ""}, 'transitions[4].from: "" is not allowed here'),
        ({"to": 1}, "transitions[4].to: 1 is not allowed here"),
        ({"move": ("R", "L")}, 'transitions[4].move: ["R", "L"] is not allowed here'),
        ({"move": ["R"]}, "transitions[4].move: it has entries for 1 tape"),
        ({"write": object}, "transitions[4].write: "),
        ({"mvoe": "R"}, "transitions[4].mvoe: unknown key"),
    ],
)
def test_a_fault_is_told_at_the_first_row_that_has_it(change, message):
    document = ring()
    for row in document["transitions"][4:]:
        row.update(change)
    with pytest.raises(MachinesError) as raised:
        load(document)
    assert str(raised.value).startswith(message)


def test_the_same_rules_are_a_choice_only_where_they_lead_apart():
    rows = [("a", "1", "b"), ("a", "(1,1)", "b"), ("b", "1", "c"), ("b", "(1,1)", "a")]
    transitions = [{"from": source, "do": do, "to": target} for source, do, target in rows]
    machine = load({"model": "tree", "initial": "a", "final": "c", "transitions": transitions})
    assert machine.nondeterminism.startswith("in state 'b'")
