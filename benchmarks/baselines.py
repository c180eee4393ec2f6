"""Build and run the C baselines. Each gives its steps, its seconds and its output."""

import os
import subprocess
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from machines.models.tree.trees import fold, to_polish
from machines.models.turing.machine import MOVES

SOURCES = Path(__file__).parent / "c"
NO_LIMIT = 2**62


def run_c(source, data, limit, *flags):
    """`source` is the name of a file in c/, or a program's text."""
    with TemporaryDirectory() as folder:
        text = source if "\n" in source else (SOURCES / source).read_text()
        compiler = [
            os.environ.get("CC", "cc"),
            "-O2",
            *flags,
            f"-I{SOURCES}",
            "-xc",
            "-",
            "-o",
            f"{folder}/a",
        ]
        subprocess.run(compiler, input=text, text=True, check=True)
        command = [f"{folder}/a", str(limit or NO_LIMIT)]
        printed = subprocess.run(command, input=data, text=True, check=True, capture_output=True).stdout
    figures, _, output = printed.partition("\n")
    steps, seconds = figures.split()
    return int(steps), float(seconds), output.strip()


def as_codes(machine, word):
    return " ".join(str(machine.alphabet.index(symbol)) for symbol in word)


def as_printed(machine, output):
    """Our output, as a baseline prints it."""
    if machine.model == "turing":
        return as_codes(machine, output)
    return to_polish(output) if machine.model == "tree" else machine.notation.show(output)


def as_cells(tree):
    cells = []
    fold(tree, lambda _: 0, lambda left, right: cells.append(f"{left} {right}") or len(cells))
    return f"{len(cells)} {' '.join(cells)}"


def table_interpreter(machine, word, limit):
    codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
    block = len(codes) ** machine.tapes
    first_row = {state: number * block for number, state in enumerate(machine.states)}
    rows = []
    for state in machine.states:
        found = dict.fromkeys(product(codes, repeat=machine.tapes), "-1")
        for transition in (machine.transitions[index] for index in machine.outgoing[state]):
            operations = transition.instruction
            for scanned in product(*(filter(op.accepts, codes) for op in operations)):
                effects = (
                    f"{codes[op.write or old]} {MOVES[op.move]}"
                    for op, old in zip(operations, scanned, strict=True)
                )
                found[scanned] = f"{first_row[transition.target]} {' '.join(effects)}"
        rows += found.values()
    data = f"{len(word)} {as_codes(machine, word)} {len(rows)} {' '.join(rows)}"
    return run_c("table.c", data, limit, f"-DTAPES={machine.tapes}", f"-DSYMBOLS={len(codes)}")


def turing_in_c(machine, word, limit):
    """C for one machine: a label for each state, and a pointer for each head."""
    codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
    labels = {state: f"s{number}" for number, state in enumerate(machine.states)}
    lines = []
    for state in machine.states:
        lines.append(f"{labels[state]}: if (steps == limit) goto end;")
        for transition in (machine.transitions[index] for index in machine.outgoing[state]):
            tests, effects = ["1"], ""
            for tape, op in enumerate(transition.instruction):
                if op.reads:
                    tests.append(
                        ("!" if op.negated else "")
                        + f"({' || '.join(f'*h{tape} == {codes[s]}' for s in op.symbols)})"
                    )
                if op.write is not None and (op.negated or op.symbols != (op.write,)):
                    effects += f"*h{tape} = {codes[op.write]}; "
                effects += f"h{tape} += {MOVES[op.move]}; "
            lines.append(
                f"if ({' && '.join(tests)}) {{ {effects} steps++; goto {labels[transition.target]}; }}"
            )
        lines.append("goto end;")
    heads = "".join(f", *h{tape} = new_tape()" for tape in range(1, machine.tapes))
    body = "\n".join(lines)
    text = f"""#include "tapes.h"
        int main(int argc, char **argv) {{
            long limit = atol(argv[1]), steps = 0;
            uint8_t *first = read_tape(), *h0 = first{heads};
            double started = now();
            {body}
            end: report(steps, started); print_tape(first);
        }}"""
    return run_c(text, f"{len(word)} {as_codes(machine, word)}", limit)
