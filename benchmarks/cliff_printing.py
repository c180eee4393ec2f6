"""Large trees on their way into and out of the native engine, and traces of runs on large data."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from release import cliff_row, cliffs_heading, command

# A machine without an end takes this step until it is stopped. Its tree is printed whole, and the command
# shows the start of that text.
GROWING = {
    "a tree of 5 × 10^6 pairs, deep on the right": ("open", "tree"),
    "the same, deep on the left": ("t => (t,())", "tree"),
    "the same as a list of symbols": ("t => (:x,t)", "[symbol]"),
}
PAIRS = 5 * 10**6


def compare(work, arguments, larger=None):
    ours, released = command("run", *arguments), command("run", *arguments, released=True)
    cliff_row(work, ours, released, command("run", *larger) if larger else None)


def large_trees(folder):
    spec = folder / "spec.json"
    for work, (step, shape) in GROWING.items():
        loop = {"initial": "a", "final": [], "transitions": [{"from": "a", "do": step, "to": "a"}]}
        spec.write_text(json.dumps({"model": "tree", "symbols": ["x"], "output": shape, **loop}))
        # Ten times as many pairs pass the limit on text, so that run ends with a summary.
        compare(work, [spec, "--max-steps", PAIRS], [spec, "--max-steps", 10 * PAIRS])


def input_file(folder, text):
    path = folder / f"input-{len(text)}.txt"
    path.write_text(text)
    return "--input-file", path


def reversing(folder, items, *options):
    return ["reverse", *input_file(folder, str(list(range(items)))), *options]


def incrementing(folder, cells, steps):
    return ["increment", *input_file(folder, "1" * cells), "--trace", "--max-steps", steps]


def rows():
    with TemporaryDirectory() as name:
        folder = Path(name)
        large_trees(folder)
        compare(
            "`reverse` on 10^5 numerals, in and out of the native engine",
            reversing(folder, 10**5, "--engine", "native"),
            reversing(folder, 10**6, "--engine", "native"),
        )
        compare(
            "`reverse --trace` on 1,000 items",
            reversing(folder, 1000, "--trace"),
            reversing(folder, 10_000, "--trace"),
        )
        compare(
            "a trace of 1,000 steps on a tape of 10^6 cells",
            incrementing(folder, 10**6, 1000),
            incrementing(folder, 10**7, 10_000),
        )


if __name__ == "__main__":
    cliffs_heading()
    rows()
