"""How many looping mutants of tree machines and RAMs are proved endless, and how quickly.

A mutant differs from a bundled machine, or from a translation of one, in one transition or instruction.
It counts as looping on an input if the original ends and the mutant is still running long afterwards.
So a late halter counts against the share. Every mutant that ends is a test too: none may be proved.

    python benchmarks/halting_mutants.py [--loops N] [--seed N] [KIND...]
"""

import argparse
import json
import re
from collections import Counter
from random import Random
from time import process_time

from machines import engines, formats, translations
from machines.analysis.halting.proving import prove_endless
from machines.models import MachinesError
from machines.translations.origin import encode, source_notation

TURING = ["increment", "palindrome", "binary-addition", "anbncn", "unary-addition"]
TREES = ["add", "mirror", "reverse", "sort", "lambda-step", "lambda-normalise"]
RAMS = ["gcd", "sieve", "insertion-sort", "pointer-chase", "self-power"]
KINDS = {
    "tree": (TREES, None),
    "tm2tree": (TURING, "tm2tree"),
    "tree2phi": (TREES[:4], "tree2phi"),
    "phi2psi": (TREES[:4], "tree2phi,phi2psi"),
    "ram2tree": (RAMS, "ram2tree"),
    "scheme": (["fibonacci", "merge-sort", "derivative"], None),
    "ram": (RAMS, None),
    "tree2ram": (TREES[:4], "tree2ram"),
    "tm2ram": (TURING[:3], "tm2ram"),
}
EFFORTS = (50_000, 500_000)
LONGEST_ORIGINAL = 3000
LOOPING_STEPS = 30_000
MNEMONICS = [["LOAD", "ADD", "SUB", "MULT", "DIV", "STORE"], ["JUMP", "JGTZ", "JZERO"]]


def pick(items, random):
    return items[int(random.random() * len(items))]


def mutate_ram(spec, random):
    program = list(spec["program"])
    index = pick(range(len(program)), random)
    label, colon, statement = program[index].rpartition(":")
    mnemonic, _, operand = statement.strip().partition(" ")
    number = re.fullmatch(r"([=*]?)(-?\d+)", operand)
    if random.random() < 0.4:
        mnemonic = pick(MNEMONICS[0] if number else MNEMONICS[1], random)
    elif number and random.random() < 0.3:
        operand = pick(["", "=", "*"], random) + number[2]
    elif number:
        operand = f"{number[1]}{int(number[2]) + pick([-1, 1], random)}"
    else:
        operand = pick([line.partition(":")[0] for line in program if ":" in line], random)
    program[index] = f"{label}{colon} {mnemonic} {operand}"
    return {**spec, "program": program}


def mutate_tree(spec, random):
    if "main" in spec:
        return {**spec, "define": mutate_definition(spec["define"], random)}
    transitions = list(spec["transitions"])
    index = pick(range(len(transitions)), random)
    old = transitions[index]
    choice = random.random()
    if choice < 0.25 and spec.get("define"):
        return {**spec, "define": mutate_definition(spec["define"], random)}
    if choice < 0.6:
        transitions[index] = {**old, "do": mutate_expression(old["do"], random)}
    else:
        transitions[index] = {**old, "to": pick(transitions, random)["from"]}
    return {**spec, "transitions": transitions}


def mutate_definition(definitions, random):
    name = pick(list(definitions), random)
    return {**definitions, name: mutate_expression(definitions[name], random)}


def mutate_expression(text, random):
    """One word becomes another of the same expression, a constant or a primitive."""
    words = list(re.finditer(r"\w+|\(\)|\[\]", text))
    word = pick(words, random)
    others = [each[0] for each in words] + ["0", "1", "pi1", "pi2", f"({word[0]},{word[0]})"]
    return text[: word.start()] + pick(others, random) + text[word.end() :]


def originals(names, route):
    """Each spec, with those of its examples that end soon."""
    for name in names:
        machine = formats.load(name)
        inputs = [example.input for example in machine.spec.examples or []]
        if route:
            machine = translations.translate(route, machine)
        inputs = [text for text in inputs if outcome(machine, text, LONGEST_ORIGINAL) != "limit"]
        if inputs:
            yield json.loads(formats.dump(machine)), inputs


def outcome(machine, text, steps):
    limits = {"max_steps": steps, "max_configurations": steps // 5, "max_memory": 1 << 22}
    return engines.run(machine, text, engine="reference", **limits).outcome


def raw_input(machine, text):
    return encode(machine, source_notation(machine).parse(text))


def mutants(kind, random):
    """Endlessly many, each with an input and its outcome on that."""
    specs = list(originals(*KINDS[kind]))
    while True:
        spec, inputs = pick(specs, random)
        mutate = mutate_ram if spec["model"] == "ram" else mutate_tree
        try:
            mutant = formats.load(mutate(spec, random))
        except MachinesError:
            continue
        # Each mutant counts as looping once at most.
        for text in sorted(inputs, key=lambda _: random.random()):
            ending = outcome(mutant, text, LOOPING_STEPS)
            yield mutant, text, ending
            if ending == "limit":
                break


def measure(kind, loops, seed):
    proved, methods = Counter(), Counter()
    looping = ended = effort = seconds = 0
    for mutant, text, ending in mutants(kind, Random(seed)):
        value = raw_input(mutant, text)
        if ending != "limit":
            ended += 1
            assert prove_endless(mutant, value, EFFORTS[0] / 10).certificate is None, formats.dump(mutant)
            continue
        looping += 1
        for allowed in EFFORTS:
            started = process_time()
            attempt = prove_endless(mutant, value, allowed)
            seconds += process_time() - started
            effort += attempt.effort
            if attempt.certificate:
                proved.update(each for each in EFFORTS if each >= allowed)
                methods[attempt.certificate.method] += 1
                break
        if looping == loops:
            break
    shares = " | ".join(f"{proved[each] / loops:.0%}" for each in EFFORTS)
    by_method = ", ".join(f"{method} {number}" for method, number in methods.most_common())
    print(f"| {kind} | {shares} | {by_method} | {ended} | {seconds * 1e6 / effort:.1f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("kinds", nargs="*", default=list(KINDS))
    parser.add_argument("--loops", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print("| Mutants of | In 0.05 s | In 0.5 s | Methods | Ended, and not proved | Time / effort |")
    print("|---|---|---|---|---|---|")
    for each in arguments.kinds:
        measure(each, arguments.loops, arguments.seed)
