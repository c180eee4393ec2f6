"""Grade a class on one job and on two, beside a loop over `machines diff`.

python benchmarks/grading.py [SIZE...]
"""

import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random

from machines.formats import dump, load
from machines.formats.converting import convert

COMMAND = str(Path(sys.executable).parent / "machines")
REFERENCE = "palindrome"
FORMATS = ("json", "jflap", "yaml", "morphett", "ugarte")
SAMPLED = 20


def write_class(folder, size):
    """Half are right. In each of the others one transition is changed, which may also make it loop."""
    random, original = Random(0), dump(load(REFERENCE))
    for number in range(size):
        spec = json.loads(original)
        if number % 2:
            transition = random.choice(spec["transitions"])
            key = random.choice(["to", "move"])
            transition[key] = random.choice([each[key] for each in spec["transitions"] if key in each])
        text, _ = convert(load(spec), FORMATS[number % len(FORMATS)])
        (folder / f"{number:04}.txt").write_text(text, encoding="utf-8")


def timed(*arguments):
    started = time.perf_counter()
    done = subprocess.run(
        [COMMAND, *map(str, arguments), "--compare", "accept", "--json"], capture_output=True
    )
    return time.perf_counter() - started, json.loads(done.stdout)


def main():
    print(
        "| Submissions | Verdicts | One job | Two jobs | Gain from the second | Beside a loop over `diff` |"
    )
    print("|---|---|---|---|---|---|")
    each_diff = None
    for size in map(int, sys.argv[1:] or [200]):
        with tempfile.TemporaryDirectory() as name:
            write_class(folder := Path(name), size)
            files = sorted(folder.iterdir())[:SAMPLED]
            each_diff = (
                each_diff or sum(timed("diff", REFERENCE, path, "--budget", 3)[0] for path in files) / SAMPLED
            )
            (one, grades), (two, again) = (
                timed("grade", REFERENCE, folder, "--jobs", jobs) for jobs in (1, 2)
            )
        assert grades == again and len(grades) == size
        verdicts = ", ".join(
            f"{n:,} {v}" for v, n in sorted(Counter(row["verdict"] for row in grades).items())
        )
        gains = f"{one / two:.2f} × | {each_diff * size / one:.0f} ×"
        print(f"| {size:,} | {verdicts} | {one:.1f} s | {two:.1f} s | {gains} |", flush=True)


if __name__ == "__main__":
    main()
