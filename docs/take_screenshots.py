"""Take the README's pictures of the workbench and of the player, in Chromium."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

DOCS = Path(__file__).parent
COMMAND = str(Path(sys.executable).parent / "machines")


def workbench(page):
    arguments = [COMMAND, "edit", "palindrome", "--no-open"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as server:
        try:
            page.goto(server.stdout.readline().strip())
            page.wait_for_selector("body[data-diagram=current]")
            page.fill("#run-input", "abbabba")
            page.wait_for_timeout(3000)
            take(page, step=4, name="workbench.png")
        finally:
            server.terminate()


def player(page):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "page.html"
        subprocess.run([COMMAND, "view", "reverse", "[1,2]", "--route", "tree2tm", "-o", path], check=True)
        page.goto(path.as_uri())
        page.wait_for_selector("body[data-ready]")
        take(page, step=30, name="player.png")


def take(page, step, name):
    page.locator("#slider").fill(str(step))
    page.evaluate("document.activeElement.blur()")
    page.wait_for_timeout(500)
    page.screenshot(path=DOCS / name)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for picture in (workbench, player):
            picture(chromium.new_page(viewport={"width": 1360, "height": 780}))
