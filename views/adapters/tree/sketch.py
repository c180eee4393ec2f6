"""A tree on one short line.

Every tree is a list and many are numerals, so the looks of a subtree do not say how to print it. A part of
the input keeps the shape that it had there. What a translation made is printed by its form. Whatever is
chosen, the text reads back as the same tree, but for λ-terms inside a pair and ‹Scheme's values›.
"""

from itertools import islice
from typing import TypeAlias

from ....models.tree.machine import TreeMachine
from ....models.tree.notations.languages import LANGUAGES, LanguageName
from ....models.tree.notations.printing import show_if_fits
from ....models.tree.notations.shapes import ListOf, PairOf, Shape
from ....models.tree.trees import Tree, has_more_items, items, numeral_value
from ...constructions import forms
from ...constructions.forms import Form, Reading

_WIDTH = 160
_MOST_REMEMBERED = 10_000
_MOST_BEGINNINGS_KEPT = 20_000
_MOST_BITS_IN_A_TAG = 32
_SHAPES: dict[str, Shape] = {
    "symbol": "symbol",
    "nat": "nat",
    "bits": ListOf("nat"),
    "number": PairOf("nat", ListOf("nat")),
    "scheme": LanguageName("scheme"),
}


# A subtree, its form, and whether it is on the spine: the way from the root that always goes right.
_Part: TypeAlias = tuple[Tree, Form, bool]
# What is still to be printed, the last first.
_Pending: TypeAlias = tuple[_Part | str, ...]


def _halves(pair: Tree, form: Form, on_spine: bool) -> _Pending:
    """What follows the parenthesis that opens a pair."""
    if form is forms.GUESS:
        left = right = form
    elif isinstance(form, forms.Pair):
        left, right = form.left, form.right
    elif isinstance(form, forms.Items):
        left, right = form.item, form
    else:
        left = right = forms.RAW
    return (")", (pair[1], right, on_spine), ",", (pair[0], left, False))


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
        # A step changes few pairs, so most of a line was folded for an earlier one. The key is a part,
        # with ids for its subtree and its form. The part is kept so that those ids stay its own.
        self._beginnings: dict[tuple[int, int, bool], tuple[_Part, str, _Pending]] = {}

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
        if form is forms.GUESS:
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
            case forms.Leaf("scheme") if not self._shows_scheme:
                return forms.RAW
            case _:
                return form

    def _by_form(self, tree: Tree, form: Form) -> str | None:
        """A symbol, a number, a value, or a list of symbols or numbers."""
        if form is forms.SCHEME:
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
        if len(self._beginnings) >= _MOST_BEGINNINGS_KEPT:
            self._beginnings.clear()
        text = "("
        pending = list(_halves(tree, form, on_spine=True))
        while pending and len(text) < _WIDTH:
            part = pending.pop()
            if isinstance(part, str):
                text += part
                continue
            subtree, form, on_spine = part
            key = (id(subtree), id(form), on_spine)
            if key not in self._beginnings:
                self._beginnings[key] = (part, *self._beginning(subtree, form, on_spine))
            _, beginning, rest = self._beginnings[key]
            text += beginning
            pending += rest
        if pending:
            text += "…"
        return text

    def _beginning(self, tree: Tree, form: Form, on_spine: bool) -> tuple[str, _Pending]:
        """The text with which a subtree begins, and what is left of it to print."""
        form = self._settled(tree, form)
        folded = self._fold(tree, on_spine) if form is forms.GUESS else self._by_form(tree, form)
        return (folded, ()) if folded else ("(", _halves(tree, form, on_spine))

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
