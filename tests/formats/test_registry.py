"""The table of formats says what the readers, the options and the translations do."""

import subprocess
import sys

import pytest

from machines.formats.assumptions import ASSUMPTIONS, FOR_ANY_FORMAT
from machines.formats.own_formats import CompiledLanguage
from machines.formats.reading import Source
from machines.formats.recognition import recognise
from machines.formats.registry import FORMATS
from machines.translations.declaration import Compiler
from machines.translations.registry import constructions
from support import ROOT


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "files").iterdir()), ids=lambda path: path.name)
def test_a_format_holds_the_model_that_it_names(path):
    text = path.read_text(encoding="utf-8")
    format = recognise(text)
    assert format.read(Source(text)).model in format.models


def test_each_compiler_has_a_format():
    compilers = [each for each in constructions() if isinstance(each, Compiler)]
    languages = [each for each in FORMATS.values() if isinstance(each, CompiledLanguage)]
    assert {each.suffix: each.models for each in languages} == {
        each.suffix: (each.target,) for each in compilers
    }


def test_each_assumption_is_for_all_of_a_model_or_for_the_formats_that_name_it():
    named = {option for format in FORMATS.values() for option in format.options} - {"--accept-by-halting"}
    assert named == {f"--assume {name}" for name in ASSUMPTIONS if name not in FOR_ANY_FORMAT}


def test_morphett_rules_outrank_a_first_line_like_xml_or_yaml():
    rules = "0 1 1 r 0\n0 _ 1 r halt\n"
    assert recognise(f"<title>\n{rules}").name == "morphett"
    assert recognise(f"start state: 0\n{rules}").name == "morphett"


def test_loading_a_spec_imports_no_other_reader():
    code = "import sys; from machines.formats import load; load('increment'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    readers = [name for name in modules if name.startswith("machines.formats") and name.endswith("reader")]
    assert readers == ["machines.formats.spec_reader"]
    assert not {"yaml", "defusedxml", "machines.translations.scheme2tree"} & set(modules)
