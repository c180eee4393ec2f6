"""Finite and pushdown automata in JFLAP's and Automatarium's files, in specs, and as regular expressions."""

import json
import re
from collections import defaultdict
from itertools import product
from xml.sax.saxutils import escape

import pytest
from generated_automata import finite_automata, pushdown_automata
from hypothesis import given, settings

from machines.engines import run
from machines.formats.converting import convert
from machines.formats.inferring import Exercise, open_submission
from machines.formats.reading import Reading
from machines.models.automata.comparing import shortest_difference
from machines.models.automata.minimal import minimise
from machines.models.automata.subsets import determinise
from machines.models.build import build
from machines.models.errors import MachinesError
from machines.models.slips import likely_slips
from support import corpus, read, read_with_warnings, refusal

WORDS = ["".join(letters) for length in range(4) for letters in product("ab", repeat=length)]


def jff(kind, states, *arrows):
    """In `states`, > marks an initial state and * a final one. An arrow is (from, to, read, pop, push)."""
    lines = [f"<structure><type>{kind}</type><automaton>"]
    for number, state in enumerate(states.split()):
        marks = ("<initial/>" if ">" in state else "") + ("<final/>" if "*" in state else "")
        lines[0] += f'<state id="{number}" name="{state.strip(">*")}">{marks}</state>'
    for arrow in arrows:
        texts = zip(("from", "to", "read", "pop", "push"), map(escape, map(str, arrow)), strict=False)
        lines.append(f"<transition>{''.join(f'<{tag}>{text}</{tag}>' for tag, text in texts)}</transition>")
    return "\n".join([*lines, "</automaton></structure>"])


def jflap_expression(text):
    return f"<structure><type>re</type>\n<expression>{text}</expression></structure>"


def accepted(machine, words=WORDS):
    return [word for word in words if run(machine, word).accepted]


def of_regex(regex):
    return build({"model": "finite", "regex": regex})


def are_equal(left, right):
    return shortest_difference(left.nfa(), right.nfa()) is None


def test_every_answer_of_jflap_on_the_corpus():
    folder = corpus("automata")
    groups = defaultdict(list)
    for line in map(json.loads, (folder / "expected.jsonl").read_text(encoding="utf-8").splitlines()):
        groups[line["file"], line.get("assume")].append(line)
    for (name, assume), lines in groups.items():
        machine = read((folder / name).read_bytes(), assume=(assume,) if assume else ())
        for line in lines:
            assert run(machine, line["input"]).accepted == line["accepted"], line
        if "minimal_states" in lines[0]:
            assert len(minimise(determinise(machine.nfa()))) == lines[0]["minimal_states"], name


@pytest.mark.parametrize(
    ("label", "words", "warning"),
    [
        ("ab", ["ab"], ""),
        ("", [""], ""),
        ("[a-c]", ["a", "b", "c"], ""),
        ("0,1", ["0,1"], "line 2: the transition from 'p' to 'q' reads '0,1' as a word of 3 symbols"),
        ("λ", ["λ"], "line 2: the transition from 'p' to 'q' reads 'λ' from the input"),
        ("a*", ["a*"], "not as a regular expression"),
        ("x[a,c]y", ["a", "b", "c"], "line 2: as in JFLAP, 'x[a,c]y' is the range '[a-c]'"),
        ("[c-a]", [], "and so is empty"),
        ("[", ["["], "is read as it stands"),
    ],
)
def test_a_label_means_what_it_does_in_jflap(label, words, warning):
    machine, warnings = read_with_warnings(jff("fa", ">p q*", (0, 1, label)))
    assert accepted(machine, ["", "a", "b", "c", "ab", "0", "0,1", "λ", "a*", "[", "xay"]) == words
    assert warning in warnings and bool(warning) == bool(warnings)


def test_a_slip_that_the_reader_has_told_is_not_told_again():
    machine = read(jff("fa", ">p q*", (0, 1, "0,1")))
    assert likely_slips(machine) == []
    assert len(likely_slips(read(convert(machine, "json").text))) == 1


def test_states_go_by_their_ids():
    machine, warnings = read_with_warnings(jff("fa", ">p >p p.1* alone", (0, 2, "a"), (1, 2, "b")))
    assert accepted(machine) == ["b"]
    assert "so this one is 'p.2'" in warnings and "only 'p.2' counts" in warnings


def test_start_names_any_state_of_the_file():
    text = jff("fa", "p q* alone", (0, 1, "a"))
    assert "no initial state" in refusal(text)
    assert accepted(read(text, start="p")) == ["a"]
    assert accepted(read(text.replace('"p">', '"p"><initial/>'), start="alone")) == []
    assert "no state" in refusal(text, start="r")


def test_an_empty_stack_is_suggested_assumed_or_inferred():
    text = jff("pda", ">p", (0, 0, "a", "Z", ""))
    machine, warnings = read_with_warnings(text)
    assert accepted(machine) == [] and "--assume empty-stack" in warnings
    machine, warnings = read_with_warnings(text, assume=("empty-stack",))
    assert accepted(machine) == ["a"] and not warnings
    inferred = open_submission("a.jff", text.encode(), Reading(), Exercise("a", True))
    assert accepted(inferred.opened.machine) == ["a"] and inferred.assumed and not inferred.opened.warnings
    overruled = open_submission("a.jff", text.encode(), Reading(assume=("final-state",)), Exercise("a", True))
    assert accepted(overruled.opened.machine) == [] and not overruled.assumed


def test_among_several_files_a_spec_keeps_its_acceptance():
    spec = convert(read(jff("pda", ">p*", (0, 0, "a", "Z", ""))), "json").text
    assert accepted(read(spec, assume=("empty-stack",))) == ["a"]
    assert accepted(read(spec, assume=("empty-stack",), among_several=True)) == ["", "a"]


def test_jflap_8_names_the_bottom_of_the_stack():
    text = """<structure type="editor_panel"><structure type="transition_graph"><structure type="pda">
    <structure type="state_set"><state><name>p</name><id>0</id></state><state><id>1</id></state></structure>
    <structure type="start_state"><state><id>0</id></state></structure>
    <structure type="final_states"><state><id>1</id></state></structure>
    <structure type="BOS_symbol"><value>$</value></structure>
    <structure type="transition_set"><transition><pop>$</pop><input>ab</input><push/>
    <from><id>0</id></from><to><id>1</id></to></transition></structure></structure></structure></structure>"""
    assert accepted(read(text)) == ["ab"]
    assert accepted(read(text.replace('"pda"', '"fsa"'))) == ["ab"]


@pytest.mark.parametrize(
    ("expression", "regex"),
    [("(a+!)b*", "a?b*"), ("aλb+a**", "ab|a*"), ("!a", "a"), ("a|b?.\\ ε", r"a\|b\?\.\\ ε"), ("(!*)", "")],
)
def test_jflaps_expressions(expression, regex):
    assert are_equal(read(jflap_expression(expression)), of_regex(regex))
    assert are_equal(read(expression, format="jflap-re"), of_regex(regex))


@pytest.mark.parametrize("expression", ["", "(a", "a)", "()", "a+", "+a", "a++b", "(*a)", "a+*", "a!b", "a!"])
def test_what_jflap_refuses_is_refused(expression):
    assert "line 2" in refusal(jflap_expression(expression))


@settings(max_examples=25)
@given(finite_automata())
def test_every_export_of_a_finite_automaton_has_its_language(machine):
    for format in ("json", "spec-yaml", "jflap", "regex"):
        assert are_equal(read(convert(machine, format).text, format=format), machine)
    regex = convert(machine, "regex").text.removesuffix("\n")
    assert all(bool(re.fullmatch(regex, word)) == machine.nfa().accepts(word) for word in WORDS)
    if regex != "(?!)":
        assert are_equal(read(convert(machine, "jflap-re").text), machine)


@settings(max_examples=15)
@given(pushdown_automata())
def test_every_export_of_a_pushdown_automaton_accepts_the_same(machine):
    words = accepted(machine)
    text = convert(machine, "jflap").text
    assert accepted(read(text)) == words
    if machine.accept == "empty-stack":
        assert accepted(read(text, assume=("empty-stack",))) == words
    assert read(convert(machine, "spec-yaml").text).transitions == machine.transitions


def test_odd_symbols_survive():
    for symbol in "[]\\^-.* \n\r\t<&λ!`\u200b😀":
        machine = of_regex(f"({re.escape(symbol)}x|y{re.escape(symbol)})*[{re.escape(symbol)}a]")
        for format in ("jflap", "regex"):
            assert are_equal(read(convert(machine, format).text, format=format), machine), symbol


def test_a_range_for_a_bracket_needs_no_empty_move_after_it():
    arrows = [{"from": "p", "read": "[", "to": "q"}, {"from": "q", "to": "r"}]
    machine = build({"model": "finite", "initial": "p", "final": "r", "transitions": arrows})
    exported = read(convert(machine, "jflap").text)
    assert {each.target for each in exported.transitions if each.instruction == ("[",)} == {"q", "r"}


@pytest.mark.parametrize("regex", ["[ab]*abb", "[ab]*a[ab]{6}", "a+b?", "[0-9]+", "(ab)*", "()"])
def test_an_expression_comes_back_short_from_its_smallest_automaton(regex):
    dfa = minimise(determinise(of_regex(regex).nfa()))
    arrows = [{"from": f"{start}", "read": symbol, "to": f"{end}"} for start, symbol, end in dfa.edges()]
    spec = {"model": "finite", "initial": "0", "final": list(map(str, dfa.accepting)), "transitions": arrows}
    assert convert(build(spec), "regex").text == f"{regex}\n"


def test_a_huge_expression_is_refused(monkeypatch):
    monkeypatch.setattr("machines.models.automata.regex_terms.MAX_LENGTH", 10)
    with pytest.raises(MachinesError, match="would be too large"):
        convert(of_regex("abcdefghijkl"), "regex")


def test_a_bare_expression_is_taken_only_if_its_syntax_is_clear():
    assert are_equal(read(" (a|b)*abb \n"), of_regex("[ab]*abb"))
    assert "--from jflap-re" in refusal("(a+b)*abb\n")
    assert "line 2" in refusal("a\nb\n", format="regex")
    assert accepted(read("a.", format="regex", symbols="ab")) == ["aa", "ab"]


@pytest.mark.parametrize(
    ("machine", "format", "message"),
    [
        (of_regex("a"), "morphett", "this is a finite automaton"),
        (read(jff("pda", ">p*")), "regex", "These formats hold it: json, spec-yaml, jflap"),
        (read(jff("fa", ">p")), "jflap-re", "accepts no word"),
        (of_regex(r"a\+"), "jflap-re", "cannot have the symbol"),
        (of_regex(r"\x01"), "jflap", "cannot hold the symbol"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(machine, format, message):
    with pytest.raises(MachinesError, match=message):
        convert(machine, format)


def test_in_yaml_words_are_text_as_typed():
    machine = read(
        "model: pushdown\nstack: 0\ninitial: 0\nfinal: 1\nalphabet: [2]\ntransitions:\n"
        "  - {from: 0, read: 01, pop: 0, push: 00, to: 0}\n"
        "  - {from: 0, read: {in: [0, no]}, pop: 00, to: 1}\n"
    )
    assert accepted(machine, ["0", "10", "010", "01no"]) == ["010", "01no"]


def automatarium(kind, *arrows):
    transitions = [dict(zip(("from", "to", "read", "pop", "push"), each, strict=False)) for each in arrows]
    states = [{"id": 0}, {"id": 1, "isFinal": True}]
    return json.dumps({"projectType": kind, "initialState": 0, "states": states, "transitions": transitions})


def test_a_label_of_automatarium_is_a_set():
    assert accepted(read(automatarium("FSA", (0, 1, "ab")))) == ["a", "b"]
    assert "--symbols" in refusal(automatarium("FSA", (0, 1, "!a")))
    assert accepted(read(automatarium("FSA", (0, 1, "!a")), symbols="ab")) == ["b"]


@pytest.mark.parametrize("item", ["A", "Z", "XY"])
def test_automatarium_needs_a_final_state_and_an_empty_stack(item):
    text = automatarium("PDA", (0, 0, "a", "", item), (0, 1, ""), (1, 1, "b", item, ""), (1, 1, "a", "X", ""))
    assert accepted(read(text)) == ["", "ab"]
