"""Proofs that a run of a Turing machine never ends. Above all, no run that ends may have one."""

import json
from collections import Counter
from itertools import product
from random import Random

import pytest
from generated import full_table
from pydantic import ValidationError

from machines.analysis.halting.protocol import Budget, Invalid, OutOfEffort
from machines.analysis.halting.proving import prove_endless
from machines.analysis.halting.turing.checkers.branches import Branches
from machines.analysis.halting.turing.checkers.closed_sets import ClosedSet
from machines.analysis.halting.turing.checkers.formulas import (
    Power,
    normal_form,
    powers_of,
    remove_power,
    uncover,
    with_one_more,
)
from machines.analysis.halting.turing.checkers.loops import Loop
from machines.analysis.halting.turing.checkers.steps import LEFT, RIGHT, Ended, Run
from machines.analysis.halting.turing.checkers.summaries import Grams, Landmarks, Numbers, RepeatedWords
from machines.analysis.halting.turing.checkers.sweeps import Growth, Sweeps
from machines.engines import run
from machines.engines.running import Runner
from machines.formats import load
from machines.models.turing.semantics import Tape
from machines.translations import translate
from support import corpus, follow, ram, tree_machine, turing_machine

SUMMARIES = [
    Numbers(digits=["1"], longest=2),
    Grams(length=1, history=2),
    Grams(length=1),
    Grams(length=2),
    Landmarks(length=1),
    RepeatedWords(lengths=[1, 2], copies=2),
]
DRIFTER = [("a", "x", None, "R", "a"), ("a", "_", "y", "R", "a")]
BOUNCER = [
    ("right", "1", None, "R", "right"),
    ("right", "_", "1", "L", "left"),
    ("left", "1", None, "L", "left"),
    ("left", "_", None, "R", "right"),
]
COUNTER = [
    ("carry", "1", "0", "R", "carry"),
    ("carry", {"in": ["0", "_"]}, "1", "L", "back"),
    ("back", "0", None, "L", "back"),
    ("back", "_", None, "R", "carry"),
]
GUESSER = [("a", "_", "x", "R", "a"), ("a", "_", "y", "R", "a"), ("a", "z", None, "S", "done")]


def attempt(machine, text="", effort=1e5, progress=None):
    runner = Runner(machine)
    value, _ = runner.read(text)
    return prove_endless(machine, runner.encode(value), effort, progress)


def accepted(certificate, machine, text=""):
    try:
        certificate.check(machine, machine.notation.parse(text), Budget(1e5))
    except (Invalid, OutOfEffort):
        return False
    return True


def random_machine(random, choices=1):
    """It has one to three tapes. Few of its transitions are missing or final, so runs tend to be long."""
    tapes = random.choice([1, 2, 2, 3])
    states = "abcd"[: random.randint(1, 5 - tapes)]
    rows = full_table(random, states, tapes, choices)
    last = rows.pop(random.randrange(1, len(rows)))
    if random.random() < 0.5:
        rows.append((*last[:-1], "done"))
    words = ["".join(random.choices("_1", k=random.randrange(9))) for _ in range(tapes)]
    return turing_machine(*rows, tapes=tapes, alphabet=["1"]), "\t".join(words)


def ends(machine, text, steps=3000):
    return (
        run(machine, text, max_steps=steps, max_configurations=steps, engine="reference").outcome != "limit"
    )


def test_every_model_has_exact_cycles():
    assert attempt(turing_machine(("a", None, None, "R", "b"), ("b", None, None, "L", "a"))).certificate
    assert attempt(ram("again: JUMP again")).certificate
    looping = tree_machine(None, initial="a", final="b", transitions=[{"from": "a", "do": "1", "to": "a"}])
    assert attempt(looping, "()").certificate
    assert not attempt(ram("HALT")).certificate


def test_a_loop_is_told_from_where_it_starts():
    assert (
        attempt(turing_machine(*DRIFTER), "xxx").reason
        == "from step 3 it repeats every step, 1 cell further right"
    )
    apart = turing_machine(("a", None, ["x", None, "y"], ["R", "S", "L"], "a"), tapes=3)
    assert attempt(apart).certificate == Loop(after=0, period=1, shifts=[1, 0, -1])
    assert attempt(apart).reason.endswith("1 cell further right on tape 1, 1 cell further left on tape 3")


@pytest.mark.parametrize("filler", "x_")
def test_a_head_that_drifts_towards_input_is_no_loop(filler):
    machine = turing_machine(*DRIFTER)
    text = "x" + filler * 500 + "!"
    assert attempt(machine, text).certificate is None
    assert not accepted(Loop(after=5, period=1, shifts=[1]), machine, text)


@pytest.mark.parametrize(
    ("rows", "method"),
    [(DRIFTER, "loop"), (BOUNCER, "sweeps"), (COUNTER, "closed set"), (GUESSER, "branches")],
)
def test_a_certificate_is_small_json_and_fits_only_an_endless_run(rows, method):
    machine = turing_machine(*rows)
    certificate = attempt(machine).certificate
    text = certificate.model_dump_json()
    assert certificate.method == method
    assert len(text) < 400
    assert accepted(type(certificate).model_validate_json(text), machine)
    with pytest.raises(ValidationError):
        type(certificate).model_validate_json(json.dumps(json.loads(text) | {"trust": "me"}))
    for index in range(len(rows)):
        for damaged_rows in (rows[:index] + rows[index + 1 :], [*rows, (*rows[index][:-1], "done")]):
            damaged = turing_machine(*damaged_rows)
            assert not (ends(damaged, "") and accepted(certificate, damaged))


def test_a_period_cannot_be_empty_and_a_huge_one_runs_out_of_effort():
    with pytest.raises(ValidationError):
        Loop(after=0, period=0, shifts=[0])
    with pytest.raises(OutOfEffort):
        Loop(after=10**30, period=1, shifts=[1]).check(turing_machine(*DRIFTER), "", Budget(1e4))
    deep = Sweeps(after=0, growths=[Growth(tape=0, side="L", depth=10**9, word=["1"])], steps=1, crossings=[])
    assert not accepted(deep, turing_machine(*BOUNCER))


def test_translations_of_loops_that_grow():
    writer = turing_machine(("a", None, ["x", "y"], ["R", "L"], "a"), tapes=2)
    assert attempt(translate("tm2single", writer)).certificate
    pusher = tree_machine(
        None, initial="a", final="b", transitions=[{"from": "a", "do": "x => (x,())", "to": "a"}]
    )
    assert attempt(translate("tree2tm", pusher), "()").certificate


def test_a_translated_counter_is_endless_only_if_it_counts_away_from_zero():
    program = "READ 1; again: LOAD 1; ADD =1; STORE 1; JZERO end; JUMP again; end: HALT"
    machine = translate("ram2tm", ram(program))
    assert attempt(machine, "100", effort=3e5).certificate.summary.kind == "numbers"
    assert attempt(machine, "-100000", effort=3e5).certificate is None


def test_a_search_that_runs_out_of_configurations_is_not_endless():
    machine = turing_machine(
        ("a", None, None, "R", "b"), ("a", None, None, "L", "c"), ("b", None, None, "L", "a")
    )
    assert run(machine, "").outcome == "stuck"
    assert attempt(machine).certificate is None
    loop = Loop(after=0, period=2, shifts=[0])
    assert not accepted(loop, machine)
    assert not accepted(Branches(summary=Grams(length=1), initial="a", preferred=[], loop=loop), machine)


def test_an_endless_path_does_not_hide_one_that_halts():
    rows = [("a", None, None, "R", "a"), ("a", "z", None, "S", "done")]
    assert attempt(turing_machine(*rows), "xxx").certificate
    assert attempt(turing_machine(*rows), "x" * 50 + "z").certificate is None
    two_starts = turing_machine(rows[0], ("b", None, None, "R", "done"), initial=["a", "b"])
    assert attempt(two_starts).certificate is None


def test_effort_is_kept_to_and_progress_can_stop_the_work():
    late = load("busy-beaver-5")
    spent = attempt(late, effort=1e5)
    assert spent.certificate is None
    assert 1e5 <= spent.effort < 1.1e5
    assert attempt(late, effort=1e9, progress=lambda done, unit: True).effort < 1e5


def test_the_steps_of_the_checkers_are_those_of_the_definition():
    random = Random(0)
    for _ in range(100):
        machine, text = random_machine(random)
        value = machine.notation.parse(text)
        configurations, transitions = follow(machine, value, 30)
        path = Run(machine, value, Budget(1e6))
        steps = path.advance(len(transitions))
        assert [step.transition for step in steps] == transitions
        state, tapes = configurations[-1]
        assert path.state == state
        for tape, sides, symbol in zip(tapes, path.sides, path.scanned, strict=True):
            cells = (*sides[LEFT], symbol, *reversed(sides[RIGHT]))
            assert Tape.of(cells, tape.head - len(sides[LEFT]), tape.head, "_") == tape
        if len(transitions) < 30:
            with pytest.raises(Ended):
                path.advance(1)


def spelled(side, n):
    return "".join(item if isinstance(item, str) else "".join(item.word) * n for item in side[::-1]).rstrip(
        "_"
    )


def test_formulas_keep_their_meaning_for_every_count():
    random = Random(0)
    items = ["a", "a", "b", "_", *(Power(tuple(word)) for word in ("a", "_", "ab", "ba", "a_"))]
    removed = 0
    for _ in range(1500):
        side = random.choices(items, k=random.randrange(6))
        uncovered, shorter, power = list(side), list(side), random.choice(items[4:])
        if uncover(uncovered, "_", Budget(1e6)):
            assert isinstance(uncovered[-1], str)
        try:
            remove_power(shorter, 0, power, "_", Budget(1e6))
            shorter.append(power)
            removed += 1
        except Invalid:
            pass
        for n in range(3):
            assert {
                spelled(each, n) for each in (normal_form(side, "_", Budget(1e6)), uncovered, shorter)
            } == {spelled(side, n)}
            assert spelled(with_one_more(side), n) == spelled(side, n + 1)
    assert removed > 100
    assert powers_of(tuple("abab")) == [Power(tuple("ab"))] * 2


def test_no_generated_run_that_ends_is_proved_endless():
    random = Random(1)
    seen = Counter()
    for choices in [1] * 300 + [2] * 60:
        machine, text = random_machine(random, choices)
        certificate = attempt(machine, text, effort=5000).certificate
        if ends(machine, text, steps=1500):
            assert certificate is None
            seen["ends"] += 1
        elif certificate:
            seen[certificate.method] += 1
    assert min(seen["ends"], seen["loop"], seen["branches"]) > 10


def test_no_made_up_certificate_fits_a_run_that_ends():
    """The searches see short runs end, so only this puts the checkers to the test on them."""
    random = Random(2)
    tried = 0
    while tried < 15:
        machine, text = random_machine(random)
        result = run(machine, text, max_steps=500, engine="reference")
        if result.outcome == "limit" or result.steps < 6:
            continue
        tried += 1
        for summary in SUMMARIES:
            after = random.randrange(result.steps)
            assert not accepted(ClosedSet(after=after, summary=summary), machine, text)
        for after, period in product(range(6), range(1, 5)):
            with pytest.raises(Invalid) as refused:
                Loop(after=after, period=period, shifts=[]).check(
                    machine, machine.notation.parse(text), Budget(1e5)
                )
            assert "other amounts" not in str(refused.value)


def test_sweeps_that_use_up_a_supply_are_not_endless():
    """For sixty rounds this is the bouncer, while a second head moves towards a mark."""
    rows = [
        (state, [read, "_"], [write, None], [move, "R" if write else "S"], to)
        for state, read, write, move, to in BOUNCER
    ]
    machine = turing_machine(*rows, tapes=2, alphabet=["!"])
    certificate = attempt(machine).certificate
    assert certificate.method == "sweeps"
    text = "\t" + "_" * 60 + "!"
    assert ends(machine, text, steps=10**4)
    assert not accepted(certificate, machine, text)
    assert attempt(machine, text).certificate is None


def test_damaged_sweeps_are_refused():
    machine = turing_machine(*BOUNCER)
    good = attempt(machine).certificate
    growth, crossings = good.growths[0], good.crossings
    damages = [
        {"steps": good.steps + 1},
        {"growths": []},
        {"crossings": crossings[1:]},
        {"crossings": crossings * 2},
    ]
    for change in ({"word": ["1", "1"]}, {"word": ["_"]}, {"tape": 1}, {"depth": growth.depth + 2}):
        damages.append({"growths": [growth.model_copy(update=change)]})
    for damage in damages:
        assert not accepted(good.model_copy(update=damage), machine), damage


def test_late_halters_are_not_proved_endless():
    for line in corpus("halting/late-halters.tsv").read_text().splitlines()[1::4]:
        assert attempt(load(line.split("\t")[0]), effort=2e4).certificate is None
