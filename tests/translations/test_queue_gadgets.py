"""Each gadget of `determinise` for Turing machines, alone. A tape is written with its [head]."""

import pytest

from machines.formats import load
from machines.models.turing.semantics import Tape
from machines.translations.assemblers.turing import ENTRY, Assembler
from machines.translations.determinise_turing.encoding import choose_marks
from machines.translations.determinise_turing.queue import Queue, way_out_for
from machines.translations.determinise_turing.work_tapes import WorkTapes

MARKS = choose_marks(["_", "a", "b"])
QUEUE = Queue(1, "_", MARKS, [".", "a", "b", "1"])
TAPES = ("work", "front", "back", "choices", "kept")
WAYS_OUT = ["empty", "crowded", "fell_off", *map(way_out_for, range(7))]


def tape(text):
    return Tape.of(text.replace("[", "").replace("]", ""), 0, text.index("["), "_")


def shown(tape):
    cells = [tape.head, tape.first, tape.first + len(tape.cells) - 1] if tape.cells else [tape.head]
    symbols = {cell: tape.at(cell, "_") for cell in range(min(cells), max(cells) + 1)}
    symbols[tape.head] = f"[{symbols[tape.head]}]"
    return "".join(symbols.values())


def follow(assembler, start, texts):
    """The state in which the run ends, and the tapes that are not blank then."""
    keys = {"tapes": len(TAPES), "initial": start, "final": "exit", "transitions": assembler.transitions}
    machine = load({"model": "turing", **keys})
    assert machine.deterministic
    state, tapes = start, tuple(tape(texts.get(name, "[_]")) for name in TAPES)
    for _ in range(200):
        for _, after in machine.successors((state, tapes)):
            state, tapes = after
    return state, {name: shown(each) for name, each in zip(TAPES, tapes, strict=True) if each.cells}


def do(*gadgets, **texts):
    assembler = Assembler(len(TAPES))
    assembler.chain(ENTRY, gadgets, "exit", **{name: name for name in WAYS_OUT})
    return follow(assembler, ENTRY, texts)


def work_tapes(left_end=None, output=None):
    return WorkTapes("_", MARKS, left_end, output)


@pytest.mark.parametrize(("work", "entry"), [("[.]", "^.#"), ("[a]b", "^ab#"), ("1.a[b]", "1.a^b#")])
@pytest.mark.parametrize("choices", [{}, {"choices": "[1]0#1#"}])
def test_store_and_load(work, entry, choices):
    stored = do(QUEUE.store(0, QUEUE.back), work=work, back="0#[_]", **choices)
    assert stored == ("exit", {"work": work, "back": f"0#{entry}[_]", **choices})
    loaded = do(QUEUE.load(0), front=f"[{entry[0]}]{entry[1:]}1#", **choices)
    assert loaded == ("exit", {"work": work, "front": "[1]#", **choices})


def test_push():
    assembler = Assembler(len(TAPES))
    start = assembler.path(QUEUE.push(6), "exit", "push")
    assert follow(assembler, start, {"choices": "[0]#"}) == ("exit", {"choices": "[1]10#0#"})


def test_a_number_is_moved_or_dropped():
    assert do(QUEUE.drop_number(), choices="[1]0#1#") == ("exit", {"choices": "[1]#"})
    moved = do(QUEUE.move_number(QUEUE.kept), choices="[1]0#1#")
    assert moved == ("exit", {"choices": "[1]#", "kept": "10#[_]"})


def test_pour():
    assert do(QUEUE.pour(QUEUE.back), back="a^.#10#[_]") == ("exit", {"front": "[a]^.#10#"})
    assert do(QUEUE.pour(QUEUE.back)) == ("exit", {})


@pytest.mark.parametrize("number", range(7))
def test_branch(number):
    first, *others = QUEUE.numeral(number)
    ending = do(QUEUE.branch(range(7)), front=f"[{first}]{''.join(others)}^a")
    assert ending == (way_out_for(number), {"front": "[^]a"})


@pytest.mark.parametrize(
    ("gadget", "texts", "way_out"),
    [
        (QUEUE.unless_empty(QUEUE.front), {}, "empty"),
        (QUEUE.unless_empty(QUEUE.front), {"front": "[^]a#0#"}, "exit"),
        (QUEUE.if_unused(QUEUE.back), {}, "exit"),
        (QUEUE.if_unused(QUEUE.back), {"back": "^a#0#[_]"}, "crowded"),
        (QUEUE.if_one_choice(), {"choices": "[1]0#"}, "exit"),
        (QUEUE.if_one_choice(), {"choices": "[1]0#0#"}, "crowded"),
        (QUEUE.if_one_choice(), {"choices": "[1]0#", "front": "[^]a#0#"}, "crowded"),
    ],
)
def test_a_question_changes_no_tape(gadget, texts, way_out):
    assert do(gadget, **texts) == (way_out, texts)


@pytest.mark.parametrize(
    ("keys", "before", "write", "move", "way_out", "after"),
    [
        ({}, "[a]b", "_", "R", "exit", ".[b]"),
        ({}, "[a]", None, "R", "exit", "a[.]"),
        ({}, "[a]", "b", "L", "exit", "[.]b"),
        ({}, "[a]", "b", "S", "exit", "[b]"),
        ({"output": "from-start"}, "|[a]", None, "L", "exit", "[.]|a"),
        ({"output": "from-start"}, "[a]|b", None, "R", "exit", "a|[b]"),
        ({"left_end": "stay"}, "[a]b", "b", "L", "exit", "[b]b"),
        ({"left_end": "stuck"}, "[a]b", None, "L", "fell_off", "[a]b"),
        ({"left_end": "stuck"}, ".[b]", None, "L", "exit", "[.]b"),
    ],
)
def test_write_and_move(keys, before, write, move, way_out, after):
    assert do(*work_tapes(**keys).write_and_move(0, write, move), work=before) == (way_out, {"work": after})


@pytest.mark.parametrize("work", ["[a].b", "a.[b]", "[.]"])
def test_erase(work):
    assert do(work_tapes().erase(0), work=work) == ("exit", {})


@pytest.mark.parametrize(
    ("keys", "work", "output"),
    [
        ({}, ".a.[b]a.", "a_ba"),
        ({"output": "from-head"}, "ba[a]b.a", "ab"),
        ({"output": "from-head"}, "a[.]b", ""),
        ({"output": "from-start"}, "[b]|ab.a", "ab"),
        ({"output": "from-start", "left_end": "stay"}, "ab.[a]", "ab"),
    ],
)
def test_leave_output(keys, work, output):
    state, tapes = do(*work_tapes(**keys).leave_output(), work=work)
    assert state == "exit"
    assert "".join(tape(tapes.get("work", "[_]")).cells) == output
