"""The options for reading work alike on every Turing format, and none is ignored in silence."""

import json
import re
from itertools import product

import pytest
from formats.test_jflap import TO_END, automaton, jff
from generated import turing_machines
from hypothesis import given, settings

from machines.cli import reading as help_texts
from machines.engines import run
from machines.formats import dump, load
from machines.formats.assumptions import ASSUMPTIONS
from machines.formats.registry import FORMATS
from machines.formats.respelling import Respelling
from machines.models import MachinesError
from machines.translations import translate
from support import (
    document,
    ending,
    machines,
    ram,
    read,
    read_with_warnings,
    refusal,
    reported,
    turing_machine,
)

# It skips the a's, and at the blank writes b and steps back.
SKIP = turing_machine(("0", "a", "a", "R", "0"), ("0", "_", "b", "L", "1"), ("1", "a", "a", "R", "done"))
WRITTEN = ["json", "spec-yaml", "jflap", "yaml", "morphett", "ugarte"]


def written(machine, format):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("warnings.warn", lambda *arguments, **keys: None)
        return dump(machine, to=format)


@pytest.mark.parametrize("format", WRITTEN)
def test_each_option_works_on_each_format(format):
    text = written(SKIP, format)
    assert run(read(text, start="1"), "aa").steps == 1
    rejected = run(read(text, reject=("1",)), "aa")
    assert (rejected.outcome, rejected.accepted, rejected.steps) == ("halted", False, 3)
    assert run(read(text, blank="B"), "aB").output == "ab"
    assert run(read(text, assume=("output-from-head",)), "aa").output == "b"
    assert run(read(text, assume=("left-end-sticks",)), "").steps == 0
    assert run(read(text, assume=("left-end-stays",)), "").steps == 1
    assert run(read(text, accept_by_halting=True), "ac").accepted
    assert "no state 'on'" in refusal(text, reject=("on",))


def test_options_work_on_data_bundled_machines_and_busy_beaver_text():
    assert not run(load(document(SKIP), reject="done"), "a").accepted
    assert load("increment", start="carry").initial == ("carry",)
    assert ending(load("1RB1LB_1LA1RZ", reject=["B"])) == ("halted", "B", 1, "1")
    with pytest.raises(MachinesError, match="Did you mean 'carry'"):
        load("increment", start="cary")


@pytest.mark.parametrize(
    "names", [("two-way", "left-end-sticks"), ("output-from-head", "output-from-start")], ids=" ".join
)
def test_contradictions_are_refused(names):
    assert "contradict" in refusal(dump(SKIP), assume=names)


def test_two_way_takes_a_left_end_away():
    spec = document(SKIP) | {"left_end": "stay"}
    assert dump(load(spec, assume="two-way")) == dump(SKIP)


PASSING = jff(automaton(">even odd*", ("even", "a", "x", "R", "odd"), ("odd", "a", "x", "R", "even")))


@pytest.mark.parametrize(
    "text",
    [PASSING, "0 a x r halt\nhalt a x r 0\n", "#! start p\n#! end q\np a x r q\nq a x r p\n"],
    ids=["jflap", "morphett", "tursi"],
)
def test_accept_on_stop_sees_the_rules_that_leave_a_final_state(text):
    assert run(read(text), "aa").accepted
    machine = read(text, assume=("accept-on-stop",))
    assert run(machine, "aaa").accepted
    stuck = run(machine, "aaaa")
    assert (stuck.outcome, stuck.steps, stuck.output) == ("stuck", 4, "xxxx")


def test_accept_on_stop_keeps_a_rejecting_state_rejecting():
    spec = document(turing_machine(("no", "a", None, "R", "no"), final="no", reject="no"))
    result = run(load(spec, assume="accept-on-stop"), "aa")
    assert (result.outcome, result.state, result.accepted, result.steps) == ("halted", "no", False, 3)


def test_a_stop_at_the_left_end_that_cannot_accept_is_pointed_out():
    text = "init: q\naccept: q\nq,a\nq,a,<\n"
    assert "off the left end in 'q'" in read_with_warnings(text, assume=("left-end-sticks",))[1]


def test_states_are_named_as_in_the_file():
    ugarte = "init: p\naccept: q\np,a\nq,a,>\nq,a\nq,x,>\n"
    assert ending(read(ugarte, start="q"), "aa") == ("halted", "q", 3, "xx")
    assert ending(read(ugarte, reject=("q",)), "aa") == ("halted", "q", 1, "aa")
    top = automaton(
        ">take carry:to_end done*", ("take", "a,b}w", "", "R", "carry"), ("carry", "", "w", "S", "done")
    )
    text = jff(top, to_end=TO_END)
    assert run(read(text, start="carry"), "ab").output == "abw"
    for word in ("ab", "ba"):
        result = run(read(text, reject=("carry",)), word)
        assert (result.outcome, result.accepted, result.steps) == ("halted", False, 1)


def test_the_blank_is_merged_all_through_a_spec():
    spec = document(
        turing_machine(
            ("s", {"not": ["_"]}, None, "R", "s"),
            ("s", {"in": ["_", "B"]}, "_", "S", "done"),
            input="a+[_b]a{0,2}",
            default_input="a_a",
            examples=[{"input": "Ba_a", "output": "Ba_a"}],
        )
    )
    merged = document(load(spec, blank="B"))
    assert [each["read"] for each in merged["transitions"]] == [{"not": ["B"]}, {"in": ["B"]}]
    assert merged["examples"] == [{"input": "BaBa", "output": "aBa"}]
    assert (merged["blank"], merged["default_input"], merged["input"]) == ("B", "aBa", "a+[bB]a{0,2}")


def test_the_files_own_blank_is_still_the_blank_in_an_input():
    assert reported("run", "-", "a_", "--blank", "B", stdin=dump(SKIP))["output"] == "ab"


@pytest.mark.parametrize("pattern", [r"0{0,2}1", r"[0-2]+", r"\d1?", r"[]0]*", r"(?P<a0>\x30|1)*", r"[^0]1"])
def test_a_pattern_is_respelled_only_where_it_names_the_symbol(pattern):
    respelled = Respelling("0", "]").pattern(pattern)
    for word in map("".join, product(["", "0", "1", "2"], repeat=3)):
        assert bool(re.fullmatch(pattern, word)) == bool(re.fullmatch(respelled, word.replace("0", "]")))


def test_the_blank_is_merged_before_it_is_known_where_no_rule_applies():
    text = "init: q\naccept: q\nq,B,a\nq,x,x,>,>\nq,_,b\nq,y,y,>,>\n"
    machine, warnings = read_with_warnings(text, blank="B")
    assert machine.deterministic and not warnings


def test_rules_that_overlap_under_one_blank_are_a_choice_unless_the_option_is_for_another_file():
    text = dump(turing_machine(("s", "#", None, "R", "s"), ("s", "_", None, "S", "done")))
    machine, warnings = read_with_warnings(text, blank="#")
    assert not machine.deterministic and "makes a choice" in warnings
    machine, warnings = read_with_warnings(text, blank="#", among_several=True)
    assert machine.blank == "_" and "not applied" in warnings


def test_a_blank_of_several_characters_needs_a_machine_with_such_symbols():
    spaced = turing_machine(("s", "a", None, "R", "s"), ("s", "nil", "a", "S", "done"))
    assert run(load(document(spaced), blank="nil"), "a a").output == "a a a"
    assert "not one character" in refusal(dump(SKIP), blank="nil")
    only_long_blank = turing_machine(("s", "a", None, "R", "s"), ("s", "B", "a", "S", "done"), blank="nil")
    assert run(load(document(only_long_blank), blank="B"), "a a").output == "a a a"


@settings(max_examples=25)
@given(turing_machines(deterministic=True, max_tapes=2))
def test_accepting_by_halting_adds_at_most_a_step_to_a_run_that_was_stuck(machine):
    changed = load(document(machine), accept_by_halting=True)
    before = run(machine, "ab", max_steps=30, engine="definition")
    after = run(changed, "ab", max_steps=31, engine="definition")
    if before.outcome != "limit":
        assert (after.outcome, after.state, after.output) == ("halted", before.state, before.output)
        assert after.accepted == (before.accepted or before.outcome == "stuck")
        assert after.steps - before.steps in (0, 1)


LEFTWARDS = "0 a b l 1\n1 b c r halt\n"


@pytest.mark.parametrize("mark", [";S\n", "; S \n", ";s\n", "\ufeff;S\r\n", "\n;S ; Sipser\n"], ids=repr)
def test_a_first_line_can_mark_a_one_way_tape(mark):
    machine, warnings = read_with_warnings(mark + LEFTWARDS)
    assert ending(machine, "a") == ("halted", "halt", 2, "c") and "--assume two-way" in warnings
    machine, warnings = read_with_warnings(mark + LEFTWARDS, assume=("two-way",))
    assert run(machine, "a").outcome == "stuck" and not warnings


@pytest.mark.parametrize("comment", [";I\n", "; Swap\n", "; S is the start\n", "; a title\n;S\n"], ids=repr)
def test_other_comments_leave_the_tape_two_way(comment):
    assert read(comment + LEFTWARDS).left_end is None


def test_a_page_saved_with_the_semi_infinite_tape_opens():
    page = json.dumps({"program": LEFTWARDS, "initialtape": "a", "variant": 1})
    assert ending(read(page)) == ("halted", "halt", 2, "c")


@pytest.mark.parametrize(
    ("spec", "options", "warning"),
    [
        ("increment", {"assume": "first-rule"}, "--assume first-rule does nothing"),
        ("increment", {"encoding": "cp1250"}, "--encoding does nothing"),
        ("increment", {"format": "morphett"}, "--from does nothing"),
        ("increment", {"symbols": "x"}, "--symbols does nothing"),
        (document(ram("HALT")), {"start": "first"}, "--start first does nothing for a RAM"),
        (document(SKIP), {"assume": "lines-from-0"}, "lines-from-0 does nothing"),
        (document(translate("tm2single", SKIP)), {"blank": "B"}, "for a translated machine"),
    ],
    ids=range(7),
)
def test_an_option_that_does_nothing_gets_a_warning(spec, options, warning):
    with pytest.warns(UserWarning, match=warning):
        assert dump(load(spec, **options)) == dump(load(spec))


def test_symbols_are_of_use_to_convert():
    assert "does nothing" not in machines("convert", "increment", "--to", "ugarte", "--symbols", "x").stderr


@pytest.mark.parametrize("command", [["check"], ["diff", "--budget=0.1"], ["grade", "--budget=0.1"]], ids=str)
def test_a_command_on_several_files_warns_only_of_what_applies_to_none(command, tmp_path):
    (tmp_path / "a.json").write_text(dump(SKIP))
    (tmp_path / "b.txt").write_text("go a a r go\ngo _ b l 1\n1 a a r halt\n")
    done = machines(*command, "a.json", "b.txt", "--start", "go", "--reject", "nowhere", cwd=tmp_path)
    assert done.returncode == 0
    assert re.findall("warning: (.*) applies to none", done.stderr) == ["--reject nowhere"]


def test_among_several_files_a_spec_may_still_reject_by_stopping():
    assert not run(read(dump(SKIP), accept_by_halting=True, among_several=True), "c").accepted
    without_final = dump(load(document(SKIP) | {"final": []}))
    assert run(read(without_final, accept_by_halting=True, among_several=True), "c").accepted


def test_the_help_names_every_assumption():
    assert re.findall(r"[a-z0-9]+(?:-[a-z0-9]+)+", help_texts._ASSUME) == list(ASSUMPTIONS)


def test_the_help_names_every_format():
    assert sorted(re.split(", | or ", help_texts._FROM.removesuffix("."))) == sorted(FORMATS)
