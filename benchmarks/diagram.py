"""The time that Chromium takes to lay out a state diagram of 50 states and 150 transitions.

It is the processor time of the page's thread, without painting. The baseline puts a copy of the finished
picture in the page, which leaves the browser's share alone.

python benchmarks/diagram.py
"""

import random
import shutil

from playwright.sync_api import sync_playwright
from timing import heading, row

from machines.views.player.parts import joined_scripts, joined_styles

STATES = 50
ROUNDS = 20
CHANGES = {
    "a new diagram": "begin()",
    "a label is typed": "transitions[3].label = 'a'.repeat(round % 9); diagram.set(states, transitions)",
    "an arrow gets another target": "transitions[4].to = round + 3; diagram.set(states, transitions)",
    "a state is dragged": "diagram.move(3, diagram.positions().get(3).map((each) => each + 2))",
}
COPY = "document.querySelector('div').replaceChildren(diagram.element.cloneNode(true))"
SETUP = """(machine) => {
    [window.states, window.transitions] = machine;
    window.begin = () => {
        window.diagram = modules["diagram/view.js"].createDiagram();
        document.querySelector("div").replaceChildren(diagram.element);
        diagram.set(states, transitions);
    };
}"""


def tangle():
    """A ring, and from each state two more arrows to anywhere. Few real machines have as many crossings."""
    chance = random.Random(0)
    states = [{"name": f"q{n}", "kind": "plain", "initial": n == 0, "position": None} for n in range(STATES)]
    transitions = [
        {"from": source, "to": target, "label": f"{read} → 1,R"}
        for source in range(STATES)
        for read, target in enumerate([(source + 1) % STATES, *chance.choices(range(STATES), k=2)])
    ]
    return [states, transitions]


def thread_seconds(session):
    metrics = session.send("Performance.getMetrics")["metrics"]
    return next(each["value"] for each in metrics if each["name"] == "TaskDuration")


def milliseconds(page, session, change):
    # Asking for a size makes the browser lay the elements out.
    body = f"{change}; document.querySelector('.world').getBBox();"
    rounds = f"() => {{ for (let round = 0; round < {ROUNDS}; round++) {{ {body} }} }}"
    page.evaluate(rounds)
    start = thread_seconds(session)
    page.evaluate(rounds)
    return 1000 * (thread_seconds(session) - start) / ROUNDS


def main():
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_content('<!doctype html><div style="display: flex; width: 800px; height: 450px"></div>')
        page.add_style_tag(content=joined_styles("theme.css") + joined_styles("diagram.css"))
        page.add_script_tag(content=joined_scripts("diagram/view.js"))
        page.evaluate(SETUP, tangle())
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable", {"timeDomain": "threadTicks"})
        times = {name: milliseconds(page, session, change) for name, change in CHANGES.items()}
        baseline = times["a copy of the finished picture"] = milliseconds(page, session, COPY)
    heading(f"A diagram of {STATES} states", "Time", "Time / copy")
    for name, time in times.items():
        row(name, f"{time:.1f} ms", f"{time / baseline:.1f}×")


if __name__ == "__main__":
    main()
