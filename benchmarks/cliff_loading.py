"""Loading large translated files, and compiling long Scheme forms. The release writes the files."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

import release

# A ring of states, with as many as give about 10^5 transitions.
_WRITE = """
import sys
from machines.formats import dump, load
from machines.translations import translate

route, path = sys.argv[1:]
if route == "tm2single":
    keys = {"model": "turing", "tapes": 2}
    rules = [{"read": [a, b], "write": [b, a], "move": ["R", "L"]} for a in "1_" for b in "1_"]
else:
    keys = {"model": "tree"}
    rules = [{"do": "((a,b),c) => (c,(b,a))"}, {"do": "((),c) => (c,((),()))"}]

def ring(states):
    rows = [
        {"from": f"s{n}", **rule, "to": f"s{(n + 1 + 6 * k) % states}"}
        for n in range(states)
        for k, rule in enumerate(rules)
    ]
    return translate(route, load({**keys, "initial": "s0", "final": [], "transitions": rows}))

each = (len(ring(40).transitions) - len(ring(20).transitions)) / 20
dump(ring(round(10**5 / each)), path)
"""
_LOAD = """
import sys, time
from machines.formats import load

start = time.process_time()
machine = load(sys.argv[1])
print(len(machine.transitions), len(machine.states), machine.deterministic)
print(time.process_time() - start, file=sys.stderr)
"""
_ROWS = re.compile(r'"(?:transitions|program)": \[\n(.*?)\n \]', re.DOTALL)
_BEFORE_A_NAME = re.compile(r'"(?:from|to)": "|(?:JUMP|JZERO|JGTZ) |^  "(?=[^\s"]+:)', re.MULTILINE)


def ten_times(text):
    """The same spec with nine more copies of its rows, whose states have other names."""
    rows = _ROWS.search(text)
    marked = _BEFORE_A_NAME.sub("\\g<0>\0", rows[1])
    copies = [marked.replace("\0", f"copy{n}_") for n in range(9)]
    return text[: rows.start(1)] + ",\n".join([rows[1], *copies]) + text[rows.end(1) :]


def loading(path, released=False):
    """Only the time of `load` and `deterministic` counts."""
    measured = release.python(_LOAD, path, released=released)
    assert measured.exit_code == 0, measured.messages
    return measured._replace(seconds=float(measured.messages))


def whole_command_row(work, *command):
    release.cliff_row(work, release.command(*command), release.command(*command, released=True))


def file_rows(route, folder):
    path, larger = folder / "large.json", folder / "larger.json"
    assert release.python(_WRITE, route, path, released=True).exit_code == 0
    larger.write_text(ten_times(path.read_text()))
    work = f"loading 10^5 transitions from `{route}`"
    release.cliff_row(work, loading(path), loading(path, released=True), loading(larger))
    given = "1" if route == "tm2single" else "[1]"
    whole_command_row("the whole of `run --max-steps 10` on that file", "run", path, given, "--max-steps", 10)


def scheme_rows(folder):
    short, long = folder / "short.scm", folder / "long.scm"
    for path, items in ((short, 100), (long, 1000)):
        path.write_text(f"(define (main x) (list {' '.join(f'(+ x {n})' for n in range(items))}))")
    work = "compiling a Scheme `list` of 100 sums"
    release.cliff_row(work, loading(short), loading(short, released=True), loading(long))
    whole_command_row("the whole of `run` on that file", "run", short, "1")


def rows():
    with TemporaryDirectory() as name:
        for route in ("tree2tm", "tm2single", "phi2psi", "tree2ram"):
            file_rows(route, Path(name))
        scheme_rows(Path(name))


if __name__ == "__main__":
    release.cliffs_heading()
    rows()
