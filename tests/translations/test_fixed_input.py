"""`translate --with-input`: the result starts on blank tapes, and takes no other input."""

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff, halts
from machines.engines import run
from machines.formats import load
from machines.formats.converting import convert
from machines.models import MachinesError
from machines.translations import translate
from machines.translations.gadget_names import tape_names
from machines.translations.origin import decode, source_notation
from machines.translations.routes import build_in
from support import document, explore, machines, turing_machine


def fixed(route, source, text):
    return load(document(translate(route, source, with_input=text)))


@settings(max_examples=settings().max_examples // 4)
@given(data=st.data())
def test_the_result_has_the_results_of_its_source_on_that_input(data):
    deterministic, conventions = data.draw(st.tuples(st.booleans(), st.booleans()))
    source = data.draw(generated.turing_machines(deterministic, conventions=conventions))
    text = "\t".join(data.draw(st.lists(generated.words, min_size=1, max_size=source.tapes)))
    wanted = explore(source, source.notation.parse(text))
    if wanted is None or run(source, text, max_steps=100).outcome == "limit":
        return
    for target in (build_in(text, source), fixed("tm2binary", source, text)):
        assert target.deterministic == source.deterministic
        result = run(target, all_results=True, max_steps=10_000)
        assert result.outcome == ("halted" if wanted else "stuck")
        assert set(result.results) == {output for _, output in wanted}


@pytest.mark.parametrize(
    ("route", "name", "text", "output"),
    [
        ("tm2binary", "increment", "1011", "1100"),
        ("tm2binary", "increment", "", "1"),
        ("tm2single,tm2binary", "binary-addition", "101+11", "1000"),
        ("tree2tm", "reverse", "[1,2]", "[2,1]"),
        ("fa2tm,tm2binary", "ends-in-abb", "babb", ""),
    ],
)
def test_it_runs_on_a_blank_tape(route, name, text, output):
    target = fixed(route, load(name), text)
    assert run(target).output == run(target, text).output == output
    raw = run(target, "", raw=True)
    assert raw.accepted
    assert run(load(name), text).output == origin_text(target, raw.output)
    assert halts(target, budget=1).steps == str(raw.steps)


def origin_text(target, raw):
    return source_notation(target).show(decode(target, target.notation.parse_output(raw)))


def test_a_scheme_program_goes_all_the_way(tmp_path):
    (tmp_path / "first.scm").write_text("(define (main x) x)")
    target = translate("tree2tm,tm2single,tm2binary", load(tmp_path / "first.scm"), with_input="()")
    assert (target.tapes, target.alphabet, run(target).output) == (1, ["0", "1"], "()")


def test_the_tapes_keep_their_names():
    source = load("reverse")
    assert (
        tape_names(fixed("tree2tm,tm2binary", source, "[]")) == tape_names(translate("tree2tm", source)) != ()
    )


def test_busy_beaver_text_needs_no_input():
    target = fixed("tm2binary", load("increment"), "1011")
    assert origin_text(target, run(load(convert(target, "bb").text.strip())).output) == "1100"


@pytest.mark.parametrize("keys", [{}, *generated.CONVENTIONS])
def test_the_head_is_put_where_the_input_says(keys):
    rows = [("s", None, None, "L", "t"), ("t", None, "x", "S", "done")]
    source = turing_machine(*rows, input_style="morphett", **keys)
    for text in ("ab*c", " a*", "abc"):
        wanted = run(source, text)
        for result in map(run, (fixed("tm2binary", source, text), build_in(text, source))):
            assert result.outcome == wanted.outcome
            assert result.output == wanted.output or wanted.outcome == "stuck"


@pytest.mark.parametrize(
    "arguments", [{"input": "11"}, {"input": ""}, {"head": 1}, {"input": "1", "raw": True}]
)
def test_another_input_is_refused(arguments):
    with pytest.raises(MachinesError, match="has the input '1011' built in"):
        run(fixed("tm2binary", load("increment"), "1011"), **arguments)


def test_it_can_be_translated_further_and_compared():
    source = load("increment")
    target = fixed("tm2binary", source, "1011")
    further = translate("tm2tree", target)
    assert (run(further).output, [each.input for each in further.spec.examples]) == ("1100", ["1011"])
    with pytest.raises(MachinesError, match="built in"):
        run(further, "1")
    assert diff(target, further, prove=True, budget=0.1).proved
    # One input is no ground to say that two machines agree.
    report = diff(source, further, lockstep=True, prove=True, budget=0.1)
    assert (report.verdict, report.tried, report.undecided, report.proved) == ("unknown", 1, 0, False)


def test_the_command_refuses_a_result_without_a_tape_and_takes_an_empty_route():
    refused = machines("translate", "tm2tree", "increment", "--with-input", "1")
    assert refused.returncode == 2
    assert "built into a Turing machine only" in refused.stderr
    spec = machines("translate", "--to", "turing", "increment", "--with-input", "11").stdout
    assert machines("run", "-", stdin=spec).stdout == "100\n"
