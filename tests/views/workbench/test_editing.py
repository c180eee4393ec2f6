"""An edit changes as little of the text as it can, and never gives another machine than was drawn."""

import json
from difflib import ndiff

import pytest
from asking import ask, outline, reply, sheet

from support import ending, read

YAML = """\
# Flips bits.
model: turing
initial: scan  # It starts here.
final: done
transitions:
  # The two bits.
  - {from: scan, read: 0, write: 1, move: R, to: scan}  # Zero.
  - read: 1
    from: scan  # One.
    write: 0
    move: R
    to: scan
  # The end.
  - {from: scan, read: _, to: done}
"""
JSON = """\
{"model": "finite", "initial": "a", "final": ["b"],
 "transitions": [
  {"to": "b", "from": "a", "read": "0"},
  {"from": "b", "read": "1", "to": "a", "name": "back"}]}
"""
JFLAP = """\
<structure>
  <type>turing</type>
  <automaton>
    <!-- <state id="9"/> -->
    <state id="4" name="scan">
      <x>10.0</x>
      <y>20.0</y>
      <label>a &lt; b</label>
      <initial/>
    </state>
    <state id="7" name="done"><x>200.0</x><y>20.0</y><final/></state>
    <transition><from>4</from><to>4</to><controlX>5</controlX><read>0</read><write>1</write><move>R</move></transition>
    <transition><from>4</from><to>7</to><read/><write/><move>S</move></transition>
    <note><text>Mine</text><x>1.0</x><y>2.0</y></note>
  </automaton>
</structure>
"""
SITE = """\
blank: ' '
start state: scan
table:
  # To the end.
  scan:
    [0,1]: R  # Bits.
    ' ': {L: done}
  done:
"""
EXPORTED = "source code: |\n" + "".join(f"  {line}\n" for line in SITE.splitlines())
MORPHETT = """\
; Flips zeros.
0 0 1 r 0 ; Zero.
0 _ _ * back
back * * l halt
"""
AUTOMATARIUM = """\
{"projectType": "FSA", "initialState": 3, "comments": ["Mine"],
 "states": [
  {"id": 3, "x": 1, "y": 2, "isFinal": false},
  {"id": 5, "x": 90, "y": 2, "isFinal": true}],
 "transitions": [
  {"id": 8, "from": 3, "to": 5, "read": "a"},
  {"id": 9, "from": 5, "to": 5, "read": "ab"}]}
"""
TEXTS = {
    "yaml": YAML,
    "json": JSON,
    "jflap": JFLAP,
    "site": SITE,
    "exported": EXPORTED,
    "morphett": MORPHETT,
    "automatarium": AUTOMATARIUM,
}


def edited(text, do, reading=None, **fields):
    return ask("edit", sheet=sheet(text, **(reading or {})), edit={"do": do, **fields})


def after(text, do, **fields):
    answer = edited(text, do, **fields)
    assert answer["losses"] == [] and answer["sheet"]["name"] == "machine.txt"
    return answer["sheet"]["text"]


def refused(text, do, **fields):
    return reply("edit", sheet=sheet(text), edit={"do": do, **fields})["error"]["cause"]


def difference(old, new):
    lines = ndiff(old.splitlines(), new.splitlines())
    return sorted(line[0] + line[2:].strip() for line in lines if line[0] in "+-")


def states(text):
    return {state["name"]: state for state in outline(text)["states"]}


def arrows(text):
    machine = outline(text)
    names = [state["name"] for state in machine["states"]]
    return {(names[each["from"]], each["label"], names[each["to"]]) for each in machine["transitions"]}


def joining(source, label, target):
    return {"do": "add-transition", "from": source, "label": label, "to": target}


@pytest.mark.parametrize(
    ("name", "edit", "added", "removed"),
    [
        (
            "yaml",
            {"do": "relabel", "transition": 0, "label": "0 -> x,R"},
            ["- {from: scan, read: 0, write: x, move: R, to: scan}  # Zero."],
            1,
        ),
        ("yaml", {"do": "relabel", "transition": 1, "label": "any -> 0,R"}, ["- from: scan  # One."], 2),
        ("yaml", {"do": "remove-transition", "transition": 1}, [], 5),
        ("yaml", joining("scan", "a -> L", "done"), ["- {from: scan, read: a, move: L, to: done}"], 0),
        (
            "yaml",
            {"do": "mark-state", "state": "done", "initial": False, "kind": "reject"},
            ["reject: done"],
            0,
        ),
        ("yaml", {"do": "add-state", "position": [1.5, -2]}, ["positions:", "q0: [1.5, -2]"], 0),
        ("json", joining("a", "x, y", "a"), ['{"from": "a", "read": {"in": ["x", "y"]}, "to": "a"},'], 0),
        (
            "json",
            {"do": "relabel", "transition": 1, "label": ""},
            ['{"from": "b", "to": "a", "name": "back"}]}'],
            1,
        ),
        ("json", {"do": "remove-transition", "transition": 0}, [], 1),
        (
            "jflap",
            {"do": "rename-state", "state": "scan", "name": '<">'},
            ['<state id="4" name="&lt;&quot;&gt;">'],
            1,
        ),
        ("jflap", {"do": "move-states", "positions": {"scan": [11, 20]}}, ["<x>11.0</x>"], 1),
        ("jflap", {"do": "remove-state", "state": "done"}, [], 2),
        (
            "jflap",
            {"do": "relabel", "transition": 0, "label": "not _ -> L"},
            [
                "<transition><from>4</from><to>4</to><controlX>5</controlX>"
                "<read>!□</read><write>~</write><move>L</move></transition>"
            ],
            1,
        ),
        (
            "site",
            {"do": "relabel", "transition": 0, "label": "0 -> 1,R"},
            ["'0': {write: '1', R}  # Bits."],
            1,
        ),
        ("site", {"do": "rename-state", "state": "done", "name": "end"}, ["' ': {L: end}", "end:"], 2),
        ("exported", joining("scan", "x -> L", "scan"), ["'x': L"], 0),
        (
            "exported",
            {"do": "move-states", "positions": {"done": [1, 2]}},
            ["positions:", "done: {x: 1, y: 2}"],
            0,
        ),
        ("morphett", {"do": "relabel", "transition": 0, "label": "0 -> x,L"}, ["0 0 x l 0 ; Zero."], 1),
        ("morphett", joining("0", "1 -> 0,R", "0"), ["0 1 0 r 0"], 0),
        ("morphett", {"do": "rename-state", "state": "back", "name": "b"}, ["0 _ _ * b", "b * * l halt"], 2),
        (
            "automatarium",
            {"do": "relabel", "transition": 1, "label": "b"},
            ['{"id": 9, "from": 5, "to": 5, "read": "b"}]}'],
            1,
        ),
    ],
)
def test_only_the_lines_of_the_edit_change(name, edit, added, removed):
    changed = difference(TEXTS[name], after(TEXTS[name], **edit))
    assert [line[1:] for line in changed if line[0] == "+"] == sorted(added)
    assert len(changed) - len(added) == removed


@pytest.mark.parametrize("name", sorted(TEXTS.keys() - {"morphett"}))
def test_a_drawn_state_lasts_with_and_without_transitions(name):
    text = TEXTS[name]
    first, before = next(iter(states(text))), arrows(text)
    label = "x → y,R" if outline(text)["hasOutput"] else "x"
    text = after(text, "add-state", position=[300, 400])
    text = after(text, "rename-state", state="q0", name="even?")
    assert states(text)["even?"]["position"] == [300, 400]
    text = after(text, **joining(first, label, "even?"))
    assert arrows(text) == before | {(first, label, "even?")}
    labels = [transition["label"] for transition in outline(text)["transitions"]]
    text = after(text, "remove-transition", transition=labels.index(label))
    assert arrows(text) == before and states(text)["even?"]["position"] == [300, 400]
    text = after(text, "remove-state", state="even?")
    assert states(text).keys() == states(TEXTS[name]).keys()


@pytest.mark.parametrize("name", ["yaml", "json", "jflap"])
def test_a_machine_can_be_taken_apart_and_drawn_again(name):
    text = TEXTS[name]
    first, second = states(text)
    text = after(text, "remove-state", state=first)
    assert states(text)[second]["initial"] and not arrows(text)
    assert "at least one state" in refused(text, "remove-state", state=second)
    assert "needs an initial state" in refused(text, "mark-state", state=second, initial=False, kind="final")
    text = after(text, "mark-state", state=second, initial=True, kind="plain")
    label = "x → y,R" if outline(text)["hasOutput"] else "x"
    assert arrows(after(text, **joining(second, label, second))) == {(second, label, second)}


def test_comments_outlast_the_transitions_around_them():
    text = after(YAML, "remove-state", state="scan")
    assert all(comment in text for comment in ("Flips bits", "It starts here", "The two bits", "The end"))


@pytest.mark.parametrize("name", ["yaml", "jflap", "site"])
def test_tidying_keeps_a_state_that_has_no_transition(name):
    text = after(after(TEXTS[name], "add-state", position=[5, 5]), "forget-positions")
    assert {name: state["position"] for name, state in states(text).items()} == dict.fromkeys(
        ["scan", "done", "q0"]
    )


def test_pins_are_only_for_states_without_a_place():
    pins = {"scan": [1, 1], "done": [2, 2], "gone": [3, 3]}
    text = after(YAML, "move-states", positions={"done": [9, 9]}, pin=pins)
    text = after(text, "add-state", position=[7, 7], pin={"scan": [4, 4]})
    assert read(text).spec.positions == {"scan": [1, 1], "done": [9, 9], "q0": [7, 7]}


def test_a_synonym_follows_its_state():
    text = SITE.replace("{L: done}", "finish") + "synonyms:\n  finish: {L: done}\n"
    assert "finish: {L: end}" in after(text, "rename-state", state="done", name="end")
    assert "finish" not in after(text, "remove-state", state="done")


def test_line_ends_are_kept():
    text = after(YAML.replace("\n", "\r\n"), "add-state", position=[1, 2])
    assert text.count("\n") == text.count("\r\n") == YAML.count("\n") + 2


@pytest.mark.parametrize(
    ("name", "edit", "arrow"),
    [
        ("jflap", joining("done", "0 → R", "scan"), ("done", "0 → R", "scan")),  # JFLAP would stop in done.
        ("jflap", joining("scan", "any → L", "done"), ("scan", "any → L", "done")),  # Its first rule wins.
        ("jflap", joining("scan", "~ → x,L", "done"), ("scan", "~ → x,L", "done")),
        ("site", joining("scan", "0 → L", "done"), ("scan", "0 → L", "done")),  # The site has no choice.
        ("morphett", joining("back", "0 → R", "0"), ("back", "0 → R", "0")),  # It would overrule the *.
    ],
)
def test_what_a_format_would_misread_makes_a_spec(name, edit, arrow):
    answer = edited(TEXTS[name], **edit)
    assert answer["sheet"]["name"] == "machine.json" and "machine.json" in answer["losses"][0]
    assert arrows(answer["sheet"]["text"]) == arrows(TEXTS[name]) | {arrow}


def test_an_alias_does_not_carry_an_edit_to_another_transition():
    text = "model: finite\ninitial: a\nfinal: b\ntransitions:\n"
    text += "- &first {from: a, read: x, to: b}\n- {<<: *first, from: b}\n"
    answer = edited(text, "relabel", transition=0, label="y")
    assert answer["losses"] and arrows(answer["sheet"]["text"]) == {("a", "y", "b"), ("b", "x", "b")}


def test_a_range_is_written_out_only_when_it_is_changed():
    text = JFLAP.replace("turing", "fa").replace("<read>0<", "<read>[0-2]<")
    assert "[0-2]" in after(text, **joining("scan", "x", "scan"))
    answer = edited(text, "relabel", transition=0, label="0, 2")
    assert "written anew" in answer["losses"][0] and "Mine" in answer["sheet"]["text"]
    assert arrows(answer["sheet"]["text"]) == {
        ("scan", "0", "scan"),
        ("scan", "2", "scan"),
        ("scan", "ε", "done"),
    }


def test_a_rejecting_state_of_jflap():
    text = after(JFLAP, "mark-state", state="done", initial=False, kind="reject")
    assert read(text).reject == ("done",)
    assert after(text, "mark-state", state="done", initial=False, kind="final") == JFLAP


def test_options_for_reading_stay_unless_they_would_undo_the_edit():
    reading = {"start": "done"}
    assert edited(YAML, "remove-transition", reading, transition=0)["sheet"]["reading"] == reading
    answer = edited(YAML, "rename-state", reading, state="done", name="end")
    assert "reading" not in answer["sheet"] and "options" in answer["losses"][0]
    assert "initial: end  # It starts here." in answer["sheet"]["text"]


def test_a_regular_expression_gives_way_to_its_states():
    text = '{"model": "finite", "regex": "ab*"}'
    answer = edited(text, "add-state", position=[0, 0])
    assert "regular expression" in answer["losses"][0]
    assert arrows(answer["sheet"]["text"]) == arrows(text)


@pytest.mark.parametrize(
    ("text", "is_spec"),
    [
        (YAML, True),
        ('{"model": "ram", "program": ["HALT"]}', True),
        (JFLAP, False),
        ("(define (main n) n)", False),
    ],
)
def test_tests_are_written_for_any_model(text, is_spec):
    tests = [{"input": "0", "outcome": "halted"}]
    answer = edited(text, "set-tests", tests=tests)
    assert outline(answer["sheet"]["text"])["tests"] == tests
    assert bool(answer["losses"]) != is_spec
    assert ending(read(answer["sheet"]["text"]), "0") == ending(read(text), "0")


def test_a_test_follows_the_state_that_it_expects():
    text = after(YAML, "set-tests", tests=[{"input": "", "state": "done"}])
    assert outline(after(text, "rename-state", state="done", name="end"))["tests"][0]["state"] == "end"


def test_refusals():
    assert "already" in refused(YAML, "rename-state", state="scan", name="done")
    assert "needs a name" in refused(YAML, "rename-state", state="scan", name=" ")
    assert "no state" in refused(YAML, "remove-state", state="other")
    assert "no transition" in refused(YAML, "remove-transition", transition=-1)
    assert "already" in refused(YAML, **joining("scan", "_ -> S", "done"))
    assert "no rejecting" in refused(JSON, "mark-state", state="a", initial=True, kind="reject")
    assert "no edit" in refused(YAML, "add-state", position=[1e300, 0])
    assert "no edit" in refused(YAML, "paint")
    translated = ask("convert", sheet=sheet(YAML), to="json", route="tm2binary")["text"]
    assert outline(translated)["labelHelp"] is None
    assert "by hand" in refused(translated, "add-state", position=[0, 0])
    assert "origin" in json.loads(after(translated, "set-tests", tests=[{"input": "0"}]))


@pytest.mark.parametrize(
    ("text", "of_states", "of_transitions"), [(JFLAP, [5, 11], [12, 13]), (AUTOMATARIUM, [3, 4], [6, 7])]
)
def test_the_lines_of_a_drawn_file(text, of_states, of_transitions):
    machine = outline(text)
    assert [state["line"] for state in machine["states"]] == of_states
    assert [transition["line"] for transition in machine["transitions"]] == of_transitions


def test_states_that_share_a_place_are_pinned_where_they_are_shown():
    piled = JFLAP.replace("200.0", "10.0")
    moved = after(piled, "move-states", positions={"scan": [5, 5]}, pin={"scan": [0, 0], "done": [90, 0]})
    assert read(moved).spec.positions == {"scan": [5, 5], "done": [90, 0]}


@pytest.mark.parametrize("name", TEXTS)
def test_a_new_state_without_a_place_is_not_lost(name):
    text = edited(TEXTS[name], "add-state", position=None)["sheet"]["text"]
    assert states(text)["q0"]["position"] is None


def test_a_comment_stays_with_a_list_that_is_emptied_and_filled_again():
    start = "model: finite\ninitial: a\nfinal: a\ntransitions:\n  # Mine.\n"
    text = after(start + "  - {from: a, to: a}\n", "remove-transition", transition=0)
    text = after(text, "move-states", positions={"a": [1, 2]})
    text = after(text, **joining("a", "x", "a"))
    assert text == start + "  - {from: a, read: x, to: a}\npositions:\n  a: [1, 2]\n"
