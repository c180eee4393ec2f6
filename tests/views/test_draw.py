"""`draw`, and the pictures in Jupyter."""

import json
import random
import re
import shutil
import signal
import subprocess
import sys
import time

import nbformat
import psutil
import pytest
from defusedxml.ElementTree import fromstring
from matplotlib.image import imread
from nbclient import NotebookClient

from machines.engines.execution import Options
from machines.engines.running import Prepared, Runner
from machines.formats import dump, load
from machines.models import MachinesError
from machines.translations import translate
from machines.views.diagrams import diagram, state_graph
from machines.views.graphviz import dot
from machines.views.space_time import space_time
from support import ROOT, machines, ram, turing_machine


def written(svg):
    return [each.text for each in fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.parametrize(
    ("suffix", "start"),
    [("svg", b"<?xml"), ("png", b"\x89PNG"), ("dot", b"digraph"), ("tex", b"\\begin{tikzpicture}")],
)
def test_each_kind_of_file(suffix, start, tmp_path):
    done = machines("draw", "increment", "-o", tmp_path / f"a.{suffix}")
    assert (done.returncode, done.stderr) == (0, "") and (tmp_path / f"a.{suffix}").read_bytes().startswith(
        start
    )


def test_parallel_edges_are_merged():
    graph = state_graph(turing_machine(("a", "0", "1", "R", "done"), ("a", "1", None, "L", "done")))
    assert graph.edges == {(0, 1): ["0 → 1,R", "1 → L"]}
    assert [(node.initial, node.final) for node in graph.nodes] == [(True, False), (False, True)]


def test_a_ram_is_a_flow_chart():
    graph = state_graph(ram("READ 0", "l: JZERO e", "SUB =1", "JUMP l", "e: HALT"))
    assert [node.lines for node in graph.nodes] == [
        ["READ 0"],
        ["l:", "JZERO e"],
        ["SUB =1", "JUMP l"],
        ["e:", "HALT"],
    ]
    assert graph.edges == {(0, 1): [], (1, 3): ["= 0"], (1, 2): [], (2, 1): []}


@pytest.mark.parametrize("route", ["tm2tree,tree2tm", "tm2ram", "tm2ram,ram2tm", "tm2tree,phi2psi"])
def test_a_large_translation_is_drawn_by_gadget(route):
    machine = translate(route, load("increment"))
    picture, note = diagram(machine, "svg", every_state=False)
    sizes = [
        int(match[1].replace(",", ""))
        for text in written(picture)
        if (match := re.fullmatch(r"([\d,]+) states", text))
    ]
    graph = state_graph(machine)
    assert "gadgets" in note and len(graph.nodes) < 100
    assert sum(sizes) + len(graph.nodes) - len(sizes) == len(machine.states)


def test_names_stay_text():
    name = '"]; \\N &amp; <b> \\input{x} $%'
    machine = turing_machine((name, "\\", '"', "R", "done"))
    assert {name, '\\ → ",R'} <= set(written(diagram(machine, "svg", False)[0]))
    assert rb"\textbackslash{}input\{x\} \$\%" in diagram(machine, "tikz", False)[0]


def test_without_graphviz_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(MachinesError, match=r"pip install '\.\[draw\]'"):
        diagram(load("increment"), "svg", False)
    assert diagram(load("increment"), "dot", False)[0].startswith(b"digraph")
    assert "[draw]" in load("increment")._repr_mimebundle_()["text/plain"]


def test_a_long_run_is_drawn_in_bounded_memory(tmp_path):
    """This machine writes 1 and moves right for ever, so its picture is a black triangle."""
    done = machines("draw", "1RA1RA", "--run", "-o", tmp_path / "run.png", memory=3 << 30)
    assert done.returncode == 0 and "after 100,000,000 steps" in done.stderr
    dark = imread(tmp_path / "run.png")[:, :, :3].max(axis=2) < 0.1
    widths = dark.sum(axis=1)[[len(dark) * quarter // 4 for quarter in (1, 2, 3)]]
    assert abs((widths[2] - widths[1]) - (widths[1] - widths[0])) < 40 and widths[2] > 2 * widths[0] > 0


def test_the_picture_of_a_run_names_its_symbols():
    word = "abcdefghijklmnopqrstuvwxyz"
    runner = Runner(turing_machine(("s", "a", "$", "R", "done"), alphabet=[*"ABCDEFGHIJKL", *word]))
    picture, _ = space_time(Prepared(runner, *runner.read(word), word), Options(), "svg")
    texts = written(picture)
    # The cells are named column by column. Symbols that are never drawn take no colour.
    in_cells = [text for text in texts if text in {*word, "$"}]
    assert in_cells == ["a", "$", *(symbol for symbol in word[1:] for _ in range(2))]
    in_the_legend = [text.strip() for text in texts if text.startswith(" ")]
    assert in_the_legend == ["_ (blank)", *word[:24], "others: $ y z", "head"]


def test_only_a_deterministic_turing_machines_run_is_drawn(tmp_path):
    for name in ("reverse", "contains-pair"):
        done = machines("draw", name, "--run", "-o", tmp_path / "run.png")
        assert done.returncode == 2 and "machines view" in done.stderr


def test_the_notebook_runs_and_shows_pictures(tmp_path):
    path = ROOT / "docs" / "tour.ipynb"
    assert not any(cell.get("outputs") for cell in json.loads(path.read_text(encoding="utf-8"))["cells"])
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    pictures = [written(each["image/svg+xml"]) for each in outputs if "image/svg+xml" in each]
    assert "carry" in pictures[0] and any("[3,2,1]" in each for each in pictures)


def test_what_a_picture_leaves_out_is_said(tmp_path):
    spec = dump(turing_machine(("q₀", None, [None] * 9 + ["字"], None, "done"), tapes=10))
    done = machines("draw", "-", "--run", "-o", tmp_path / "run.svg", stdin=spec)
    assert "the 8 that are used most" in done.stderr and "tape 10" in written(
        (tmp_path / "run.svg").read_bytes()
    )
    picture, note = diagram(load(json.loads(spec)), "tikz", False)
    assert b"q$_0$" in picture and "pdfLaTeX lacks 字." in note


def tangled(states, transitions):
    pick = random.Random(1).randrange
    rows = [(f"q{pick(states)}", "0", "1", "R", f"q{pick(states)}") for _ in range(transitions)]
    return turing_machine(*rows)


def chain(names):
    return turing_machine(*[(a, "0", "1", "R", b) for a, b in zip(names, [*names[1:], "done"], strict=True)])


def test_only_a_tangled_diagram_gets_a_cheaper_layout():
    for machine in (load("anbncn"), chain([f"q{n}" for n in range(120)]), tangled(20, 60)):
        assert "splines" not in dot(state_graph(machine)) and "sfdp" not in dot(state_graph(machine))
    assert "splines=line" in dot(state_graph(tangled(60, 180)))
    machine = tangled(100, 300)
    assert "sfdp" in dot(state_graph(machine))
    assert set(machine.states) <= set(written(diagram(machine, "svg", False)[0]))


def test_the_layout_imports_nothing_from_the_current_folder(tmp_path, monkeypatch):
    for name in ("signal", "json", "subprocess", "sitecustomize"):
        (tmp_path / f"{name}.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    machine = load("increment")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "carry" in written(diagram(machine, "svg", False)[0])
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_layout_ends_with_its_caller(ending, tmp_path):
    """Without the shortcuts, this layout would take many minutes."""
    (tmp_path / "a.json").write_text(dump(tangled(300, 900)))
    script = (
        "from machines.views import graphviz; graphviz._shortcuts = lambda graph: []\n"
        "from machines.cli.app import main; main()"
    )
    caller = psutil.Popen([sys.executable, "-c", script, "draw", "a.json", "-o", "a.svg"], cwd=tmp_path)
    while len(started := caller.children(recursive=True)) < 2 or started[1].cpu_times().user < 0.2:
        assert caller.poll() is None
        time.sleep(0.02)
    caller.send_signal(ending)
    assert caller.wait(30) == (130 if ending == signal.SIGINT else -ending)
    assert started[1] in psutil.wait_procs(started[1:], 30)[0]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    ("names", "preamble", "note"),
    [
        (
            ["ąþ", "łé€ș"],
            r"\usepackage[T1]{fontenc}",
            r"note: pdfLaTeX needs \usepackage[T1]{fontenc} for þ, ą",
        ),
        (["łé€ș", *(f"state {n}" for n in range(120))], "", "note: it is drawn at "),
    ],
    ids=["letters", "chain"],
)
def test_tikz_compiles_with_what_its_note_asks_for(names, preamble, note, tmp_path):
    picture, notes = diagram(chain(names), "tikz", False)
    assert notes.startswith(note) and "\n" not in notes
    start = rf"\documentclass{{article}}\usepackage{{tikz}}{preamble}\begin{{document}}"
    (tmp_path / "a.tex").write_bytes(start.encode() + picture + rb"\end{document}")
    command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stdout[-500:]


def test_a_latin_letter_that_pdflatex_lacks_is_named():
    assert "pdfLaTeX lacks ħ." in diagram(chain(["ħé"]), "tikz", False)[1]
