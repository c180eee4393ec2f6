"""The proof of `tree2tm`: it proves what is right, and no mutant that goes wrong on a small tree."""

import copy
import random
from functools import cache

import generated
import pytest
from hypothesis import given, settings

from machines.analysis.proofs.polish import hints, prove
from machines.analysis.proofs.polish.lemmas import REST, TREE, Change, Failure, Lemma, Row, Runner
from machines.analysis.proofs.polish.tapes import Tape, word_of
from machines.analysis.proofs.symbolic import Gap, OutOfWork
from machines.analysis.workers import Interrupted
from machines.formats import load
from machines.models.tree.trees import to_polish
from machines.models.turing.semantics import Operation
from machines.translations import translate
from machines.translations.correspondence import correspondence
from machines.translations.tree2tm.already_psi import transitions_if_in_psi
from support import arrow, document, one_step, tree_machine, trees_up_to

WORK = 6 * 10**6  # That of the default budget.


def in_psi(*rows):
    arrows = [arrow(*row.split()) for row in rows]
    machine = load({"model": "tree", "initial": "a", "final": "z", "transitions": arrows})
    assert transitions_if_in_psi(machine) is not None
    return machine


SOURCES = {
    "swap": lambda: one_step("() => () | (x,y) => (y,x)"),
    "partial": lambda: one_step("((x,()),y) => ((),(x,x))"),
    "choice": lambda: tree_machine("(pi1 + pi2 + (eps,1))* . ((),delta)"),
    "tuple": lambda: one_step("(() + pi1, 1, delta + pi2)"),
    "shuffle": lambda: one_step("((),y) => y | ((a,b),(c,d)) => (d,(a,c),(c,b))"),
    "reverse": lambda: load("reverse"),
    "psi": lambda: translate("phi2psi", one_step("() => () | (x,y) => (y,())")),
    # It loops while its zipper is open, and may go left in two ways that differ only later.
    "psi-loop": lambda: in_psi(
        *("a open b", "b left c", "b left d", "b right e", "c (1,pi1) c", "c (1,()) f", "d (1,delta) f"),
        *("e (1,pi2) e", "e (1,eps) g", "f up h", "g up h", "h (1,1) h", "h exit z"),
    ),
}


@cache
def translated(name):
    source = SOURCES[name]()
    return source, document(translate("tree2tm", source))


def is_proved(source, target):
    try:
        return prove(source, target, WORK).startswith("proved for all inputs")
    except Gap:
        return False


def mutant(spec, kind, draw):
    """A copy of the spec with one transition changed, deleted or added."""
    transitions = list(spec["transitions"])
    index = draw.randrange(len(transitions))
    changed = copy.deepcopy(transitions[index])
    if kind == "deleted":
        del transitions[index]
        return {**spec, "transitions": transitions}
    if kind == "added":
        transitions.append(changed)
        kind = draw.choice(["read", "write", "move", "target", "from"])
    else:
        transitions[index] = changed
    if kind in ("target", "from"):
        # A state nearby is more likely than any other to make a fault that is hard to see.
        others = draw.choice([transitions, transitions[max(0, index - 12) : index + 12]])
        changed["to" if kind == "target" else "from"] = draw.choice(others)["to"]
    else:
        choices = list("LRS") if kind == "move" else [None, *"_pulr#"]
        if kind == "read":
            choices += [{"in": draw.sample("_pulr#", 2)}, {"not": [draw.choice("_pulr#")]}]
        entries = changed.setdefault(kind, ["S" if kind == "move" else None] * 4)
        tape = draw.randrange(4)
        entries[tape] = draw.choice([each for each in choices if each != entries[tape]])
    return {**spec, "transitions": transitions}


def next_stops(machine, start, stops):
    """The configurations in which paths first come to one of `stops`, or None if they go on too long."""
    found, seen, pending = set(), set(), [start]
    while pending:
        for _, after in machine.successors(pending.pop()):
            if after[0] in stops:
                found.add(after)
            elif after not in seen:
                seen.add(after)
                pending.append(after)
        if len(seen) > 3000 or any(len(part) > 200 for _, data in pending[-1:] for part in words(data)):
            return None
    return found


def words(data):
    return [tape.cells for tape in data if hasattr(tape, "cells")]


def goes_wrong(source, target, pairs=3):
    """Whether some source step on a small tree is not simulated, by the reference semantics of both."""
    stands_for = correspondence(source, target).states
    states = [state for state in target.reachable() if state in stands_for]
    for tree in trees_up_to(pairs):
        for state in states:
            ends = next_stops(source, (stands_for[state], tree), set(stands_for.values()))
            wanted = {(end, to_polish(after), 0, "") for end, after in ends}
            found = next_stops(target, (state, target.start(to_polish(tree))), stands_for)
            if found is None or wanted != {(stands_for[end], *layout(tapes)) for end, tapes in found}:
                return True
    return False


def layout(tapes):
    """The word on tape 1, the place of the head in it, and all that the other tapes hold."""
    first, *others = words(tapes)
    return "".join(first), tapes[0].head - tapes[0].first, "".join(map("".join, others))


@pytest.mark.parametrize("name", SOURCES)
def test_a_translation_is_proved_however_its_states_are_named_and_its_transitions_ordered(name):
    source, spec = translated(name)
    assert is_proved(source, load(spec)) and not goes_wrong(source, load(spec))
    kept = correspondence(source, load(spec)).states
    draw = random.Random(1)
    states = draw.sample(load(spec).states, len(load(spec).states))
    names = {state: state if state in kept else f"s{number}" for number, state in enumerate(states)}
    renamed = [{**each, "from": names[each["from"]], "to": names[each["to"]]} for each in spec["transitions"]]
    draw.shuffle(renamed)
    assert is_proved(source, load({**spec, "transitions": renamed}))


@pytest.mark.parametrize(
    ("name", "route"), [("mirror", ""), ("sort", ""), ("increment", "tm2tree"), ("mirror", "phi2psi")]
)
def test_bundled_machines_are_proved(name, route):
    source = translate(route, load(name)) if route else load(name)
    assert is_proved(source, translate("tree2tm", source))


def test_a_step_that_writes_an_exponentially_long_word_is_proved():
    source = one_step(" . ".join(["delta"] * 40))
    assert is_proved(source, translate("tree2tm", source))


@settings(max_examples=25)
@given(generated.instructions)
def test_any_instruction_is_proved(instruction):
    source = one_step(instruction)
    assert is_proved(source, translate("tree2tm", source))


@pytest.mark.parametrize("kind", ["read", "write", "move", "target", "deleted", "added"])
def test_no_mutant_that_goes_wrong_is_proved(kind):
    draw = random.Random(kind)
    refused = 0
    for name in ("swap", "psi-loop", "shuffle", "psi-loop") * 4:
        source, spec = translated(name)
        target = load(mutant(spec, kind, draw))
        if is_proved(source, target):
            assert not goes_wrong(source, target)
        else:
            refused += 1
    assert refused >= 8


def edited(name, state_ending, **keys):
    """The source, and its translation with other keys in the last transition from one state."""
    source, spec = translated(name)
    spec = copy.deepcopy(spec)
    [each for each in spec["transitions"] if each["from"].endswith(state_ending)][-1].update(keys)
    return source, load(spec)


@pytest.mark.parametrize(
    ("name", "state", "keys", "why"),
    [
        ("swap", "move-to-context", {"write": ["_", "p", None, None]}, "to-context.*the loop should take"),
        ("swap", "move-from-scratch", {"read": None}, "from-scratch.*the loop should take"),
        ("swap", "move-to-context", {"to": "b"}, "'b', a source step ends and the tapes hold no tree"),
        ("psi", "move-subtree", {"write": ["_", None, None, "u"]}, "move-subtree.*the loop should take"),
        ("psi", "mark", {"write": [None, "p", None, None]}, "at the state .* the tapes hold no zipper"),
        ("psi", "rewind", {"read": None}, "rewind.*a choice inside an instruction"),
        ("psi-loop", "f", {"read": [None, "r", None, None]}, "the source can take a step that the other"),
    ],
)
def test_a_failure_says_where_and_why(name, state, keys, why):
    with pytest.raises(Gap, match=why.replace("'", ".")):
        prove(*edited(name, state, **keys), WORK)


def test_a_path_that_never_ends_its_step_is_refused_though_every_result_is_right():
    source, spec = translated("choice")
    spinning = [{"from": spec["transitions"][0]["from"], "to": "spin"}, {"from": "spin", "to": "spin"}]
    with pytest.raises(Gap, match=r"a loop inside a source step, at .spin"):
        prove(source, load({**spec, "transitions": spec["transitions"] + spinning}), WORK)


@pytest.mark.parametrize(
    ("move", "to", "why"), [("S", None, "a loop inside a source step"), ("R", "b", "no lemma shows")]
)
def test_an_endless_loop_of_one_state_is_refused(move, to, why):
    source, spec = translated("choice")
    extra = [
        {"from": spec["transitions"][0]["from"], "to": "spin"},
        {"from": "spin", "read": [None, "_", None, None], "move": ["S", move, "S", "S"], "to": "spin"},
    ]
    if to:
        extra.append({"from": "spin", "read": [None, "l", None, None], "to": spec["final"]})
    with pytest.raises(Gap, match=why):
        prove(source, load({**spec, "transitions": spec["transitions"] + extra}), WORK)


def test_a_fault_that_only_a_large_tree_shows_is_found():
    source = one_step("(x,y) => (y,x)")
    nearly = one_step("(x,y) => (y,x) + (1000003,y) => y")
    with pytest.raises(Gap, match="the translation can go to"):
        prove(source, translate("tree2tm", nearly), WORK)
    with pytest.raises(Gap, match="the source can go to"):
        prove(nearly, translate("tree2tm", source), WORK)


@pytest.mark.parametrize(
    ("keys", "why"),
    [
        ({"initial": "b"}, "initial"),
        ({"final": ["b", "a/take/move-to-context"]}, "final"),
        ({"reject": "b"}, "rejecting"),
    ],
)
def test_the_states_must_be_of_the_same_kinds(keys, why):
    source, spec = translated("swap")
    with pytest.raises(Gap, match=why):
        prove(source, load({**spec, **keys}), WORK)


def test_the_checker_believes_no_false_lemma():
    idle = Operation((), True, None, "S")
    rows = [Row(1, (Operation(("p", "u"), False, None, "R"), idle, idle, idle), 1)]
    (true,) = hints.lemmas_for(rows)
    Runner(rows).prove(true)
    before, after = true.changes[0]
    wrong_afters = [(REST,), (TREE, TREE, REST), ("u", REST), (TREE,), (word_of("t0"), REST)]
    false = [Lemma(1, 1, {0: Change(before, after._replace(left=left))}) for left in wrong_afters]
    false += [true._replace(end=2), Lemma(1, 1, {0: Change(before, Tape(after.left, after.right, "L"))})]
    for lemma in false:
        with pytest.raises(Failure):
            Runner(rows).prove(lemma)


def test_the_work_is_limited_and_can_be_interrupted():
    source, spec = translated("swap")
    with pytest.raises(OutOfWork):
        prove(source, load(spec), 100)
    with pytest.raises(Interrupted):
        prove(source, load(spec), WORK, lambda done, unit: True)
