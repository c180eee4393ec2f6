"""Where a file draws its states is kept, and changes nothing else."""

import json
from itertools import combinations
from math import dist

import pytest

from machines.formats.converting import convert
from machines.formats.spec_writer import spec_text, with_keys
from machines.translations import translate
from support import read, refusal

PLACES = {"a": [53, 270.5], "b": [194, 71], "spare": [400, 90]}
FIELDS = {
    "turing": "<read>0</read><write>1</write><move>R</move>",
    "fa": "<read>0</read>",
    "pda": "<read>0</read><pop/><push>A</push>",
}
AUTOMATON = {"model": "finite", "initial": "a", "final": "b", "transitions": [{"from": "a", "to": "b"}]}


def jflap7(kind):
    return f"""<structure><type>{kind}</type><automaton>
<state id="0" name="a"><x>53.0</x><y>270.5</y><initial/></state>
<state id="1" name="b"><x>194.0</x><y>71.0</y><final/></state>
<state id="2" name="spare"><x>400.0</x><y>90.0</y></state>
<transition><from>0</from><to>1</to>{FIELDS[kind]}</transition>
</automaton></structure>"""


def jflap8(kind):
    states = [f"<state><name>{name}</name><id>{number}</id></state>" for number, name in enumerate(PLACES)]
    points = "".join(
        f"<state_point><state>{number}</state><point><x>{x}</x><y>{y}</y></point></state_point>"
        for number, (x, y) in enumerate(PLACES.values())
    )
    return f"""<structure type="editor_panel"><structure type="transition_graph"><structure type="{kind}">
<structure type="state_set">{"".join(states)}</structure>
<structure type="start_state">{states[0]}</structure><structure type="final_states">{states[1]}</structure>
<structure type="transition_set"/></structure><state_point_map>{points}</state_point_map>
</structure></structure>"""


def automatarium(kind):
    states = [{"id": n, "name": name, "x": x, "y": y} for n, (name, (x, y)) in enumerate(PLACES.items())]
    return json.dumps({"projectType": kind, "initialState": 0, "states": states, "transitions": []})


EXPORTED = """source code: |
  blank: ' '
  start state: a
  table:
    a: {0: {R: b}}
    b:
    spare:
positions:
  a: {x: 53, y: 270.5, fixed: false}
  b: {x: 194, y: 71}
  spare: {x: 400, y: 90}
  gone: {x: 1, y: 1}
"""
FILES = {
    **{f"jflap7 {kind}": jflap7(kind) for kind in FIELDS},
    **{f"jflap8 {kind}": jflap8(kind) for kind in ("turing", "fsa", "pda")},
    **{f"automatarium {kind}": automatarium(kind) for kind in ("TM", "FSA", "PDA")},
    "turingmachine.io": EXPORTED,
}


@pytest.mark.parametrize("name", FILES)
def test_positions_go_from_a_file_through_a_spec_to_jflap(name):
    machine = read(FILES[name])
    assert machine.spec.positions == PLACES
    for format in ("json", "spec-yaml", "jflap"):
        machine = read(convert(machine, format).text)
        assert {state: machine.spec.positions[state] for state in PLACES} == PLACES


@pytest.mark.parametrize(("kind", "route"), [("turing", "tm2tree"), ("turing", "tm2binary"), ("fa", "fa2tm")])
def test_positions_change_no_translation(kind, route):
    drawn = read(jflap7(kind))
    plain = read(
        json.dumps({key: value for key, value in drawn.spec.document().items() if key != "positions"})
    )
    assert drawn.states == plain.states == ("a", "b")
    assert spec_text(translate(route, drawn)) == spec_text(translate(route, plain))


@pytest.mark.parametrize("text", ["", "left", "NaN", "Infinity", "1e99"])
def test_a_place_that_makes_no_sense_is_left_out(text):
    machine = read(jflap7("fa").replace("53.0", text).replace("400.0", text))
    assert machine.spec.positions == {"b": [194, 71], "spare": None}


@pytest.mark.parametrize("place", [[1], [1, 2, 3], ["1", "2"], [1e99, 0], [True, 0], {"x": 1, "y": 2}])
def test_a_spec_says_what_a_position_is(place):
    assert "two numbers" in refusal(json.dumps(AUTOMATON | {"positions": {"a": place}}))


def test_new_states_get_free_places_in_jflap():
    machine = with_keys(read(json.dumps(AUTOMATON)), initial=["a", "b"], positions={"b": [95, 85]})
    places = read(convert(machine, "jflap").text).spec.positions
    assert places.keys() == {"a", "b", "start"} and places["b"] == [95, 85]
    assert all(dist(one, other) > 80 for one, other in combinations(places.values(), 2))


def test_a_drawing_left_of_zero_stays_there_as_in_jflaps_own_files():
    machine = read(json.dumps(AUTOMATON | {"positions": {"a": [-50, 10], "b": [100, 30]}}))
    assert read(convert(machine, "jflap").text).spec.positions == {"a": [-50, 10], "b": [100, 30]}


def test_a_state_that_is_renamed_for_jflap_keeps_its_place():
    spec = {"model": "turing", "initial": "reject", "final": "reject", "transitions": []}
    machine = read(json.dumps(spec | {"positions": {"reject": [5, 6]}}))
    assert read(convert(machine, "jflap").text).spec.positions == {"not_reject": [5, 6]}
