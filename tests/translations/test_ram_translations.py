"""`ram2tree`, `ram2tm` and `tm2single`: their arithmetic, their gadgets and their step bounds."""

from itertools import product

import generated
import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.analysis import diff
from machines.engines import run
from machines.formats import load
from machines.translations import translate
from machines.translations.ram2tm import arithmetic, memory
from machines.translations.ram2tm.tapes import ACCUMULATOR, OPERAND, TAPES
from support import case, document, machines, ram, run_gadgets, turing_machine

ROUTES = ["ram2tree", "ram2tm"]
CALCULATOR = ram("READ 1; READ 2", *(f"LOAD 1; {op} 2; WRITE 0" for op in ("ADD", "SUB", "MULT", "DIV")))
TRANSLATED = {route: translate(route, CALCULATOR) for route in ROUTES}


def same(source, target, text):
    wanted, found = run(source, text), run(target, text)
    assert (text, found.outcome) == (text, wanted.outcome)
    assert wanted.outcome == "stuck" or (found.output, found.state) == (wanted.output, wanted.state)


@pytest.mark.parametrize("route", ROUTES)
def test_arithmetic_on_all_small_numbers(route):
    for a, b in product(range(-9, 10), repeat=2):
        same(CALCULATOR, TRANSLATED[route], f"{a} {b}")


@pytest.mark.parametrize("route", ROUTES)
@given(a=st.integers(-(2**70), 2**70), b=st.integers(-(2**40), 2**40))
def test_arithmetic_on_long_numbers(route, a, b):
    same(CALCULATOR, TRANSLATED[route], f"{a} {b}")


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("mnemonic", ["LOAD", "STORE", "ADD", "SUB", "MULT", "DIV", "READ", "WRITE"])
def test_each_instruction_in_each_mode(route, mnemonic):
    operands = ["0", "2", "9", "5000", "-1", "*0", "*1", "*5000"]
    if mnemonic not in ("STORE", "READ"):
        operands += ["=0", "=-3"]
    for operand in operands:
        shown = (f"WRITE {address}" for address in (0, 1, 2, 7, 9, 5000))
        source = ram("READ 1; READ 2; READ 5000; READ 0", f"{mnemonic} {operand}", *shown)
        target = translate(route, source)
        for text in ("2 -6 1 13 8", "0 5 0 2 -1", "7 0 7 9", "-1 3 -2 -4 300"):
            same(source, target, text)


def cost_of_last_line(route, program, text):
    *before, _ = program.split(";")
    return run(translate(route, ram(program)), text).steps - run(translate(route, ram(*before)), text).steps


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(
    ("line", "power"),
    [("ADD 1", 1), ("SUB 1", 1), ("STORE *1", 1), ("LOAD *1", 1), ("MULT 1", 2), ("DIV 1", 2)],
)
def test_the_cost_of_a_step_on_n_and_10n_bits(route, line, power):
    small, large = (
        cost_of_last_line(route, f"READ 1; READ 0; {line}", f"{2**n - 1} {4**n // 3}") for n in (20, 200)
    )
    assert large <= 1.1 * 10**power * small


def test_ram2tm_is_quadratic_in_the_logarithmic_cost():
    source, target = load("pointer-chase"), translate("ram2tm", load("pointer-chase"))
    small, large = (
        run(target, str(n)).steps / run(source, str(n), costs=True).log_cost ** 2 for n in (20, 200)
    )
    assert large <= small


def test_ram2tree_reaches_a_named_register_in_one_step():
    assert cost_of_last_line("ram2tree", "READ 100; LOAD 100", str(2**100)) == 1


def test_a_step_of_tm2single_is_linear_in_the_space_and_of_tm2ram_constant():
    source = case("tm-palindrome-2-tapes")
    for route, growth in (("tm2single", 10), ("tm2ram", 1)):
        target = translate(route, source)
        small, large = (run(target, "a" * n).steps / run(source, "a" * n).steps for n in (50, 500))
        assert large / small == pytest.approx(growth, rel=0.2)


@given(generated.machines_of("turing"))
def test_tm2single_has_one_tape_and_few_short_symbols(source):
    target = translate("tm2single", source)
    assert target.tapes == 1 and {len(symbol) for symbol in target.alphabet} == {1}
    assert len(target.alphabet) <= len(source.alphabet) + 9 * (source.tapes // 2) + 3 * (source.tapes % 2) + 2


def test_tm2single_with_long_symbols_and_symbols_like_its_marks():
    for symbols in (["<", "A", "B"], ["one", "A", "<"]):
        rows = [("a", [each, None], ["_", each], ["R", "L"], "a") for each in symbols]
        rows += [("a", ["_", None], None, ["S", "R"], "b"), ("b", [None, "_"], None, None, "done")]
        rows += [("b", [None, each], [each, None], ["R", "R"], "b") for each in symbols]
        assert diff(turing_machine(*rows, tapes=2), route="tm2single", budget=0.3).verdict == "agree"


def on_tapes(gadgets, exits=None, **tapes):
    """Run gadgets on the named tapes. Gives the exit taken and those tapes."""
    given = [tapes.get(name, "^") for name in TAPES]
    after, _ = run_gadgets(gadgets, given, other="other", **{name: name for name in exits or ()})
    assert all(text == "^" for name, text in zip(TAPES, after[1:], strict=True) if name not in tapes)
    return [after[0], *(after[1 + TAPES.index(name)] for name in tapes)]


A, X = ACCUMULATOR, OPERAND


@pytest.mark.parametrize(
    ("gadgets", "before", "after"),
    [
        (arithmetic.assign(A, X), ("^-111", "^+1"), ["exit", "^+1", "+1^"]),
        ([arithmetic.to_end(X), arithmetic.erase_back(X)], ("^+", "^-01"), ["exit", "^+", "^"]),
        (arithmetic.trim(A), ("-0100^", "^"), ["exit", "^-01", "^"]),
        (arithmetic.trim(A), ("-00^", "^"), ["exit", "^+", "^"]),
        ([arithmetic.add_bits(A, X), arithmetic.rewind(X, A)], ("^+111", "^+1"), ["exit", "^+0001", "^+1"]),
        (
            [arithmetic.subtract_bits(A, X), arithmetic.rewind(X, A)],
            ("^+001", "^+1"),
            ["exit", "^+110", "^+1"],
        ),
        ([arithmetic.subtract_bits(A, X)], ("^+1", "^+001"), ["negative", "+101^", "+001^"]),
        ([arithmetic.complement(A)], ("^+0101", "^"), ["exit", "-0110^", "^"]),
        ([arithmetic.compare(A, X)], ("^+110", "^+11"), ["exit", "+110^", "+11_^"]),
        ([arithmetic.compare(A, X)], ("^+11", "^+001"), ["less", "+11_^", "+001^"]),
        ([arithmetic.is_zero(A, "+")], ("^+", "^"), ["zero", "^+", "^"]),
    ],
)
def test_the_arithmetic_gadgets(gadgets, before, after):
    assert on_tapes(gadgets, ("negative", "less", "zero"), accumulator=before[0], operand=before[1]) == after


@pytest.mark.parametrize(
    ("gadgets", "before", "after"),
    [
        ([memory.seek()], ("^#011+1#0+#01-1.", "^+01"), ["exit", "#011+1#0+#01^-1.", "+01^"]),
        ([memory.seek()], ("^#1+1", "^+11"), ["missing", "#1+1^", "^+11"]),
        ([memory.new_entry()], ("#1+1^", "^+11"), ["exit", "#1+1#11^", "+11^"]),
        ([memory.put(X), *memory.rewind_memory()], ("#1^+111#01+", "^-1"), ["exit", "^#1-1..#01+", "-1^"]),
        (
            [memory.put(X), *memory.rewind_memory()],
            ("#1^+1.#01+1", "^-0001"),
            ["exit", "^#1-0001#01+1", "-0001^"],
        ),
    ],
)
def test_the_memory_gadgets(gadgets, before, after):
    assert on_tapes(gadgets, ("missing",), memory=before[0], operand=before[1]) == after


@pytest.mark.parametrize(("name", "route"), [("gcd", "ram2tree"), ("gcd", "ram2tm"), ("reverse", "tree2ram")])
def test_diff_finds_a_changed_line(name, route):
    spec = document(translate(route, load(name)))
    if route == "tree2ram":
        spec["program"][spec["program"].index("WRITE =0")] = "WRITE =1"
    elif route == "ram2tree":
        spec["define"]["write"] = "(_,memory,input,output) => (memory,input,(output,(0,[])))"
    else:
        next(each for each in spec["transitions"] if each["from"] == "write")["write"][0] = "-"
    assert diff(load(name), load(spec), budget=1).verdict == "differ"


@pytest.mark.parametrize(("name", "text"), [("increment", "11"), ("reverse", "[1,2]"), ("gcd", "4 6")])
@pytest.mark.parametrize("model", ["turing", "tree", "ram"])
def test_translate_to_picks_a_route_and_says_which(name, text, model):
    done = machines("translate", "--to", model, name)
    assert done.stderr.startswith("route: ") and f'"model": "{model}"' in done.stdout[:50]
    assert machines("run", "-", text, stdin=done.stdout).stdout == run(load(name), text).output + "\n"
