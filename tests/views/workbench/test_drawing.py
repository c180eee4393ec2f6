"""Drawing in Chromium: each gesture ends up in the text."""

import pytest
from playwright.sync_api import expect

from support import read

AUTOMATON = """\
# Mine.
model: finite
initial: start
final: []
transitions:
  - {from: start, read: a, to: start}
"""


@pytest.fixture(scope="module")
def workbench(browser, start_editor):
    page = browser.new_page(viewport={"width": 1280, "height": 720}, has_touch=True)
    page.set_default_timeout(60_000)
    page.goto(start_editor().address)
    page.wait_for_selector("body[data-ready]")
    yield page
    page.close()


@pytest.fixture
def page(workbench):
    faults = []
    workbench.on("pageerror", faults.append)
    workbench.fill("#text", AUTOMATON)
    workbench.wait_for_selector("body[data-diagram=current]")
    yield workbench
    assert not faults


def middle(shape):
    box = shape.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def state(page, name):
    return page.locator(f'.drawing [data-state][aria-label$="state {name}"] > rect').first


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def drag_a_finger(page, start, end):
    session = page.context.new_cdp_session(page)
    for kind, spots in (("touchStart", [start]), ("touchMove", [end]), ("touchEnd", [])):
        points = [{"x": x, "y": y} for x, y in spots]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def wait_until_said(page, text):
    page.locator(".drawing-spoken", has_text=text).wait_for(state="attached")


def machine_in(page):
    assert page.input_value("#text").startswith("# Mine.")
    return read(page.input_value("#text"))


def test_drawing_with_a_mouse(page):
    x, y = middle(state(page, "start"))
    page.mouse.dblclick(x + 200, y)
    wait_until_said(page, "q0 is added")
    before = machine_in(page).spec.positions
    drag(page, middle(state(page, "q0")), (x + 200, y - 60))
    # This does not wait for the move to be written.
    page.get_by_role("button", name="Accept", exact=True).click()
    wait_until_said(page, "q0 accepts")
    after = machine_in(page).spec.positions
    assert after["start"] == before["start"] and after["q0"][1] < before["q0"][1]

    drag(page, middle(page.locator(".joining-handle circle").last), middle(state(page, "start")))
    page.keyboard.type("b -> c\n")
    page.locator(".drawing-note", has_text="out of place").wait_for()
    page.get_by_label("Label of the arrow from q0 to start").fill("<b>, c")
    page.keyboard.press("Enter")
    wait_until_said(page, "has the label <b>, c")
    machine = machine_in(page)
    assert machine.final == ("q0",) and machine.transitions[1][:3] == ("q0", ("<b>", "c"), "start")

    expect(page.locator(".drawing .current")).to_have_attribute("aria-label", "initial state start")

    place = machine.spec.positions["q0"]
    page.fill("#text", page.input_value("#text").replace("q0", "end").replace("end: [", "q0: ["))
    page.get_by_role("button", name="Put end in place of q0").click()
    wait_until_said(page, "end has taken the place of q0")
    assert machine_in(page).spec.positions == {"start": after["start"], "end": place}

    page.fill("#text", "model: [")
    page.wait_for_selector("body[data-diagram=stale]")
    expect(page.locator(".drawing-tools button")).to_have_count(0)


def test_drawing_with_keys_alone(page):
    keys = page.keyboard
    page.locator(".drawing .surface").focus()
    keys.press("Escape")
    keys.press("n")
    wait_until_said(page, "q0 is added")
    x, y = machine_in(page).spec.positions["q0"]
    for key in ["Shift+ArrowRight"] * 3 + ["f", "f", "f", "Enter"]:
        keys.press(key)
    keys.type("end\n")
    wait_until_said(page, "q0 is called end")
    expect(page.locator(".drawing-field")).to_be_hidden()
    for key in ("a", "Home", "Enter", "Enter"):
        keys.press(key)
    wait_until_said(page, "from end to start has the label ε")
    machine = machine_in(page)
    assert machine.spec.positions["end"] == [x + 30, y] and machine.final == ("end",)

    expect(page.locator(".drawing-field")).to_be_hidden()
    keys.press("Delete")
    wait_until_said(page, "arrow from end to start is removed")
    assert len(machine_in(page).transitions) == 1


def test_drawing_with_a_finger_on_a_crowded_arrow(page):
    words = [f"word{number}" for number in range(9)]
    page.fill("#text", AUTOMATON + "".join(f"  - {{from: start, read: {w}, to: start}}\n" for w in words))
    page.locator(".drawing .more").tap()
    expect(page.get_by_label("The labels of this arrow")).to_be_focused()
    page.keyboard.press("End")
    page.keyboard.press("Enter")
    expect(page.locator(".drawing text.chosen")).to_have_text("word8")
    page.get_by_role("button", name="Delete").tap()
    wait_until_said(page, "arrow from start to start is removed")
    assert "word8" not in page.input_value("#text") and len(machine_in(page).transitions) == 9

    x, y = middle(state(page, "start"))
    drag_a_finger(page, (x, y), (x - 100, y))
    drag_a_finger(page, middle(page.locator(".joining-handle circle").last), (x + 150, y))
    page.get_by_label("Label of the arrow from start to q0").fill("b")
    page.keyboard.press("Enter")
    wait_until_said(page, "has the label b")
    machine = machine_in(page)
    assert machine.transitions[-1].target == "q0"
    assert machine.spec.positions["q0"][0] - machine.spec.positions["start"][0] > 200
