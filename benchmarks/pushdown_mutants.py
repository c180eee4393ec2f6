"""How many faults of pushdown automata `diff` finds. Each mutant has one transition changed or dropped.

    python benchmarks/pushdown_mutants.py FILE... [--each N]

A mutant that gets no `differ` is run on further words, to see whether it is faulty after all.
An automaton without a final state is taken to accept by an empty stack.
"""

import argparse
from collections import Counter
from itertools import islice
from random import Random
from time import process_time

from machines.analysis.differential import diff
from machines.analysis.inputs import input_space, own_words
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.build import build

_FURTHER_IN_ORDER = 2000


def mutant_of(machine, random):
    document = machine.spec.document()
    arrows = [dict(arrow) for arrow in document["transitions"]]
    index = random.randrange(len(arrows))
    arrow = arrows[index]
    stack_words = sorted({"", *(each.get(key) or "" for each in arrows for key in ("pop", "push"))})
    choices = {"to": machine.states, "read": ["", *machine.alphabet], "pop": stack_words, "push": stack_words}
    key = random.choice([*choices, "drop"])
    others = [value for value in choices.get(key, ()) if value != (arrow.get(key) or "")]
    if others:
        arrow[key] = random.choice(others)
    else:
        del arrows[index]
    return build({**document, "transitions": arrows})


def differ_on_further_words(machines):
    words = list(islice(input_space(machines).in_order(), _FURTHER_IN_ORDER))
    words += [word for machine in machines for word in own_words(machine, seed=1)]
    one, other = (Runner(machine) for machine in machines)
    return any(one.run(word, Options()).accepted != other.run(word, Options()).accepted for word in words)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--each", type=int, default=4)
    arguments = parser.parse_args()
    random = Random(0)
    counts = Counter()
    for file in arguments.files:
        machine = load(file)
        if not machine.final:
            machine = build({**machine.spec.document(), "accept": "empty-stack"})
        for _ in range(arguments.each):
            mutant = mutant_of(machine, random)
            if diff(machine, mutant).verdict == "differ":
                counts["caught"] += 1
            elif differ_on_further_words((machine, mutant)):
                counts["faulty and missed"] += 1
            else:
                counts["not settled"] += 1
        print(f"{file}: so far {dict(counts)}, in {process_time():.0f} s", flush=True)


if __name__ == "__main__":
    main()
