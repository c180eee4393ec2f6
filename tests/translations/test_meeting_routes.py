"""Where translations meet searches, files of the first release, and the limit on a file."""

import pytest
from typer.testing import CliRunner

from machines.analysis import diff
from machines.analysis.checking import check_examples
from machines.cli.app import app
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import files, load
from machines.translations import translate
from support import ROOT, arrow, turing_machine


@pytest.mark.parametrize("never", ["0", "delta . ()"])
def test_tree2tm_keeps_a_search_that_only_an_impossible_transition_causes(never):
    transitions = [arrow("s", "() => ()", "s"), arrow("s", "pi1", "f"), arrow("f", never, "s")]
    source = load({"model": "tree", "initial": "s", "final": "f", "transitions": transitions})
    target = translate("tree2tm", source)
    assert run(source, "()").outcome == run(target, "()", max_steps=100).outcome == "stuck"
    assert diff(source, target, prove=True, budget=0.03).proved


def examples_after_determinise(source):
    target = translate("determinise", source)
    assert not any(each.problems for each in check_examples(Runner(target), Options()))
    return [(example.input, example.outcome) for example in target.spec.examples]


def test_determinise_keeps_the_example_of_a_stuck_run_whose_paths_all_end():
    assert ("abab", "stuck") in examples_after_determinise(load("contains-pair"))


def test_determinise_keeps_a_rejection_unless_a_path_goes_round():
    rows = [("s", None, None, "S", "no"), ("s", "a", None, "S", "s"), ("s", "b", None, "R", "s")]
    examples = [{"input": text, "outcome": "halted", "accepted": False} for text in ("ba", "bb")]
    source = turing_machine(*rows, final=["done", "no"], reject="no", examples=examples)
    assert examples_after_determinise(source) == [("bb", "halted")]


def test_a_chain_of_the_first_release_is_told_how_it_can_be_proved():
    source, single = (
        load(ROOT / "tests" / "stored" / name) for name in ("1-back.json", "1-back.tm2single.json")
    )
    further = translate("tm2tree", single)
    report = diff(source, further, prove=True, budget=0.05)
    assert (report.verdict, report.proved) == ("unknown", False)
    assert "prove each file against the one that it was made from" in report.proof
    assert diff(source, single, prove=True, budget=0.1).proved
    assert diff(single, further, prove=True, budget=0.2).proved


def test_no_file_is_written_that_is_too_large_to_be_read(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 2000)
    path = tmp_path / "large.json"
    result = CliRunner().invoke(app, ["translate", "tm2array", "increment", "-o", str(path)])
    assert "larger than the 0 MiB that can be read" in str(result.exception)
    assert not path.exists()
