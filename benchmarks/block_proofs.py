"""Time the proof of tm2single, and try it on mutants.

python benchmarks/block_proofs.py times [ROUTE:]MACHINE...
python benchmarks/block_proofs.py mutants [EACH]

A mutant has one transition changed, deleted or added. Each that is proved is also tested by `diff`, with and
without `--lockstep`, and must not differ. Every twentieth of the others is tested too, to show how much
those tests find.
"""

import json
import sys
from collections import Counter
from random import Random
from time import process_time

from timing import heading, row

from machines.analysis import diff
from machines.analysis.proofs.blocks import claim_of, links_of, prove
from machines.analysis.proofs.blocks.steps import check_simulation
from machines.analysis.proofs.blocks.work import Work
from machines.analysis.proofs.symbolic import Gap
from machines.formats import dump, load
from machines.translations import translate

MOST_WORK = 10**9
LOCKSTEP_BUDGET = 0.5
PLAIN_BUDGET = 0.05
# It copies some of the input's letters to the second tape, and reads them back while the first head goes on.
GUESSER = {
    "model": "turing",
    "name": "a choice on 2 tapes",
    "tapes": 2,
    "initial": "copy",
    "final": "done",
    "transitions": [
        {"from": "copy", "read": ["a", None], "write": [None, "a"], "move": ["R", "L"], "to": "copy"},
        {"from": "copy", "read": ["b", None], "write": [None, "b"], "move": ["R", "L"], "to": "copy"},
        {"from": "copy", "read": [{"not": ["_"]}, "_"], "move": ["R", "R"], "to": "back"},
        {"from": "back", "read": ["a", "a"], "write": ["b", None], "move": ["R", "R"], "to": "back"},
        {"from": "back", "read": ["b", "b"], "write": ["a", None], "move": ["L", "R"], "to": "back"},
        {"from": "back", "read": [None, "_"], "to": "done"},
    ],
}


def times(names):
    heading("Source", "Tapes", "Transitions of the result", "Scans", "Work", "Seconds")
    for name in names:
        route, _, machine = name.rpartition(":")
        source = translate(route, load(machine)) if route else load(machine)
        target = translate("tm2single", source)
        started = process_time()
        claim = claim_of(source, target)
        work = Work(MOST_WORK)
        links = links_of(claim, work)
        check_simulation(claim, links, work)
        scans = links.keys() - claim.stands_for.keys()
        seconds = process_time() - started
        sizes = [f"{size:,}" for size in (len(target.transitions), len(scans), work.spent)]
        row(f"`{name}`", source.tapes, *sizes, f"{seconds:.2f}")


def mutant(spec, target, random):
    rows = list(spec["transitions"])
    index = random.randrange(len(rows))
    symbol = random.choice(target.alphabet)
    values = {
        "read": [None, symbol, {"not": [symbol]}],
        "write": [None, symbol, symbol],
        "move": "LSR",
        "to": target.states,
    }
    key = random.choice(list(values))
    changed = {**rows[index], key: random.choice(values[key])}
    kind = random.random()
    if kind < 0.1:
        del rows[index]
    elif kind < 0.3:
        rows.append(changed)
    else:
        rows[index] = changed
    return load({**spec, "transitions": rows})


def is_proved(source, machine):
    try:
        prove(source, machine, MOST_WORK)
    except Gap:
        return False
    return True


def differs(source, machine):
    if diff(source, machine, budget=PLAIN_BUDGET).verdict == "differ":
        return True
    return diff(source, machine, budget=LOCKSTEP_BUDGET, lockstep=True).verdict == "differ"


def mutants(each):
    columns = ("Mutants", "Proved", "Proved and differ", "Others tested", "Others that differ")
    heading("Source", *columns)
    for source in map(load, ("palindrome", "contains-pair", GUESSER, "binary-addition")):
        target = translate("tm2single", source)
        spec = json.loads(dump(target))
        random = Random(0)
        counts = Counter()
        while counts["Mutants"] < each:
            machine = mutant(spec, target, random)
            if set(machine.transitions) == set(target.transitions):
                continue
            counts["Mutants"] += 1
            if is_proved(source, machine):
                counts["Proved"] += 1
                if differs(source, machine):
                    counts["Proved and differ"] += 1
            elif counts["Mutants"] % 20 == 0:
                counts["Others tested"] += 1
                if differs(source, machine):
                    counts["Others that differ"] += 1
        row(source.name, *(f"{counts[column]:,}" for column in columns))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["times", *names]:
            times(names)
        case ["mutants"]:
            mutants(1000)
        case ["mutants", each]:
            mutants(int(each))
        case _:
            sys.exit(__doc__)
