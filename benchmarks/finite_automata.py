"""The subset construction, minimising and comparing, beside automata-lib, in CPU seconds.

(no argument)  all three tables
peer           only the table of algorithms beside automata-lib
whole          only the table of whole calls beside automata-lib
growth         only the table of time and memory at larger sizes
"""

import json
import resource
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

from timing import heading, output_of, row

from machines.analysis import diff
from machines.formats import load
from machines.models.automata.comparing import shortest_difference
from machines.models.automata.minimal import minimise
from machines.models.automata.subsets import determinise
from machines.models.build import build
from machines.translations import translate

COUNT = 15
LARGER_COUNTS = (15, 18, 19)
TRIES = 3


def nfa_of_regex(regex):
    return build({"model": "finite", "regex": regex}).nfa()


def two_regexes(count):
    """Two for one language. The smallest deterministic one has 2^(count + 1) states."""
    return f"(a|b)*a(a|b){{{count}}}", f"(b*a)+(a|b){{{count}}}"


def two_automata(count):
    return [nfa_of_regex(regex) for regex in two_regexes(count)]


def seconds_of(work, tries=1):
    """The result, and the least time."""
    times = []
    for _ in range(tries):
        result = None
        started = process_time()
        result = work()
        times.append(process_time() - started)
    return result, min(times)


def peers_nfa(nfa):
    """The same states and moves, which suits automata-lib better than its own `from_regex`."""
    from automata.fa.nfa import NFA

    [initial] = nfa.initial
    return NFA(
        states=set(range(len(nfa))),
        input_symbols=set(nfa.alphabet),
        transitions={
            state: {symbol: set(targets) for symbol, targets in moves.items()}
            for state, moves in enumerate(nfa.moves)
        },
        initial_state=initial,
        final_states=set(nfa.accepting),
    )


def race(name, ours, theirs):
    our_result, our_time = seconds_of(ours, TRIES)
    their_result, their_time = seconds_of(theirs, TRIES)
    row(name, f"{our_time:.2f} s", f"{their_time:.2f} s", f"{their_time / our_time:.1f}")
    return our_result, their_result


def beside_the_peer():
    from automata.fa.dfa import DFA

    one, other = two_automata(COUNT)
    their_one, their_other = peers_nfa(one), peers_nfa(other)
    heading(f"{2 ** (COUNT + 1):,} states", "Ours", "automata-lib", "Times as fast")
    dfa, their_dfa = race(
        "Subset construction", lambda: determinise(one), lambda: DFA.from_nfa(their_one, minify=False)
    )
    smallest, their_smallest = race("Minimising", lambda: minimise(dfa), their_dfa.minify)
    assert len(smallest) == len(their_smallest.states) == 2 ** (COUNT + 1)
    verdicts = race(
        "Comparing two nondeterministic automata",
        lambda: shortest_difference(one, other),
        lambda: their_one == their_other,
    )
    assert verdicts == (None, True)
    left, right = dfa.nfa(), determinise(other).nfa()
    their_right = DFA.from_nfa(their_other, minify=False)
    verdicts = race(
        "Comparing two deterministic automata",
        lambda: shortest_difference(left, right),
        lambda: their_dfa == their_right,
    )
    assert verdicts == (None, True)
    with TemporaryDirectory() as folder:
        path = Path(folder, "large.json")
        path.write_text(spec_text(dfa))
        _, seconds = seconds_of(lambda: load(path), TRIES)
    row("Loading one from JSON", f"{seconds:.2f} s", "", "")


def whole_calls():
    """From machines to a checked machine or a report. Each try gets machines that have nothing cached."""
    from automata.fa.dfa import DFA

    one, other = (build({"model": "finite", "regex": regex}) for regex in two_regexes(COUNT))
    their_one, their_other = peers_nfa(one.nfa()), peers_nfa(other.nfa())
    heading("Whole calls", "Ours", "automata-lib", "Times as fast")

    def whole_race(name, ours, machines, theirs):
        times = []
        for _ in range(TRIES):
            fresh = [build(machine.spec.document()) for machine in machines]
            our_result, seconds = seconds_of(partial(ours, *fresh))
            times.append(seconds)
        their_result, their_time = seconds_of(theirs, TRIES)
        row(name, f"{min(times):.2f} s", f"{their_time:.2f} s", f"{their_time / min(times):.1f}")
        return our_result, their_result

    report, equal = whole_race("`diff` of the two", diff, [one, other], lambda: their_one == their_other)
    assert report.proved and equal
    left, their_left = whole_race(
        "`translate` along `determinise`",
        partial(translate, "determinise"),
        [one],
        lambda: DFA.from_nfa(their_one, minify=False),
    )
    right, their_right = whole_race(
        "`translate` along `minimise`",
        partial(translate, "minimise"),
        [other],
        lambda: DFA.from_nfa(their_other, minify=True),
    )
    report, equal = whole_race(
        "`diff` of those results", diff, [left, right], lambda: their_left == their_right
    )
    assert report.proved and equal


def spec_text(dfa):
    transitions = [{"from": f"q{q}", "read": symbol, "to": f"q{to}"} for q, symbol, to in dfa.edges()]
    final = [f"q{state}" for state in dfa.accepting]
    return json.dumps({"model": "finite", "initial": "q0", "final": final, "transitions": transitions})


def alone(work, count):
    """One piece of work in a process of its own, for the sake of its peak of memory."""
    one, other = two_automata(count)
    if work == "Subset construction":
        _, seconds = seconds_of(lambda: determinise(one))
    elif work == "Minimising":
        dfa = determinise(one)
        _, seconds = seconds_of(lambda: minimise(dfa))
    else:
        _, seconds = seconds_of(lambda: shortest_difference(one, other))
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    if sys.platform == "darwin":
        kilobytes //= 1024
    print(f"{seconds:.2f} s, {kilobytes // 1024} MB")


def growth():
    heading("States", *(f"{2 ** (count + 1):,}" for count in LARGER_COUNTS))
    for work in ("Subset construction", "Minimising", "Comparing"):
        row(work, *(output_of(sys.executable, __file__, work, count).strip() for count in LARGER_COUNTS))


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            growth()  # It comes first, since a child inherits its parent's peak.
            beside_the_peer()
            whole_calls()
        case ["peer"]:
            beside_the_peer()
        case ["whole"]:
            whole_calls()
        case ["growth"]:
            growth()
        case [work, count]:
            alone(work, int(count))
        case _:
            sys.exit(__doc__)
