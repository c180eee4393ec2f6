"""Change one instruction in results of `tree2ram`, and see what finds the fault.

The first table is for the instructions that keep counts and the free list. It compares lockstep on the trees
alone with lockstep that checks the heap too. The second is for all instructions: no mutant that a run shows
to be faulty may be proved. These figures are exact.
"""

from collections import Counter
from statistics import mean
from unittest.mock import patch

from timing import heading, row

from machines.analysis.lockstep import Lockstep
from machines.analysis.proofs.heap import prove
from machines.analysis.proofs.symbolic import Gap, OutOfWork
from machines.engines import run
from machines.engines.running import Runner
from machines.formats import load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.translations import translate
from machines.translations.declaration import Stage
from machines.translations.tree2ram.encoding import Tree2Ram

INPUTS = {
    "reverse": ["[]", "[1,2,3]"],
    "mirror": ["()", "[[1],2]", "[[2,[3]],5]"],
    "sort": ["[2,1]", "[5,1,2,1]"],
    "add": ["(1,1)", "(6,13)"],
}
# The address of a count, and the head of the free list. Such a line and the few after it keep the books.
BOOKKEEPING = {"ADD =2": 6, "LOAD 3": 2, "STORE 3": 1}
MOST_MUTANTS = 60  # Of each machine, in each table.
INSTEAD = {"JZERO": ["JGTZ", "JUMP"], "JGTZ": ["JZERO", "JUMP"], "JUMP": ["JZERO"]}


def changes(instruction):
    """A jump gets another condition. Any other instruction is left out, or its number is one off."""
    mnemonic, _, operand = instruction.partition(" ")
    yield "ADD =0"
    for other in INSTEAD.get(mnemonic, []):
        yield f"{other} {operand}"
    digits = operand.lstrip("=*")
    if digits.isdigit():
        for number in (int(digits) + 1, int(digits) - 1):
            yield f"{mnemonic} {operand.removesuffix(digits)}{number}"


def mutants(target, places):
    """They are spread evenly over the program."""
    spec = target.spec.model_dump(by_alias=True, exclude_none=True)
    edits = [(place, change) for place in places for change in changes(str(target.statements[place]))]
    for place, change in edits[:: len(edits) // MOST_MUTANTS + 1]:
        program = list(spec["program"])
        label, colon, _ = program[place].rpartition(": ")
        program[place] = label + colon + change
        try:
            yield load(spec | {"program": program})
        except MachinesError:
            continue


def bookkeeping(target):
    places = set()
    for place, statement in enumerate(target.statements):
        places.update(range(place, place + BOOKKEEPING.get(str(statement), 0)))
    return sorted(places)


def parting_steps(source, mutant, texts):
    """For each input, the step at which the two part, or None."""
    runners = Runner(source), Runner(mutant)
    steps = []
    for text in texts:
        values = [runner.encode(source.notation.parse(text)) for runner in runners]
        following = Lockstep(runners, 200).follow(values, Limits(), 10**6, 10**5, None)
        steps.append(following.steps if following.ending in ("parted", "lost") else None)
    return steps


def has_wrong_output(source, mutant, texts):
    for text in texts:
        wanted, found = run(source, text), run(mutant, text, max_steps=50_000, engine="reference")
        if wanted.outcome != found.outcome:
            return True
        if wanted.outcome == "halted" and (wanted.state, wanted.output) != (found.state, found.output):
            return True
    return False


def is_proved(source, mutant):
    try:
        prove(source, mutant, 10**6)
    except (Gap, OutOfWork):
        return False
    return True


def compare_locksteps(name, source, target):
    found = Counter()
    delays = []
    for mutant in mutants(target, bookkeeping(target)):
        with_heap = parting_steps(source, mutant, INPUTS[name])
        with patch.object(Tree2Ram, "invariant", Stage.invariant):
            trees_alone = parting_steps(source, mutant, INPUTS[name])
        found["mutants"] += 1
        for key, steps in (("heap", with_heap), ("trees", trees_alone)):
            if any(step is not None for step in steps):
                found[key] += 1
        delays += [late - soon for late, soon in zip(trees_alone, with_heap, strict=True) if late is not None]
    row(name, found["mutants"], found["trees"], found["heap"], f"{mean(delays):.1f}", max(delays))


def try_proofs(name, source, target):
    found = Counter()
    for mutant in mutants(target, range(len(target.statements))):
        found["mutants"] += 1
        if is_proved(source, mutant):
            found["proved"] += 1
            has_parted = any(step is not None for step in parting_steps(source, mutant, INPUTS[name]))
            if has_parted or has_wrong_output(source, mutant, INPUTS[name]):
                found["faulty"] += 1
    row(name, found["mutants"], found["proved"], found["faulty"])


if __name__ == "__main__":
    machines = [(name, load(name), translate("tree2ram", load(name))) for name in INPUTS]
    heading("Machine", "Mutants", "Found by the trees", "With the heap", "Mean steps sooner", "At most")
    for each in machines:
        compare_locksteps(*each)
    heading("Machine", "Mutants", "Proved", "Proved but faulty")
    for each in machines:
        try_proofs(*each)
