"""Time and memory at a usual size and at ten times it."""

import json
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import peers
from timing import COMMAND, best_of, heading, output_of, peak_bytes, row, timed

from machines.engines import run
from machines.formats import dump, load
from machines.translations import translate


def sizes_row(work, unit, figures):
    small, large = figures
    row(work, f"{small:,.2f} {unit}", f"{large:,.2f} {unit}", f"{large / small:.1f} ×")


def one_rule(model, **rule):
    return {"model": model, "initial": "a", "final": [], "transitions": [{"from": "a", **rule, "to": "a"}]}


def translated(route, transitions):
    """A ring of states that each swap and rotate a tree, with as many as give about so many transitions."""

    def ring(states):
        rules = ["((a,b),c) => (c,(b,a))", "((),c) => (c,((),()))"]
        rows = [
            {"from": f"s{n}", "do": do, "to": f"s{(n + 1 + 6 * k) % states}"}
            for n in range(states)
            for k, do in enumerate(rules)
        ]
        return translate(route, load({"model": "tree", "initial": "s0", "final": [], "transitions": rows}))

    each = (len(ring(40).transitions) - len(ring(20).transitions)) / 20
    return ring(round(transitions / each))


def start_up():
    bare = best_of(5, lambda: output_of(sys.executable, "-c", "pass"))[1]
    heading("Command", "Seconds", "Beside `python -c pass`")
    for command in (
        "--help",
        "run increment 1011",
        "run reverse [1,2,3]",
        "run gcd 12,18",
        "run increment 1011 --engine native",
    ):
        seconds = best_of(5, lambda command=command: output_of(COMMAND, *command.split()))[1]
        row(f"`machines {command}`", f"{seconds:.2f}", f"{seconds / bare:.0f} ×")


def large_machines(folder):
    for route in ("tree2tm", "phi2psi", "tree2ram"):
        loading, compiling = [], []
        for transitions in (10**4, 10**5):
            dump(translated(route, transitions), folder / "large.json")
            machine, seconds = timed(lambda: load(folder / "large.json"))
            loading.append(seconds + timed(lambda machine=machine: machine.deterministic)[1])
            result, seconds = timed(
                lambda machine=machine: run(machine, "[1]", max_steps=10**5, engine="native")
            )
            assert (result.engine, result.steps) == ("native", 10**5)
            compiling.append(seconds)
        sizes_row(f"loading 10^4 transitions from `{route}`", "s", loading)
        sizes_row("compiling them", "s", compiling)


def large_data(folder):
    for work, spec, steps in (
        ("a tape of 10^7 cells", one_rule("turing", write="1", move="L"), 10**7),
        ("a tree of 10^6 pairs", one_rule("tree", do="open"), 10**6),
    ):
        (folder / "spec.json").write_text(json.dumps(spec))
        commands = [(COMMAND, "run", folder / "spec.json", "--max-steps", n) for n in (steps, 10 * steps)]
        sizes_row(
            f"peak memory of the command for {work}", "MiB", [peak_bytes(*each) / 2**20 for each in commands]
        )
        sizes_row("its time", "s", [timed(lambda each=each: output_of(*each))[1] for each in commands])


def search():
    """The machine writes every word of a length, and accepts only the last."""
    rows = [{"from": "a", "read": "x", "write": bit, "move": "R", "to": "a"} for bit in "01"]
    rows += [
        {"from": "a", "read": "_", "move": "L", "to": "b"},
        {"from": "b", "read": "1", "move": "L", "to": "b"},
    ]
    rows += [{"from": "b", "read": "_", "move": "R", "to": "c"}]
    machine = load({"model": "turing", "initial": "a", "final": "c", "transitions": rows})
    heading("Search", "Configurations", "Ours, a second", "automata-lib")
    for length in (13, 16):
        ours, seconds = timed(lambda length=length: run(machine, "x" * length))
        seen, theirs = timed(lambda length=length: peers.configurations_searched(machine, "x" * length))
        assert (ours.accepted, ours.configurations) == (True, seen)
        row(
            f"all words of {length} bits",
            f"{seen:,}",
            f"{seen / seconds:,.0f}",
            f"{seen / theirs:,.0f} ({theirs / seconds:.1f} ×)",
        )


if __name__ == "__main__":
    start_up()
    heading("Work", "At that size", "At ten times it", "Growth")
    with TemporaryDirectory() as name:
        large_machines(Path(name))
        large_data(Path(name))
    search()
