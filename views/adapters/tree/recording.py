"""A tree machine's trees along a trail, as the player's `tree.js` reads them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from typing import NamedTuple, TypedDict

from ....analysis.trails import Trail, state_of
from ....models.errors import clip
from ....models.tree.expressions import Named
from ....models.tree.machine import TreeMachine
from ....models.tree.notations.shapes import Shape
from ....models.tree.trees import Tree
from ...constructions import caveat_for
from ...constructions.forms import Form, Reading
from ...player.layout import LONGEST_TEXT, ModelData
from ...tables import printable, visible
from ..protocol import Recorded
from .forest import UNIT, Forest

_MOST_PAIRS = 10**6


class Guard(NamedTuple):
    text: str  # The part of an instruction that applied.
    paths: list[str]  # The subtrees that it tested, with 0 for left and 1 for right.


class RecordedReading(TypedDict):
    forms: dict[str, object]  # By their names. The name of a state's form is a number.
    formOfState: list[int]  # For each of the machine's states.
    symbols: dict[int, str]  # By their numerals.
    view: Mapping[str, object] | None


class RecordedTrees(ModelData):
    """`forest` says what nodes, folds and labels are."""

    children: list[int]
    folds: list[int]
    lastFolds: dict[int, int]  # The folds that differ in the output, whose shape is known.
    labels: list[str]
    zero: str  # How to show the unit as an item of a list.
    roots: list[int]  # For each place, the node of its tree.
    guards: list[Guard]
    matched: list[int]  # For each step, an index into `guards`.
    reading: RecordedReading
    caveat: str


class _ForestIsFull(Exception):
    pass


class _TreeCollector:
    """Stands in for a tree machine's counter of space, which is told each tree with its sharing."""

    def __init__(self, forest: Forest, start: Tree, shape: Shape) -> None:
        self.forest = forest
        self.trees = [start]
        self.roots = [forest.add(start, shape)]

    @property
    def tree(self) -> Tree:
        return self.trees[-1]

    def count(self, tree: Tree) -> None:
        if len(self.forest.children) > _MOST_PAIRS:
            raise _ForestIsFull
        self.trees.append(tree)
        self.roots.append(self.forest.add(tree))


def record_trees(machine: TreeMachine, reading: Reading, trail: Trail) -> Recorded:
    """The trail is cut where its trees pass the limit on pairs."""
    forest = Forest(machine.trees)
    first_shape = machine.trees.input_shape if trail.first == 0 else "tree"
    collector = _TreeCollector(forest, trail.data, first_shape)
    with suppress(_ForestIsFull):
        trail.explorer.count(trail.path, collector)
    steps_collected = len(collector.roots) - 1
    if steps_collected < trail.length:
        trail = replace(trail.part(0, steps_collected), cut="size")

    guards, matched = _guards(machine, trail, collector.trees)
    last_shape = machine.trees.output_shape if state_of(trail.last) in machine.final else "tree"
    last_folds = dict(forest.folds_by_shape(collector.roots[-1], last_shape))
    data = RecordedTrees(
        kind="trees",
        children=_distances_to_children(forest),
        folds=forest.folds,
        lastFolds={node: fold for node, fold in last_folds.items() if fold != forest.folds[node]},
        labels=list(forest.labels),
        zero="0" if forest.has_numerals else "()",
        roots=collector.roots,
        guards=guards,
        matched=matched,
        reading=_recorded_reading(machine, reading),
        caveat=caveat_for(machine) if reading.sentences or reading.view else "",
    )
    return Recorded(trail, data)


def _recorded_reading(machine: TreeMachine, reading: Reading) -> RecordedReading:
    """Many states have the same form, which the page holds once."""
    forms: dict[str, Form] = dict(reading.named)
    number_by_id: dict[int, int] = {}
    form_of_state: list[int] = []
    for form in map(reading.form_of, machine.states):
        number = number_by_id.setdefault(id(form), len(number_by_id))
        forms[str(number)] = form
        form_of_state.append(number)
    return RecordedReading(
        forms={name: asdict(form) for name, form in forms.items()},
        formOfState=form_of_state,
        symbols={code: visible(name) for name, code in machine.trees.table.codes.items()},
        view=reading.view,
    )


def _distances_to_children(forest: Forest) -> list[int]:
    """How far back each node's two children are, or 0 for the unit. Distances repeat, and so pack well."""
    return [
        0 if child == UNIT else node - child
        for node, children in enumerate(forest.children)
        for child in children
    ]


def _guards(machine: TreeMachine, trail: Trail, trees: list[Tree]) -> tuple[list[Guard], list[int]]:
    """The distinct guards that matched, and the index of each step's."""
    guards: list[Guard] = []
    matched: list[int] = []
    index_of: dict[object, int] = {}
    for step, tree in zip(trail.steps(), trees, strict=False):
        is_pair_at: dict[int, bool] = trail.explorer.change(step.before, step.transition, step.after)
        key = (step.transition, *is_pair_at.items())
        if key not in index_of:
            index_of[key] = len(guards)
            # In binary, a position is a 1 and then its path.
            paths = [f"{position:b}"[1:] for position in is_pair_at]
            guards.append(Guard(_part_that_applies(machine, step.transition, tree), paths))
        matched.append(index_of[key])
    return guards, matched


def _part_that_applies(machine: TreeMachine, transition: int, tree: Tree) -> str:
    """If the instruction is only a name, its definition is written out."""
    instruction = machine.transitions[transition].instruction
    if isinstance(instruction.expression, Named):
        instruction = replace(instruction, expression=instruction.expression.body)
    return clip(printable(machine.describe(instruction, tree)), LONGEST_TEXT)
