"""How fast automata decide words: beside automata-lib, and as the word grows. All times are CPU times.

With no argument it prints both tables. `peer` or `growth` prints one.
"""

import random
import sys
import tracemalloc
from time import process_time

from timing import heading, row

from machines.engines import run
from machines.formats import load


def seconds(work, tries=3):
    times = []
    for _ in range(tries):
        started = process_time()
        assert work(), "every word here is in the language"
        times.append(process_time() - started)
    return min(times)


def peak_megabytes(work):
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def letters(alphabet, length):
    return "".join(random.Random(0).choices(alphabet, k=length))


def multiple_of_three(length):
    digits = letters("01", length - 2)
    missing = -4 * int(digits, 2) % 3
    return f"{digits}{missing:02b}"


def finite(*arrows):
    transitions = [{"from": source, "read": read, "to": to} for source, read, to in arrows]
    return load({"model": "finite", "initial": "p", "final": "f", "transitions": transitions})


def parser(*rules):
    transitions = [{"from": "p", "pop": "S", "push": rule, "to": "p"} for rule in rules]
    transitions += [{"from": "p", "read": letter, "pop": letter, "to": "p"} for letter in "ab"]
    keys = {"stack": "S", "accept": "empty-stack", "initial": "p"}
    return load({"model": "pushdown", **keys, "transitions": transitions})


def mirrored(word):
    return word + word[::-1]


def cases():
    """Each is a name, a machine, a function from a length to a word, and the smaller length."""
    guessing = finite(("p", "a", "p"), ("p", "b", "p"), ("p", "a", "q"), ("q", "b", "r"), ("r", "b", "f"))
    two_speeds = finite(("p", "", "q"), ("p", "", "f"), ("q", "aa", "q"), ("f", "a", "f"))
    yield "finite, deterministic", load("multiple-of-three"), multiple_of_three, 10**6
    yield "finite, guessing `abb`", guessing, lambda n: letters("ab", n - 3) + "abb", 10**5
    yield "finite, no frontier comes twice", two_speeds, lambda n: "a" * n, 10**4
    yield "pushdown, aⁿbⁿ", load("anbn"), lambda n: "a" * (n // 2) + "b" * (n // 2), 10**5
    yield "a random palindrome", load("even-palindrome"), lambda n: mirrored(letters("ab", n // 2)), 10**3
    yield "the palindrome aⁿ", load("even-palindrome"), lambda n: "a" * n, 100
    yield "`expression`", load("expression"), lambda n: "(x+x*x)*x+" * (n // 10) + "x", 10**3
    yield "S → aS \\| ε", parser("aS", ""), lambda n: "a" * n, 10**3
    yield "S → SS \\| a", parser("SS", "a"), lambda n: "a" * n, 20


def beside_the_peer():
    from automata.fa.dfa import DFA

    machine, word = load("multiple-of-three"), multiple_of_three(10**6)
    table = {state: {} for state in machine.states}
    for transition in machine.transitions:
        table[transition.source].update(dict.fromkeys(transition.instruction, transition.target))
    peer = DFA(
        states=set(table),
        input_symbols={"0", "1"},
        transitions=table,
        initial_state="r0",
        final_states={"r0"},
    )
    ours = seconds(lambda: run(machine, word).accepted)
    theirs = seconds(lambda: peer.accepts_input(word))
    heading("A word of 10^6 letters", "machines", "automata-lib", "Ratio")
    row("`multiple-of-three`", f"{ours:.3f} s", f"{theirs:.3f} s", f"{theirs / ours:.0f} ×")


def measured(machine, word):
    def work():
        return run(machine, word).accepted

    return seconds(work, tries=2), peak_megabytes(work)


def growth():
    heading("Automaton", "Letters", "Time", "Memory", "Time at 10 ×", "Memory at 10 ×")
    for name, machine, word_of, length in cases():
        cells = []
        for size in (length, 10 * length):
            time, memory = measured(machine, word_of(size))
            cells += [f"{time:.3f} s", f"{memory:.2f} MB"]
        row(name, f"{length:,}", *cells)


if __name__ == "__main__":
    tables = {"peer": beside_the_peer, "growth": growth}
    for table in sys.argv[1:] or tables:
        tables[table]()
