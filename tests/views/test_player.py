"""The page of `view`, in Chromium, against the engine's trace."""

import json
import os
import re
import subprocess

import pytest
from playwright.sync_api import expect

from machines.analysis.trails import Window
from machines.engines.execution import Options
from machines.engines.running import Prepared, Runner
from machines.formats import dump, load
from machines.models.eilenberg import Limits
from machines.models.tree.trees import Numbering
from machines.translations import translate
from machines.views import player
from machines.views.player.parts import joined_scripts
from machines.views.player.recording import record
from support import CASES, COMMAND, follow, machines, reported

SCREEN = {"width": 1280, "height": 720}


@pytest.fixture(scope="module")
def tab(browser):
    """One for all tests, since a new one costs more than most of them."""
    return browser.new_page(offline=True)


@pytest.fixture
def open_page(tab, tmp_path):
    """No page may fail, or ask for anything but itself."""
    addresses, faults = [], []

    def opened(text):
        path = tmp_path / f"{len(addresses)}.html"
        path.write_text(text, encoding="utf-8")
        addresses.append(path.as_uri())
        tab.goto(path.as_uri())
        tab.wait_for_selector("body[data-ready]")
        return tab

    listeners = {
        "pageerror": lambda error: faults.append(error),
        "dialog": lambda dialog: faults.append(dialog),
        "request": lambda request: request.url in addresses or faults.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    tab.set_viewport_size(SCREEN)
    tab.emulate_media(color_scheme="light")
    yield opened
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not faults


def recorded(spec, text="", route=None, skip=0, steps=Window.steps, max_steps=Limits.steps):
    runner = Runner(load(spec))
    prepared = Prepared(runner, *runner.read(text), text)
    return record(prepared, route, Window(skip, steps), Options(Limits(steps=max_steps)))


@pytest.fixture
def watch(open_page):
    return lambda *arguments, **options: open_page(player.page(recorded(*arguments, **options)))


@pytest.fixture
def watch_command(open_page):
    """For the tests of the command's flags."""

    def watched(*arguments, stdin=None):
        done = machines("view", *arguments, "-o", "-", stdin=stdin)
        assert done.returncode == 0, done.stderr
        return open_page(done.stdout)

    return watched


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def bottom(box):
    return box["y"] + box["height"]


def outcome_at_the_end(page):
    assert not any(texts(page, ".outcome, .total"))
    page.keyboard.press("End")
    return texts(page, ".outcome")[0]


def visit(page, last):
    """Steps forward, seeks, and goes back. Gives the step that the page should show after each."""
    yield 0
    for step in (1, 2, 3):
        page.keyboard.press("ArrowRight")
        yield step
    for step in (last, 5, last // 2):
        page.locator("#slider").fill(str(step))
        yield step
    page.click("#back")
    yield last // 2 - 1
    page.keyboard.press("ArrowLeft")
    yield last // 2 - 2
    page.keyboard.press("End")
    yield last
    page.keyboard.press("Home")
    yield 0


def traced(page, *arguments):
    rows = reported("run", *arguments, "--trace")["trace"]
    for step in visit(page, len(rows) - 1):
        assert (texts(page, ".step"), texts(page, ".state")) == ([f"{step:,}"], [rows[step]["state"]])
        yield step, rows[step]


def tapes(page):
    shown = "cell => cell.matches('.head') ? `[${cell.textContent}]` : cell.textContent"
    rows = page.locator(".tape").evaluate_all(f"all => all.map(tape => [...tape.children].map({shown}))")
    return "  |  ".join("".join(each).strip("_") for each in rows)


@pytest.mark.parametrize("arguments", [("palindrome", "abbba"), ("binary-addition", "1011+11")])
def test_a_turing_machine(watch, arguments):
    page = watch(*arguments)
    for step, row in traced(page, *arguments):
        assert tapes(page) == row["data"]
        assert texts(page, ".current text") == [row["state"]]
        assert page.locator(".edge.taken").count() == page.locator("text.taken").count() == min(step, 1)


def test_a_ram(watch):
    arguments = (CASES / "ram-reverse.json", "4 5 6 0")
    page = watch(*arguments)
    for _, row in traced(page, *arguments):
        pairs = page.locator(".register").evaluate_all(
            "all => all.map(r => [r.dataset.address, r.lastChild.textContent])"
        )
        registers = " ".join(
            f"r{address}={value}" for address, value in pairs if value != "0" or address == "0"
        )
        unread, written = (
            " ".join(texts(page, each)).strip() for each in (".input .cell:not(.spent)", ".output .cell")
        )
        assert " | ".join((registers, unread, written)).strip() == row["data"]
        assert texts(page, ".line.taken .instruction") == [row["transition"]] * bool(row["transition"])


def drawn_tree(page):
    """Read back from the picture: each node's place, and the two edges that leave a pair."""
    nodes = page.locator(".tree g").evaluate_all(
        "all => all.map(g => [g.getAttribute('transform'), g.textContent])"
    )
    labels = {place.removeprefix("translate(")[:-1]: text for place, text in nodes}
    below = {place: [] for place in labels}
    for path in page.locator(".tree path").evaluate_all("all => all.map(p => p.getAttribute('d'))"):
        start, *_, end = re.findall(r"[-\d.e]+,[-\d.e]+", path)
        below[start].append(end)

    def text(place):
        return labels[place] or "({},{})".format(*map(text, below[place]))

    return text(next(iter(labels)))


@pytest.mark.parametrize(
    "arguments",
    [("reverse", "[3,0,1,2,5,4,1]"), ("sort", "[2,0,1]"), (CASES / "tree-doubling.json", "[0,0,0,0]")],
)
def test_a_tree_machine(watch, arguments):
    page, machine, numbering = watch(*arguments), load(arguments[0]), Numbering()
    for _, row in traced(page, *arguments):
        shown, wanted = (
            numbering.number(machine.notation.parse(each)) for each in (drawn_tree(page), row["data"])
        )
        assert shown == wanted


def test_shared_subtrees_are_drawn_once_and_the_guards_match_is_marked(watch):
    page = watch(CASES / "tree-doubling.json", "[0,0,0,0,0]")
    page.locator("#slider").fill("7")
    assert (page.locator(".tree .pair").count(), page.locator(".tree .unit").count()) == (5, 2)
    page = watch("reverse", "[7,8,9]")
    page.keyboard.press("ArrowRight")
    assert (page.locator(".tree g.matched").count(), texts(page, ".tree .folded")) == (2, ["7", "[8,9]"])
    page.keyboard.press("f")
    assert not texts(page, ".tree .folded")


def test_a_source_step_plays_the_steps_that_carry_it_out(watch):
    page = watch("reverse", "[1,2]", "tree2tm")
    assert texts(page, ".tape-job b") == ["focus", "context", "counter", "scratch"]
    source = load("reverse")
    configurations, _ = follow(source, source.notation.parse("[1,2]"), 10)
    translation = dump(translate("tree2tm", source))
    rows = reported("run", "-", "[1,2]", "--trace", stdin=translation)["trace"]
    marks = [row["step"] for row in rows if row["state"] in source.states]
    page.select_option("#speed", label="100/s")
    for step in (1, 2):
        page.keyboard.press("PageDown")
        expect(page.locator(".step")).to_have_text([str(step), f"{marks[step]:,}"])
        assert texts(page, ".state") == [configurations[step][0]] * 2
    page.keyboard.press("PageUp")
    assert texts(page, ".step") == ["1", f"{marks[1]:,}"]
    inside = next(row for row in rows if row["state"].endswith("/take/move-to-context"))
    page.fill("#go", str(inside["step"]))
    page.keyboard.press("Enter")
    assert (
        texts(page, ".gadget")[0].endswith("take › move-to-context")
        and page.locator(".panel:last-child text.taken").count() == 1
    )
    page.keyboard.press("End")
    for panel in page.locator(".panel").all():
        contents, outcome = (panel.locator(part).bounding_box() for part in (".contents", ".outcome"))
        assert (
            bottom(contents)
            <= outcome["y"]
            < bottom(outcome)
            <= page.locator(".controls").bounding_box()["y"]
        )
    source_panel = page.locator(".panel").first
    assert bottom(source_panel.locator(".diagram").bounding_box()) <= outcome["y"]


def test_it_plays_pauses_and_changes_speed(watch):
    page = watch("busy-beaver-4")
    page.keyboard.press("Space")
    expect(page.locator(".step")).not_to_have_text("0")
    page.keyboard.press("Space")
    paused = texts(page, ".step")
    page.wait_for_timeout(700)
    assert texts(page, ".step") == paused and texts(page, "#play") == ["Play"]
    for _ in range(6):
        page.keyboard.press("+")
    page.click("#play")
    expect(page.locator(".outcome.reached")).to_contain_text("Halted in state Z after 107 steps")
    assert texts(page, "#play") == ["Play"]


def test_the_outcome_and_the_choices_are_in_words(watch):
    assert "no transition from 'find-c' reads '_'" in outcome_at_the_end(watch("anbncn", "aabbc"))
    page = watch("contains-pair", "abb")
    assert texts(page, ".choice") == ["◆ 2 transitions apply"]
    assert "shortest accepting path" in outcome_at_the_end(page)
    assert outcome_at_the_end(watch("contains-pair", "ab")).startswith(
        "No path accepts. This is a longest one. After 2 steps it is stuck"
    )


def test_a_long_run_is_cut_and_a_window_shows_any_part(watch_command, tmp_path):
    page = watch_command("busy-beaver-5", "--skip", "10^7")
    assert texts(page, "#notice") == ["This page starts at step 10,000,000 of the run."]
    page.keyboard.press("End")
    assert "steps 10,000,000 to 10,100,000" in texts(page, "#notice")[0]
    assert (tmp_path / "0.html").stat().st_size < 10**6
    there = reported("run", "busy-beaver-5", "--max-steps", 10_100_000)
    assert (texts(page, ".step"), texts(page, ".state")) == (["10,100,000"], [there["state"]])
    assert "47,176,870" in texts(page, ".outcome")[0] and not page.locator(".reached").count()


@pytest.mark.parametrize(
    ("arguments", "steps", "flag"),
    [
        (("busy-beaver-4", "--max-steps", 10), "10", "--max-steps"),
        (("contains-pair", "abaab", "--max-steps", 2), "2", "--max-steps"),
        (("contains-pair", "abaab", "--max-configurations", 3), "1", "--max-configurations"),
    ],
)
def test_a_limit_on_the_run_ends_the_recording_and_is_named(watch_command, arguments, steps, flag):
    page = watch_command(*arguments)
    page.keyboard.press("End")
    assert texts(page, ".step") == [steps] and flag in texts(page, "#notice")[0]


def test_a_list_of_zeros_is_not_taken_for_a_numeral(watch):
    page = watch("reverse", "[0,0,1]")
    page.locator("#slider").fill("3")
    assert "[0,0]" in texts(page, ".tree .folded")


def test_names_and_symbols_stay_text(watch):
    name = "</script><img src=x onerror=alert(1)><!-- style -->"
    transitions = [{"from": name, "read": "<", "write": "&", "move": "R", "to": "</title>"}]
    spec = {"model": "turing", "name": name, "initial": name, "final": "</title>", "transitions": transitions}
    page = watch(spec, "<", "tm2tree")
    assert page.title() == name and texts(page, ".state") == [name, name] and not page.locator("img").count()
    page.keyboard.press("End")
    assert "&" in texts(page, ".cell") and ":&" in texts(page, ".tree text")


def test_it_fits_a_phone_and_has_both_themes(watch):
    page = watch("sieve", "20", "ram2tm", steps=5000)
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="dark")
    widths = page.evaluate(
        "[document.documentElement, document.querySelector('main')].map(each => each.scrollWidth)"
    )
    assert max(widths) <= 360
    colours = set()
    for _ in range(2):
        colours.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
        page.click("#theme")
    assert len(colours) == 2


def test_without_a_file_the_page_is_opened(tmp_path):
    (opener := tmp_path / "opener").write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    opener.chmod(0o755)
    environment = os.environ | {"BROWSER": str(opener), "TMPDIR": str(tmp_path)}
    assert subprocess.run([COMMAND, "view", "increment"], env=environment).returncode == 0
    assert (tmp_path / "opened").read_text().strip() == next(tmp_path.glob("*/view.html")).as_uri()


def test_a_one_way_tape_has_no_cells_left_of_its_end(watch_command):
    rules = [
        {"from": "go", "read": "a", "write": "b", "move": "L", "to": "go"},
        {"from": "go", "read": "b", "move": "L", "to": "done"},
    ]
    spec = {"model": "turing", "left_end": "stay", "initial": "go", "final": "done", "transitions": rules}
    page = watch_command("-", "aa", "--head", 1, stdin=json.dumps(spec))
    assert tapes(page) == "a[a]"
    page.keyboard.press("End")
    assert tapes(page) == "[b]b"
    assert texts(page, ".cell:first-child.leftmost.head") == ["b"]


# It passes the input, and then repeats four steps.
LOOPING = "0 a b r 0\n0 _ a r 1\n1 _ b r 2\n2 _ _ l 3\n3 b a r 0\n"


@pytest.fixture
def looping(tmp_path):
    (path := tmp_path / "looping.txt").write_text(LOOPING)
    return path


@pytest.mark.parametrize(
    ("options", "step", "turn"), [({}, "7", 1), ({"skip": 13}, "15", 3), ({"route": "tm2tree"}, "7", 1)]
)
def test_the_loop_of_an_endless_run_is_marked(watch, looping, options, step, turn):
    page = watch(looping, "a" * 7, max_steps=40, **options)
    assert "This run never ends: from step 7 it repeats every 4 steps" in outcome_at_the_end(page)
    expect(page.locator("#loop-band")).to_be_visible()
    page.keyboard.press("l")
    assert (texts(page, ".step")[0], texts(page, ".turn")[0]) == (step, f"↻ turn {turn}, 0 of 4 taken")


def test_a_loop_that_starts_after_the_page_ends_is_not_marked(watch, looping):
    page = watch(looping, "a" * 7, max_steps=5)
    assert not texts(page, ".turn")
    page.keyboard.press("End")
    assert texts(page, ".turn") == ["proved from step 7"]
    expect(page.locator("#loop")).to_be_hidden()
    expect(page.locator("#loop-marks")).to_be_hidden()


def test_a_finite_automaton_lights_its_live_states(watch):
    arrows = [("s", {"in": ["a", "<"]}, "s"), ("s", "a", "<b>"), ("<b>", "", "u"), ("u", "<b", "f")]
    transitions = [dict(zip(("from", "read", "to"), each, strict=True)) for each in arrows]
    spec = {"model": "finite", "initial": "s", "final": "f", "transitions": transitions}
    page = watch(spec, "a<bab")
    for read, live in enumerate([["s"], ["s", "<b>", "u"], ["s"], ["f"], []]):
        assert texts(page, ".current text") == live
        assert texts(page, ".live") == ["{" + ", ".join(live) + "}" if live else "∅"]
        assert "".join(texts(page, ".consumed")) == "a<bab"[:read]
        assert page.locator(".edge.option").count() == (1 if read == 2 else 0)
        page.keyboard.press("ArrowRight")
    assert texts(page, ".outcome.reached") == ["Rejected: no state is live after symbol 4."]

    # Its tree of choices has one path at a time. The other option at the start reads `a<b`.
    page.keyboard.press("c")
    assert (texts(page, ".state"), texts(page, ".choice")) == (["s"], ["◆ 2 transitions apply"])
    page.click(".show-ends")
    assert texts(page, ".end-word").count("stuck") == 2 and "accepts" not in texts(page, ".end-word")
    for spot in page.locator('[data-end="stuck"] .shape').all():
        spot.dispatch_event("click")
        assert (texts(page, ".state")[0], "".join(texts(page, ".consumed"))) in [("f", "a<b"), ("s", "a<")]
    page.click("#one-path")
    assert texts(page, ".live") == ["{s}"] and not page.locator(".search").count()


def test_a_pushdown_automaton_shows_its_stack(watch):
    arrows = [("p", "a", "", "AB", "p"), ("p", "", "", "", "q"), ("q", "b", "AB", "", "q")]
    transitions = [dict(zip(("from", "read", "pop", "push", "to"), each, strict=True)) for each in arrows]
    spec = {"model": "pushdown", "initial": "p", "final": "q", "transitions": transitions}
    page = watch(spec, "aaabbb")
    stacks = ["Z", "ABZ", "ABABZ", "ABABABZ", "ABABABZ", "ABABZ", "ABZ", "Z"]
    read = [0, 1, 2, 3, 3, 4, 5, 6]
    for step in visit(page, 7):
        assert "".join(texts(page, ".stack .cell")) == stacks[step]
        assert "".join(texts(page, ".consumed")) == "aaabbb"[: read[step]]
    # A low window leaves out the bottom of the stack, and never its top.
    page.set_viewport_size({"width": 1280, "height": 300})
    page.locator("#slider").fill("3")
    assert texts(page, ".stack .cell")[-1] == "⋮"
    assert page.locator(".stack .top").bounding_box()["y"] >= page.locator(".contents").bounding_box()["y"]


def test_a_branch_of_a_search_is_walked_by_hand(watch):
    page = watch("contains-pair", "abaa")
    assert not any(texts(page, ".end-sign"))
    for key in ("c", "ArrowRight", "ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    assert tapes(page) == "aX[a]a" and "".join(texts(page, ".end-word")) == "stuck"
    assert texts(page, ".outcome")[0].startswith("After 2 steps this branch is stuck")
    page.keyboard.press("ArrowLeft")
    assert (tapes(page), texts(page, ".outcome")) == ("a[b]aa", [""])
    page.click(".show-ends")
    assert texts(page, ".end-word").count("accepts") == 1


@pytest.fixture
def host(open_page):
    """A page that mounts players itself, as the workbench does. `mount` keeps what `onPlace` is told."""
    script = """
        window.mount = (recording, options) => {
            window.mounted?.destroy();
            window.mounted = modules["mount.js"].mountPlayer(document.getElementById("player"), recording, {
                embedded: true, speed: 10000, onPlace: (marks) => { window.told = marks; }, ...options,
            });
        };
        document.body.dataset.ready = "";
    """
    body = f'<div id="player"></div><script type="module">{joined_scripts("mount.js")}{script}</script>'
    return open_page(player.document("host", player.player_style(), body))


def mount(page, recording, options="{}"):
    page.evaluate(f"text => mount(JSON.parse(text), {options})", json.dumps(recording))


@pytest.mark.parametrize("route", [None, "tm2tree"])
def test_playing_stops_at_every_breakpoint_however_fast_it_goes(host, route):
    machine = load("busy-beaver-3")
    state = machine.states[2]
    configurations, _ = follow(machine, machine.notation.parse(""), 30)
    wanted = [step for step, (each, _) in enumerate(configurations) if each == state]
    mount(host, recorded("busy-beaver-3", route=route), "{stopsAt: ({states}) => states[0] === 2}")
    assert len(wanted) > 2
    for step in wanted:
        host.evaluate("mounted.play()")
        expect(host.locator("#play")).to_have_text("Play")
        assert host.evaluate("told.sourcePlace") == step and set(texts(host, ".state")) == {state}


def test_a_destroyed_player_neither_plays_nor_listens(host):
    recording = recorded("contains-pair", "abaa")
    for _ in range(3):
        mount(host, recording, "{onPlace: () => { window.calls = (window.calls ?? 0) + 1; }}")
        host.evaluate("mounted.play()")
    mount(host, recording)
    calls = host.evaluate("calls")
    for key in ("c", "ArrowRight", "ArrowRight"):
        host.keyboard.press(key)
    assert host.locator(".player").count() == 1 and host.evaluate("told.next.length") == 1
    # The other branch is stuck here, and has no next step.
    host.keyboard.press("ArrowDown")
    host.keyboard.press("End")
    assert host.evaluate("[told.next, told.atTheEnd, calls]") == [[], False, calls]


def test_the_result_is_kept_back_where_the_user_can_go_on(host, looping):
    for recording, told in [
        (recorded("busy-beaver-4", steps=50), False),
        (recorded("busy-beaver-4", route="tm2tree", steps=50), False),
        (recorded(looping, "a" * 7, steps=9, max_steps=40), False),
        (recorded(looping, "a" * 7, steps=11, max_steps=40), True),
    ]:
        mount(host, recording, "{goesOn: true}")
        host.keyboard.press("End")
        assert any(texts(host, ".outcome, .total, .turn, #loop-words")) == told
