"""RAMs that meet a number beyond a machine word, or an address beyond the array."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from release import cliff_row, cliffs_heading, command

LONG = 2**100
FAR = 10**12
STEPS = 120_000_000
FILL = "LOAD =1000010; fill: STORE *0; SUB =1; STORE 4; SUB =10; JZERO full; LOAD 4; JUMP fill; full: LOAD =0"
ADD_TO_LONG = "LOAD 1; ADD =1; STORE 1"
ADD_TO_FAR = f"LOAD {FAR}; ADD =1; STORE {FAR}"


def looping(first, touch, period):
    """It reads a number of rounds. Each is `touch`, and then about `period` steps on short numbers."""
    inner = f"LOAD ={period // 4}; inner: SUB =1; STORE 3; LOAD 3; JGTZ inner"
    rounds = f"round: {touch}; {inner}; LOAD 2; SUB =1; STORE 2; JGTZ round"
    return f"READ 2; {first}; {rounds}; WRITE 1; WRITE {FAR}"


def compare(work, machine, size, larger_size, *flags):
    def measure(value, released=False):
        return command("run", machine, value, "--max-steps", 0, *flags, released=released)

    cliff_row(work, measure(size), measure(size, released=True), measure(larger_size))


def loop_row(work, first, touch, period, *flags):
    with TemporaryDirectory() as folder:
        path = Path(folder) / "loop.json"
        path.write_text(json.dumps({"model": "ram", "program": looping(first, touch, period).split("; ")}))
        compare(work, path, STEPS // period, 10 * STEPS // period, *flags)


def rows():
    keep_long = f"LOAD ={LONG}; STORE 1"
    loop_row("1.2 × 10^8 steps, with 2^100 in a register", keep_long, "LOAD =0", 10**5)
    among_many = f"{FILL}; {keep_long}"
    loop_row("the same, touched every 10^3 steps, among 10^6 registers", among_many, ADD_TO_LONG, 1000)
    loop_row(
        "the address 10^12 touched every 10^5 steps, with `--profile`", FILL, ADD_TO_FAR, 10**5, "--profile"
    )
    # The work grows with the square of the input.
    compare("`self-power` of 20,000, which is on long numbers throughout", "self-power", 20_000, 63_000)


if __name__ == "__main__":
    cliffs_heading()
    rows()
