"""The pages of `grade --feedback`."""

import base64
import gzip
import json
import re
import zipfile
from dataclasses import replace

import pytest

from machines.analysis.grading.grades import Grade, Score
from machines.cli.feedback import Feedback
from machines.engines import run
from machines.formats import dump, load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.views.feedback import student_page
from support import machines, ram, turing_machine

MARKUP = "</script><img src=x onerror=alert(1)><!-- body -->&amp;\"'"
TO_THE_END = [("go", "a", "a", "R", "go"), ("go", "b", "b", "R", "go")]
ACCEPTS_ALL = turing_machine(*TO_THE_END, ("go", "_", "_", "S", "done"))
PACES = turing_machine(*TO_THE_END, ("go", "_", "_", "L", "back"), ("back", "a", "a", "R", "go"))


def recording(page):
    packed = re.search(r'id="recording">([^<]*)<', page)
    return packed and json.loads(gzip.decompress(base64.b64decode(packed[1])))


def failed(machine, text, **fields):
    ending = run(machine, text, max_steps=10_000)
    if ending.outcome == "limit":
        ending = replace(ending, endless=True, why_endless="it repeats")
    grade = Grade("class/one.json", "differ", text, "accepts", submission=ending, expected="rejects")
    return replace(grade, **fields)


def written(folder, *grades):
    Feedback(str(folder), []).finish(list(grades))
    return sorted(path.name for path in folder.iterdir())


def passed(student, file="one.jff"):
    return Grade(file, "agree", student=student)


@pytest.mark.parametrize(
    ("machine", "text", "first", "opening"),
    [
        (ACCEPTS_ALL, "ab", 0, 3),
        (ACCEPTS_ALL, "a" * 2500, 1501, 2501),
        (PACES, "bbba", 0, 4),
        (PACES, "b" * 2500 + "a", 2001, 2501),
        (load("contains-pair"), "abaab", 0, run(load("contains-pair"), "abaab").steps),
        (load("gcd"), "12,18", 0, run(load("gcd"), "12,18").steps),
    ],
    ids=["short", "long", "loop", "late loop", "search", "ram"],
)
def test_the_player_opens_where_the_run_goes_wrong(machine, text, first, opening):
    held = recording(student_page(failed(machine, text), machine, Limits()))
    (side,) = held["sides"]
    assert (side["first"], side["first"] + held["opening"]) == (first, opening)
    assert held["opening"] <= len(side["path"]) <= 1000


@pytest.mark.parametrize("machine", [None, PACES, ram("halt")], ids=["none", "another run", "another input"])
def test_a_page_without_its_player_says_the_rest(machine):
    page = student_page(failed(ACCEPTS_ALL, "abba", assumed=["its blank is #"]), machine, Limits())
    assert recording(page) is None
    for words in ("Failed", "abba", "rejects", "its blank is #", "could not be recorded"):
        assert words in page


def test_the_output_of_the_reference_is_told_only_where_it_is_the_fault():
    reference = replace(run(ACCEPTS_ALL, "a"), output="SCRATCH")
    grade = failed(ACCEPTS_ALL, "a", expected=None, reference=reference)
    assert "SCRATCH" not in student_page(replace(grade, reason="rejects"), None, Limits())
    assert "SCRATCH" in student_page(replace(grade, reason="output"), None, Limits())


def test_no_page_has_the_reference_a_path_or_another_student(tmp_path):
    folder = tmp_path / "SECRET-folder"
    folder.mkdir()
    rows = [("SECRET0", "a", "a", "R", "SECRET0"), ("SECRET0", "_", "_", "S", "done")]
    rows += [("SECRET0", "b", "b", "S", "SECRET1"), ("SECRET1", "b", "b", "S", "SECRET1")]
    (folder / "SECRET.json").write_text(dump(turing_machine(*rows, name="SECRET", input="[ab]*")))
    handed_in = {"One": dump(ACCEPTS_ALL), "Two": dump(PACES), "Three": '{"model": '}
    with zipfile.ZipFile(folder / "SECRET.zip", "w") as archive:
        for number, (name, text) in enumerate(handed_in.items()):
            archive.writestr(f"{name} Student_{number + 100}_assignsubmission_file_/mine.json", text)
    pages = folder / "pages"
    reports = ["--feedback", pages, "--gradescope", folder / "results.json", "--budget", "0.3"]
    assert machines("grade", folder / "SECRET.json", folder / "SECRET.zip", *reports).returncode == 1
    assert "SECRET" not in (folder / "results.json").read_text()
    for name in handed_in:
        page = (pages / f"{name} Student.html").read_text(encoding="utf-8")
        assert (recording(page) is None) == (name == "Three")
        everything = page + json.dumps(recording(page))
        assert "SECRET" not in everything
        assert [each for each in handed_in if f"{each} Student" in everything] == [name]


def test_an_earlier_folder_of_pages_is_not_graded(tmp_path):
    (tmp_path / "one.json").write_text(dump(load("increment")))
    written(tmp_path / "pages", passed("One"))
    done = machines("grade", "increment", tmp_path, "--json", "--budget", "0.1")
    assert [row["file"] for row in json.loads(done.stdout)] == [str(tmp_path / "one.json")]


def test_names_stay_in_the_folder_and_apart(tmp_path):
    students = ["../../out", "/etc/x", "C:\\x", "..", "INDEX", "con", "LPT¹", "one", "One", "é", "e\u0301"]
    students += ["語" * 300, "語" * 301, "a\0\udc80b"]
    names = written(tmp_path / "pages", *map(passed, students))
    stems = ["out", "etc_x", "C__x", "submission", "INDEX (2)", "con_", "LPT¹_", "one", "One (2)", "é"]
    stems += ["é (2)", "語" * 33, "語" * 33 + " (2)", "a__b", "index"]
    assert names == sorted(f"{stem}.html" for stem in stems)
    assert [path.name for path in tmp_path.iterdir()] == ["pages"]


def test_each_file_has_a_page_whose_name_tells_it_from_the_others(tmp_path):
    grades = [passed("One", "a.jff"), passed("One", "b.jff")]
    grades += [passed(None, "/home/class/x/a.jff"), passed(None, "/home/class/y/a.jff")]
    stems = ["One - a_jff", "One - b_jff", "index", "x_a_jff", "y_a_jff"]
    assert written(tmp_path, *grades) == [f"{stem}.html" for stem in stems]


def test_only_earlier_pages_are_replaced(tmp_path, capsys):
    written(tmp_path / "other", passed("Four"))
    elsewhere = (tmp_path / "other" / "Four.html").read_bytes()
    folder = tmp_path / "pages"
    written(folder, passed("One"), passed("Three"))
    (folder / "two.html").write_text("<!doctype html>mine")
    (folder / "Four.html").symlink_to(tmp_path / "other" / "Four.html")
    errors = [Grade("a.jff", "error", reason="no", student=name) for name in ("ONE", "Two", "Four")]
    stems = ["Four (2)", "Four", "One", "Three", "Two (2)", "index", "two"]
    assert written(folder, *errors) == [f"{stem}.html" for stem in stems]
    assert "Could not be run" in (folder / "One.html").read_text(encoding="utf-8")
    assert (folder / "two.html").read_text() == "<!doctype html>mine"
    assert (folder / "Four.html").read_bytes() == elsewhere
    assert "1 page from an earlier run, which the index leaves out: Three.html" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["", "-", "file", "file/pages", "site", "class", "x" * 300])
def test_a_bad_folder_is_refused_before_the_work(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("site", "class"):
        (tmp_path / folder).mkdir()
    for file in ("file", "site/Index.html"):
        (tmp_path / file).write_text("mine")
    with pytest.raises(MachinesError):
        Feedback(name, ["class"])


def test_in_a_browser_names_stay_text_and_the_index_leads_to_the_failing_step(browser, tmp_path):
    machine = turing_machine((MARKUP, "a", "a", "R", MARKUP), ("x", "b", "b", "S", "done"))
    ending = run(machine, "aa")
    scores = [Score(MARKUP, MARKUP, False, 2, ending), Score("", "rejects", True, 1, ending)]
    fields = {"student": MARKUP, "assumed": [MARKUP], "scores": scores, "points": 1, "out_of": 3}
    grade = failed(machine, "aa", **fields)
    feedback = Feedback(str(tmp_path), [])
    feedback.add(grade, student_page(grade, machine, Limits()))
    feedback.finish([grade, failed(ACCEPTS_ALL, "aa", student="Two"), passed("Three")])
    faults = []
    page = browser.new_page(offline=True)
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("request", lambda request: request.url.endswith(".html") or faults.append(request.url))
    page.goto((tmp_path / "index.html").as_uri())
    commonest = page.locator("table").first.locator("td").all_text_contents()
    assert commonest == ["aa", "2", f"{MARKUP}, Two", MARKUP, "1", MARKUP]
    assert page.locator(".verdict").all_text_contents() == ["✗ Failed", "✓ Passed", "✗ Failed"]
    page.locator("a").first.click()
    page.wait_for_selector("body[data-ready]")
    for selector in ("article h1", "li", "td code", ".state"):
        assert page.locator(selector).all_text_contents() == [MARKUP]
    assert page.locator(".result").text_content() == "✗ Failed 1 of 3 points"
    assert page.locator(".step").text_content() == "2"
    page.click("#back")
    page.keyboard.press("ArrowLeft")
    assert page.locator(".step").text_content() == "0"
    assert page.locator("img").count() == 0
    assert not faults
