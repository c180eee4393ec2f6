"""Time and memory at a usual size and at ten times it."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import COMMAND, heading, output_of, peak_bytes, row, timed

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


def large_machines(folder):
    for route in ("tree2tm", "phi2psi", "tree2ram"):
        compiling = []
        for transitions in (10**4, 10**5):
            dump(translated(route, transitions), folder / "large.json")
            machine = load(folder / "large.json")
            assert machine.deterministic
            result, seconds = timed(
                lambda machine=machine: run(machine, "[1]", max_steps=10**5, engine="native")
            )
            assert (result.engine, result.steps) == ("native", 10**5)
            compiling.append(seconds)
        sizes_row(f"compiling 10^4 transitions from `{route}`", "s", compiling)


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


if __name__ == "__main__":
    heading("Work", "At that size", "At ten times it", "Growth")
    with TemporaryDirectory() as name:
        large_machines(Path(name))
        large_data(Path(name))
