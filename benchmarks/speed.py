"""Steps a second, each row beside its peers. Our time includes compiling, and moving the data in and out."""

import json
import random
from functools import partial

import baselines
import peers
import release
from timing import COMMAND, best_of, heading, output_of, row, timed

from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.eilenberg import Limits
from machines.translations import translate

COUNTER = load("0LB1RA2RA_2RA2RA1LB")
TO_AND_FRO = {"from": "a", "do": "((x,l),r) => (l,(x,r)) | ([],r) => (r,[])", "to": "a"}
TRIES = 3
# The release is timed as we are: in a process that has loaded wasmtime, on an input that is parsed already.
RELEASED = """
import sys, time
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.eilenberg import Limits
machine = load(sys.argv[1])
run(machine, machine.spec.examples[0].input, engine="native")
runner = Runner(machine)
value = runner.encode(runner.notation.parse(sys.argv[2]))
started = time.perf_counter()
ending = Runner(machine).executor.execute(value, Options(Limits(0)))
print(ending.steps, time.perf_counter() - started)
"""


def numerals(length):
    return str(random.Random(0).choices(range(1000), k=length))


def on_the_release(name, text):
    """Steps and seconds for a bundled machine."""
    measured = release.python(RELEASED, name, text, released=True)
    assert measured.exit_code == 0, measured.messages
    steps, seconds = measured.output.split()
    return int(steps), float(seconds)


def race(machine, value, limit, **baselines_by_kind):
    """Steps, seconds and output for us and for each baseline. They take turns, and keep their best."""

    def ours():
        ending, seconds = timed(lambda: Runner(machine).executor.execute(value, Options(Limits(limit))))
        assert ending.engine == "native"
        return ending.steps, seconds, baselines.as_printed(machine, machine.output(ending.data))

    runners = {"ours": ours, **baselines_by_kind}
    rounds = [{kind: runner() for kind, runner in runners.items()} for _ in range(TRIES)]
    return {kind: min((each[kind] for each in rounds), key=lambda result: result[1]) for kind in runners}


def report(work, results, alike):
    """Print a row, once the baselines named in `alike` have given our steps and output."""
    steps, seconds, output = results["ours"]
    assert all((results[kind][0], results[kind][2]) == (steps, output) for kind in alike), work
    assert all(result[0] == steps for result in results.values())
    times = (results[kind][1] if kind in results else None for kind in ("table", "written", "released"))
    cells = (f"{steps / each / 1e6:,.0f} ({each / seconds:.2f} ×)" if each else "" for each in times)
    row(work, f"{steps / 1e6:,.0f}", f"{steps / seconds / 1e6:,.0f}", *cells)


def raw_input(machine, text):
    runner = Runner(machine)
    return runner.encode(runner.notation.parse(text))


def turing_row(work, machine, text, limit=0):
    word = raw_input(machine, text)
    table, written = (
        partial(each, machine, word, limit) for each in (baselines.table_interpreter, baselines.turing_in_c)
    )
    report(work, race(machine, word, limit, table=table, written=written), ["table", "written"])


def other_row(work, machine, text, source, limit=0, **others):
    value = raw_input(machine, text)
    written = partial(
        baselines.run_c, source, baselines.as_cells(value) if machine.model == "tree" else text, limit
    )
    report(work, race(machine, value, limit, written=written, **others), ["written"])


def bundled_row(work, name, text):
    other_row(work, load(name), text, f"{name}.c", released=partial(on_the_release, name, text))


def stepping():
    heading("Work", "Million steps", "Ours", "C table interpreter", "C for this machine", "The release")
    turing_row("the binary counter", COUNTER, "", 10**9)
    table = partial(baselines.table_interpreter, COUNTER, "", 10**9)
    other_row(
        "the counter after `tm2tree`", translate("tm2tree", COUNTER), "", "counter_tree.c", 10**9, table=table
    )
    turing_row("`sort` after `tree2tm`, on 500 numerals", translate("tree2tm", load("sort")), numerals(500))
    reverser = load({"model": "tree", "initial": "a", "final": [], "transitions": [TO_AND_FRO]})
    other_row("reversing 10^4 numerals to and fro", reverser, f"({numerals(10**4)},[])", "reverse.c", 10**9)
    bundled_row("`sort`, on 10^4 numerals", "sort", numerals(10**4))
    bundled_row("`sieve`, to 3 × 10^7", "sieve", "30000000")


def busy_beaver(prefix=300_000):
    machine = load("busy-beaver-5")
    tape, theirs = timed(lambda: peers.tape_after(machine, prefix))
    first, plain = timed(lambda: Runner(machine, engine="reference").run("", Options(Limits(prefix))))
    printed, seconds = best_of(TRIES, lambda: output_of(COMMAND, "run", "busy-beaver-5", "--json"))
    whole, in_c = json.loads(printed), baselines.turing_in_c(machine, "", 0)
    assert first.output == tape and (whole["steps"], " ".join(whole["output"])) == (in_c[0], in_c[2])
    projected = theirs * whole["steps"] / prefix
    heading("The 5-state busy beaver", "Ours", "automata-lib", "C for this machine")
    row(
        f"Python engine, the first {prefix:,} steps",
        f"{plain:.3f} s",
        f"{theirs:.1f} s ({theirs / plain:.0f} ×)",
        "",
    )
    peer = f"{projected:.0f} s at that rate ({projected / seconds:,.0f} ×)"
    row(
        "`machines run`, the whole process",
        f"{seconds:.2f} s",
        peer,
        f"{in_c[1]:.3f} s ({in_c[1] / seconds:.2f} ×)",
    )


if __name__ == "__main__":
    stepping()
    busy_beaver()
