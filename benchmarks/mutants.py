"""Measure the judge: how many machines with one changed transition does `diff` tell from the original?

python benchmarks/mutants.py [--each N] [--seed N] [--jobs N] [--only TEXT] [--explain]

Each machine is compared with mutants of itself, and of its translation along every route, with default flags.
A mutant that does not get `differ` is left out only if it is proved equivalent. Otherwise it is run on a pool
of inputs that `diff` never sees, to learn whether it is surely faulty.
"""

import argparse
import json
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import islice
from pathlib import Path
from random import Random
from time import process_time

from mutation import mutant
from timing import heading, row

from machines.analysis import diff
from machines.analysis.inputs import input_space
from machines.analysis.proofs.simulation import prove
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.translations import translate
from machines.translations.declaration import Compiler
from machines.translations.registry import declarations

JUDGED = Path(__file__).parent / "judged"
CASES = Path(__file__).parents[1] / "tests" / "cases"
KEYWORD = "abracadabrab"
# Each machine, with the inputs that its author would think of, beyond the small and the random ones.
MACHINES = {
    "increment": [],
    "palindrome": ["abbaabba", "abbababba", "abbabbba"],
    "anbncn": ["a" * i + "b" * j + "c" * k for i in (3, 4) for j in (3, 4) for k in (3, 4)],
    "binary-addition": ["1111+1", "1+1111", "1011+1101"],
    "keyword": [
        KEYWORD[:n] + letter + end for n in range(12) for letter in "abcdr" for end in ("", KEYWORD[n:])
    ]
    + [KEYWORD[:n] + letter + KEYWORD[m:] for n in range(12) for letter in "abcdr" for m in range(12)],
    "modulo-37": ["1" * n for n in range(80)],
    "add": ["(200,57)", "(1023,1023)"],
    "sort": ["[9,200,3,77,3,0,14]"],
    "mirror": [],
    "simplify": [
        f"({rule})".replace("x", inner)
        for rule in (
            ":plus,(x,0)",
            ":times,(x,1)",
            ":times,(x,0)",
            ":minus,(:minus,x)",
            ":plus,(x,(:minus,7))",
        )
        for inner in ("0", "1", "5", "(:plus,(3,0))")
    ],
    "gcd": [],
    "insertion-sort": ["5 3 9 1 1 7 0"],
    "sieve": ["49", "97"],
    "tax-bands": [str(edge + step) for edge in (12570, 50270, 1000003) for step in range(-6, 7)],
    "signed-decimal": ["-12.50", "+.5", "12.", "1.2.3"],
    "even-palindrome": ["abbaabba", "abbababba"],
}
# These have choices, and are there for the one route that leaves the others as they are.
SEARCHERS = {"contains-pair": ["babababaab"], "tree-prune-anywhere": [], "ram-guess-divisor": ["35", "37"]}
POOL_STEPS = 3 * 10**6  # An input on which the unchanged machine takes longer is left out of the pool.
KINDS = ("differ", "proved equivalent", "faulty, unknown", "faulty, agree", "not settled")


@cache
def source_called(name):
    for path in (JUDGED / f"{name}.json", CASES / f"{name}.json"):
        if path.exists():
            return load(path)
    return load(name)


@cache
def original(name, route):
    return translate(route, source_called(name)) if route else source_called(name)


def routes_of(name):
    if name in SEARCHERS:
        return ["determinise"]
    source = source_called(name)
    usable = [each for each in declarations() if not isinstance(each, Compiler)]
    routes = [each.name for each in usable if each.source == source.model]
    if source.deterministic:
        routes = [route for route in routes if route != "determinise"]
    return ["", *routes]


def valid_mutant(name, route, seed):
    spec = json.loads(dump(original(name, route)))
    random = Random(f"{name} {route} {seed}")
    while True:
        changed, change = mutant(spec, random)
        try:
            machine = load(changed)
        except MachinesError:
            continue
        if instructions_of(machine) != instructions_of(original(name, route)):
            return machine, change


def instructions_of(machine):
    definitions = getattr(machine.spec, "define", None)
    return definitions, [(t.source, machine.describe(t.instruction), t.target) for t in machine.transitions]


def is_proved_equivalent(source, machine):
    """A changed source is translated first, since the prover takes a source and a translation."""
    if machine.model == source.model == "finite":
        return bool(diff(source, machine).proved)
    provable_routes = {"turing": "tm2tree", "tree": "tree2phi"}
    if machine.spec.origin is None and machine.model in provable_routes:
        machine = translate(provable_routes[machine.model], machine)
    return prove(source, machine, budget=30).proved


def pool_of(name):
    space = input_space([source_called(name)])
    random = Random(0)
    drawn = (space.draw(size, random.randrange) for size in range(4, 40) for _ in range(4))
    return [*(MACHINES | SEARCHERS)[name], *islice(space.in_order(), 150), *filter(None, drawn)]


def witness(name, route, machine):
    """An input on which the mutant has other results than the original, or takes a hundred times as long."""
    right, changed = Runner(original(name, route)), Runner(machine)
    for text in pool_of(name):
        wanted = right.run(text, Options(Limits(POOL_STEPS, 10**4), all_results=True))
        if wanted.outcome != "limit":
            limits = Limits(100 * wanted.steps + 10**4, 100 * wanted.steps + 10**4, bits=10**4)
            found = changed.run(text, Options(limits, all_results=True))
            if essence(found) != essence(wanted):
                return text
    return None


def essence(run):
    return run.outcome, run.accepted, run.results


def judge(task):
    """The kind of outcome, the seconds that `diff` took, and an explanation."""
    name, route, seed = task
    machine, change = valid_mutant(name, route, seed)
    started = process_time()
    verdict = diff(source_called(name), machine).verdict
    seconds = process_time() - started
    if verdict == "differ":
        return verdict, seconds, change
    if is_proved_equivalent(source_called(name), machine):
        return "proved equivalent", seconds, change
    text = witness(name, route, machine)
    if text is None:
        return "not settled", seconds, f"{verdict}: {change}"
    return f"faulty, {verdict}", seconds, f"on {text!r}: {change}"


def print_row(title, results):
    counts = Counter(kind for kind, _, _ in results)
    mean = sum(seconds for _, seconds, _ in results) / len(results)
    row(title, len(results), *(counts[kind] for kind in KINDS), f"{mean:.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--each", type=int, default=4, help="mutants for each machine and route")
    parser.add_argument("--seed", type=int, default=0, help="the number of the first mutant")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="", help="only where 'MACHINE ROUTE' holds this text")
    parser.add_argument("--explain", action="store_true", help="print each mutant that was not settled well")
    options = parser.parse_args()
    tasks = [
        (name, route, seed)
        for seed in range(options.seed, options.seed + options.each)
        for name in MACHINES | SEARCHERS
        for route in routes_of(name)
        if options.only in f"{name} {route or 'itself'}"
    ]
    by_route = {}
    with ProcessPoolExecutor(options.jobs) as pool:
        for task, result in zip(tasks, pool.map(judge, tasks), strict=True):
            by_route.setdefault(task[1] or "none", []).append(result)
            if options.explain and result[0] not in KINDS[:2]:
                print(*task, f"{result[0]} ({result[1]:.1f} s):", result[2][:400], flush=True)
    heading("Route", "Mutants", *(kind.capitalize() for kind in KINDS), "Mean time")
    for route, results in by_route.items():
        print_row(route, results)
    everything = [result for results in by_route.values() for result in results]
    print_row("all", everything)
    counts = Counter(kind for kind, _, _ in everything)
    faulty = counts["differ"] + counts["faulty, unknown"] + counts["faulty, agree"]
    print(f"\n`differ` for {counts['differ'] / faulty:.1%} of the mutants that are known to be faulty,")
    strictly = counts["differ"] / (faulty + counts["not settled"])
    print(f"and for {strictly:.1%} of all that are not proved equivalent.")


if __name__ == "__main__":
    main()
