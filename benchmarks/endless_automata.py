"""How many machines of a table finite-automata reduction proves endless, with no other method.

TABLE [EVERY]  lines of busy-beaver text, an outcome and a kind, between tabs and under a header. With EVERY,
               only one line in so many is tried
"""

import sys
from collections import defaultdict
from pathlib import Path
from time import process_time

from timing import heading, row

from machines.analysis.halting.protocol import Budget
from machines.analysis.halting.turing.checkers.steps import Run
from machines.analysis.halting.turing.searches.automata import find_automaton
from machines.formats import load

EFFORTS = (1e4, 1e5, 6e5)


def effort_of_proof(text):
    """It is infinite if the greatest effort finds none."""
    machine = load(text)
    budget = Budget(float("inf"))
    automaton = find_automaton(Run(machine, "", budget), max(EFFORTS))
    if automaton is None:
        return float("inf")
    automaton.check(machine, "", Budget(max(EFFORTS)))
    return budget.spent


def main(table, every="1"):
    efforts = defaultdict(list)
    for line in Path(table).read_text().splitlines()[1 :: int(every)]:
        text, outcome, *rest = line.split("\t")
        effort = effort_of_proof(text)
        if outcome != "never" and effort < float("inf"):
            sys.exit(f"{text} is not known to be endless, and was proved endless.")
        efforts[rest[0] if outcome == "never" and rest else outcome].append(effort)
    heading("Kind", "Machines", *(f"Proved in {allowed / 1e6} s" for allowed in EFFORTS))
    for kind, spent in efforts.items():
        row(kind, len(spent), *(sum(effort <= allowed for effort in spent) for allowed in EFFORTS))
    print(f"\n{process_time():.0f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
