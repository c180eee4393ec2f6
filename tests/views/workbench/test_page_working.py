"""Editing, running and asking on the page. The tests share one page, and each starts with a paste."""

import pytest
from page_steps import (
    FLIP,
    downloaded,
    expect,
    expect_verdicts,
    press,
    visiting,
    wait_for_the_run,
    write,
)

from support import machines

# It runs to the right for ever from a 1.
RUNAWAY = """\
model: turing
initial: start
final: done
transitions:
  - {from: start, read: 0, to: done}
  - {from: start, read: 1, move: R, to: away}
  - {from: away, read: _, write: 1, move: R, to: away}
"""

PASTE = """(text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


@pytest.fixture(scope="module")
def page(browser, start_editor):
    with visiting(browser, start_editor().address) as page:
        yield page


def paste(page, text, input=""):
    page.evaluate(PASTE, text)
    page.wait_for_selector("body[data-diagram=current]")
    page.fill("#run-input", input)


def add_table(page, table):
    page.click("#tests-tab")
    press(page, "Add a table…")
    page.fill("dialog textarea", table)
    press(page, "Add these")


def test_an_error_is_marked_and_leaves_nothing_stale_as_current(page):
    paste(page, FLIP, "01")
    add_table(page, "input,output\n01,10\n")
    expect_verdicts(page, "pass")
    wait_for_the_run(page)
    for part in ["#text", "#canvas", "#play", ".test-row"]:
        expect(page.locator(part)).to_be_in_viewport(ratio=1)

    write(page, FLIP.replace("write: 0, move: R", "write: 0, move: <b>"), "stale")
    expect(page.locator(".line-number.is-error")).to_have_text("6")
    expect(page.locator(".problem")).to_contain_text("<b>")
    expect(page.locator("#canvas .stale [data-state]")).to_have_count(2)
    assert page.locator("[data-verdict=pass], .is-next").count() == 0
    assert page.get_attribute("body", "data-run") == "none"
    page.click(".problem")
    assert page.evaluate("text.value.slice(0, text.selectionStart).split('\\n').length") == 6

    page.keyboard.press("Control+z")
    expect(page.locator("#text")).to_have_value(FLIP)
    expect_verdicts(page, "pass")


def test_the_keyboard_indents_and_is_not_trapped(page):
    paste(page, FLIP.rstrip())
    page.keyboard.press("Alt+1")
    for key in ["Control+End", "F9", "Enter", "Tab", "#"]:
        page.keyboard.press(key)
    expect(page.locator("#text")).to_have_value(FLIP + "    #")
    for key in ["Shift+Tab", "Control+Home", "Enter", "Escape", "Tab"]:
        page.keyboard.press(key)
    expect(page.locator("#text")).to_have_value(f"\n{FLIP}  #")
    expect(page.locator("#text")).not_to_be_focused()
    expect(page.locator(".line-number.is-breakpoint")).to_have_text("8")


def test_a_drawing_asks_before_it_loses_anything_and_is_undone_like_typing(page):
    morphett = "; A comment.\n0 0 1 r 0\n0 _ _ * halt\n"
    paste(page, morphett)
    press(page, "+ State")
    press(page, "Cancel")
    expect(page.locator("#text")).to_have_value(morphett)
    press(page, "+ State")
    press(page, "Change it")
    expect(page.locator("#canvas [data-state]")).to_have_count(3)
    page.click("#undo")
    expect(page.locator("#text")).to_have_value(morphett)
    page.click("#redo")
    expect(page.locator("#canvas [data-state]")).to_have_count(3)


def test_a_reading_option_changes_the_verdict(page):
    paste(page, "0 a a r 0\n0 b b r halt\n")
    add_table(page, "input,accepted\naa,true\n")
    expect_verdicts(page, "fail")
    page.click("#reading-options")
    page.get_by_label("Accept by halting").check()
    press(page, "Apply")
    expect_verdicts(page, "pass")


def test_a_run_stops_before_a_marked_line_and_tells_its_result_only_at_its_end(page):
    paste(page, FLIP, "0010")
    page.click(".line-number >> nth=5")
    wait_for_the_run(page)
    page.select_option("#speed", "1000")
    page.click("#run")
    expect(page.locator("#go")).to_have_value("2")
    expect(page.locator("#play")).to_have_text("Play")
    expect(page.locator(".line-number.is-next")).to_have_text("6")
    expect(page.locator(".line-number.is-taken")).to_have_text("5")
    assert "1101" not in page.inner_text(".outcome")
    page.keyboard.press("Space")
    expect(page.locator(".outcome")).to_contain_text("1101")

    # Enter in the input box hands the keys to the player, and the very first step can be stopped at.
    page.fill("#run-input", "10")
    page.keyboard.press("Enter")
    expect(page.locator("#toast")).to_contain_text("The first step has a breakpoint")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#go")).to_have_value("1")


def test_a_run_stops_in_a_marked_state_at_every_speed(page):
    paste(page, "0 a a r 0\n0 b b r marked\nmarked * * r 0\n0 _ _ * halt\n", "ab" + "a" * 20)
    page.locator("#canvas [data-state]", has_text="marked").click()
    page.keyboard.press("b")
    wait_for_the_run(page)
    for speed in page.locator("#speed option").all()[2:]:  # The slower ones also take a step at a time.
        page.select_option("#speed", speed.get_attribute("value"))
        page.evaluate("run.click()")
        expect(page.locator("#play")).to_have_text("Play")
        assert page.input_value("#go") == "2"


def test_a_cut_run_tells_its_result_only_after_going_on(page):
    paste(page, "READ 0\nloop: SUB =1\nJGTZ loop\nHALT\n", "5001")
    wait_for_the_run(page)
    page.click("#end")
    assert "10,004" not in page.inner_text(".outcome")
    press(page, "Go on")
    expect(page.locator(".outcome")).to_contain_text("10,004 steps")


def test_an_endless_run(page, tmp_path):
    paste(page, RUNAWAY, "1")
    add_table(page, "input,accepted\n1,true\n0,true\n")
    expect(page.locator(".test-verdict").nth(1)).to_contain_text("pass")
    assert "pass" not in page.inner_text(".test-verdict >> nth=0")

    wait_for_the_run(page)
    expect(page.locator("#run-window")).to_be_hidden()
    page.click("#end")
    page.get_by_label("Step number").fill("123456")
    press(page, "Jump")
    expect(page.locator("#go")).to_have_value("123456")

    page.click("#halting-tab")
    press(page, "Find out")
    expect(page.locator("#halting-answer")).to_contain_text("It never stops on 1")
    certificate = downloaded(page, "Download the certificate", tmp_path)
    (tmp_path / "runaway.yaml").write_text(RUNAWAY)
    assert machines("verify", tmp_path / "runaway.yaml", certificate).returncode == 0
    page.fill("#run-input", "0")
    expect(page.locator("#halting-answer")).to_have_text("The input has changed. Ask again.")


def test_a_counterexample_is_watched_on_either_machine(page):
    paste(page, FLIP)
    page.click("#compare-tab")
    press(page, "a text")
    page.fill("dialog textarea", FLIP.replace("read: 1, write: 0", "read: 1, write: 1"))
    page.click("dialog .primary")
    for watch, output in [("Watch mine on it", "0"), ("Watch the other on it", "1")]:
        press(page, watch)
        wait_for_the_run(page)
        expect(page.locator("#run-input")).to_have_value("1")
        page.click("#end")
        expect(page.locator(".outcome")).to_contain_text(f"Output: {output}")
    assert page.locator(".is-taken").count() == 0


def test_a_translation_is_watched_and_downloaded(page, tmp_path):
    paste(page, FLIP, "01")
    page.click("#translate-tab")
    page.click("[data-route=tm2tree]")
    wait_for_the_run(page)
    expect(page.locator("#panels .panel")).to_have_count(2)
    translation = downloaded(page, "Download", tmp_path)
    assert '"output": "10"' in machines("run", translation, "01", "--json").stdout

    page.fill("#route", "nowhere")
    page.click("#watch-translation")
    expect(page.locator("#run-message")).to_contain_text("nowhere")
    expect(page.locator("#panels")).to_have_count(0)
