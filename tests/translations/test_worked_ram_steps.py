"""The worked steps with which `tree2ram`, `ram2tree` and `ram2tm` open are what happens."""

import re

from machines.formats import load
from machines.translations import ram2tm, ram2tree, translate, tree2ram
from machines.translations.origin import origin_of
from machines.translations.ram2tm.tapes import ACCUMULATOR, MEMORY, OPERAND, STACK
from support import document, follow, ram

DOUBLING = ram("READ 1; LOAD 1; ADD 1; WRITE 0")


def third_statement(route):
    """The translated machine, and its configurations from the state #3 to the state #4, on the input 3."""
    target = translate(route, DOUBLING)
    configurations, _ = follow(target, origin_of(target).route[0].encode((3,)), 200)
    states = [state for state, _ in configurations]
    return target, configurations[states.index("#3") : states.index("#4") + 1]


def test_the_code_for_sigma():
    shown = re.findall(r"(?:main: )?(?:LOAD|STORE|ADD|JZERO) [*=]?\w+", tree2ram.__doc__)
    program = document(translate("tree2ram", load("sigma")))["program"]
    assert shown == program[program.index("main: LOAD 1") : program.index("done: JUMP output")]


def test_an_addition_on_a_tree():
    target, configurations = third_statement("ram2tree")
    states = [state for state, _ in configurations]
    assert (states.index("add"), states.index("return"), states.index("#4")) == (1, 9, 10)
    assert configurations[1][1][0] == target.notation.parse("(0,[1,1])")
    assert configurations[-1][1][0][0] == target.notation.parse("(0,[0,1,1])")
    shown = ram2tree.__doc__.replace("·", ".").replace("⇒", "=>")
    [call] = [each["do"] for each in document(target)["transitions"] if each["from"] == "#3"]
    assert call in shown


def test_an_addition_on_tapes():
    _, configurations = third_statement("ram2tm")
    table = ram2tm.__doc__.split("memory  stack\n")[1].split("\n\n")[0].splitlines()
    assert len(table) == 5
    for row in table:
        wanted_state, *wanted = row[:50].split()
        tapes = next(tapes for state, tapes in configurations if state == wanted_state)
        found = ["".join(tapes[tape].cells) for tape in (ACCUMULATOR, OPERAND, MEMORY, STACK)]
        assert [text for text in found if text] == wanted
