"""The constructions in a tree machine or a RAM, in Chromium, against each translation's own decoding."""

import re
from pathlib import Path

import pytest

from machines.analysis.trails import Window
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models.build import build
from machines.models.tree.trees import equal
from machines.translations.origin import origin_of
from machines.translations.routes import translate
from machines.translations.scheme2tree import compile_scheme
from machines.translations.tree2ram.layout import LAYOUTS
from machines.views.player import page as page_of
from machines.views.player.recording import record
from support import follow

STORED = Path(__file__).parent.parent / "stored"
# At each place, for each selector: the data attributes and the texts of the children of what it finds.
READ = """([places, selectors]) => places.map(place => {
  const slider = document.querySelector("#slider");
  slider.value = place;
  slider.dispatchEvent(new Event("input"));
  return selectors.map(selector => [...document.querySelectorAll(selector)].map(found => ({
    ...found.dataset, text: found.textContent, parts: [...found.children].map(child => child.textContent),
    at: [...found.children].findIndex(child => child.matches(".at") || child.querySelector(".at")),
  })));
})"""


@pytest.fixture(scope="module")
def tab(browser):
    tab = browser.new_page(offline=True, viewport={"width": 1600, "height": 1000})
    yield tab
    tab.close()


@pytest.fixture
def watch(tab, tmp_path):
    """Opens the page of a run. Gives its configurations, and a function that reads it at some places."""
    faults = []

    def note(fault):
        faults.append(fault)

    def opened(machine, text, route=None, skip=0):
        prepared = Runner(machine).prepare(text)
        path = tmp_path / "run.html"
        path.write_text(page_of(record(prepared, route, Window(skip=skip), Options())), encoding="utf-8")
        tab.goto(path.as_uri())
        tab.wait_for_selector("body[data-ready]")
        configurations = follow(machine, prepared.raw_input(), 10**4)[0] if machine.deterministic else []
        return configurations[skip:], lambda places, *selectors: tab.evaluate(READ, [list(places), selectors])

    tab.on("pageerror", note)
    yield opened
    tab.remove_listener("pageerror", note)
    assert not faults


def boundaries(machine, configurations):
    states = origin_of(machine).states
    return [
        place for place, (state, _) in enumerate(configurations) if state in states and "halt" not in state
    ]


def decoded(machine, data):
    for stage in reversed(origin_of(machine).route):
        data = stage.decode_data(data)
    return data


def drawn_tree(cells):
    fields = {cell["cell"]: cell["parts"][1:3] for cell in cells}

    def tree(address):
        return () if address == "()" else tuple(map(tree, fields[address]))

    return tree(next(cell["cell"] for cell in cells if "root" in cell["parts"][0]))


@pytest.mark.parametrize(
    ("name", "number"), [("1-share.tree2ram.json", 1), ("1-share.tree2ram.layout2.json", 2)]
)
def test_the_cells_are_those_of_the_registers(watch, name, number):
    machine, layout = load(STORED / name), LAYOUTS[number]
    configurations, read = watch(machine, "(((),()),((),()))")
    between_steps = boundaries(machine, configurations)
    places = sorted({*between_steps, *range(0, len(configurations), 23)})
    free_cells_seen = stores_foretold = 0
    for place, (cells, arrows, free, [doing]) in zip(
        places, read(places, ".heap-cell", ".pointer", ".free", ".doing"), strict=True
    ):
        _, store = configurations[place]
        if found := re.search(r"The (\w+)(?: half)? of cell (\d+) will be (\d+|\(\))", doing["text"]):
            register = int(found[2]) + getattr(layout, found[1])
            soon = [later.contents(register) for _, later in configurations[place + 1 : place + 10]]
            assert (layout.unit if found[3] == "()" else int(found[3])) in soon
            stores_foretold += 1
        for cell in cells:
            address = int(cell["cell"])
            halves = [store.contents(address + field) for field in (layout.left, layout.right)]
            wanted = ["()" if half == layout.unit else str(half) for half in halves]
            assert cell["parts"][1:] == [*wanted, str(store.contents(address + layout.count))]
        for arrow in arrows:
            fields = [store.contents(int(arrow["from"]) + each) for each in (layout.left, layout.right)]
            assert int(arrow["to"]) in (
                *fields,
                store.contents(int(arrow["from"]) + layout.count) - layout.link,
            )
        if place in between_steps:
            assert equal(drawn_tree(cells), decoded(machine, store))
            assert [int(cell["cell"]) + layout.link for cell in free[:1]] == [store.contents(3)] * bool(
                store.contents(3)
            )
            free_cells_seen += len(free)
    assert len(between_steps) == 5 and free_cells_seen and stores_foretold


def test_the_registers_are_those_of_the_trie(watch):
    program = [
        "READ 1",
        "READ *1",
        "LOAD *1",
        "MULT =-3",
        "STORE 5000",
        "ADD 1",
        "DIV =2",
        "WRITE 0",
        "WRITE 5000",
    ]
    ram = build({"model": "ram", "program": [*program, "HALT"]})
    machine = translate("ram2tree", ram)
    configurations, read = watch(machine, "6 5 9")
    places = range(1, len(configurations) - 1)
    selectors = (".memory .tile", ".strip-cells", ".statements .now .instruction")
    for place, (tiles, strips, now) in zip(places, read(places, *selectors), strict=True):
        state, tree = configurations[place]
        if state in ram.places:
            store, instruction = decoded(machine, tree), program[ram.places.index(state) :][:1] or ["HALT"]
            following = next(data for each, data in configurations[place + 1 :] if each in ram.states)
        shown = {int(tile["name"].split()[0][1:]): tile["parts"][1] for tile in tiles}
        if shown[0] == "·":
            shown[0] = store.contents(0)
        registers = {address: int(value) for address, value in shown.items() if int(value)}
        # Within an instruction, the registers are those before it or those after it.
        assert registers == store.registers or (
            state not in ram.places and registers == decoded(machine, following).registers
        )
        assert [each["text"] for each in now] == instruction
        if state in ram.places:
            wanted = [list(map(str, numbers)) or ["empty"] for numbers in (store.input, store.output)]
            assert [strip["parts"] for strip in strips] == wanted


@pytest.mark.parametrize(("route", "skip"), [("tm2tree", 2), ("tm2ram", 0), ("tm2array", 70)])
def test_the_tape_is_the_one_that_the_data_stands_for(watch, route, skip):
    machine = translate(route, load("increment"))
    configurations, read = watch(machine, "1011", skip=skip)
    places = boundaries(machine, configurations)
    assert len(places) > 4
    for place, ([strip],) in zip(places, read(places, ".strip-cells"), strict=True):
        [tape] = decoded(machine, configurations[place][1])
        cells = [re.sub(r"r\d+$", "", text) for text in strip["parts"]]
        shown = {index - strip["at"]: symbol for index, symbol in enumerate(cells) if symbol != "_"}
        wanted = {index - tape.head: each for index, each in enumerate(tape.cells, tape.first) if each != "_"}
        assert shown == wanted


def test_the_input_and_the_stack_of_an_automaton(watch):
    machine = load(STORED / "1-nested.pda2tree.json")
    _, read = watch(machine, "aacbb")
    assert [[strip["text"] for strip in strips] for (strips,) in read([0, 3], ".strip-cells")] == [
        ["aacbb"],
        ["cbb", "AAZ"],
    ]


def test_scheme_has_its_function_its_variables_and_the_calls_that_wait(watch, tab):
    count = "(define (count l)\n  (if (null? l) 0 (+ (count (cdr l)) (if (car l) 1 0))))"
    machine = compile_scheme(f"; <b>𝔸\n{count}\n(define (main l) (count l))", "count")
    configurations, read = watch(machine, "(<i> (-7 . #t) #f)")
    lists = ["(<i> (-7 . #t) #f)", "((-7 . #t) #f)", "(#f)", "()"]
    places = [place for place, (state, _) in enumerate(configurations) if state == "count"]
    for depth, (mark, tiles, calls) in enumerate(read(places, "mark.running", ".tile", ".waiting li")):
        assert [each["text"] for each in mark] == [count]
        assert [tile["parts"] for tile in tiles] == [["l", lists[depth]]]
        assert [call["parts"] for call in calls] == [["count", f"l = {each}"] for each in lists[:depth][::-1]]
    assert len(places) == 4
    tab.click("#fold")
    assert tab.locator(".scheme").is_hidden() and tab.locator(".drawing.tree").is_visible()


def test_the_term_changes_at_each_beta_step_alone(watch):
    configurations, read = watch(load("lambda-normalise"), r"\z.(\f.\x.f (f x)) (\y.y b) z")
    shown = read(range(len(configurations)), ".term", ".redex")
    assert list(dict.fromkeys(term["text"] for [term], _ in shown)) == [
        "λa.(λc.λd.c (c d)) (λc.c b) a",
        "λa.(λc.(λd.d b) ((λd.d b) c)) a",
        "λa.(λc.c b) ((λc.c b) a)",
        "λa.(λc.c b) a b",
        "λa.a b b",
    ]
    assert [redex["text"] for _, redexes in shown for redex in redexes][-1] == "(λc.c b) a"
    assert sum(len(redexes) for _, redexes in shown) == 4


def test_a_substitution_is_followed_through_the_term(watch, tab):
    _, read = watch(load("lambda-step"), r"\z.(\x.\y.x) z")
    shown = read(range(int(tab.locator("#slider").get_attribute("max")) + 1), ".term")
    assert list(dict.fromkeys(term["text"] for ([term],) in shown)) == [
        "λa.(λb.λc.b) a",
        "λa.(λc.b)[b := a]",
        "λa.λb.c[c := a]",
        "λa.λb.c[c := a][↑]",
        "λa.λb.a[↑]",
        "λa.λb.a",
    ]


def test_the_focus_of_a_zipper_is_framed_in_the_source(watch):
    _, read = watch(build({"model": "tree", "main": "(x,(y,z)) => (x,y)"}), "((),((),()))", "phi2psi")
    ways = [[each["way"] for each in frames] for (frames,) in read(range(3), "rect.pointed")]
    assert ways == [[], [""], ["1"]]
