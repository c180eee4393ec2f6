"""Writing other simulators' formats."""

import re
from itertools import combinations
from math import dist

import generated
import pytest
from defusedxml.ElementTree import fromstring
from formats.test_jflap import ROTATE
from hypothesis import given
from hypothesis import strategies as st

from machines.engines import run
from machines.formats import dump, load
from machines.formats.converting import convert
from machines.models import MachinesError
from machines.translations import translate
from support import document, machines, ram, read, read_with_warnings, reported, turing_machine

TURING = ["jflap", "yaml", "morphett", "ugarte", "bb"]


def again(machine, to):
    """The machine that its file reads back as, and how its symbols were renamed."""
    text, notes = convert(machine, to)
    back, warnings = read_with_warnings(text)
    assert not re.sub(".*(read the same|no state is final).*\n?", "", warnings), text
    renamed = re.findall(
        r"""['"](.)['"] is '(.)'""", next((note for note in notes if note.startswith("symbols")), "")
    )
    return back, str.maketrans(dict(renamed))


def assert_same(machine, to, words):
    back, renamed = again(machine, to)
    for word in words:
        before = run(machine, word, max_steps=50, max_configurations=300)
        if before.outcome != "limit":
            after = run(back, word.translate(renamed), max_steps=110, max_configurations=1000)
            assert_same_result(machine, to, before, after, renamed)


def assert_same_result(machine, to, before, after, renamed):
    assert after.accepted == before.accepted
    if machine.deterministic:
        assert after.output == before.output.translate(renamed)
        assert after.outcome == ("stuck" if to == "bb" and not before.accepted else before.outcome)


@pytest.mark.parametrize("to", TURING)
@given(st.data(), st.lists(generated.words, min_size=3, max_size=3))
def test_a_generated_machine_survives_a_round_trip(to, data, words):
    deterministic = to != "jflap" or data.draw(st.booleans())
    machine = data.draw(generated.turing_machines(deterministic, 3 if to in ("jflap", "ugarte") else 1))
    assert_same(machine, to, words)


NAMES = st.sampled_from(
    ["0", "*", "halt", "reject", "a b", "null", "01", "init:", "//", "L", "__proto__", "x\ny"]
)
NAMES |= st.text("<&>\"',;:#*-$ \\é", min_size=1, max_size=4)


@pytest.mark.parametrize("to", TURING)
@given(
    st.lists(NAMES, min_size=5, max_size=5, unique=True),
    st.lists(st.sampled_from("~!}□*;, _<&'\"#/:0😀"), min_size=3, max_size=3, unique=True),
    generated.turing_machines(True, 1),
    generated.words,
)
def test_awkward_names_and_symbols_survive(to, names, symbols, machine, word):
    new = dict(zip([*generated.STATES, "yes", "no", *generated.SYMBOLS], names + symbols, strict=True))

    def renamed(value):
        if isinstance(value, dict):
            return {key: renamed(each) for key, each in value.items()}
        return list(map(renamed, value)) if isinstance(value, list) else new.get(value, value)

    spec = renamed({**document(machine), "blank": "_"}) | {"name": "".join(names) + "$INITIAL_TAPE: 1"}
    assert_same(load(spec), to, ["".join(map(new.get, word))])


@pytest.mark.parametrize("to", ["jflap", "yaml"])
def test_names_are_kept_where_the_format_can_quote_them(to):
    name = '<a href="x">&amp;\', ;'
    assert again(turing_machine((name, "a", "b", "R", "done")), to)[0].initial == (name,)


@given(generated.machines_of("ram"), generated.number_inputs)
def test_a_generated_ram_survives_a_round_trip(machine, text):
    options = {"all_results": True, "max_memory": 1 << 20}
    before = run(machine, text, max_steps=40, max_configurations=200, **options)
    after = run(again(machine, "ram")[0], text, max_steps=80, max_configurations=400, **options)
    if before.outcome != "limit":
        assert (after.outcome, after.accepted, after.results) == (
            before.outcome,
            before.accepted,
            before.results,
        )


def test_ram_labels_become_identifiers_that_differ_in_any_case():
    machine = ram("JUMP a/b", "A_b: WRITE =1", "a/b: WRITE =2", "JZERO 1", "1: WRITE =3", reject="1")
    text, notes = convert(machine, "ram")
    assert re.findall(r"(\S+):", text) == ["A_b", "a_b_1", "l1", "reject_l1"] and "HALT was added" in notes[0]
    assert (run(read(text)).output, run(read(text)).accepted) == ("2 3", False)


def test_long_symbols_are_renamed_and_the_file_says_how():
    machine = turing_machine(("a", "one", "other", "R", "done"), default_input="one o")
    with pytest.warns(UserWarning, match="'one' is 'a', 'other' is 'b'"):
        text = dump(machine, to="yaml")
    assert text.startswith("# Symbols were renamed") and run(read(text)).output == "bo"


def test_busy_beaver_text_comes_back_as_it_was():
    for text in (
        "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA",
        "1RC1LB_---0RA_1LB1RH",
        "1RB2RA1LC_2LC1RB2RB_---2LA1LA",
    ):
        assert convert(load(text), "bb") == (text + "\n", [])


def test_jflap_states_do_not_overlap():
    root = fromstring(convert(translate("phi2psi,tree2tm", load("reverse")), "jflap")[0])
    places = [(float(each.findtext("x")), float(each.findtext("y"))) for each in root.iter("state")]
    assert len(places) > 20 and min(dist(*pair) for pair in combinations(places, 2)) > 100


@pytest.mark.parametrize(
    ("name", "route", "to", "message"),
    [
        ("reverse", None, "morphett", "tree2tm,tm2single"),
        ("increment", None, "ram", "tm2ram"),
        ("reverse", "tree2tm", "yaml", "tm2single"),
        ("gcd", "ram2tm", "jflap", "tm2single"),
        ("contains-pair", None, "ugarte", "nondeterministic"),
        ("reverse", "tree2tm,tm2single", "bb", "at most 10 symbols"),
        ("increment", None, "jflp", "Did you mean 'jflap'"),
    ],
)
def test_what_a_format_cannot_hold_is_refused_with_what_helps(name, route, to, message):
    with pytest.raises(MachinesError, match=message):
        convert(translate(route, load(name)) if route else load(name), to)


def test_a_tree_machine_ends_up_in_morphetts_format(tmp_path):
    machines("translate", "tree2tm,tm2single", "reverse", "-o", "one.json", cwd=tmp_path)
    done = machines("convert", "one.json", "[1,2]", "--to", "morphett", "-o", "one.txt", cwd=tmp_path)
    assert done.returncode == 0 and "note: it takes and leaves the raw notation" in done.stderr
    raw = reported("run", "one.txt", cwd=tmp_path)["output"]
    assert machines("decode", "one.json", raw, cwd=tmp_path).stdout == "[2,1]\n"


def test_variables_and_wildcards_are_written_out_for_the_symbols_that_are_given():
    assert "For more, give --symbols" in machines("convert", "-", "--to", "morphett", stdin=ROTATE).stderr
    for text, output in ((ROTATE, "yx"), ("0 * 1 r halt", "1y")):
        exported = machines("convert", "-", "--to", "ugarte", "--symbols", "xy", stdin=text).stdout
        assert run(read(exported), "xy").output == output
