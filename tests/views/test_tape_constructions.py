"""What the player shows of a translated Turing machine, against its tapes and the translation's decoder."""

import json
import re
from functools import reduce

import pytest

from machines.analysis.trails import Window, single_trail
from machines.analysis.trails.trail import Start
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.tree.trees import from_polish, to_polish
from machines.translations import translate
from machines.translations.origin import build_with_origin, origin_of
from machines.translations.sentences import Sentences
from machines.views.constructions.turing import terms_of
from machines.views.player import page as page_of
from machines.views.player.recording import record
from support import ROOT

STORED = ROOT / "tests" / "stored"

# A span is given by the cells that lie under it on the screen, counted from the head.
READ_THE_PAGE = """places => places.map(place => {
  const slider = document.getElementById("slider");
  slider.value = place;
  slider.dispatchEvent(new Event("input"));
  const panel = [...document.querySelectorAll(".panel")].at(-1);
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const tapes = all(panel, ".tape").map(tape => {
    const cells = [...tape.children];
    const head = cells.findIndex(cell => cell.matches(".head"));
    const { left, width } = tape.getBoundingClientRect();
    const cellAt = x => Math.round((x - left) / width * cells.length) - head;
    const spans = all(tape.parentNode, ":scope > .spans > .span").map(span => ({
      from: cellAt(span.getBoundingClientRect().left), to: cellAt(span.getBoundingClientRect().right),
      label: span.textContent, unfinished: span.matches(".unfinished"),
      cut: span.matches(".open-left, .open-right"),
    }));
    return { head, cells: cells.map(cell => cell.textContent), spans };
  });
  const tracks = all(panel, ".track-row:not(.ruler)").map(row =>
    all(row, ".track-cell").map(cell => [cell.textContent, cell.matches(".track-head")]));
  return {
    tapes, tracks, registers: all(panel, ".decoded-register").map(each => each.textContent),
    step: panel.querySelector(".source-step")?.textContent, doing: panel.querySelector(".doing")?.textContent,
    way: document.querySelector(".pointed")?.dataset.way ?? null,
  };
})"""


@pytest.fixture(scope="module")
def tab(browser):
    faults = []
    page = browser.new_page(offline=True, viewport={"width": 2400, "height": 1000})
    page.on("pageerror", faults.append)
    yield page
    page.close()
    assert not faults


@pytest.fixture
def watch(tab, tmp_path):
    """Gives the state, the tapes and what is shown at some places, after checking the raw cells there."""

    def watched(machine, text, route=None, *, skip=0, steps=3000, samples=10, also_in="^$"):
        path = tmp_path / "page.html"
        recording = record(Runner(machine).prepare(text), route, Window(skip, steps), Options())
        path.write_text(page_of(recording), encoding="utf-8")
        tab.goto(path.as_uri())
        tab.wait_for_selector("body[data-ready]")
        result = translate(route, machine, inputs=[text]) if route else machine
        run = configurations(result, text, Window(skip, len(recording["sides"][-1]["path"])))
        starts = [place for place, (state, _) in enumerate(run) if state in origin_of(result).states]
        tricky = [place for place, (state, _) in enumerate(run) if re.search(also_in, state)]
        # Going backwards also tries the undoing of steps.
        chosen = {len(run) - 1, *some(range(len(run)), samples), *some(starts, 4), *some(tricky, 6)}
        places = sorted(chosen, reverse=True)
        read = tab.evaluate(READ_THE_PAGE, places)
        views = [(*run[place], shown) for place, shown in zip(places, read, strict=True)]
        for _, tapes, shown in views:
            for tape, row in zip(tapes, shown["tapes"], strict=True):
                offsets = range(-row["head"], len(row["cells"]) - row["head"])
                assert row["cells"] == [tape.at(tape.head + offset, result.blank) for offset in offsets]
                for span in row["spans"]:
                    span["text"] = "".join(
                        row["cells"][row["head"] + span["from"] : row["head"] + span["to"]]
                    )
        return result, views[::-1]

    return watched


def some(places, count):
    return places[:: len(places) // count + 1]


def configurations(machine, text, window):
    prepared = Runner(machine).prepare(text)
    trail = single_trail(Start(prepared.runner, prepared.raw_input()), window, Options())
    return [(each[0], trail.explorer.data(each)) for each in trail.configurations()]


def at_starts(machine, views):
    """The source's data and what is shown, wherever a step of the source starts."""
    origin = origin_of(machine)
    found = [
        (origin.route[-1].decode_data(tapes), shown)
        for state, tapes, shown in views
        if state in origin.states
    ]
    assert found
    return found


def whole_spans(row):
    return [span for span in row["spans"] if not span["cut"]]


def term(tree):
    return f"({term(tree[0])},{term(tree[1])})" if tree else "()"


@pytest.mark.parametrize("route", ["tree2tm", "phi2psi,tree2tm"])
def test_polish_words_are_bracketed(watch, route):
    name = "mirror" if route == "tree2tm" else "sigma"
    machine, views = watch(load(name), "(((),()),((),((),())))", route)
    for tree, shown in at_starts(machine, views):
        assert [span["label"] for span in shown["tapes"][0]["spans"] if span["label"]] == [term(tree)]
    half_written = 0
    for _, _, shown in views:
        for row in (shown["tapes"][tape] for tape in (0, 1, 3)):
            pairs = [span for span in row["spans"] if span["text"].startswith("p")]
            assert len(pairs) == row["cells"].count("p")
            for span in row["spans"]:
                tree = from_polish(span["text"])
                assert span["unfinished"] == (tree is None)
                assert tree is None or span["label"] in ("", term(tree))
                half_written += span["unfinished"]
    assert half_written


@pytest.mark.parametrize("route", ["tree2tm", "tree2phi,tree2tm"])
def test_the_source_marks_the_subtree_that_is_moved(watch, route):
    _, views = watch(load("sigma"), "(((),()),((),((),())))", route, samples=12)
    if route == "tree2tm":
        ways = {(state, shown["way"]) for state, _, shown in views if "move-to" in state or "write" in state}
        moved = {("main/take/move-to-context", "0"), ("main/take/move-to-scratch", "1")}
        assert ways == moved | {(f"main/write/move-from-{store}", None) for store in ("context", "scratch")}
    else:
        # Once the first instruction has changed the word, it is not the tree that the source shows.
        ways = [shown["way"] for _, _, shown in views]
        assert ways[0] == ""
        assert set(ways[len(ways) // 2 : -1]) == {None}


@pytest.mark.parametrize(
    ("route", "main", "visited"),
    [
        ("tree2tm", "((a,(b,c)),(d,e)) => ((a,(c,b)),(e,d))", {"00", "010", "011", "10", "11"}),
        ("phi2psi,tree2tm", "((1,(1,eps)),1)", {"0", "01"}),
    ],
)
def test_the_marked_subtree_is_the_one_under_the_head(watch, route, main, visited):
    source = build_with_origin({"model": "tree", "main": main})
    machine, views = watch(source, "((((),()),((),((),()))),((),((),())))", route, samples=100, steps=45)
    tree = origin_of(machine).route[-1].decode_data(views[0][1])
    ways = set()
    for _, (focus, *_), shown in views[:-1]:
        if shown["way"] is not None:
            word = to_polish(reduce(lambda pair, side: pair[int(side)], shown["way"], tree))
            # Of a subtree that is being crossed, the start lies behind the head.
            ahead = "".join(focus.cells[focus.head - focus.first :])
            assert any(ahead.startswith(word[passed:]) for passed in range(len(word)))
            ways.add(shown["way"])
    assert visited <= ways


def test_words_are_called_what_the_source_calls_them(watch, tab):
    _, views = watch(load("reverse"), "[1,3]", "tree2tm", samples=1)
    labels = [[span["label"] for span in shown["tapes"][0]["spans"] if span["label"]] for *_, shown in views]
    assert (labels[0], labels[-1]) == (["[1,3]"], ["[3,1]"])
    assert ["((3,()),[1])"] in labels
    assert tab.locator(".caveat").count() == 0


GROWING = ["READ 2", "READ 1", "LOAD 1", "MULT 2", "STORE 2", "STORE *1", "DIV =-3", "WRITE 0", "HALT"]


def test_registers_and_numbers(watch):
    machine, views = watch(
        build_with_origin({"model": "ram", "program": GROWING}), "-11 9", "ram2tm", also_in="stash|restore"
    )
    for store, shown in at_starts(machine, views):
        if shown["registers"]:
            registers = [f"r{address} = {value}" for address, value in sorted(store.registers.items())]
            assert [each for each in shown["registers"] if not each.endswith("= 0")] == registers
        assert [span["label"] for span in shown["tapes"][0]["spans"]] == list(map(str, store.output))
        assert not any(span["unfinished"] for row in shown["tapes"] for span in row["spans"])
    assert views[-1][2]["registers"] == ["r0 = 33", "r1 = 9", "r2 = -99", "r9 = -99"]
    decode = origin_of(machine).route[-1].decode
    for state, _, shown in views:
        for span in (span for tape in (0, 1, 2, 3, 6) for span in whole_spans(shown["tapes"][tape])):
            assert (int(span["label"]),) == decode(span["text"])
        for span in whole_spans(shown["tapes"][4]):
            if not span["unfinished"]:
                assert span["label"] == "r{} = {}".format(*decode("+" + span["text"].strip("#.")))
        if re.search("stash|restore", state):
            assert not shown["tapes"][6]["spans"]
            assert len(shown["registers"]) >= 3
            assert shown["step"] in ("#1: READ 2", "#2: READ 1", "#5: STORE 2")
    assert any("stash" in state for state, _, _ in views)


@pytest.mark.parametrize("name", ["gcd", "sieve", "pointer-chase", "self-power", "insertion-sort", None])
def test_instructions_are_read_back(name):
    others = {"model": "ram", "program": ["a: GUESS b", "JGTZ a", "READ *1", "b: JUMP c", "c: HALT"]}
    source = load(name) if name else build_with_origin(others)
    machine = translate("ram2tm", source)
    terms, sentences = terms_of(machine), Sentences(machine)
    for state, statement in zip(source.places, source.statements, strict=False):
        assert terms.step_of_source(state, sentences) == f"{state}: {statement}"


def track_text(cells):
    return "".join(f"[{symbol}]" if is_head else symbol for symbol, is_head in cells).strip("_")


def tape_text(tape):
    positions = range(min(tape.first, tape.head), max(tape.first + len(tape.cells), tape.head + 1))
    return track_text((tape.at(position, "_"), position == tape.head) for position in positions)


@pytest.mark.parametrize(
    ("file", "text", "skip"),
    [
        ("1-back.tm2single.signs", "01", 0),
        ("1-back.tm2single", "01", 0),
        ("1-shift.tm2single", "0110", 17),
        (None, "((),((),()))", 33),
    ],
)
def test_tracks(watch, file, text, skip):
    machine = load(STORED / f"{file}.json") if file else translate("tree2tm,tm2single", load("sigma"))
    _, views = watch(machine, text, skip=skip, also_in="grow|fence")
    for tapes, shown in at_starts(machine, views):
        assert list(map(track_text, shown["tracks"])) == list(map(tape_text, tapes))
    for _, _, shown in views:
        for track in shown["tracks"]:
            assert sum(is_head for _, is_head in track) <= 1
            assert "?" not in (symbol for symbol, _ in track)


@pytest.mark.parametrize(("file", "text"), [(None, "abba"), ("1-edge.tm2binary", "01")])
def test_blocks_of_bits(watch, file, text):
    machine = load(STORED / f"{file}.json") if file else translate("tm2binary", load("palindrome"))
    _, views = watch(machine, text, skip=1)
    for (tape, *_), shown in at_starts(machine, views):
        spans = whole_spans(shown["tapes"][0])
        assert track_text((span["label"].lstrip("⚑"), span["from"] == 0) for span in spans) == tape_text(tape)


def test_an_automaton(watch):
    machine, views = watch(load("anbn"), "aabb", "pda2tm")
    for (place, stack), shown in at_starts(machine, views):
        word, pile = ({span["label"]: span["text"] for span in row["spans"]} for row in shown["tapes"])
        assert (word.get("read", ""), word.get("to read", "")) == ("aabb"[: place[1]], "aabb"[place[1] :])
        assert pile == ({f"height {len(stack)}": stack} if stack else {})


def test_a_queue(watch):
    machine, views = watch(
        translate("determinise", load("contains-pair")), "abaa", samples=20, also_in="branch/|pouring"
    )
    spans = [span for _, _, shown in views for row in shown["tapes"] for span in whole_spans(row)]
    tasks = {int(state.split("/")[1].removeprefix("number-")) for state in machine.states if "task/" in state}
    assert {span["label"].split(" ")[0] for span in spans} == {"", "tape", "task"}
    for span in spans:
        if span["label"] == "tape":
            assert re.fullmatch(r"[abX.]*\^[abX.]+#", span["text"])
            assert len(span["text"].replace(".", "")) == len("^abaa#")
        elif span["label"]:
            assert span["label"] == f"task {int(span['text'].rstrip('#'), 2)}"
            assert int(span["text"].rstrip("#"), 2) in {0, *tasks}


def test_raw_cells_are_one_button_away(watch, tab):
    _, views = watch(load(STORED / "1-sigma.tree2tm.json"), "((),())", samples=3)
    assert views[0][2]["doing"].startswith("This is a state of the tree machine.")
    assert views[-1][2]["doing"].startswith("The tree machine has halted.")
    assert "If this file was edited" in tab.inner_text(".caveat")
    tab.click("#fold")
    (raw,) = tab.evaluate(READ_THE_PAGE, [0])
    assert ["".join(row["cells"]).strip("_") for row in raw["tapes"]] == ["puu", "", "", ""]
    assert tab.locator(".span").count() == 0


def test_an_origin_that_lies_gets_raw_cells():
    spec = json.loads((STORED / "1-sigma.tree2tm.json").read_text())
    step = {"from": "main", "move": ["R"] * 5, "to": "done"}
    machine = build_with_origin(spec | {"tapes": 5, "transitions": [step], "examples": []})
    (side,) = record(Runner(machine).prepare("()"), None, Window(), Options())["sides"]
    assert "construction" not in side["data"]
    assert len(side["data"]["tapes"]) == 5
    assert not any(state["doing"] for state in side["states"])
