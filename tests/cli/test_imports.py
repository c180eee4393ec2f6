"""A short run is nearly all imports, so these tests hold it to those that it needs."""

import ast
import json
import subprocess
import sys
from fnmatch import fnmatch

import pytest

from machines.cli.app import _NoPlugins
from machines.formats import dump, load
from machines.models import integers
from machines.translations import translate
from machines.translations.registry import declarations, declarations_named
from support import ROOT

# It runs each command, and prints the exit codes, the outputs and the modules.
SCRIPT = """
import contextlib, io, json, sys
commands, missing = json.loads(sys.argv[1])
sys.modules.update(dict.fromkeys(missing))
from machines.cli import app
app.streams.set_up = lambda: None
ends = []
for command in commands:
    sys.argv = ["machines", *command]
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO())) as output:
        try:
            app.main()
        except SystemExit as end:
            ends.append([end.code, output.buffer.getvalue().decode().strip()])
json.dump([ends, list(sys.modules)], sys.stdout)
"""
OPTIONAL = ["wasmtime", "gmpy2", "psutil", "hypothesis"]
SLOW = [*OPTIONAL, "lark", "yaml", "defusedxml", "rich", "importlib.metadata", "multiprocessing"]

# The modules of ours that any run may import.
ANY_RUN = """
    cli cli.app cli.arguments cli.commands cli.inputs cli.json_text cli.paths cli.quantities cli.reading
    cli.route_help cli.running cli.streams cli.terminal
    engines engines.backends engines.backends.backend engines.compile_account engines.counting
    engines.glimpses engines.held
    engines.definition engines.execution engines.handover engines.names engines.options engines.protocols
    engines.python engines.python.source engines.running engines.stepping engines.system_memory engines.watch
    formats formats.adjusting formats.assumptions formats.declaration formats.decoding
    formats.fences formats.files formats.lines formats.loading formats.own_formats
    formats.pasted formats.pasted_warnings formats.reading formats.recognition formats.registry formats.sample
    formats.spec_reader formats.spec_writer formats.unread_kinds formats.unused
    formats.automata formats.automatarium formats.jflap formats.ram formats.turing formats.*.format
    formats.*.formats formats.turing.*_lines formats.source_lines
    models models.adapters models.arguments models.build models.collector models.eilenberg models.errors
    models.integers models.invisible models.late_patterns models.names models.notation models.recursion
    models.arrows models.registry models.schema models.slips models.spec models.validation
    models.automata models.automata.anchors models.automata.characters models.automata.regex
    models.automata.word_patterns models.tree models.tree.notations models.tree.notations.languages
    models.remarks
    specs translations translations.origin views views.reports views.tables
"""
TURING = "models.turing* engines.backends.turing engines.python.turing*"
JFLAP = """
    defusedxml formats.xml_elements formats.jflap.document formats.jflap.reader formats.jflap.states
    formats.rejection formats.respelling formats.state_names formats.turing.jflap[78]
    formats.turing.jflap_blocks formats.turing.jflap_reader formats.turing.jflap_variables
    formats.turing.morphett_reader formats.turing.overlaps formats.turing.table
    translations.assemblers translations.assemblers.turing
"""


def in_new_process(*commands, missing=(), cwd=None):
    arguments = [sys.executable, "-P", "-c", SCRIPT, json.dumps([commands, missing])]
    done = subprocess.run(arguments, capture_output=True, text=True, cwd=cwd, timeout=300)
    assert done.returncode == 0, done.stderr
    return (*json.loads(done.stdout), done.stderr)


@pytest.mark.parametrize(
    ("spec", "given", "own"),
    [
        ("increment", "1011", TURING),
        ("increment.jff", "1011", TURING + JFLAP),
        ("gcd", "12,18", "models.ram* engines.backends.ram engines.python.ram*"),
        ("reverse", "[1,2,3]", "models.tree.* engines.backends.tree engines.python.tree*"),
        ("ends-in-abb", "abb", "models.finite* models.automata.* engines.backends.finite engines.deciding*"),
    ],
    ids=["turing", "jflap", "ram", "tree", "finite"],
)
def test_a_short_run_imports_only_what_it_needs(spec, given, own, tmp_path):
    (tmp_path / "increment.jff").write_text(dump(load("increment"), "jflap"), encoding="utf-8")
    [(code, _)], modules, _ = in_new_process(["run", spec, given], cwd=tmp_path)
    watched = [name.removeprefix("machines.") for name in modules if name.startswith("machines.")]
    watched += [name for name in modules if name in SLOW]
    allowed = [*ANY_RUN.split(), *own.split()]
    assert code == 0 and "engines.running" in watched
    assert [name for name in watched if not any(fnmatch(name, each) for each in allowed)] == []


def test_a_translated_machine_imports_only_the_translations_on_its_route(tmp_path):
    (tmp_path / "tree.json").write_text(dump(translate("tm2tree", load("increment"))), encoding="utf-8")
    ends, modules, _ = in_new_process(["run", "tree.json", "1011"], cwd=tmp_path)
    assert ends == [[0, "1100"]]
    loaded = {each.name for each in declarations() if f"machines.translations.{each.name}" in modules}
    assert loaded == {"tm2tree"}


def test_each_translation_is_found_under_its_own_name():
    assert all(each in declarations_named(each.name) for each in declarations())


def test_it_runs_without_the_libraries_that_a_browser_lacks():
    ends, _, messages = in_new_process(
        ["run", "self-power", "2000"],
        ["run", "busy-beaver-5", "--max-steps", "3e5"],
        ["run", "increment", "1" * 50, "--trace", "--json"],
        ["diff", "increment", "--route", "tm2tree", "--budget", "0.01"],
        ["run", "increment", "1011", "--engine", "native", "--json"],
        missing=OPTIONAL,
    )
    assert [code for code, _ in ends] == [0, 3, 0, 0, 0], messages
    assert ends[0][1] == str(2**2000) + "0" * 6000
    assert json.loads(ends[2][1])["output"] == "1" + "0" * 50
    assert json.loads(ends[4][1]).items() >= {"output": "1100", "engine": "reference"}.items()


def test_no_module_imports_such_a_library_at_its_top():
    for layer in ("analysis", "cli", "engines", "formats", "models", "translations", "views"):
        for path in (ROOT / layer).rglob("*.py"):
            text = path.read_text(encoding="utf-8")
            if any(library in text for library in OPTIONAL):
                imports = [
                    each for each in ast.parse(text).body if isinstance(each, ast.Import | ast.ImportFrom)
                ]
                assert not [
                    each for each in imports if ast.unparse(each).split()[1].startswith(tuple(OPTIONAL))
                ]


@pytest.mark.parametrize("number", [10**700, 10**5000 - 1, -(10**5000) - 7, 7**20_000], ids=range(4))
def test_long_integers_are_the_same_without_gmp(number, monkeypatch):
    text = integers.show_integer(number)
    monkeypatch.setattr(integers, "_gmp_integer", lambda: None)
    assert integers.show_integer(number) == text
    assert integers.parse_integer(text) == number
    assert integers.parse_integer("+" + "0" * 900 + text.lstrip("-")) == abs(number)
    assert integers.divide(integers.multiply(number, number) + 1, -number) == -number


def test_the_stand_in_for_the_loader_of_plugins_gives_way_to_the_real_one(monkeypatch):
    name = "pydantic.plugin._loader"
    monkeypatch.setitem(sys.modules, name, _NoPlugins(name))
    assert sys.modules[name].PYDANTIC_ENTRY_POINT_GROUP == "pydantic"
    assert not isinstance(sys.modules[name], _NoPlugins)
