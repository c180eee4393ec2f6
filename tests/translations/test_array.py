"""tm2array against the definition, its bounds, and its prover against faulty results."""

from itertools import islice, product

import generated
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from machines.analysis.halting.sources import check_translation
from machines.analysis.proofs.simulation import prove
from machines.engines import run
from machines.formats import load
from machines.models import MachinesError
from machines.models.eilenberg import Search
from machines.models.turing.notation import Layout
from machines.translations import size, translate
from machines.translations.correspondence import correspondence
from machines.translations.origin import decode, encode
from machines.translations.routes import route_to
from support import document, turing_machine

BOUND = 12


def next_stops(ram, stops, configurations):
    """Each configuration at which the RAM next starts a source step or halts, with the steps up to it."""
    pending = [(each, 0) for each in configurations]
    while pending:
        configuration, steps = pending.pop()
        if steps and configuration[0] in stops:
            yield configuration, steps
        else:
            pending += ((after, steps + 1) for _, after in ram.successors(configuration))


def follow(source, ram, value, depth):
    """Compare all paths, and their outputs, for so many source steps. Gives the cost of the dearest step."""
    found = correspondence(source, ram)
    decoded = found.checking_decoder()
    stops = {state for state in found.states if state in ram.final or not state.endswith("_halt")}
    start = (ram.initial[0], ram.start(encode(ram, value)))
    reached = {each for each, _ in next_stops(ram, stops, [start])}
    wanted = {(state, source.start(value)) for state in source.initial}
    dearest = 0
    for _ in range(depth):
        assert {(found.states[state], decoded(store)) for state, store in reached} == wanted
        ends = list(next_stops(ram, stops, reached))
        outputs = {
            (found.states[state], state in ram.reject, tuple(decode(ram, store.output)))
            for (state, store), _ in ends
            if state in ram.final
        }
        assert outputs == {
            (state, state in source.reject, tuple(source.output(tapes)))
            for state, tapes in wanted
            if state in source.final
        }
        going = [(each, steps) for each, steps in ends if each[0] not in ram.final]
        dearest = max([dearest, *(steps for _, steps in going)])
        reached = {each for each, _ in going}
        wanted = {after for each in wanted for _, after in source.successors(each)}
    return dearest


@pytest.mark.parametrize("deterministic", [True, False])
@settings(max_examples=15, phases=[Phase.generate])
@given(data=st.data())
def test_it_follows_the_definition_and_is_proved(deterministic, data):
    source = data.draw(generated.turing_machines(deterministic, conventions=data.draw(st.booleans())))
    ram = translate("tm2array", source)
    assert ram.deterministic == source.deterministic
    word = st.lists(st.sampled_from(generated.SYMBOLS), max_size=4).map(tuple)
    words = tuple(data.draw(word) for _ in range(source.tapes))
    follow(source, ram, Layout(words, data.draw(st.integers(0 if source.left_end else -2, 6))), depth=3)
    assert prove(source, ram, 5).proved


def test_symbols_and_states_may_have_any_names():
    rows = [
        ("write", "a;b", "x:y", "L", "1 #"),
        ("1 #", None, "long", "R", "stuck"),
        ("stuck", None, None, "S", "done"),
    ]
    source = turing_machine(*rows)
    ram = translate("tm2array", source)
    assert run(ram, "a;b _ long _").output == run(source, "a;b _ long _").output
    assert prove(source, ram, 5).proved


def longest_step(ram, state):
    """The most instructions on any way through the program from this state to the label `go` or `done`."""
    targets = [ram.transitions[index].target for index in ram.outgoing[state]]
    return max((1 if each in ("go", "done") else 1 + longest_step(ram, each) for each in targets), default=0)


@pytest.mark.parametrize("keys", [{}, {"left_end": "stay"}, {"output": "from-head"}])
def test_a_step_on_three_symbols_takes_at_most_12(keys):
    costs = set()
    for writes, moves in product(["_ab", "ab_", "ba_", "bba", "a__", "___", "aba"], ["LLL", "RSL", "SRR"]):
        rows = [("go", *rule, "go") for rule in zip("_ab", writes, moves, strict=True)]
        source = turing_machine(*rows, ("unused", None, None, "S", "done"), **keys)
        costs.add(longest_step(translate("tm2array", source), "go"))
    assert max(costs) == BOUND


@pytest.mark.parametrize("writes", ["aba", "b_a", "_b_", "bb_"])
def test_the_bound_holds_to_the_left_of_cell_0(writes):
    """The head lays down a and b on its way left, and then rewrites them."""
    rows = [("0", None, "a", "L", "1"), ("1", None, "b", "L", "2"), ("2", None, "a", "L", "3")]
    rows += [("3", read, write, "R", "3") for read, write in zip("_ab", writes, strict=True)]
    source = turing_machine(*rows, ("unused", None, None, "S", "done"))
    ram = translate("tm2array", source)
    assert follow(source, ram, "", depth=9) == BOUND
    assert prove(source, ram, 5).proved


def test_increment_fits_on_a_slide():
    assert len(translate("tm2array", load("increment")).statements) == 97


def test_the_route_to_a_ram_is_the_one_through_trees():
    assert route_to("ram", load("increment")) == "tm2ram"


def test_a_search_does_not_see_where_a_path_has_been():
    source = turing_machine(
        ("go", "_", None, "L", "go"), ("go", "_", None, "R", "go"), ("go", "a", None, "S", "done")
    )
    ram = translate("tm2array", source)
    search = Search([(ram.initial[0], ram.start(encode(ram, "")))], ram.successors)
    stores = [store for (state, store), _ in islice(search, 1000) if state == "go"]
    heads = {store.contents(0) for store in stores}
    # Only the registers that a block overwrites first tell from which side the head came.
    assert len(heads) > 15 and len(stores) <= 2 * len(heads) + 1


def one_rule_for_each_tape(tapes):
    """A tree of tests that asked each tape in turn would have 2^tapes leaves."""
    transitions = [
        {"from": "go", "read": ["a" if tape == own else None for tape in range(tapes)], "to": f"saw{own}"}
        for own in range(tapes)
    ]
    return load(
        {"model": "turing", "tapes": tapes, "initial": "go", "final": "saw0", "transitions": transitions}
    )


def test_tapes_add_to_the_size_and_do_not_multiply_it():
    sizes = [len(translate("tm2array", one_rule_for_each_tape(tapes)).statements) for tapes in (10, 20, 30)]
    assert sizes[2] - sizes[1] == sizes[1] - sizes[0]


def test_a_result_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(size, "MAX_SIZE", 50)
    monkeypatch.setattr(size, "SIZE_PER_TRANSITION", 0)
    with pytest.raises(MachinesError, match="more than 50 instructions"):
        translate("tm2array", load("increment"))


def test_a_foreign_symbol_and_a_foreign_code_are_refused():
    ram = translate("tm2array", load("increment"))
    with pytest.raises(MachinesError, match="not among those fixed"):
        run(ram, "12")
    with pytest.raises(MachinesError, match="codes from -1 to 2"):
        decode(ram, (1, 3))


def with_line_changed(ram, old, new):
    keys = document(ram)
    place = next(place for place, line in enumerate(keys["program"]) if old in line)
    keys["program"][place] = keys["program"][place].replace(old, new)
    return load(keys)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("JZERO read_tape_1_end", "JGTZ read_tape_1_end", "the routine that reads"),
        ("JGTZ write_next", "JGTZ write_first", "the routine that writes"),
        ("LOAD =-1", "LOAD =0", "leaves a 0 among the used cells"),
        ("LOAD =-1", "LOAD =-2", "not known to be a code"),
        ("LOAD =2", "LOAD =1", "in a way that the other cannot"),
        ("JGTZ carry_at", "JUMP carry_at", "address of a cell"),
        ("carry: STORE 3", "carry: STORE 4", "no register of the program's own"),
        ("carry: STORE 3", "carry: STORE 12", "nothing is known"),
        ("JUMP done", "JUMP done_halt", "does not write the output"),
        ("JUMP done", "FAIL", "the source can take a step"),
        ("JUMP seek", "JUMP seek_on0", "loop inside"),
        ("JUMP done", "GUESS done", "nondeterministic"),
        ("done: STORE 9", "done: STORE 6", "nothing is known"),
    ],
)
def test_a_faulty_result_is_not_proved(old, new, reason):
    source = load("increment")
    result = prove(source, with_line_changed(translate("tm2array", source), old, new), 5)
    assert not result.proved and reason in result.account


@pytest.mark.parametrize("keys", [{"left_end": "stay"}, {"output": "from-head"}, {"reject": "done"}])
def test_a_result_is_not_proved_against_another_source(keys):
    source = load("increment")
    assert not prove(load(document(source) | keys), translate("tm2array", source), 5).proved


def test_it_is_proved_at_the_end_of_a_chain():
    source = load("sigma")
    result = prove(source, translate("tree2tm,tm2array", source), 10)
    assert result.proved and "tm2array: proved" in result.account


def test_an_endless_search_of_the_source_decides_the_result():
    source = turing_machine(
        ("go", "_", None, "L", "go"), ("go", "_", None, "R", "go"), ("go", "a", None, "S", "done")
    )
    ram = translate("tm2array", source)
    check_translation(source, ram, 5, None)
    assert run(source, "", max_configurations=500).outcome == "limit"
    assert run(ram, "", max_configurations=5000).outcome == "limit"
