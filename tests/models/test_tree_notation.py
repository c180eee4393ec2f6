"""The notation of tree machines: expressions, their normal form, inputs, shapes."""

from itertools import product

import generated
import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.engines import run
from machines.formats import load
from machines.models import MachinesError
from machines.models.integers import parse_integer, show_integer
from machines.models.tree import semantics, trees
from machines.models.tree.expressions import Both, Composition, Named, Star, Union
from support import arrow, one_step, plain, tree_machine, trees_up_to

SMALL = trees_up_to(4)


def results(machine, text):
    return run(machine, text, all_results=True).results


@pytest.mark.parametrize(
    ("main", "text", "wanted"),
    [
        ("δ · (ε, 1) · π2 · delta . π1", "3", ["((),((),()))"]),
        ("x ⇒ (x,x,x)", "()", ["((),((),()))"]),
        ("[a,b] => [b,a]", "[0,1]", ["(((),()),((),()))"]),
        ("[a,b] => [b,a]", "[0,1,0]", []),
        ("(delta,left) => left", "(1,0)", ["()"]),  # A variable may have any name.
        ("(_,x) => x*", "[0,0]", ["((),((),()))", "((),())", "()"]),  # => binds more tightly than *.
        ("pi1 . pi1 + pi2", "(0,1)", ["((),())"]),  # + binds most loosely.
        ("5 => 0 | 6 => 1", "6", ["((),())"]),
        ("pi1 + pi2 | ()", "(0,1)", ["((),())", "()"]),
        ("(eps,eps,delta)", "(1,1,0)", ["((),((),((),())))"]),
        ("pi1 . pi2* . () | ()", "(3,0)", ["()"]),
        ("0", "", []),
        ("0*", "1", ["((),())"]),
    ],
)
def test_expressions(main, text, wanted):
    assert results(tree_machine(main), text) == wanted


def test_definitions_come_in_any_order_and_may_shadow_the_zipper():
    machine = tree_machine("(left . pi2*, 1)", define={"left": "twice", "twice": "pi1 . pi1"})
    assert results(machine, "(((1,0),0),0)") == ["(((),()),())", "((),())"]


@pytest.mark.parametrize(
    ("shape", "text", "printed"),
    [
        ("[nat]", " [ 3 ,2,\n1 ] ", "[3,2,1]"),
        ("tree", "pupuu", "((),((),()))"),
        ("tree", "", "()"),
        ("nat", "[1,1]", "6"),
        ("(nat,[symbol])", '(7,[2,:"#"])', '(7,[:plus,:"#"])'),
        ("(nat,nat,nat)", "(1,2,3)", "(1,(2,3))"),
        ("[[nat]]", "[[],[0]]", "[[],[0]]"),
        ("nat", "(2,0)", "((((),()),()),())"),  # It does not fit.
        ("[symbol]", "[:plus,0]", "((((),()),()),((),()))"),
        ("nat", "9" * 6000, "9" * 6000),
    ],
    ids=lambda value: value[:20],
)
def test_inputs_and_shapes(shape, text, printed):
    assert run(tree_machine("1", output=shape, symbols=["plus", "#"]), text).output == printed


@given(st.integers(0, 2**40) | st.integers(0, 2**5000))
def test_numerals_follow_the_paper(number):
    tree = trees.numeral(number)
    assert trees.equal(tree, trees.Numerals()[number]) and trees.numeral_value(tree) == number
    assert trees.equal(trees.numeral(2 * number + 1), ((), tree))
    assert trees.equal(trees.numeral(2 * number + 2), (((), ()), tree))
    assert [show_integer(n) for n in (number, -number)] == [str(number), str(-number)]
    assert parse_integer(str(-number)) == -number


_literals = st.recursive(
    st.sampled_from(["()", "[]", "0", "12", ":s"]),
    lambda inner: st.tuples(st.sampled_from(["(%s)", "[%s]"]), st.lists(inner, min_size=1, max_size=3)).map(
        lambda drawn: drawn[0] % " , ".join(drawn[1])
    ),
)


@given(_literals)
def test_an_input_reads_as_the_same_pattern_does(text):
    as_action = run(tree_machine(f"_ => {text}", symbols=["s"])).output
    assert run(tree_machine("1", symbols=["s"]), text).output == as_action


@given(generated.instructions)
def test_the_normal_form_is_the_same_relation(do):
    machine = one_step(do)
    (transition,) = machine.transitions
    most = 0
    for tree in SMALL:
        wanted = set(semantics.apply(transition.instruction.expression, tree))
        assert results(machine, plain(tree)) == sorted(map(plain, wanted))
        most = max(most, len(wanted))
    assert most < 2 or not machine.deterministic


@given(generated.instructions, generated.instructions)
def test_a_bar_is_refused_with_a_smallest_witness_exactly_if_its_arms_overlap(one, other):
    arms = [one_step(do).transitions[0].instruction.expression for do in (one, other)]
    shared = [tree for tree in trees_up_to(5) if all(semantics.apply(arm, tree) for arm in arms)]
    try:
        one_step(f"({one}) | ({other})")
    except MachinesError as error:
        witness = tree_machine("1").notation.parse(error.cause.split()[-1])
        assert all(semantics.apply(arm, witness) for arm in arms)
        assert trees.size(witness) == trees.size(shared[0]) if shared else trees.size(witness) > 5
    else:
        assert not shared


def relation(expression, tree):
    """What an expression means with its stars read as closures."""
    match expression:
        case _ if not expression.starred:
            return set(semantics.apply(expression, tree))
        case Star(body):
            reached, new = set(), {tree}
            for _ in range(6):
                reached |= new
                new = {after for before in new for after in relation(body, before)} - reached
                if len(new) > 20 or any(trees.size(each) > 100 for each in new):
                    break
            if new:
                raise OverflowError
            return reached
        case Both(left, right):
            return set(product(relation(left, tree[0]), relation(right, tree[1]))) if tree else set()
        case Union(parts):
            return {after for part in parts for after in relation(part, tree)}
        case Composition(parts):
            reached = {tree}
            for part in parts:
                reached = {after for before in reached for after in relation(part, before)}
            return reached
        case Named(_, body):
            return relation(body, tree)


@given(generated.expressions, generated.expressions, generated.trees)
def test_stars_become_an_automaton_for_the_same_relation(first, second, tree):
    whole = tree_machine(f"({first}) . ({second})")
    try:
        wanted = sorted(map(plain, relation(whole.scope.expression(whole.spec.main), tree)))
    except OverflowError:
        return
    arrows = [arrow("a", first, "b"), arrow("b", second, "c")]
    assert results(whole, plain(tree)) == wanted
    assert (
        results(load({"model": "tree", "initial": "a", "final": "c", "transitions": arrows}), plain(tree))
        == wanted
    )


@pytest.mark.parametrize(
    ("do", "deterministic"),
    [
        ("pi1 + ()", True),
        ("pi1 + pi2", False),
        ("1 + () + (1,1)", True),
        ("(pi1 + pi2) . eps", True),
        ("(pi1 + (), pi2 + ())", True),
        ("(pi1 + (), pi2 + pi1)", False),
        ("(pi1 + (), pi2 + ()) + (pi1, pi2)", True),
        ("(pi1 + (), pi2 + ()) + (pi2, pi2)", False),
        ("pi1* . ()", True),
        ("pi1*", False),
        ("(pi1* . (), pi2* . ())", True),
    ],
)
def test_determinism_is_exact(do, deterministic):
    assert one_step(do).deterministic == deterministic


def test_a_star_free_instruction_is_one_step_however_long():
    assert run(one_step(" . ".join(["delta . pi1"] * 3000)), "5").steps == 1


def test_deep_expressions_do_not_overflow_the_stack():
    assert run(one_step("(" * 5000 + "delta" + ")" * 5000)).output == "((),())"
    assert run(one_step("[" + "0," * 3000 + "x] => x"), "[" + "0," * 3000 + "1]").output == "((),())"
    chain = {f"d{n}": f"d{n + 1}" for n in range(3000)} | {"d3000": "delta"}
    assert run(one_step("d0", define=chain)).output == "((),())"


def test_a_tuple_of_unions_is_not_multiplied_out():
    machine = one_step("(" + ",".join(["pi1 + ()"] * 40) + ")", output="[nat]")
    assert machine.deterministic
    assert run(machine, "(" + ",".join(["(3,0)"] * 39) + ",0)").output == plain([3] * 39)
