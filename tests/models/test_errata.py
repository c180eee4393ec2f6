"""Each erratum of sections 2 to 4: the printed form fails, and the corrected form passes."""

import pytest

from machines.engines import run
from machines.formats import load
from machines.models import MachinesError
from machines.translations import translate
from machines.translations.phi2psi import PSI
from support import arrow, case, one_step, plain, tree_machine, trees_up_to, turing_machine

PUSH = "((x,y),z) => (x,(y,z))"


def disagreements(one, other, pairs=7):
    machines = [one_step(each) if isinstance(each, str) else each for each in (one, other)]
    found = [
        [run(each, plain(tree), all_results=True).results for each in machines] for tree in trees_up_to(pairs)
    ]
    return sum(left != right for left, right in found)


def test_short_push():
    assert len(trees_up_to(7)) == 626
    assert disagreements(PUSH, "δ·(π1·π1, δ·(π2·π1, π2))") == 354
    assert disagreements(PUSH, "δ·(π1·π1, δ·(π1·π2, π2))") == 0


def test_long_push_and_both_sigmas_are_right_as_printed():
    assert disagreements(PUSH, "δ·(((1,ε)·π1,ε)·π1, δ·(((ε,1)·π2,ε)·π1, ((ε,ε)·ε,1)·π2))") == 0
    assert disagreements("(x,y) => (y,x)", "δ·((ε,1)·π2,(1,ε)·π1)") == 0
    assert disagreements("(x,y) => (y,x)", "δ·(π2,π1)") == 0


def test_the_side_condition_of_a_pair():
    pair = "((x,_) => x, (_,x) => x)"
    with pytest.raises(MachinesError, match="unbound"):
        one_step("(x,_) => (_,x)")  # As printed, i's action would be j's guard.
    with pytest.raises(MachinesError, match="repeated"):
        one_step("((x,_),(_,x)) => (x,x)")  # Not renamed apart.
    assert disagreements(pair, "((x,_),(_,y)) => (x,y)") == 0


def test_the_finite_set_is_psi_and_not_phi():
    def instructions(route):
        return {each.instruction.text for each in translate(route, load("sort")).transitions}

    assert len(set(PSI)) == 11
    assert not instructions("tree2phi") <= set(PSI)
    assert instructions("phi2psi") <= set(PSI)


def test_the_four_tape_machine_is_exponential_in_the_number_of_deltas():
    source = case("tree-doubling")
    target = translate("tree2tm", source)
    for items in (4, 8):
        assert run(source, plain([0] * items)).steps == 2 * items + 3
        assert run(target, plain([0] * items)).steps > 2 ** (items + 1)


def test_symbol_codes_start_at_two():
    with pytest.raises(MachinesError, match="overlap"):
        one_step("3 => () | (0,u) => u")  # With codes from 0, nought = 3 is also (λ,u).
    names = ["lambda", "app", "succ", "nought", "subst", "term", "lift", "shift", "ok"]
    arms = [f":{name} => () | (:{name},u) => u" for name in names]
    assert one_step(" | ".join(arms), symbols=names).deterministic
    assert run(tree_machine("1", symbols=names, output="nat"), ":lambda").output == "2"


@pytest.mark.parametrize(
    ("move", "printed"), [("R", "(L,(x,R)) => ((L,x),R)"), ("L", "((L,x),R) => (L,(x,R))")]
)
def test_tape_ends(move, printed):
    assert run(one_step(printed), "((),())").outcome == "stuck"
    rows = [("a", "_", None, move, "b"), ("b", "_", "x", move, "c"), ("c", "_", "y", "S", "done")]
    assert run(translate("tm2tree", turing_machine(*rows))).output == ("xy" if move == "R" else "yx")


@pytest.mark.parametrize("do", ["pi1 . delta", "pi1 + pi2", "0", "(0 + pi2 . pi1, eps + 1)"])
def test_the_rest_of_the_lifting(do):
    assert disagreements(do, translate("phi2psi", one_step(do)), pairs=4) == 0


def test_guards_are_compiled_together():
    def machine(*arrows):
        return load(
            {"model": "tree", "initial": "a", "final": "z", "transitions": [arrow(*each) for each in arrows]}
        )

    one_by_one = machine(
        *[
            ("a", "open", "b"),
            ("b", "(1,())", "e"),
            ("a", "open", "c"),
            ("c", "(1,pi1)", "e"),
            ("e", "exit", "z"),
        ]
    )
    source = machine(("a", "()", "z"), ("a", "pi1", "z"))
    assert source.deterministic and not one_by_one.deterministic
    assert translate("phi2psi", source).deterministic


@pytest.mark.parametrize(
    "steps",
    [
        ["open"],
        ["exit"],
        ["exit", "open"],
        ["open", "open", "exit"],
        ["open", "left"],
        ["up"],
        ["open", "up", "exit"],
        ["open", "left", "exit"],
        ["(1,delta)"],
        ["x => ((1,((),x)),x)", "up", "exit"],
    ],
)
def test_open_and_exit_are_not_the_identity_in_a_users_machine(steps):
    arrows = [arrow(str(index), do, str(index + 1)) for index, do in enumerate(steps)]
    source = load({"model": "tree", "initial": "0", "final": str(len(steps)), "transitions": arrows})
    assert disagreements(source, "1", pairs=4) > 0
    assert disagreements(source, translate("tree2tm", source), pairs=4) == 0


def test_a_pair_of_machines():
    written_out = "open . left . (1,pi1)* . (1,()) . up . right . (1,pi2)* . up . exit"
    unlifted = "open . left . pi1* . () . up . right . pi2* . up . exit"
    assert disagreements("(pi1* . (), pi2*)", written_out, pairs=5) == 0
    assert disagreements("(pi1* . (), pi2*)", unlifted, pairs=5) > 0


def test_automata_have_no_empty_transitions():
    arrows = [arrow("a", "1", "b"), arrow("b", "up", "a"), arrow("a", "1", "c"), arrow("c", "exit", "z")]
    assert not load({"model": "tree", "initial": "a", "final": "z", "transitions": arrows}).deterministic
    assert tree_machine("up* . exit").deterministic
