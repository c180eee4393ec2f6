"""λ-terms, and the two machines that reduce them."""

import json
from collections import defaultdict
from functools import cache

import pytest

from machines.analysis import diff
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models import MachinesError
from machines.translations import translate
from support import corpus, document, machines, tree_machine

STEP, NORMALISE = load("lambda-step"), load("lambda-normalise")
IDENTITY = tree_machine("1", input="lambda", output="lambda")


# A plain reducer. A term is an index, (body,) or (function, argument).
@cache
def terms(size, depth=0):
    if size == 1:
        return list(range(depth))
    pairs = [(f, a) for n in range(1, size - 1) for f in terms(n, depth) for a in terms(size - 1 - n, depth)]
    return [(body,) for body in terms(size - 1, depth + 1)] + pairs


def replace(term, variable, depth=0):
    if isinstance(term, int):
        return term if term < depth else variable(term, depth)
    return tuple(replace(part, variable, depth + (len(term) == 1)) for part in term)


def reducts(term):
    """The leftmost-outermost comes first."""
    if isinstance(term, int):
        return
    if len(term) == 2 and isinstance(term[0], tuple) and len(term[0]) == 1:
        yield replace(
            term[0][0], lambda n, depth: n - 1 if n > depth else replace(term[1], lambda m, _: m + depth)
        )
    for side, part in enumerate(term):
        yield from ((*term[:side], each, *term[side + 1 :]) for each in reducts(part))


def written(term, depth=0):
    if isinstance(term, int):
        return f"v{depth - term}"
    return (
        f"(\\v{depth + 1}.{written(term[0], depth + 1)})"
        if len(term) == 1
        else f"({' '.join(written(t, depth) for t in term)})"
    )


def printed(text):
    return run(IDENTITY, text).output


def test_step_gives_exactly_the_reducts_of_every_small_closed_term():
    runner = Runner(STEP)
    for term in (term for size in range(1, 8) for term in terms(size)):
        wanted = sorted({printed(written(each)) for each in reducts(term)})
        result = runner.run(written(term), Options(all_results=True))
        assert (result.outcome, result.results) == ("halted" if wanted else "stuck", wanted)


def test_normalise_counts_leftmost_outermost_steps_on_every_small_closed_term():
    runner = Runner(NORMALISE)
    for start in (term for size in range(1, 10) for term in terms(size)):
        term, steps = start, 0
        while steps < 30 and (following := next(reducts(term), None)) is not None:
            term, steps = following, steps + 1
        if steps < 30:
            result = runner.run(written(start), Options(profile=True))
            assert (result.output, result.profile["beta"]) == (printed(written(term)), steps)


def as_printed_in_the_paper(name, old, new):
    spec = document(STEP)
    assert old in spec["define"][name]
    return load({**spec, "define": {**spec["define"], name: spec["define"][name].replace(old, new)}})


def test_the_misprints_of_section_5():
    term = r"\y.(\x.y) y"
    assert run(STEP, term).output == r"\a.a"
    assert run(as_printed_in_the_paper("succ_term", "=> n", "=> (:succ,n)"), term).output == r"\a.free0"
    with pytest.raises(MachinesError, match="'x'"):
        as_printed_in_the_paper("succ_lift", "(n,s)", "(x,s)")
    with pytest.raises(MachinesError, match="Did you mean 'nought_shift'"):
        as_printed_in_the_paper("var_shift", "nought_shift", "nouhgt_shift")


def test_every_term_of_the_corpus_gives_its_normal_form_and_its_count():
    counts, runner = defaultdict(list), Runner(NORMALISE)
    for line in corpus("lambda/expected.jsonl").read_text().splitlines():
        counts[json.loads(line)["file"]].append(json.loads(line)["beta"])
    assert sum(map(len, counts.values())) == 1149
    for file, betas in counts.items():
        texts = (corpus(f"lambda/{name}").read_text() for name in (file, file.replace(".lam", ".nf.lam")))
        given, wanted = (
            [text] if file == "lennart.lam" else filter(runner.is_input, text.split("\n")) for text in texts
        )
        for text, normal, beta in zip(given, wanted, betas, strict=True):
            result = runner.run(text, Options(profile=True))
            assert (result.output, result.profile["beta"]) == (runner.show(runner.read(normal)[0]), beta)


@pytest.mark.parametrize(
    ("text", "normal"),
    [
        (r"(\x.\y.x) y", r"\a.y"),
        (r"(λx.λy.x y) a", r"\b.a b"),
        (r"\x y.y x if", r"\a.\b.b a if"),
        (r"f \x.x x", r"f (\a.a a)"),
        ("let a = u; b = a a in b (let c = b in c) -- why\n a", "u u (u u) u"),
        (r"(\x.z) (y w)", "z"),
        ("pupuu 5", "pupuu 5"),
    ],
)
def test_the_syntax_and_free_names(text, normal):
    assert run(NORMALISE, text).output == normal


@pytest.mark.parametrize("text", ["", r"\x", r"\.x", "(x", "x)", "let x = y", "let in x", "x = y", "x; y"])
def test_a_bad_term_is_refused(text):
    with pytest.raises(MachinesError, match="the term does not parse"):
        run(NORMALISE, text)


def test_the_encoding_is_the_papers():
    symbols = {"symbols": ["other", "nought", "succ", "app", "λ"]}
    assert run(
        tree_machine("(:λ,:λ,:app,(:succ,:nought),:nought) => ()", input="lambda", **symbols), r"\x.\y.x y"
    ).accepted
    assert run(tree_machine("(2,5) => ()", input="lambda"), r"\x.x").accepted
    assert run(tree_machine("pi1", input="lambda", output="lambda"), r"\x.x").output == "(((),()),())"
    swap = tree_machine("(l,n) => (n,l)", input="([lambda],nat)", output="(nat,[lambda])")
    assert run(swap, r"([\x.(x y), z], 3)").output == r"(3,[\a.a y,z])"


def test_deep_terms():
    text = r"\a.\b." + "a (" * 30_000 + "a b" + ")" * 30_000
    assert run(NORMALISE, text).output == text
    assert run(NORMALISE, r"\x." * 30_000 + "x").output.count("\\") == 30_000


def test_a_term_without_a_normal_form_meets_the_limit():
    assert run(NORMALISE, r"(\x.x x) (\x.x x)", max_steps=10**6).outcome == "limit"


def test_a_file_of_terms_may_hold_blank_lines_and_comments():
    done = machines("run", "lambda-normalise", "--inputs", "-", stdin="-- title\n\n(\\x.x) y -- one\n  \nz\n")
    assert [json.loads(line)["output"] for line in done.stdout.splitlines()] == ["y", "z"]


@pytest.mark.parametrize("route", ["tree2phi", "phi2psi", "tree2tm", "tree2ram"])
def test_both_machines_along_each_route(route):
    assert run(translate(route, STEP), r"(\x.x) y").output == "y"
    report = diff(NORMALISE, route=route, budget=1)
    assert report.verdict == "agree" and report.tried >= 10


def test_diff_generates_terms():
    plain = load({**document(NORMALISE), "examples": []})
    assert diff(plain, IDENTITY, budget=1).input == r"\a.(\b.b) a"
