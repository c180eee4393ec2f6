"""Real files of other simulators, with the results that those simulators gave."""

import json
import warnings
from functools import cache

import pytest

from machines.engines import run
from machines.formats import dump, load
from machines.models import MachinesError
from machines.translations import translate
from support import corpus

TURING = ["bbchallenge", "jflap", "morphett", "turingmachine-io", "ugarte"]
RAM = ["ull", "polish", "polish-csv", "bracketed", "line-numbered", "sexp"]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@cache
def opened(model, name):
    return load(corpus(model) / name)


def runs(model, folder):
    rows = map(json.loads, corpus(f"{model}/expected.jsonl").read_text(encoding="utf-8").splitlines())
    found = [row for row in rows if row["file"].startswith(f"{folder}/")]
    assert found
    return [(opened(model, row["file"]), row) for row in found]


def limit(row):
    return {"max_steps": row["steps"]} if row["outcome"] == "limit" else {}


@pytest.mark.parametrize("folder", TURING)
def test_each_turing_run_gives_what_its_simulator_gave(folder):
    for machine, row in runs("turing", folder):
        result = run(machine, row["input"], **limit(row))
        assert result.outcome == row["outcome"], row
        if "steps" in row:
            stops_to_accept = row["outcome"] == "halted" and f"{row['state']}'" in machine.states
            assert (result.state, result.tapes) == (row["state"], row["tapes"]), row
            assert result.steps == row["steps"] + stops_to_accept, row
            assert result.accepted == (row["outcome"] == "halted" and "reject" not in row["state"]), row


@pytest.mark.parametrize("folder", RAM)
def test_each_ram_run_gives_what_its_simulator_gave(folder):
    for machine, row in runs("ram", folder):
        result = run(machine, " ".join(map(str, row["input"])))
        expected = row["outcome"], " ".join(map(str, row["output"])), row["steps"]
        assert (result.outcome, result.output, result.steps) == expected, row


@pytest.mark.parametrize(
    ("model", "folder"), [("turing", each) for each in TURING] + [("ram", each) for each in RAM]
)
def test_each_machine_agrees_with_its_tree_machine(model, folder):
    rows, trees = runs(model, folder), {}
    for machine, row in rows:
        if model == "turing":
            inputs = [each["input"] for other, each in rows if other is machine]
            tree = trees[machine] = trees.get(machine) or translate("tm2tree", machine, inputs=inputs)
            results = [run(each, row["input"], max_steps=10**5) for each in (machine, tree)]
            assert len({(each.outcome, each.state, each.steps, each.output) for each in results}) == 1, row
        elif row["steps"] < 10**4:
            tree = trees[machine] = trees.get(machine) or translate("ram2tree", machine)
            result = run(tree, " ".join(map(str, row["input"])))
            assert result.outcome == row["outcome"], row
            assert result.outcome == "stuck" or result.output == " ".join(map(str, row["output"])), row


@pytest.mark.parametrize(("model", "folder", "to"), [
    ("turing", "bbchallenge", "bb"), ("turing", "jflap", "jflap"), ("turing", "morphett", "morphett"),
    ("turing", "turingmachine-io", "yaml"), ("turing", "ugarte", "ugarte"), ("turing", "morphett", "json"),
    ("ram", "ull", "ram"),
])  # fmt: skip
def test_a_file_written_in_its_own_format_runs_as_before(model, folder, to, tmp_path):
    for machine, row in runs(model, folder):
        text = row["input"] if model == "turing" else " ".join(map(str, row["input"]))
        dump(machine, tmp_path / "again", to=to)
        before, after = (run(each, text, max_steps=10**4) for each in (machine, load(tmp_path / "again")))
        assert (before.outcome, before.accepted, before.output) == (
            after.outcome,
            after.accepted,
            after.output,
        ), row


def test_invalid_programs_are_refused_at_the_line_at_fault():
    rows = [line.split("\t") for line in corpus("ram/SOURCES.tsv").read_text(encoding="utf-8").splitlines()]
    faulty = {row[0]: int(row[rows[0].index("fault_line")]) for row in rows if row[0].startswith("invalid/")}
    assert len(faulty) == 3
    for name, line in faulty.items():
        with pytest.raises(MachinesError) as refusal:
            load(corpus("ram") / name)
        assert refusal.value.line == line


def test_vector_registers_are_refused_by_name():
    for path in corpus("ram/ull-vector").iterdir():
        with pytest.raises(MachinesError, match="vector register"):
            load(path)


def test_ordinary_files_give_no_warning():
    for folder in ("ram/ull", "ram/polish", "turing/bbchallenge", "turing/ugarte"):
        for path in corpus(folder).iterdir():
            with warnings.catch_warnings(action="error"):
                assert load(path).states
