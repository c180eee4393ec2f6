"""The state diagram in Chromium: its geometry, its marks, its neighbourhoods, and panning and zooming."""

import random
import re
from collections import Counter
from pathlib import Path

import pytest
from playwright.sync_api import expect

from machines.analysis.trails import Window
from machines.engines.execution import Options
from machines.engines.running import Prepared, Runner
from machines.formats import load
from machines.models.build import build
from machines.views.adapters.registry import view_of
from machines.views.player import page as player_page
from machines.views.player.parts import joined_scripts, joined_styles
from machines.views.player.recording import record
from support import follow

OVERLAPS = (Path(__file__).parent / "overlaps.js").read_text(encoding="utf-8")
OPEN = """([states, transitions, width]) => {
    window.diagram = modules["diagram/view.js"].createDiagram();
    const box = document.querySelector("#box");
    box.style = `display: flex; width: ${width}px; height: 450px`;
    box.replaceChildren(diagram.element);
    scrollTo(0, 0);
    diagram.set(states, transitions);
}"""
DRAWN = """(element) => ({
    states: [...element.querySelectorAll("[data-state]")].map((state) => [
        Number(state.dataset.state), state.querySelector(".stub")?.textContent ?? ""]),
    arrows: [...element.querySelectorAll(".edge")].map(({ dataset }) => [+dataset.from, +dataset.to]),
})"""


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page(offline=True, has_touch=True, reduced_motion="reduce")
    faults = []
    page.on("pageerror", faults.append)
    page.set_content('<!doctype html><div id="box"></div><div style="height: 3000px"></div>')
    page.add_style_tag(content=joined_styles("theme.css") + joined_styles("diagram.css"))
    page.add_script_tag(content=joined_scripts("diagram/view.js"))
    yield page
    page.close()
    assert not faults


def state(name, position=None):
    return {"name": name, "kind": "plain", "initial": name == "q0", "position": position}


def numbered_states(count):
    return [state(f"q{number}") for number in range(count)]


def arrows(*triples):
    return [{"from": source, "to": target, "label": label} for source, target, label in triples]


def bundled(name):
    machine = load(name)
    number = {each: index for index, each in enumerate(machine.states)}
    label = view_of(machine).label
    triples = [(number[t.source], number[t.target], label(i)) for i, t in enumerate(machine.transitions)]
    return [state(each) | {"initial": each in machine.initial} for each in machine.states], arrows(*triples)


def tangle(count):
    chance = random.Random(count)
    targets = [((source + 1) % count, *chance.choices(range(count), k=2)) for source in range(count)]
    triples = [
        (source, to, f"{read} → R") for source in range(count) for read, to in enumerate(targets[source])
    ]
    return numbered_states(count), arrows(*triples)


def chain(count):
    return numbered_states(count), arrows(*((n, n + 1, "a") for n in range(count - 1)))


def show(page, states, transitions, width=800):
    page.evaluate(OPEN, [states, transitions, width])


def change(page, states, transitions):
    page.evaluate("(machine) => diagram.set(...machine)", [states, transitions])


def overlaps(page):
    return page.locator(".diagram").evaluate(OVERLAPS)


def positions(page):
    return dict(page.evaluate("[...diagram.positions()]"))


def box_of(page, number):
    return page.locator(f'[data-state="{number}"] rect').first.bounding_box()


def is_seen(page, number):
    box, surface = box_of(page, number), page.locator(".surface").bounding_box()
    return (
        0 <= box["x"] <= surface["width"] - box["width"]
        and 0 <= box["y"] <= surface["height"] - box["height"]
    )


def assert_stubs_count_the_rest(diagram, names, ends):
    """`names` has the name of each state of the diagram, and `ends` the two states of every transition."""
    drawn = diagram.evaluate(DRAWN)
    joined = {(names[source], names[target]) for source, target in drawn["arrows"]}
    assert joined <= set(ends)
    missing = [pair for pair in ends if pair not in joined]
    leaving, entering = Counter(pair[0] for pair in missing), Counter(pair[1] for pair in missing)
    for number, stub in drawn["states"]:
        said = {way: int(count) for count, way in re.findall(r"\+(\d+) (in|out)", stub)}
        assert (said.get("in", 0), said.get("out", 0)) == (entering[names[number]], leaving[names[number]])


@pytest.mark.parametrize(
    ("name", "width"),
    [
        ("palindrome", 800),
        ("anbncn", 370),
        ("binary-addition", 800),
        ("ends-in-abb", 800),
        ("lambda-step", 370),
    ],
)
def test_nothing_overlaps(page, name, width):
    states, transitions = bundled(name)
    show(page, states, transitions, width)
    assert page.locator(".edge").count() == len({(each["from"], each["to"]) for each in transitions})
    assert overlaps(page) == []


def test_nothing_overlaps_in_a_tangle_and_it_is_always_the_same(page):
    show(page, *tangle(22))
    first = positions(page)
    assert len(first) == 22 and overlaps(page) == []
    show(page, *tangle(22))
    assert positions(page) == first


def test_states_that_their_author_piled_up_stay_so(page):
    show(page, [state("q0", [0, 0]), state("q1", [10, 5])], [])
    assert overlaps(page) == ["state on state: 0, 1"]


def test_states_that_share_a_position_do_not_hide_each_other(page):
    show(page, [state("q0", [5, 5]), state("q1", [5, 5]), state("q2", [200, 5])], arrows((0, 1, "a")))
    assert positions(page)[0] == [5, 5] and overlaps(page) == []


def test_a_long_chain_is_wrapped_to_fit(page):
    show(page, *chain(20))
    assert all(is_seen(page, number) for number in (0, 10, 19)) and overlaps(page) == []


def test_arrows_bend_around_states_with_positions_and_others_find_room(page):
    states = [state("q0", [0, 0]), state("q1", [120.5, 0]), state("q2", [240, 0]), state("q3")]
    show(page, states, arrows((0, 2, "a"), (2, 0, "b"), (1, 1, "c"), (1, 3, "d")))
    assert [positions(page)[number] for number in range(3)] == [[0, 0], [120.5, 0], [240, 0]]
    assert overlaps(page) == []
    page.evaluate("diagram.move(3, [60, 130])")
    assert positions(page)[3] == [60, 130] and overlaps(page) == []


def test_typing_a_label_or_fixing_the_places_moves_nothing(page):
    states, transitions = bundled("anbncn")
    show(page, states, transitions)
    places, box = positions(page), box_of(page, 2)
    for label in ("a", "a → ", "a,b → X,R"):
        transitions[0]["label"] = label
        change(page, states, transitions)
        assert (positions(page), box_of(page, 2)) == (places, box)
    lines = "[...document.querySelectorAll('.edge > path')].map((line) => line.getAttribute('d')).sort()"
    before = page.evaluate(lines)
    change(page, [each | {"position": places[number]} for number, each in enumerate(states)], transitions)
    assert (page.evaluate(lines), box_of(page, 2)) == (before, box)


@pytest.mark.parametrize(
    ("label", "lines"),
    [
        ("a → b,R | · | · | not _ → L", ["1: a → b,R", "4: not _ → L"]),
        ("| → |,R | · | | → S", ["1: | → |,R", "3: | → S"]),
        ("focus: p → R | counter: any → 1,L", ["focus: p → R", "counter: any → 1,L"]),
        ("a | b | c, X → L", ["a | b | c, X → L"]),
    ],
)
def test_each_busy_tape_has_a_line_and_a_taken_transition_is_never_left_out(page, label, lines):
    show(page, numbered_states(1), arrows(*[(0, 0, "x → y,R | x → L | x → L")] * 20, (0, 0, label)))
    page.evaluate("diagram.mark({states: [0], taken: [20], open: []})")
    assert page.locator("text.taken tspan").all_text_contents() == lines
    assert page.locator(".more").text_content() == f"+{21 - page.locator('[data-transition]').count()} more"


def test_text_stays_text_and_is_whole_on_focus(page):
    text = '<img src=x onerror="alert(1)"> </text> & a good deal more than has room on an arrow'
    show(page, [state(text)], arrows((0, 0, text)))
    page.locator(".surface").focus()
    page.keyboard.press("]")
    assert page.locator(".diagram-tip").text_content() == text
    page.keyboard.press("]")
    assert page.locator(".diagram-tip").text_content() == f"{text} ⟶ {text}\n{text}"
    assert page.locator("img").count() == 0


def test_a_picture_too_large_to_read_follows_the_current_state(page):
    show(page, *tangle(22), width=370)
    for number in (21, 7):
        page.evaluate("(state) => diagram.mark({states: [state], taken: [], open: []})", number)
        assert is_seen(page, number) and box_of(page, number)["height"] >= 33
    box = box_of(page, 0)
    page.evaluate("diagram.mark({states: [21], taken: [], open: []}, {follows: false})")
    assert box_of(page, 0) == box and page.locator(".current").get_attribute("data-state") == "21"
    page.get_by_label("Fit the diagram").click()
    assert all(is_seen(page, number) for number in (0, 7, 21))


def test_a_loop_is_not_hidden_by_a_longer_name(page):
    states = [state("q1", [0, 0]), state("above", [0, -70]), state("below", [0, 70])]
    show(page, states, arrows((0, 0, "a")))
    change(page, [state("a_long_one_again", [0, 0]), *states[1:]], arrows((0, 0, "a")))
    loop = page.locator(".edge > path").bounding_box()
    assert loop["width"] > 20 and overlaps(page) == []


def test_a_picture_that_grows_stays_in_view(page):
    states = [state("q0", [0, 0]), state("q1", [200, 0])]
    show(page, states, [])
    change(page, [*states, state("q2", [700, 0])], [])
    assert all(is_seen(page, number) for number in range(3))


def test_it_pans_and_zooms_and_leaves_the_wheel_to_the_page(page):
    show(page, *chain(3))
    start = box_of(page, 1)
    page.mouse.move(30, 30)
    page.mouse.down()
    page.mouse.move(80, 50)
    page.mouse.up()
    assert box_of(page, 1) == pytest.approx(start | {"x": start["x"] + 50, "y": start["y"] + 20}, abs=0.1)

    under_the_mouse = "diagram.pointAt({clientX: 80, clientY: 50})"
    point = page.evaluate(under_the_mouse)
    page.locator(".surface").dispatch_event(
        "wheel", {"deltaY": -99, "ctrlKey": True, "clientX": 80, "clientY": 50}
    )
    assert box_of(page, 1)["width"] > 1.1 * start["width"]
    assert page.evaluate(under_the_mouse) == pytest.approx(point)

    page.get_by_label("Zoom out").focus()
    page.keyboard.press("Shift+Tab")
    for key in ("0", "ArrowLeft"):
        page.keyboard.press(key)
    assert box_of(page, 1) == pytest.approx(start | {"x": start["x"] + 60}, abs=0.1)
    page.mouse.wheel(0, 100)
    page.wait_for_function("scrollY > 0")
    assert box_of(page, 1)["width"] == pytest.approx(start["width"], abs=0.1)


def test_two_fingers_zoom(page):
    show(page, *chain(3))
    scale = (
        "1 / (diagram.pointAt({clientX: 1, clientY: 0})[0] - diagram.pointAt({clientX: 0, clientY: 0})[0])"
    )
    before = page.evaluate(scale)
    session = page.context.new_cdp_session(page)
    for kind, reach in (("touchStart", 50), ("touchMove", 75), ("touchMove", 100)):
        fingers = [{"id": 0, "x": 400 - reach, "y": 60}, {"id": 1, "x": 400 + reach, "y": 60}]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.wait_for_function(f"Math.abs({scale} / {before} - 2) < 0.05")


def test_a_neighbourhood_counts_what_it_leaves_out_and_can_be_moved(page):
    states, transitions = tangle(400)
    show(page, states, transitions)
    page.evaluate("diagram.mark({states: [200], taken: [3 * 199], open: [], next: [3 * 200]})")
    assert {199, 200, 201} <= set(positions(page)) and len(positions(page)) <= 14 and overlaps(page) == []
    ends = [(each["from"], each["to"]) for each in transitions]
    assert_stubs_count_the_rest(page.locator(".diagram"), range(400), ends)
    page.get_by_label("Move to a neighbouring state").select_option("201")
    page.locator('[data-state="202"]').click()
    assert 203 in positions(page)


def test_many_live_states_are_counted(page):
    show(page, *chain(400))
    page.evaluate("(states) => diagram.mark({states, taken: [], open: []})", list(range(100, 300)))
    lit = page.locator(".current").count()
    assert lit > 2 and page.locator(".diagram-count").text_content() == f"{lit} of 200 live states"


def test_the_view_does_not_chase_a_fast_run_but_arrives(page):
    show(page, *chain(400))
    moves = page.evaluate("""() => {
        performance.now = () => 0;
        const seen = new Set();
        for (let state = 1; state < 400; state++) {
            diagram.mark({states: [state], taken: [state - 1], open: []});
            seen.add(String([...diagram.positions().keys()]));
        }
        delete performance.now;
        return seen.size;
    }""")
    assert moves <= 2
    expect(page.locator(".current")).to_have_attribute("data-state", "399")


def test_the_player_marks_the_run_and_tells_the_truth_of_a_machine_that_it_holds_in_part(browser):
    count = 600
    rows = [
        {"from": f"q{n}", "read": read, "move": "R", "to": f"q{(factor * n + 1) % count}"}
        for n in range(count)
        for read, factor in (("a", 1), ("b", 7))
    ]
    machine = build({"model": "turing", "initial": "q0", "final": [], "transitions": rows})
    runner, text = Runner(machine), "abbabaabbb"
    prepared = Prepared(runner, *runner.read(text), text)
    recording = record(prepared, None, Window(0, 100), Options())
    (side,) = recording["sides"]
    assert not side["small"] and len(side["transitions"]) < 500
    names = [each["name"] for each in side["states"]]
    ends = [(each.source, each.target) for each in machine.transitions]
    visited = [name for name, _ in follow(machine, prepared.raw_input(), len(text))[0]]

    page = browser.new_page(offline=True)
    page.set_content(player_page(recording))
    page.wait_for_selector("body[data-ready]")
    for step in (1, 2, 9, 5):
        page.locator("#slider").fill(str(step))
        expect(page.locator(".vertex.current .name")).to_have_text(visited[step])
        expect(page.locator("text.taken")).to_have_text(f"{text[step - 1]} → R")
        expect(page.locator("text.coming")).to_have_text(f"{text[step]} → R")
        assert names[int(page.locator(".edge.taken").get_attribute("data-from"))] == visited[step - 1]
        assert_stubs_count_the_rest(page.locator(".diagram"), names, ends)
    page.get_by_label("Zoom in").click()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".vertex.current .name")).to_have_text(visited[6])
    page.get_by_label("Show the transitions as a list").click()
    expect(page.locator(".rules .now")).to_contain_text(f"⟶ {visited[7]}")
    page.close()
