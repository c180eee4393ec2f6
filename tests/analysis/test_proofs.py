"""`equal` and `diff --prove`."""

import re

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.analysis.proofs.equality import equal
from machines.analysis.proofs.simulation import prove
from machines.formats import load
from machines.models import MachinesError
from machines.models.tree.trees import size
from machines.translations import translate
from support import arrow, case, document, machines, one_step, reported, trees_up_to, turing_machine

ROUTES = {"tm2tree": "turing", "tree2phi": "tree", "phi2psi": "tree", "tm2tree,tree2phi,phi2psi": "turing"}


@given(generated.instructions, generated.instructions, st.sampled_from(["%s", "%s + {0}", "{0} + (%s) . 0"]))
def test_equal_agrees_with_trying_every_small_tree(left, right, form):
    right = form.format(left) % right
    found, machines_ = equal(left, right, {}), [one_step(each) for each in (left, right)]

    def differ(tree):
        one, other = (set(each.apply(each.transitions[0].instruction, tree)) for each in machines_)
        return one != other

    smallest = next((size(tree) for tree in trees_up_to(5) if differ(tree)), None)
    if found.equal:
        assert smallest is None
    else:
        witness = machines_[0].notation.parse(found.witness)
        assert differ(witness) and (size(witness) == smallest or (smallest is None and size(witness) > 5))


def test_equal_knows_what_no_syntax_shows():
    assert reported("equal", "1", "() + (1,1)") == {"equal": True, "witness": None}
    assert equal(" . ".join(["(1 + 1) . delta"] * 200) + " . eps", "eps", {}).equal
    assert equal("(x,y) => x + (x,y) => y", "pi2 + pi1", {}).equal
    assert equal("(_,(_,_),()) => ()", "0", {}).witness == "((),(((),()),()))"


def row(step, length=30):
    return " . ".join([step] * length)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (row("(pi1 + pi2)"), row("(pi1 + pi2)")),
        (row("((1,delta) + (delta,1))"), row("((1,delta) + (delta,1))")),
        (row("((1,delta) + (delta,1))"), row("((delta,1) + (1,delta))")),
        (row("(pi1 + pi2)"), row("((x,y) => y + (x,y) => x)")),
        (row("(pi1 + pi2)"), "ten . 1 . (ten . ten)"),
        ("ten . ten . delta . pi1 . ten", "ten . ten . ten"),
        ("(ten . ten, 1) + eps", f"eps + ({row('(pi2 + pi1)', 20)}, () + (1,1))"),
    ],
    ids=range(7),
)
def test_long_rows_of_unions_are_equal_by_their_parts(left, right):
    assert equal(left, right, {"ten": row("(pi1 + pi2)", 10)}).equal


@pytest.mark.parametrize(
    ("left", "right", "pairs"),
    [
        (f"{row('(1 + eps)')} . delta", row("(1 + eps)"), 0),
        (f"{row('(pi1 + pi2)')} + eps", row("(pi1 + pi2)"), 0),
        (row("(pi1 + pi2)"), f"{row('(pi1 + pi2)')} + eps", 0),
        ("pi1 . pi1", "pi1", 1),
        ("(1,pi1)", "(1,pi2)", 3),
    ],
    ids=range(5),
)
def test_parts_in_common_do_not_make_instructions_equal(left, right, pairs):
    found = equal(left, right, {})
    assert not found.equal and found.witness.count(",") == pairs


def test_instructions_whose_parts_differ_may_still_be_equal():
    assert equal("delta . (pi1 + pi2) . eps", "1 . delta . eps", {}).equal


def test_equal_finds_the_misprint_in_push():
    meant = "((x,y),z) => (x,(y,z))"
    found = reported("equal", "δ·(π1·π1, δ·(π2·π1, π2))", meant)
    assert found == {"equal": False, "witness": "(((),()),())", "left": [], "right": ["((),((),()))"]}
    assert machines("equal", "δ·(π1·π1, rest)", meant, "--define", "rest=δ·(π1·π2, π2)").returncode == 0


def test_equal_refuses_a_star_and_says_which_side_is_wrong():
    for right, message in (("pi1*", "a star makes a machine"), ("(1,", "the second instruction")):
        done = machines("equal", "1", right)
        assert done.returncode == 2 and message in done.stderr


@pytest.mark.parametrize("route", ROUTES)
@given(st.data())
def test_each_translation_of_a_generated_machine_is_proved(route, data):
    one_tape = generated.turing_machines(data.draw(st.booleans()), 1 if "," in route else 2)
    source = data.draw(one_tape if ROUTES[route] == "turing" else generated.machines_of("tree"))
    proof = prove(source, translate(route, source), 10)
    assert proof.proved, proof.account


_SWAPS = [
    ("pi1", "pi2"),
    ("pi2", "pi1"),
    ("left", "right"),
    ("right", "left"),
    ("eps", "1"),
    ("delta", "1"),
    ("()", "1"),
]
_SWAPS += [(":a", ":b"), (":b", ":_"), ("y,", "l,"), (",r)", ",l)"), ("up", "(1,1)"), (" | ", " . ")]


@st.composite
def changed(draw, target):
    spec = document(target)
    states, transitions = st.sampled_from(target.states), spec["transitions"]
    transition = draw(st.sampled_from(transitions))
    match draw(st.integers(0, 7)):
        case 0:
            transitions.remove(transition)
        case 1:
            transition[draw(st.sampled_from(["from", "to"]))] = draw(states)
        case 2:
            transitions.append(arrow(draw(states), draw(generated.instructions), draw(states)))
        case 3:
            key = draw(st.sampled_from(["initial", "final", "reject"]))
            spec[key] = draw(states) if key != "final" else [*target.final, draw(states)]
        case _:
            holder, key = draw(
                st.sampled_from([(transition, "do"), *((spec["define"], n) for n in spec.get("define", ()))])
            )
            places = [
                (m.start(), old, new) for old, new in _SWAPS for m in re.finditer(re.escape(old), holder[key])
            ]
            at, old, new = draw(st.sampled_from(places or [(0, "", "delta . ")]))
            holder[key] = holder[key][:at] + new + holder[key][at + len(old) :]
    try:
        return load(spec)
    except MachinesError:
        return target


@pytest.mark.parametrize(
    ("name", "route"),
    [
        ("increment", "tm2tree"),
        ("contains-pair", "tm2tree"),
        ("tm-palindrome-2-tapes", "tm2tree"),
        ("reverse", "tree2phi"),
        ("mirror", "phi2psi"),
        ("tree-prune-anywhere", "phi2psi"),
    ],
)
@settings(max_examples=settings().max_examples * 2 // 3)
@given(st.data())
def test_a_change_that_alters_the_behaviour_fails_the_proof(name, route, data):
    source = case(name) if name.startswith(("tm-", "tree-")) else load(name)
    target = translate(route, source)
    other = data.draw(changed(target))
    if prove(source, other, 10).proved and other is not target:
        assert diff(source, other, budget=0.02).verdict == "agree"


def test_a_fault_that_no_test_would_meet_fails_the_proof():
    source = load("reverse")
    spec = document(translate("tree2phi", source))
    move = next(each for each in spec["transitions"] if each["from"] == each["to"])
    rare = "".join(" . pi2" if bit == "1" else " . pi1" for bit in f"{3**40:b}")
    spec["transitions"].append(arrow(move["from"], f"1{rare} . eps", "done"))
    assert diff(source, load(spec), budget=0.2).verdict == "agree"
    report = diff(source, load(spec), budget=0.2, prove=True)
    assert (report.verdict, report.proved) == ("unknown", False) and "the proof fails" in report.proof


@pytest.mark.parametrize(
    "change",
    [
        lambda origin: origin["route"][0]["alphabet"].reverse(),
        lambda origin: origin["route"][0]["alphabet"].append(origin["route"][0]["alphabet"].pop(1)),
        lambda origin: origin["route"][0].update(tapes=2),
        lambda origin: origin["states"].update(done="carry"),
        lambda origin: origin["states"].pop("done"),
        lambda origin: origin["source"]["alphabet"].append("long"),
    ],
)
def test_a_change_to_the_origin_fails_the_proof(change):
    spec = document(translate("tm2tree", load("increment")))
    change(spec["origin"])
    assert not prove(load("increment"), load(spec), 10).proved


def test_a_loop_inside_a_source_step_fails_the_proof():
    spec = document(translate("phi2psi", load("mirror")))
    inner = spec["transitions"][0]["to"]
    spec["transitions"] = [each for each in spec["transitions"] if each["from"] != inner] + [
        arrow(inner, "(1,1)", inner)
    ]
    assert "a loop inside a source step" in prove(load("mirror"), load(spec), 10).account


def test_a_proof_settles_a_machine_that_never_halts_and_other_routes_are_only_tested():
    report = reported("diff", "1RB1LA_0LA0RB", "--route", "tm2tree", "--prove", "--budget", 1)
    assert (report["verdict"], report["proved"]) == ("agree", True)
    done = machines("diff", "gcd", "--route", "ram2tree", "--prove", "--budget", 0.2)
    assert done.returncode == 0 and "only tested" in done.stdout
    assert diff(load("gcd"), route="ram2tree", prove=True, budget=0.2).proved is False


def test_the_way_to_a_ram_is_proved():
    assert prove(load("increment"), translate("tm2ram", load("increment")), 10).proved


def test_a_chain_is_proved_link_by_link_and_a_fault_in_its_file_is_not():
    source = turing_machine(("a", "x", "y", "L", "done"))
    spec = document(translate("tm2tree,tree2tm", source, inputs=["z"]))
    account = prove(source, load(spec), 10).account
    assert (
        account.startswith("tm2tree: proved for all inputs over _, x, y, z") and "tree2tm: proved" in account
    )
    del spec["transitions"][-1]
    assert not prove(source, load(spec), 10).proved


def test_a_translation_of_a_translation_is_proved_from_either_side():
    tree = translate("tm2tree", turing_machine(("a", "x", "y", "L", "done")))
    assert prove(translate("phi2psi", tree), tree, 10).proved


def test_a_translation_must_take_the_inputs_that_its_source_names():
    source = turing_machine(("a", {"not": ["x"]}, None, "R", "done"), examples=[{"input": "y"}])
    spec = document(translate("tm2tree", source))
    assert (
        prove(source, load(spec), 10).proved
        and not prove(source, load(spec | {"default_input": "x"}), 10).proved
    )
    spec["origin"]["route"][0]["alphabet"].remove("y")
    report = diff(source, load(spec), budget=0.1, prove=True)
    assert (report.verdict, report.proved, report.input) == ("unknown", False, "y")


def test_the_papers_own_machine_is_proved():
    assert prove(load("lambda-step"), translate("phi2psi", load("lambda-step")), 10).proved
