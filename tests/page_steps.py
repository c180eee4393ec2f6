"""What a user does on the workbench's page."""

from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from support import machines

PATIENCE = 120_000  # Milliseconds. Only a failing test waits that long.
expect.set_options(timeout=PATIENCE)

FLIP = """\
model: turing
initial: flip
final: done
transitions:
  - {from: flip, read: 0, write: 1, move: R, to: flip}
  - {from: flip, read: 1, write: 0, move: R, to: flip}
  - {from: flip, read: _, to: done}
"""


@contextmanager
def visiting(browser, address, script="", **settings):
    """A page in a browser that has kept nothing. No error may go uncaught on it."""
    context = browser.new_context(**{"viewport": {"width": 1280, "height": 720}, **settings})
    context.set_default_timeout(PATIENCE)
    page = context.new_page()
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    if script:
        page.add_init_script(script)
    try:
        page.goto(address)
        page.wait_for_selector("body[data-ready]")
        yield page
    finally:
        context.close()
    assert errors == []


def reload(page):
    page.reload()
    page.wait_for_selector("body[data-ready]")


def write(page, text, status="current"):
    page.fill("#text", text)
    page.wait_for_selector(f"body[data-diagram={status}]")


def wait_for_the_run(page):
    page.wait_for_selector("body[data-run=shown]")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def downloaded(page, name, folder: Path):
    with page.expect_download() as waiting:
        press(page, name)
    path = folder / waiting.value.suggested_filename
    waiting.value.save_as(path)
    return path


def expect_verdicts(page, *verdicts):
    expect(page.locator(".test-verdict")).to_contain_text(list(verdicts))


def build_a_passing_machine(page):
    """From an empty page to a machine that flips bits, with a test in its text that it failed at first."""
    expect(page.locator("#welcome")).to_be_visible()
    page.click("#welcome-new")
    press(page, "Turing machine")
    page.wait_for_selector("body[data-diagram=current]")
    press(page, "Add a test")
    page.keyboard.type("01")
    page.get_by_label("Expected output").fill("10")
    expect_verdicts(page, "fail")

    write(page, FLIP)
    expect_verdicts(page, "pass")
    press(page, "Put them in")
    expect(page.locator("#own-tests")).to_be_hidden()
    expect_verdicts(page, "pass")


def check_the_saved_machine(path):
    assert "examples" in path.read_text()
    assert machines("check", path).returncode == 0
    assert '"output": "1001"' in machines("run", path, "0110", "--json").stdout
