"""How soon the workbench's diagram follows a keystroke, and how soon the site shows its first run.

The site is served from this computer, so its times hold no download. `make site` must have built it.
"""

import json
import shutil
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from playwright.sync_api import sync_playwright
from timing import heading, row, timed

from machines.views.workbench.answering import answer
from machines.views.workbench.site.fetching import downloads_in

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from workbench_hosts import SITE, SITE_CACHE, Editor, StaticHost

STATES = 50
KEYSTROKES = 20
VISITS = 3
# The clock runs from the key to the frame after the one that shows the new diagram.
AWAIT_DIAGRAM = """(place) => {
  const editor = document.getElementById("text");
  editor.focus();
  editor.setSelectionRange(place, place + 1);
  const picture = () => document.querySelector("#canvas .world").innerHTML;
  const before = picture();
  window.latency = new Promise((resolve, reject) => {
    editor.addEventListener("keydown", (key) => {
      const observer = new MutationObserver(() => {
        if (document.body.dataset.diagram !== "current") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => {
          const milliseconds = performance.now() - key.timeStamp;
          if (picture() === before) reject(new Error("the diagram has not changed"));
          else resolve(milliseconds);
        }));
      });
      observer.observe(document.body, { attributeFilter: ["data-diagram"] });
    }, { once: true });
  });
}"""
START_BARE_PYODIDE = """async () => {
  const pyodide = await (await import("./pyodide.mjs")).loadPyodide();
  return pyodide.runPython("1");
}"""


def state(number):
    return f"q{number % STATES:02}"


def rules():
    """Each state has two rules. The second leads far, so the diagram is no mere chain."""
    for number in range(STATES):
        yield state(number), "0", "1", "R", state(number + 1)
        yield state(number), "1", "0", "L", state(number * 7 + 3)


def as_spec():
    rows = [json.dumps(dict(zip(("from", "read", "write", "move", "to"), r, strict=True))) for r in rules()]
    return '{"model": "turing", "initial": "q00", "final": [], "transitions": [\n' + ",\n".join(rows) + "\n]}"


def as_yaml():
    lines = ["blank: ' '", "start state: q00", "table:"]
    for source, read, write, move, target in rules():
        if read == "0":
            lines.append(f"  {source}:")
        lines.append(f"    {read}: {{write: {write}, {move}: {target}}}")
    return "\n".join(lines)


def keystrokes(text):
    """Each types over the last digit of a rule's target, so each makes a machine that was not seen before."""
    ends = [place for place, letter in enumerate(text) if letter == "}"]
    for end in ends[1 : 2 * KEYSTROKES : 2]:
        place = len(text[:end].rstrip('"')) - 1
        digit = str((int(text[place]) + 1) % 10)
        text = text[:place] + digit + text[place + 1 :]
        yield place, digit, text


def bare_answer_milliseconds(text):
    times = []
    for _, _, changed in keystrokes(text):
        request = json.dumps({"kind": "inspect", "sheet": {"name": "machine", "text": changed}})
        given, seconds = timed(lambda request=request: answer(request))
        assert len(json.loads(given)["value"]["machine"]["states"]) == STATES
        times.append(seconds * 1000)
    return median(times)


def typing_milliseconds(page, text):
    page.fill("#text", text)
    page.wait_for_selector("body[data-diagram=current]")
    times = []
    for place, digit, changed in keystrokes(text):
        page.wait_for_timeout(200)
        page.evaluate(AWAIT_DIAGRAM, place)
        page.keyboard.press(digit)
        times.append(page.evaluate("latency"))
        assert page.input_value("#text") == changed
    return times


def new_page(browser):
    """It has an empty cache."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(120_000)
    return page


def typing_table(browser, addresses):
    title = f"Keystroke to diagram, {STATES} states"
    heading(title, "Median", "Worst", "The bare answer, in process", "Median / bare")
    for host, address in addresses.items():
        page = new_page(browser)
        page.goto(address)
        page.wait_for_selector("body[data-ready]")
        for format, text in {"JSON spec": as_spec(), "turingmachine.io": as_yaml()}.items():
            times, bare = typing_milliseconds(page, text), bare_answer_milliseconds(text)
            figures = [f"{each:.0f} ms" for each in (median(times), max(times), bare)]
            row(f"{host}, {format}", *figures, f"{median(times) / bare:.1f}×")
        page.close()


def visit_site(page, address):
    started = perf_counter()
    page.goto(address)
    page.wait_for_selector("body[data-ready]")
    ready = perf_counter() - started
    page.click("#examples")
    page.click('[data-example="increment"]')
    page.wait_for_selector("body[data-diagram=current]")
    page.fill("#run-input", "1011")
    page.click("#run")
    page.wait_for_selector("body[data-run=shown]")
    return ready, perf_counter() - started


def visit_bare_pyodide(page, address):
    started = perf_counter()
    page.goto(address)
    page.evaluate(START_BARE_PYODIDE)
    return (perf_counter() - started,) * 2


def best_visit(browser, host, visit):
    """The seconds until the page is ready and until its first run, and what the host sent."""
    times = []
    for _ in range(VISITS):
        host.sent.clear()
        page = new_page(browser)
        times.append(visit(page, host.address))
        page.close()
    ready, first_run = min(times, key=lambda each: each[1])
    size = sum(size for _, size in host.sent)
    return ready, first_run, f"{size / 1e6:.1f} MB in {len(host.sent)} files"


def opening_table(browser, site):
    bare = StaticHost(downloads_in(SITE_CACHE).pyodide)
    bare.TYPES = {**bare.TYPES, ".mjs": "text/javascript", ".wasm": "application/wasm"}
    bare.replaced["index.html"] = b"<!doctype html>"
    title = f"Opening with an empty cache, best of {VISITS}"
    heading(title, "Ready", "First run", "First run / bare", "Sent by a host that does not compress")
    baseline = best_visit(browser, bare, visit_bare_pyodide)
    visits = {"the site": best_visit(browser, site, visit_site), "bare Pyodide, as npm has it": baseline}
    for name, (ready, first_run, sent) in visits.items():
        row(name, f"{ready:.1f} s", f"{first_run:.1f} s", f"{first_run / baseline[1]:.1f}×", sent)


def main():
    editor = Editor()
    site = StaticHost(SITE) if SITE.exists() else None
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            if site is None:
                typing_table(browser, {"`machines edit`": editor.address})
                print("\nThe site is left out, as it has not been built.")
            else:
                typing_table(browser, {"`machines edit`": editor.address, "the site": site.address})
                opening_table(browser, site)
    finally:
        editor.stop()


if __name__ == "__main__":
    main()
