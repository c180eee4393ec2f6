"""What holds for every reader: the content decides, the way of saving does not, and nothing crashes."""

import re
from contextlib import suppress

import pytest
from formats.test_jflap import ROTATE, TWO_TAPES
from formats.test_ram_texts import SPELLINGS
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines import run
from machines.formats import dump
from machines.formats.registry import FORMATS
from machines.formats.spec_writer import spec_text
from machines.models import MachinesError
from support import ROOT, machines, read, read_with_warnings, refusal, reported

FILES = {path.suffix[1:]: path for path in sorted((ROOT / "tests" / "files").iterdir())}
TITLES = {
    "jff": "<!-- A title -->",
    "jflap": "<!-- A title -->",
    "morphett": "; A title",
    "ugarte": "// A title",
}
each_file = pytest.mark.parametrize("kind", FILES)


@each_file
def test_the_content_decides_whatever_the_suffix(kind, tmp_path):
    path = tmp_path / "machine.json"
    path.write_bytes(FILES[kind].read_bytes())
    given, output = {"ram": ([], "1 1 0 1"), "bb": (["001"], "11")}.get(kind, (["0010"], "1101"))
    done = machines("run", path, *given)
    assert (done.returncode, done.stdout, "warning" in done.stderr) == (0, f"{output}\n", False)


@each_file
def test_the_way_of_saving_makes_no_difference(kind):
    text = FILES[kind].read_text(encoding="utf-8")
    encodings = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1", "cp1252", "cp850")
    variants = [text.encode(encoding) for encoding in encodings]
    variants += [text.replace("\n", end) for end in ("\r\n", "\r", "  \n", "\t\n", "\n\n")]
    variants += [re.sub(r"(?<!start) (?!'[:\n])", "\t", text), f"\n{TITLES.get(kind, '# A title')}\n{text}"]
    for variant in variants:
        machine, warnings = read_with_warnings(variant)
        assert (dump(machine), warnings) == (dump(read(text)), ""), variant


def test_a_code_page_that_matters_is_an_option():
    data = "0 ł ż r halt".encode("cp1250")
    assert "--encoding" in read_with_warnings(data)[1]
    assert run(read(data, encoding="cp1250"), "ł").output == "ż"
    declared = FILES["jff"].read_text(encoding="utf-8").replace("UTF-8", "windows-1250").replace("señor", "")
    assert read(declared.replace("done", "łódź").encode("cp1250")).final == ("łódź",)


def test_the_format_can_be_named():
    text = "these\nlines\nare\nskipped\n0 _ 1 r halt"
    assert reported("run", "-", "--from", "morphett", stdin=text)["output"] == "1"
    done = machines("run", "-", stdin=text)
    assert (
        done.returncode == 2
        and "jflap, yaml, morphett, ugarte, bb, tursi, nql, automatarium, ram" in done.stderr
    )
    assert "nearest is Morphett, where 1 of 5 lines fit" in done.stderr and "line 1" in done.stderr
    assert "Did you mean 'jflap'" in machines("info", "increment", "--from", "jflp").stderr
    assert "only comments" in refusal("; nothing")
    assert "line 2: it holds a zero byte" in refusal("READ 1\nWRITE\0 1")


def test_every_command_takes_them(tmp_path):
    assert reported("diff", FILES["jff"], FILES["yaml"], "--budget", 0.3)["verdict"] == "agree"
    assert reported("info", FILES["ram"])["default_input"] == "0 0 1 0 -1"
    assert machines("check", *FILES.values()).returncode == 0
    translated = machines("translate", "--to", "ram", FILES["morphett"]).stdout
    assert reported("run", "-", stdin=translated)["output"] == "1101"


SAMPLES = [
    *(path.read_text(encoding="utf-8") for path in FILES.values()),
    *SPELLINGS.values(),
    ROTATE,
    TWO_TAPES,
]
_PIECES = [
    *"\n\t ,:;#*&!~}{[]()<>'\"=^-_\\|0.é\0\x85",
    "//",
    "/*",
    "<input>",
    "halt",
    "9" * 30,
    "&#xD800;",
    "- ",
    "? ",
]


@st.composite
def mutated(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        end, other = start + draw(st.sampled_from([0, 1, 1, 3, 12, 60])), draw(st.integers(0, len(text)))
        text = text[:start] + draw(st.sampled_from(["", "", text[other : other + 15], *_PIECES])) + text[end:]
    return text


@settings(max_examples=settings().max_examples * 20)
@given(mutated(), st.sampled_from([None] * 16 + list(FORMATS)))
def test_a_changed_file_is_read_or_refused(text, format):
    try:
        machine = read(text, format=format)
    except MachinesError as error:
        assert str(error).startswith("sample") and error.remedy
    else:
        assert spec_text(read(spec_text(machine))) == spec_text(machine)


@pytest.mark.parametrize("format", [None, *FORMATS])
def test_a_long_run_of_one_piece_does_not_hang(format):
    for piece in ("9", " ", "(", "a:", ",", "/* ", "'", "1,", "\n", "<?xml "):
        for start in ("(a ", "LOAD 1\nLOAD ", "start state: a\ninput: 1"):
            with suppress(MachinesError):
                assert read(start + piece * 5000 + "x!", format=format).states
