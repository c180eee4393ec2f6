"""Clocks, and tables in Markdown."""

import subprocess
import sys
from pathlib import Path
from time import perf_counter

COMMAND = str(Path(sys.executable).parent / "machines")
# A child inherits its parent's peak, so a small process stands between this one and the one measured.
_PEAK = (
    "import resource, sys; from subprocess import *; run(sys.argv[1:], stdout=DEVNULL, stderr=DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def timed(work):
    started = perf_counter()
    return work(), perf_counter() - started


def best_of(tries, work):
    return min((timed(work) for _ in range(tries)), key=lambda each: each[1])


def output_of(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True).stdout


def peak_bytes(*command):
    return int(output_of(sys.executable, "-c", _PEAK, *command)) * (1 if sys.platform == "darwin" else 1024)


def heading(*columns):
    print()
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)
