"""How many endless runs of Turing machines are proved endless, and whether any other run is.

mutants [COUNT [WORD]]  so many looping mutants of each kind, or of the kinds with this word in their name
small STATES SYMBOLS    every machine of a size, in tree normal form. Add stay or stuck for a one-way tape
table [COUNT] FILE...   tables with the columns machine and outcome, or so many rows of each, by `decide`.
                        The columns kind, state, steps and nonblank are used too. A wrong answer fails
"""

import json
import sys
from collections import Counter, defaultdict
from csv import DictReader
from itertools import islice
from pathlib import Path
from random import Random
from time import process_time

from gmpy2 import mpz
from timing import heading, row

from machines.analysis.halting.deciding import decide
from machines.analysis.halting.proving import prove_endless
from machines.engines import run
from machines.engines.execution import Executor, Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.models.eilenberg import Limits
from machines.translations import translate

EFFORTS = (5e4, 5e5)
DEFAULT_EFFORT = 9.2e6  # What `halts` plans for, of its 10 s.
LOOPING = 300_000  # A mutant that takes so many steps counts as looping.
ORDINARY = {
    "anbncn": ["aabbcc", "aabbc", "abcc"],
    "binary-addition": ["101+11", "1+111"],
    "increment": ["1011", "111"],
    "palindrome": ["abba", "abaab", "aba"],
    "unary-addition": ["111+11", "+1"],
    "busy-beaver-4": [""],
}
# For each route, its sources and their inputs.
SOURCES = {
    None: ORDINARY,
    "tm2single": {"binary-addition": ["101+11", "1+111"]},
    "tree2tm": {"reverse": ["[1,2,3]"], "add": ["(2,3)"], "mirror": ["((),((),()))"], "sort": ["[2,1]"]},
    "ram2tm": {"gcd": ["12 18"], "insertion-sort": ["3 1 2 0"], "self-power": ["3"], "sieve": ["6"]},
}


def mutant_of(machine, index, random):
    """One transition gets another target, or writes or moves differently on one tape."""
    transition = machine.transitions[index]
    operations = list(transition.instruction)
    tape = random.randrange(machine.tapes)
    match random.choice(["target", "write", "move"]):
        case "target":
            transition = transition._replace(target=random.choice(machine.states))
        case "write":
            operations[tape] = operations[tape]._replace(write=random.choice(machine.alphabet))
        case "move":
            operations[tape] = operations[tape]._replace(move=random.choice("LSR"))
    transitions = list(machine.transitions)
    transitions[index] = transition._replace(instruction=tuple(operations))
    # Few mutants loop, and to load each from a spec would take most of the time.
    mutant = object.__new__(type(machine))
    vars(mutant).update(vars(machine), transitions=tuple(transitions))
    return mutant


def raw_input(machine, text):
    runner = Runner(machine)
    value, _ = runner.read(text)
    return runner.encode(value)


def loops(machine, value):
    options = Options(Limits(steps=LOOPING))
    return Executor(machine, "reference").execute(value, options).outcome == "limit"


def mutants_of_translations(route):
    """Looping mutants, with their inputs. Only a transition that the input takes is changed."""
    random = Random(0)
    cases = []
    for name, texts in SOURCES[route].items():
        machine = translate(route, load(name)) if route else load(name)
        for text in texts:
            profile = run(machine, text, profile=True, engine="reference").profile
            taken = [index for index in range(len(machine.transitions)) if profile.get(machine.label(index))]
            cases.append((machine, raw_input(machine, text), taken))
    while True:
        machine, value, taken = random.choice(cases)
        mutant = mutant_of(machine, random.choice(taken), random)
        if loops(mutant, value):
            yield mutant, value


def spoiled(document, random):
    """A RAM has a statement replaced by another of its own. Any other machine has a target changed."""
    if "program" in document:
        lines = document["program"]
        index = random.randrange(len(lines))
        label, colon, _ = lines[index].rpartition(":")
        lines[index] = label + colon + random.choice(lines).rpartition(":")[2]
    else:
        arrows = document["transitions"]
        random.choice(arrows)["to"] = random.choice(arrows)["from"]
    return document


def translations_of_mutants(route):
    """Here a loop is one of the source, so it goes through much of the translation."""
    random = Random(0)
    texts = {}
    for name in SOURCES[route]:
        source = load(name)
        # A tree machine may be one expression, and this gives it transitions to change.
        texts[name] = dump(translate("tree2phi", source) if route == "tree2tm" else source)
    while True:
        name = random.choice(list(texts))
        text = random.choice(SOURCES[route][name])
        source = load(spoiled(json.loads(texts[name]), random))
        if (
            source.deterministic
            and run(source, text, max_steps=LOOPING // 100, max_time=1).outcome == "limit"
        ):
            machine = translate(route, source)
            yield machine, raw_input(machine, text)


def method_for(machine, value, effort):
    certificate = prove_endless(machine, value, effort).certificate
    return certificate.method if certificate else None


def mutants(wanted="30", word=""):
    kinds = {"bundled machines": mutants_of_translations(None)}
    for route in filter(None, SOURCES):
        kinds[f"{route}, then a change"] = mutants_of_translations(route)
        kinds[f"a change, then {route}"] = translations_of_mutants(route)
    heading("Mutants", *(f"Proved in {effort / 1e6} s" for effort in EFFORTS), "Methods")
    for kind, cases in kinds.items():
        if word not in kind:
            continue
        found = [[method_for(*case, effort) for effort in EFFORTS] for case in islice(cases, int(wanted))]
        proved = [sum(method is not None for method in column) for column in zip(*found, strict=True)]
        row(kind, *proved, listed(Counter(methods[-1] for methods in found)))


def listed(methods):
    return ", ".join(f"{method} {times}" for method, times in methods.most_common() if method)


def machine_of(rules, symbols, left_end):
    """`rules` maps a state and a symbol to a symbol, a move and a state. All but the moves are numbers."""
    transitions = [
        {"from": f"q{state}", "read": str(read), "write": str(write), "move": move, "to": f"q{target}"}
        for (state, read), (write, move, target) in rules.items()
    ]
    keys = {"blank": "0", "alphabet": [str(symbol) for symbol in range(symbols)], "final": "done"}
    if left_end:
        keys["left_end"] = left_end
    return load({"model": "turing", "initial": "q0", "transitions": transitions, **keys})


def stopping_place(rules, left_end, steps=200):
    """The state and the symbol on which the run from a blank tape gets stuck within so many steps."""
    tape, head, state = {}, 0, 0
    for _ in range(steps):
        place = state, tape.get(head, 0)
        if place not in rules:
            return place
        tape[head], move, state = rules[place]
        if move == "R":
            head += 1
        elif head > 0 or left_end is None:
            head -= 1
        elif left_end == "stuck":
            return place
    return None


def small(states, symbols, left_end=None):
    """Up to 4 states and 2 symbols, or 2 and 3, no two-way machine stops after more than 107 steps."""
    states, symbols = int(states), int(symbols)
    # A two-way machine is as good as its mirror image, and cannot stop once it has every rule.
    first_moves = "LR" if left_end else "R"
    most_rules = states * symbols if left_end == "stuck" else states * symbols - 1
    results = Counter()
    waiting = [{}]
    while waiting:
        rules = waiting.pop()
        stop = stopping_place(rules, left_end)
        if rules:
            method = method_for(machine_of(rules, symbols, left_end), "", EFFORTS[0])
            results["stuck" if stop else "never", method] += 1
        if stop and stop not in rules and len(rules) < most_rules:
            in_use = 1 + max((target for _, _, target in rules.values()), default=0)
            for target in range(min(states, in_use + 1)):
                for move in "LR" if rules else first_moves:
                    waiting += [rules | {stop: (write, move, target)} for write in range(symbols)]
    report(results)


def table(*arguments):
    """Each machine gets the default budget of `halts`. A first argument that is a number is a sample size."""
    files, sample = arguments, None
    if arguments[0].isdigit():
        files, sample = arguments[1:], int(arguments[0])
    faults = []
    for file in files:
        with Path(file).open() as lines:
            rows = list(DictReader(lines, delimiter="\t"))
        if sample and sample < len(rows):
            rows = Random(0).sample(rows, sample)
        faults += decide_rows(Path(file).name, rows)
    if faults:
        sys.exit("\n".join(faults))


def decide_rows(name, rows):
    """Prints a line for each kind of machine, and gives the wrong answers."""
    methods, seconds, faults = defaultdict(Counter), Counter(), []
    for known in rows:
        kind = known.get("kind") or known["outcome"]
        started = process_time()
        decision = decide(load(known["machine"]), "", DEFAULT_EFFORT)
        seconds[kind] += process_time() - started
        answer = decision.stop or decision.certificate
        methods[kind][answer.method if answer else None] += 1
        if not agrees(decision, known):
            faults.append(f"Wrong answer for {known['machine']} in {name}, by {answer.method}.")
    heading(name, "Machines", "Decided", "Methods", "CPU seconds")
    methods["all"], seconds["all"] = sum(methods.values(), Counter()), seconds.total()
    for kind, found in methods.items():
        row(kind, found.total(), found.total() - found[None], listed(found), f"{seconds[kind]:.1f}")
    return faults


def agrees(decision, known):
    """No answer is never wrong. Any answer to an open problem counts as wrong."""
    if decision.certificate:
        return known["outcome"] == "never"
    if decision.stop is None:
        return True
    stop = decision.stop
    found = {"state": stop.state, "steps": shortened(stop.steps)}
    if stop.nonblank is not None:
        found["nonblank"] = shortened(stop.nonblank)
    return stop.outcome == known["outcome"] and all(
        found[key] == known[key] for key in found if known.get(key)
    )


def shortened(number):
    """The tables give a number of over 50 digits by its first 20, its length and its last 20."""
    digits = mpz(number).digits()
    return digits if len(digits) <= 50 else f"{digits[:20]}..{len(digits)}..{digits[-20:]}"


def report(results):
    heading("Outcome", "Proved endless by", "Machines")
    for (outcome, method), machines in sorted(results.items(), key=str):
        row(outcome, method or "nothing", machines)
    print(f"\n{process_time():.0f} s")
    if any(method and outcome != "never" for outcome, method in results):
        sys.exit("A run that is not known to be endless was proved endless.")


if __name__ == "__main__":
    {"mutants": mutants, "small": small, "table": table}[sys.argv[1]](*sys.argv[2:])
