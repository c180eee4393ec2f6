"""Run what the README and the docs show.

In an expected output, `...` stands for any text. A command must exit with 0, unless a comment such as
`# exit code 1` follows it.
"""

import doctest
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from support import COMMAND, ROOT, machines, warm_folder

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def shell(command, folder, afresh=False):
    path = f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"
    if not afresh:
        path = f"{warm_folder()}{os.pathsep}{path}"
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        cwd=folder,
        env={**os.environ, "PATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def blocks(page):
    return re.findall(r"^```(console|pycon|json)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", list(filter(blocks, PAGES)), ids=lambda page: str(page.relative_to(ROOT)))
def test_what_a_page_shows_is_what_happens(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, text in blocks(page):
        if language == "json":
            path = tmp_path / f"{json.loads(text)['name']}.json"
            path.write_text(text, encoding="utf-8")
            assert machines("check", path).returncode == 0
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
            assert doctest.DocTestRunner().run(examples).failed == 0
        else:
            for command, wanted in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
                done = shell(command, tmp_path, afresh=page.name == "README.md")
                pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", wanted)))
                assert re.fullmatch(pattern, done.stdout, re.S), f"$ {command}\n{done.stdout}"
                stated = re.search(r"# exit code (\d+)$", command)
                assert done.returncode == (int(stated[1]) if stated else 0), f"$ {command}"


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_no_page_holds_the_marks_of_a_merge():
    marked = [page for page in PAGES if re.search(r"^(<{7}|>{7}) ", page.read_text(encoding="utf-8"), re.M)]
    assert marked == []


def test_the_demo_ends_in_agreement(tmp_path):
    done = shell(f"sh {ROOT / 'docs' / 'demo.sh'}", tmp_path)
    assert done.returncode == 0, done.stdout
    assert done.stdout.count("\nagree: ") == done.stdout.count("$ machines diff") > 0


def test_the_example_in_each_help_text_works(tmp_path, monkeypatch):
    # `edit` serves until it is stopped, so the browser that it starts does that.
    monkeypatch.setenv("BROWSER", "sh -c 'kill $PPID' %s")
    commands = re.findall(r"^  ([a-z]+)  ", machines("--help").stdout.split("Commands:")[1], re.M)
    assert {"run", "translate", "diff"} < set(commands)
    for command in commands:
        example = " ".join(machines(command, "--help").stdout.split("Example:")[1].split())
        done = shell(example, tmp_path, afresh=True)
        assert done.returncode == 0, f"$ {example}\n{done.stdout}"


def test_the_table_of_routes_is_what_its_command_prints(tmp_path):
    table = shell(f"python {ROOT / 'benchmarks' / 'routes.py'}", tmp_path).stdout
    assert table.count("\n") > 10 and table in (ROOT / "docs" / "costs.md").read_text(encoding="utf-8")


def test_the_page_on_the_slowdown_is_what_its_command_writes(tmp_path):
    assert shell(f"python {ROOT / 'benchmarks' / 'slowdown.py'} .", tmp_path).returncode == 0
    assert (tmp_path / "slowdown.md").read_bytes() == (ROOT / "docs" / "slowdown.md").read_bytes()
    assert "table walk" in (tmp_path / "slowdown.svg").read_text(encoding="utf-8")


def test_the_commands_for_the_lecture_work(tmp_path, monkeypatch):
    monkeypatch.setenv("BROWSER", "true")
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    commands = re.findall(
        r"\| `(machines .*)` \|", (ROOT / "docs" / "teachers.md").read_text(encoding="utf-8")
    )
    quicker = {"measure": " --budget 0.5", "draw": " --max-steps 10^4"}
    assert commands
    for command in commands:
        assert shell(command + quicker.get(command.split()[1], ""), tmp_path).returncode == 0, command
