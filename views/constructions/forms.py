"""Forms say how to read the tree of a state: which part is a number, which a symbol, and what each is for.

Looks cannot tell that, since one tree may be the bits of 6, a numeral and a symbol. A part that does not fit
its form is shown as plain pairs. The player's `tree-reader.js` reads the same forms.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias


@dataclass(frozen=True)
class Leaf:
    kind: Literal["raw", "guess", "symbol", "nat", "bits", "number", "scheme"]


RAW = Leaf("raw")  # Plain pairs.
GUESS = Leaf("guess")  # Data of a machine that a person wrote, which is folded by its looks.
SYMBOL = Leaf("symbol")
NAT = Leaf("nat")
BITS = Leaf("bits")  # A list of 0s and 1s.
NUMBER = Leaf("number")  # (sign,bits), with the lowest bit first.
SCHEME = Leaf("scheme")


@dataclass(frozen=True)
class Pair:
    left: "Form"
    right: "Form"
    kind: str = "pair"


@dataclass(frozen=True)
class Items:
    """A list."""

    item: "Form"
    kind: str = "items"


@dataclass(frozen=True)
class Tagged:
    """A pair (symbol,rest). By the symbol's numeral, `cases` has the form of the rest."""

    cases: Mapping[int, "Form"]
    otherwise: "Form" = RAW
    label: str = ""  # That of the symbol, if it is a field.
    kind: str = "tagged"


@dataclass(frozen=True)
class Field:
    """A part that the construction's view asks for by its label, or shows under it."""

    label: str
    form: "Form"
    kind: str = "field"


@dataclass(frozen=True)
class Named:
    """A form from the table of its `Reading`. By this, a form can hold itself."""

    name: str
    kind: str = "named"


Form: TypeAlias = Leaf | Pair | Items | Tagged | Field | Named


def row(*parts: Form) -> Form:
    """The tuple (a,b,c), which is (a,(b,c))."""
    *others, form = parts
    for part in reversed(others):
        form = Pair(part, form)
    return form


@dataclass(frozen=True)
class Reading:
    """How to show one tree machine."""

    states: Mapping[str, Form] = field(default_factory=dict[str, Form])
    others: Form = RAW  # For the states that are not listed.
    named: Mapping[str, Form] = field(default_factory=dict[str, Form])
    sentences: Mapping[str, str] = field(default_factory=dict[str, str])
    # What the construction's own view needs. By its key "kind", the page finds that view.
    view: Mapping[str, object] | None = None

    def form_of(self, state: str) -> Form:
        return self.states.get(state, self.others)
