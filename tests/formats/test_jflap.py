"""JFLAP's files: the layouts, the special texts, building blocks and variables."""

from xml.sax.saxutils import escape

import pytest

from machines.engines import run
from machines.models import MachinesError
from machines.translations import translate
from support import ending, machines, read, read_with_warnings, refusal, reported


def automaton(states, *rules, element="state"):
    """States are "name", with > before the initial one, * after a final one, and :tag after a block."""
    names, text = [], ""
    for number, state in enumerate(states.split()):
        name, _, tag = state.strip(">*").partition(":")
        names.append(name)
        inner = f"<tag>{tag or f'Machine{number}'}</tag>" * bool(tag or element == "block")
        marks = "<initial/>" * state.startswith(">") + "<final/>" * state.endswith("*")
        kind = "block" if inner else "state"
        text += f'<{kind} id="{number}" name="{name}">{inner}{marks}</{kind}>\n'
    for source, reads, writes, moves, target in rules:
        columns = {"read": reads, "write": writes, "move": moves}
        body = "".join(
            f'<{tag} tape="{tape}">{escape(each)}</{tag}>'
            for tag, entries in columns.items()
            if entries is not None
            for tape, each in enumerate(entries.split("|"), 1)
        )
        ends = f"<from>{names.index(source)}</from><to>{names.index(target)}</to>"
        mark = ' block="true"' * (moves is None)
        text += f"<transition{mark}>{ends}{body}</transition>\n"
    return text


def jff(top, kind="turing", tapes=1, **inner):
    blocks = "".join(f"<{tag}>{text}</{tag}>" for tag, text in inner.items())
    head = f"<type>{kind}</type><tapes>{tapes}</tapes>"
    return f"<structure>{head}<automaton>\n{top}{blocks}</automaton></structure>"


ERASE = (("a", "x", "", "R", "a"), ("a", "", "y", "S", "b"))


def test_the_three_layouts_give_one_machine():
    oldest = f"<structure><type>turing</type>{automaton('>a b*', *ERASE)}</structure>"
    blocks = jff(automaton(">a b*", *ERASE, element="block"), Machine0="", Machine1="")
    for text in (
        oldest,
        blocks,
        jff(automaton(">a b*", *ERASE)),
        jff(automaton(">a b*", *ERASE), "turingbb"),
    ):
        assert ending(read(text), "xx") == ("halted", "b", 3, "y")


def test_what_is_left_out_is_the_blank_a_move_right_and_a_name_from_the_id():
    states = '<state id="0"><initial/></state><state id="7" name="x"><name>q0</name><final/></state>'
    machine = read(jff(states + "<transition><from>0</from><to>7</to></transition>"))
    assert ending(machine, "") == ("halted", "q0.1", 1, "")
    assert run(machine, " ").outcome == run(machine, "_").outcome == "stuck"


def test_the_first_rule_wins_among_wildcards_unless_they_are_made_a_choice():
    text = jff(
        automaton(">a b* c", ("a", "!x", "1", "S", "c"), ("a", "~", "2", "S", "c"), ("a", "x", "3", "S", "b"))
    )
    machine, warnings = read_with_warnings(text)
    assert [run(machine, each).output for each in ("", "x", "é")] == ["1", "2", "1"]
    assert "line 6: rules of 'a' overlap" in warnings and "any-rule" in warnings
    assert run(read(text, assume=("any-rule",)), "x").accepted


def test_wildcards_that_do_not_overlap_give_no_warning():
    machine, warnings = read_with_warnings(
        jff(automaton(">a b*", ("a", "!", "~", "R", "a"), ("a", "", "~", "S", "b")))
    )
    assert (ending(machine, "p q"), warnings) == (("halted", "b", 4, "p q"), "")


def test_rules_that_read_the_same_are_a_choice_unless_the_first_is_asked_for():
    text = jff(
        automaton(">a b c*", ("a", "x", "x", "R", "b"), ("a", "x", "x", "R", "c"), ("a", "x", "x", "R", "b"))
    )
    machine, warnings = read_with_warnings(text)
    assert run(machine, "x").accepted and len(machine.transitions) == 2 and "first-rule" in warnings
    assert ending(read(text, assume=("first-rule",)), "x") == ("stuck", "b", 1, "x")


TWO_TAPES = jff(
    automaton(
        ">a b*",
        ("a", "|", "~|~", "S|S", "b"),
        ("a", "~|1", "1|~", "R|R", "a"),
        ("a", "~|~", "0|~", "R|R", "a"),
    ),
    tapes=2,
)


@pytest.mark.parametrize("route", [None, "tm2tree", "tm2single", "tm2ram"])
def test_each_tape_may_have_an_input(route):
    machine = read(TWO_TAPES)
    machine = translate(route, machine, inputs=["x2"]) if route else machine
    assert run(machine, ["xx", "1221"]).output == run(machine, "xx\t1221").output == "1001"
    with pytest.raises(MachinesError, match="inputs for 3 tapes, and the machine has 2"):
        run(machine, ["", "", ""])


def test_the_command_takes_an_input_for_each_tape():
    for given in (["x", "--tape", "121"], ["--tape", "x", "--tape", "121"]):
        result = reported("run", "-", *given, "--costs", stdin=TWO_TAPES)
        assert (result["tapes"], result["space"]) == (["101", "121"], 8)
    assert machines("run", "increment", "1", "--tape", "1").returncode == 2


TO_END = automaton(">go end*", ("go", "!", "~", "R", "go"), ("go", "", "~", "S", "end"))


def test_blocks_nest_and_cost_no_step_to_enter_or_leave():
    append = automaton(">find:to_end wrote", ("find", "", "x", "R", "wrote"))
    top = automaton(
        ">one:append two:append done*", ("one", "~", None, None, "two"), ("two", "", None, None, "done")
    )
    machine = read(jff(top, append=append, to_end=TO_END))
    assert ending(machine, "ab") == ("halted", "done", 3 + 1 + 1 + 1 + 1 + 1, "abxx")
    assert ending(machine, "ab", max_steps=1)[1] == "one/find/go"


def test_a_final_block_accepts_before_its_inside_runs():
    assert ending(read(jff(automaton(">all:to_end*"), to_end=TO_END)), "ab") == ("halted", "all", 0, "ab")


def test_a_block_that_contains_itself_is_refused():
    text = jff(automaton(">a:one"), one=automaton(">b:two"), two=automaton(">c:one"))
    assert "the block 'c' contains itself" in refusal(text)
    assert "contains itself" in refusal(jff(automaton(">a:automaton")))


def test_blocks_that_double_at_each_level_are_refused():
    inner = {
        f"m{n}": automaton(f">a:m{n + 1} b:m{n + 1}", ("a", f"{chr(0x100 + n)}", None, None, "b"))
        for n in range(40)
    }
    assert "limit of" in refusal(jff(automaton(">a:m0"), **inner, m40=""))


ROTATE = jff(
    automaton(">take carry:to_end done*", ("take", "~}w", "", "R", "carry"), ("carry", "", "w", "S", "done")),
    to_end=TO_END,
)


def test_a_variable_holds_any_symbol_of_the_input_across_blocks():
    assert reported("run", "-", "éab", stdin=ROTATE)["output"] == "abé"
    assert run(read(ROTATE, symbols="w1"), "w1").output == "1w"
    with pytest.raises(MachinesError, match="--symbols"):
        run(read(ROTATE), "ab")


def test_a_variable_reads_what_it_lists_and_is_a_plain_symbol_until_it_is_set():
    rules = ("a", "x,y}w", "w", "R", "b"), ("a", "z", "~", "R", "b"), ("b", "", "w", "S", "c")
    machine, warnings = read_with_warnings(jff(automaton(">a b c*", *rules)))
    assert [run(machine, each).output for each in "xyz"] == ["xx", "yy", "zw"]
    assert run(machine, "q").outcome == "stuck" and "JFLAP lets it read any" in warnings


def test_variables_that_multiply_the_states_are_refused():
    rules = [(f"s{n}", f"~}}{v}", "~", "R", f"s{n + 1}") for n, v in enumerate("ABCDEFGH")]
    rules += [(f"s{n}", "~", v, "R", f"s{n + 1}") for n, v in enumerate("ABCDEFGH", 8)]
    text = jff(automaton(">" + " ".join(f"s{n}" for n in range(17)), *rules))
    assert "the variables multiply the states past the limit of 100,000" in refusal(
        text, symbols="0123456789"
    )


def test_accepting_by_halting_is_an_option():
    text = jff(automaton(">a", ("a", "x", "y", "R", "a")))
    machine, warnings = read_with_warnings(text)
    assert run(machine, "xx").outcome == "stuck" and "--accept-by-halting" in warnings
    assert ending(read(text, accept_by_halting=True), "xxz") == ("halted", "a", 3, "yyz")


def test_another_symbol_may_be_the_blank():
    text = jff(automaton(">a b*", ("a", "x", "#", "R", "a"), ("a", "#", "#", "S", "b")))
    assert "--blank '#'" in read_with_warnings(text)[1]
    assert ending(read(text, blank="#"), "xx") == ("halted", "b", 3, "")


def test_a_final_state_named_reject_rejects_with_a_warning():
    machine, warnings = read_with_warnings(jff(automaton(">reject*")))
    assert machine.reject == ("reject",) and "JFLAP accepts" in warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (jff("", "mealy"), "holds a Mealy machine"),
        (jff("", "grammar"), "holds a grammar"),
        (
            '<structure type="editor_panel"><structure type="moore_machine"/></structure>',
            "holds a Moore machine",
        ),
        ("<html><p/></html>", "starts with <html>"),
        (jff(automaton("a")), "no initial state"),
        (jff(automaton(">a", ("a", "x", "y", "r", "a"))), "line 3: 'r' is no move"),
        (jff(automaton(">a", ("a", "xy", "y", "R", "a"))), "line 3: 'xy' is nothing to read"),
        (jff(automaton(">a", ("a", "!x|y", "y|y", "R|R", "a")), tapes=2), "need one tape"),
        (jff(automaton(">a", ("a", "x|y", "y", "R", "a"))), "'2' is out of range in <read>"),
        (
            jff(automaton(">a") + "<transition><from>0</from><to>5</to></transition>"),
            "no state has the id '5'",
        ),
        (jff(automaton(">a"))[:-3], "line 3: broken XML"),
        (
            '<!DOCTYPE s [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><structure>&b;</structure>',
            "declares entities",
        ),
        ("<structure>" * 10**4, "nested more than 200"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_wrong_file_is_refused(text, message):
    assert message in refusal(text)


def eight(kind, states, start, finals, transitions):
    def state(tag, name, inner=""):
        return f"<{tag}><name>{name}</name><id>{list(states).index(name)}</id>{inner}</{tag}>"

    parts = {
        "transition_set": "".join(
            f"<transition>{state('from', a)}{state('to', b)}{body}</transition>" for a, body, b in transitions
        ),
        "final_states": "".join(state("state", each) for each in finals),
        "start_state": state("state", start),
        "block_set" if kind == "block_tm" else "state_set": "".join(
            state("block", each, states[each]) if kind == "block_tm" else state("state", each)
            for each in states
        ),
    }
    inside = "".join(f'<structure type="{name}">{text}</structure>' for name, text in parts.items())
    return f'<structure type="{kind}">{inside}</structure>'


def rule(read, write, move):
    return f"<read0>{read}</read0><write0>{write}</write0><move0>{move}</move0>"


def test_jflap_8_accepts_only_once_no_rule_applies_and_has_long_symbols():
    machine = read(
        eight(
            "turing", "ab", "a", "a", [("a", rule("one", "~", "R"), "a"), ("a", rule("no", "no", "S"), "b")]
        )
    )
    assert ending(machine, "one one") == ("halted", "a", 3, "~ ~")
    assert run(machine, "one no").outcome == "stuck"


def test_jflap_8_runs_a_block_when_a_transition_leads_to_it():
    nothing = eight("turing", "a", "a", "a", [])
    mark = eight("turing", "ab", "a", "b", [("a", rule("x", "y", "R"), "b")])
    edges = [
        ("start", "<read>~</read>", "mark"),
        ("mark", "<read>!□</read>", "mark"),
        ("mark", "<read>□</read>", "halt"),
    ]
    machine = read(
        eight("block_tm", {"start": nothing, "mark": mark, "halt": nothing}, "start", ["halt"], edges)
    )
    assert (run(machine, "xx").output, run(machine, "xx").accepted, run(machine, "xz").accepted) == (
        "yy",
        True,
        False,
    )
