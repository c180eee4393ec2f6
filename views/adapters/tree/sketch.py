"""A tree on one short line.

Every tree is a list and many are numerals, so the looks of a subtree do not say how to print it. A part of
the input keeps the shape that it had there. What a translation made is printed by its form. Whatever is
chosen, the text reads back as the same tree, but for λ-terms inside a pair and ‹Scheme's values›.
"""

from itertools import islice
from typing import NamedTuple

from ....models.tree.machine import TreeMachine
from ....models.tree.notations.languages import LANGUAGES, LanguageName
from ....models.tree.notations.printing import show_if_fits
from ....models.tree.notations.shapes import ListOf, PairOf, Shape
from ....models.tree.trees import Tree, has_more_items, items, numeral_value
from ...constructions import forms
from ...constructions.forms import Form, Reading

_WIDTH = 160
_MOST_REMEMBERED = 10_000
_MOST_FOLDS_KEPT = 20_000
_MOST_BITS_IN_A_TAG = 32
_SHAPES: dict[str, Shape] = {
    "symbol": "symbol",
    "nat": "nat",
    "bits": ListOf("nat"),
    "number": PairOf("nat", ListOf("nat")),
    "scheme": LanguageName("scheme"),
}


class _Part(NamedTuple):
    tree: Tree
    form: Form


def _halves(pair: Tree, form: Form) -> list[_Part | str]:
    """What is still to be printed of a pair that has been opened, the last first."""
    match form:
        case forms.Pair(left, right):
            pass
        case forms.Items(item):
            left, right = item, form
        case _:
            left = right = forms.GUESS if form == forms.GUESS else forms.RAW
    return [")", _Part(pair[1], right), ",", _Part(pair[0], left)]


class TreeSketcher:
    """For the trees of a run that starts with `start`. Unless it `shows_scheme`, such values are pairs."""

    def __init__(self, machine: TreeMachine, reading: Reading, start: Tree, *, shows_scheme: bool) -> None:
        self._shows_scheme = shows_scheme
        notation = machine.trees
        self._notation = notation
        self._reading = reading
        self._final = machine.final
        self._start = start  # This keeps the parts of the input alive, and so their ids distinct.
        self._input_shapes: dict[int, Shape] = {}  # By the id of a part of the input.
        self._remember_shapes(start, notation.input_shape)
        has_numerals = "nat" in notation.input or "nat" in notation.output
        self._prefers_numerals = has_numerals and "[" not in notation.input
        # A step changes few pairs, so most of a line was folded for an earlier one. The key is the id of
        # a subtree and whether it is on the spine. The subtree is kept so that its id stays its own.
        self._folds: dict[tuple[int, bool], tuple[Tree, str | None]] = {}

    def _remember_shapes(self, tree: Tree, shape: Shape) -> None:
        """Only left children are visited by recursion, since a list may be very deep to the right."""
        while tree and shape != "tree" and len(self._input_shapes) < _MOST_REMEMBERED:
            self._input_shapes[id(tree)] = shape
            if shape in ("symbol", "lambda", *LANGUAGES):
                return
            left, right = tree
            if isinstance(shape, PairOf):
                self._remember_shapes(left, shape.left)
                shape = shape.right
            elif isinstance(shape, ListOf):
                self._remember_shapes(left, shape.item)
            tree = right

    def sketch(self, state: str, tree: Tree) -> str:
        form = self._settled(tree, self._reading.form_of(state))
        if form == forms.GUESS:
            return self._as_output(state, tree) or self._as_known(tree) or self._as_pairs(tree, form)
        return self._by_form(tree, form) or self._as_pairs(tree, form)

    def _settled(self, tree: Tree, form: Form) -> Form:
        """Look up names, choose among cases, and leave out labels."""
        match form:
            case forms.Named(name):
                return self._settled(tree, self._reading.named[name])
            case forms.Field(_, inner):
                return self._settled(tree, inner)
            case forms.Tagged(cases, otherwise):
                has_tag = bool(tree) and not has_more_items(tree[0], _MOST_BITS_IN_A_TAG)
                rest = cases.get(numeral_value(tree[0]) or 0) if has_tag else None
                return forms.Pair(forms.SYMBOL, rest) if rest else self._settled(tree, otherwise)
            case forms.SCHEME if not self._shows_scheme:
                return forms.RAW
            case _:
                return form

    def _by_form(self, tree: Tree, form: Form) -> str | None:
        """A symbol, a number, a value, or a list of symbols or numbers."""
        if form == forms.SCHEME:
            text = self._in_shape(tree, _SHAPES["scheme"])
            return text and f"‹{text}›"
        text = None
        if isinstance(form, forms.Leaf) and form.kind in _SHAPES:
            text = self._in_shape(tree, _SHAPES[form.kind])
        elif isinstance(form, forms.Items) and form.item.kind in _SHAPES:
            text = self._in_shape(tree, ListOf(_SHAPES[form.item.kind]))
        return text if text or tree else "()"

    def _as_output(self, state: str, tree: Tree) -> str | None:
        shape = self._notation.output_shape
        if state in self._final and shape != "tree":
            return self._in_shape(tree, shape)
        return None

    def _as_known(self, tree: Tree) -> str | None:
        """The unit, or a part of the input in the shape that it had there."""
        if not tree:
            return "()"
        if id(tree) in self._input_shapes:
            return self._in_shape(tree, self._input_shapes[id(tree)])
        return None

    def _as_pairs(self, tree: Tree, form: Form) -> str:
        """The root as a pair, with each subtree folded if it can be, until the line is full."""
        text = "("
        pending = _halves(tree, form)
        spine = tree[1]  # The next subtree on the way from the root that always goes right.
        while pending and len(text) < _WIDTH:
            part = pending.pop()
            if isinstance(part, str):
                text += part
                continue
            subtree = part.tree
            form = self._settled(subtree, part.form)
            if form == forms.GUESS:
                folded = self._folded(subtree, on_spine=subtree is spine)
            else:
                folded = self._by_form(subtree, form)
            text += folded or "("
            if not folded:
                pending += _halves(subtree, form)
                if subtree is spine:
                    spine = subtree[1]
        if pending:
            text += "…"
        return text

    def _folded(self, tree: Tree, on_spine: bool) -> str | None:
        key = (id(tree), on_spine)
        if key not in self._folds:
            if len(self._folds) >= _MOST_FOLDS_KEPT:
                self._folds.clear()
            self._folds[key] = (tree, self._fold(tree, on_spine))
        _, text = self._folds[key]
        return text

    def _fold(self, tree: Tree, on_spine: bool) -> str | None:
        """A subtree as a list, a symbol or a numeral. For a new one, that is a guess."""
        if not tree or id(tree) in self._input_shapes:
            return self._as_known(tree)
        if not self._prefers_numerals and has_more_items(tree, _WIDTH // len("0,")):
            return None  # It is too long for a line as a list, and no symbol has so many bits.
        if not self._prefers_numerals and (item_shape := self._shape_of_all_items(tree)):
            return self._in_shape(tree, ListOf(item_shape))
        if symbol := self._in_shape(tree, "symbol"):
            return symbol
        if self._prefers_numerals and not on_spine:  # The end of a tuple often looks like a numeral.
            return self._in_shape(tree, "nat")
        return None

    def _shape_of_all_items(self, tree: Tree) -> Shape | None:
        """If the items of a list are parts of the input that all had one simple shape, that shape."""
        shapes: set[Shape | None] = {self._input_shapes.get(id(item)) for item in islice(items(tree), _WIDTH)}
        if len(shapes) != 1:
            return None
        shape = shapes.pop()
        return shape if isinstance(shape, str) else None

    def _in_shape(self, tree: Tree, shape: Shape) -> str | None:
        return show_if_fits(tree, shape, self._notation.table, _WIDTH)
