"""The reference engine beside automata-lib, on the 5-state busy beaver."""

from itertools import islice
from time import perf_counter

from automata.tm.dtm import DTM

from machines.engines import run
from machines.formats import load

BEAVER = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"
PREFIX = 300_000


def automata_lib(text, steps):
    """The tape after so many steps of a machine in busy-beaver text."""
    rows = text.split("_")
    transitions = {
        chr(ord("A") + state): {str(s): (row[3 * s + 2], row[3 * s], row[3 * s + 1]) for s in (0, 1)}
        for state, row in enumerate(rows)
    }
    machine = DTM(
        states={*transitions, "Z"},
        input_symbols={"1"},
        tape_symbols={"0", "1"},
        transitions=transitions,
        initial_state="A",
        blank_symbol="0",
        final_states={"Z"},
    )
    last = next(islice(machine.read_input_stepwise(""), steps, None))
    return "".join(last.tape.tape).strip("0")


def timed(work):
    started = perf_counter()
    return work(), perf_counter() - started


if __name__ == "__main__":
    machine = load(BEAVER)
    tape, theirs = timed(lambda: automata_lib(BEAVER, PREFIX))
    prefix, ours = timed(lambda: run(machine, max_steps=PREFIX, engine="reference"))
    assert prefix.output == tape
    whole, seconds = timed(lambda: run(machine, engine="reference"))
    print(f"first {PREFIX:,} steps: automata-lib {theirs:.2f} s, ours {ours:.3f} s, {theirs / ours:.0f} ×")
    print(f"all {whole.steps:,} steps: {seconds:.1f} s, {whole.steps / seconds / 1e6:.1f} million a second")
