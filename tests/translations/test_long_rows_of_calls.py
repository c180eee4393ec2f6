"""Values that wait through many calls go on a stack. That changes no result and no count of steps."""

import pytest

from machines.engines import run
from machines.formats import dump
from machines.translations.scheme2tree import compile_scheme, waiting

ITEMS = range(7)


def program(body):
    return f"(define (f x) (cons x x)) (define (g a b) (cons b a)) (define (main x) {body})"


def listed(size):
    return f"(list {' '.join(f'(f {n})' for n in range(size))})"


def bound_then_used(order):
    bindings = " ".join(f"(v{n} (g x {n}))" for n in ITEMS)
    return f"(let* ({bindings}) (list {' '.join(f'(f v{n})' for n in order)} x))"


BODIES = [
    listed(7),
    bound_then_used(ITEMS),
    bound_then_used(reversed(ITEMS)),
    bound_then_used([3, 0, 6, 3, 1, 5, 0]),
    "".join(f"(g (f {n}) " for n in ITEMS) + "x" + ")" * len(ITEMS),
    f"(list (f x) (f 1) (f 2) (if (pair? x) {bound_then_used([2, 0])} (f x)) (f 3) (car x) (f 4))",
    "(list (f 1) (f 2) (f 3) (call/cc (lambda (k) (list (f 4) (f 5) (f 6) (k x)))) (f 7) (f x))",
]


@pytest.mark.parametrize("body", BODIES)
def test_the_stack_changes_no_run(body, monkeypatch):
    plain = compile_scheme(program(body), "plain")
    monkeypatch.setattr(waiting, "_LONGEST_FRAME", 1)
    stacked = compile_scheme(program(body), "plain")
    assert dump(stacked) != dump(plain)
    for given in ("9", "(8 9)"):
        one, other = (run(machine, given, engine="reference") for machine in (plain, stacked))
        assert (one.state, one.output, one.steps) == (other.state, other.output, other.steps)


def test_the_machine_of_a_list_grows_as_the_list_does():
    short, long = (compile_scheme(program(listed(size)), "list") for size in (50, 200))
    assert len(dump(long)) < 5 * len(dump(short))
    result = run(long, "0", engine="reference")
    assert result.output == f"({' '.join(f'({n} . {n})' for n in range(200))})"
