"""What the page replays: each step's transition, and what it changed. `recording.d.ts` has the layout."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ...analysis.trails import Trail, Window, side_by_side, trail
from ...engines.execution import Options
from ...engines.running import Run, Runner
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip, count, located
from ...models.ram.machine import RamMachine
from ...models.ram.notation import show_number
from ...models.tree.expressions import Named
from ...models.tree.machine import TreeMachine
from ...models.tree.trees import Tree
from ...models.turing.machine import TuringMachine
from ...translations.correspondence import correspondence
from ...translations.gadget_names import gadgets, tape_titles
from ...translations.routes import translate
from ..forest import Forest
from ..graphs import rule_label, visible
from ..reports import summary
from ..tables import printable

MAX_PAIRS = 10**6
_MOST_DIGITS = 60
_LONGEST_TEXT = 300
_DIAGRAM_STATES, _DIAGRAM_TRANSITIONS = 9, 60
_CUTS = {
    "": "",
    "window": "It is cut at the limit of {:,} steps. To see others, give --skip and --steps.",
    "steps": "It is cut at the limit on the run's steps (--max-steps).",
    "search": "It is cut where the search met its limit (--max-configurations).",
    "size": "It is cut where the data grew too large for a page.",
}
_MODELS = {"turing": "Turing machine", "tree": "tree machine", "ram": "RAM"}


def record(
    machine: Machine,
    given: Sequence[str] | None,
    place: str,
    route: str | None,
    window: Window,
    options: Options,
) -> dict[str, Any]:
    """`place` is what to call the input in an error."""
    source = Runner(machine)
    with located(file=place):
        text = source.text_of(given)
        value = source.read(text)[0]
    recording: dict[str, Any] = {
        "title": machine.name or "machine",
        "input": clip(text, _LONGEST_TEXT),
    }
    if route is None:
        own = trail(source, source.encode(value), window, options)
        return _with_notice(
            recording | {"sides": [_side(own, source.run(text, options), machine.name)], "marks": []}
        )
    target = Runner(translate(route, machine, inputs=[text]))
    if (found := correspondence(machine, target.machine)) is None:
        raise MachinesError(
            "this route leaves the machine as it is", "Add a translation to it, or leave out --route."
        )
    values = [source.encode(value), target.encode(value)]
    own, made, marks = side_by_side((source, target), values, found, window, options)
    alike = all(each.step_for_step for each in found.translations)
    sides = [
        _side(own, source.run(text, options), machine.name),
        _side(
            made,
            target.run(text, options) if machine.deterministic else None,
            f"after {route}",
            machine if alike else None,
        ),
    ]
    marks = [mark for mark in marks[: len(sides[0]["path"]) + 1] if mark <= len(sides[1]["path"])]
    return _with_notice(recording | {"sides": sides, "marks": marks})


def _with_notice(recording: dict[str, Any]) -> dict[str, Any]:
    side = recording["sides"][-1]
    first, steps, notice = side["first"], len(side["path"]), ""
    if first or side["cut"]:
        notice = f"This page holds steps {first:,} to {first + steps:,} of the run. "
        notice += _CUTS[side["cut"]].format(steps)
    return recording | {"notice": notice.strip()}


def _side(made: Trail, run: Run | None, title: str, labelled: Machine | None = None) -> dict[str, Any]:
    """`labelled` is a source with the same transitions, whose labels are shorter."""
    machine = made.machine
    if isinstance(machine, TuringMachine):
        data = _tapes(machine, made)
    elif isinstance(machine, RamMachine):
        data = _registers(machine, made)
    else:
        assert isinstance(machine, TreeMachine)
        made, data = _trees(machine, made)
    small = (
        machine.model != "ram"
        and len(machine.states) <= _DIAGRAM_STATES
        and len(machine.transitions) <= _DIAGRAM_TRANSITIONS
    )
    # Of a large machine, only the states on the path and the transitions that leave them.
    visited = machine.states if small else dict.fromkeys(configuration[0] for _, configuration in made.path)
    transitions = {
        index: place
        for place, index in enumerate(index for state in visited for index in machine.outgoing[state])
    }
    states = {
        state: place
        for place, state in enumerate(
            dict.fromkeys((*visited, *(machine.transitions[index].target for index in transitions)))
        )
    }
    return {
        "title": title,
        "model": _MODELS[machine.model],
        "small": small,
        "states": list(_states(machine, list(states))),
        "transitions": [
            [
                states[(each := machine.transitions[index]).source],
                states[each.target],
                clip(rule_label(labelled or machine, index), _LONGEST_TEXT),
            ]
            for index in transitions
        ],
        "start": states[made.path[0][1][0]],
        "first": made.first,
        "path": [transitions[index or 0] for _, (index, _) in pairwise(made.path)],
        "choices": {place: [transitions[index] for index in indices] for place, indices in made.choices()},
        "cut": made.cut,
        "outcome": _outcome(run, made),
        "data": data,
    }


def _states(machine: Machine, states: list[str]) -> Iterator[dict[str, Any]]:
    paths = gadgets(machine) if machine.spec.origin else {}
    lines = (
        {place: line for line, place in enumerate(machine.places)} if isinstance(machine, RamMachine) else {}
    )
    initial, final, reject = map(set, (machine.initial, machine.final, machine.reject))
    for state in states:
        kind = "reject" if state in reject else "final" if state in final else "plain"
        gadget = " › ".join(paths.get(state, ()))
        yield {
            "name": clip(state, _LONGEST_TEXT),
            "kind": kind,
            "initial": state in initial,
            "gadget": gadget,
            "line": lines.get(state, -1),
        }


def _outcome(run: Run | None, made: Trail) -> str:
    """Without a run, the trail follows its source's."""
    if run is None:
        return f"This path carries out the source's. {_end_of(made)}".strip()
    text = summary(run)
    text = text[0].upper() + text[1:] + "."
    if run.outcome == "halted" and run.output is not None:
        text += f" Output: {clip(run.output, 80)}" if run.output else " The output is empty."
    if made.machine.deterministic:
        return text
    if run.outcome == "limit" or made.cut == "size":
        return f"This is one path of the search. {text}"
    if run.accepted:
        return f"This is a shortest accepting path. {text}"
    return (
        f"No path accepts. This is a {'longest' if made.is_longest else 'long'} one. {_end_of(made)}".strip()
    )


def _end_of(made: Trail) -> str:
    machine, last = made.machine, made.path[-1][1]
    after = f"After {count(made.first + len(made.path) - 1, 'step')}"
    if made.cut:
        return ""
    if last[0] in machine.final:
        return f"{after} it {'rejects' if last[0] in machine.reject else 'halts'}."
    if any(True for _ in made.explorer.successors(last)):
        return f"{after} it can only go round a loop."
    return f"{after} it is stuck: {machine.why_stuck(last[0], made.explorer.data(last))}."


def _changes(made: Trail) -> Iterator[Any]:
    return (
        made.explorer.change(before, index or 0, after) for (_, before), (index, after) in pairwise(made.path)
    )


def _tapes(machine: TuringMachine, made: Trail) -> dict[str, Any]:
    codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
    names = tape_titles(machine)
    tapes: list[dict[str, Any]] = [
        {
            "name": name,
            "first": tape.first,
            "head": tape.head,
            "cells": [codes.setdefault(each, len(codes)) for each in tape.cells],
            "writes": [],
            "moves": [],
        }
        for name, tape in zip(names, made.data, strict=False)
    ]
    for change in _changes(made):
        for tape, (symbol, move) in zip(tapes, change, strict=False):
            tape["writes"].append(codes[symbol])
            tape["moves"].append(move)
    return {"kind": "tapes", "symbols": [clip(visible(symbol), 30) for symbol in codes], "tapes": tapes}


def _registers(machine: RamMachine, made: Trail) -> dict[str, Any]:
    effects, store = list(_changes(made)), made.data
    addresses = sorted(
        {0, *store.registers, *(each.register for each in effects if each.register is not None)}
    )
    places = {address: place for place, address in enumerate(addresses)}
    texts: dict[str, int] = {}

    def shown(number: int) -> int:
        return texts.setdefault(show_number(number, _MOST_DIGITS), len(texts))

    return {
        "kind": "registers",
        "program": [
            [machine.name_of(place) or "", str(each)]
            for place, each in zip(machine.places, machine.statements, strict=False)
        ],
        "addresses": [show_number(address, _MOST_DIGITS) for address in addresses],
        "contents": [shown(store.contents(address)) for address in addresses],
        "input": list(map(shown, store.input)),
        "read": store.read,
        "output": list(map(shown, (*store.output, *(each.value for each in effects if each.writes)))),
        "written": len(store.output),
        "stores": [places.get(each.register, -1) for each in effects],
        "values": [0 if each.register is None else shown(each.value) for each in effects],
        "reads": [int(each.reads) for each in effects],
        "writes": [int(each.writes) for each in effects],
        "numbers": list(texts),
    }


class _Full(Exception):
    pass


class _Roots:
    """Stands in for a tree machine's counter of space, which is told each tree with its sharing."""

    def __init__(self, machine: TreeMachine, tree: Tree, at_the_start: bool) -> None:
        self.forest, self.tree, self.trees = Forest(machine.trees), tree, [tree]
        self.roots = [self.forest.add(tree, machine.trees.input_shape if at_the_start else "tree")]

    def count(self, tree: Tree) -> None:
        if len(self.forest.children) > MAX_PAIRS:
            raise _Full
        self.tree = tree
        self.trees.append(tree)
        self.roots.append(self.forest.add(tree))


def _arm(machine: TreeMachine, index: int, tree: Tree) -> str:
    """The part of an instruction that applies, with a name written out."""
    instruction = machine.transitions[index].instruction
    if isinstance(instruction.expression, Named):
        instruction = replace(instruction, expression=instruction.expression.body)
    return clip(printable(machine.describe(instruction, tree)), _LONGEST_TEXT)


def _trees(machine: TreeMachine, made: Trail) -> tuple[Trail, dict[str, Any]]:
    """The trail too, which is cut where its trees pass the limit on pairs."""
    seen = _Roots(machine, made.data, not made.first)
    with suppress(_Full):
        made.explorer.count(made.path, seen)
    if len(seen.roots) < len(made.path):
        made = replace(made.part(0, len(seen.roots) - 1), cut="size")
    forest = seen.forest
    known: dict[object, int] = {}
    guards: list[tuple[str, list[str]]] = []
    matched: list[int] = []
    for (index, _), tree, facts in zip(made.path[1:], seen.trees, _changes(made), strict=False):
        matched.append(known.setdefault((index, *facts.items()), len(known)))
        if len(known) > len(guards):
            guards.append((_arm(machine, index or 0, tree), [f"{position:b}"[1:] for position in facts]))
    halted = made.path[-1][1][0] in machine.final
    last = dict(forest.by_shape(seen.roots[-1], machine.trees.output_shape if halted else "tree"))
    return made, {
        "kind": "trees",
        # As distances back, which repeat and so pack well. 0 is the unit.
        "children": [child and node - child for node, pair in enumerate(forest.children) for child in pair],
        "folds": forest.folds,
        "lastFolds": {node: fold for node, fold in last.items() if fold != forest.folds[node]},
        "labels": list(forest.labels),
        "zero": "0" if forest.has_numerals else "()",
        "roots": seen.roots,
        "guards": guards,
        "matched": matched,
    }
