"""The size of a page of 10^5 steps, and how soon Chromium opens it and seeks, beside a short page."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random

from playwright.sync_api import sync_playwright

COMMAND = str(Path(sys.executable).parent / "machines")
NUMERALS = str(Random(0).choices(range(1000), k=400))
RUNS = {
    "`increment`, 8 steps": ["increment", "1011"],
    "`busy-beaver-5`": ["busy-beaver-5"],
    "`sieve`": ["sieve", "10000"],
    "`sort`": ["sort", NUMERALS],
    "`sort` beside `tree2tm`": ["sort", "[9,8,7,6,5,4,3,2,1]", "--route", "tree2tm"],
}
# To and fro between the ends, each with its layout.
SEEK = """() => {
  const [slider, started] = [document.getElementById("slider"), performance.now()];
  for (let turn = 1; turn <= 20; turn++) {
    slider.value = turn % 2 ? slider.max : 0;
    slider.dispatchEvent(new Event("input"));
    document.body.offsetHeight;
  }
  return (performance.now() - started) / 20;
}"""


def write_page(arguments, path):
    started = time.perf_counter()
    subprocess.run([COMMAND, "view", *arguments, "-o", path], check=True, capture_output=True)
    return time.perf_counter() - started


def open_page(page, path):
    started = time.perf_counter()
    page.goto(path.as_uri())
    page.wait_for_selector("body[data-ready]")
    return time.perf_counter() - started


def table(browser, path):
    print("| Run | Making it | Size | Opening it | Seeking from end to end |\n|---|---|---|---|---|")
    least = None
    for name, arguments in RUNS.items():
        making, page = write_page(arguments, path), browser.new_page()
        opening = min(open_page(page, path) for _ in range(3))
        least = least or opening
        size, seeking = path.stat().st_size / 1e6, page.evaluate(SEEK)
        opened = f"{opening:.2f} s ({opening / least:.1f} ×)"
        print(f"| {name} | {making:.1f} s | {size:.2f} MB | {opened} | {seeking:.0f} ms |")


if __name__ == "__main__":
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        table(chromium, Path(folder) / "page.html")
