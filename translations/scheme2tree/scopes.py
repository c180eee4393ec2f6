"""What a name means at one place in a program."""

from dataclasses import dataclass, field, replace
from typing import TypeAlias

from ...models.errors import MachinesError, quote, suggest
from ..scheme.s_expressions import Datum, Symbol
from .atoms import Const, Var
from .forms import HIDDEN, KEYWORDS
from .library import PRIMITIVE, PRIVATE, library
from .unsupported import why_missing


@dataclass(frozen=True)
class Keyword:
    name: str


@dataclass(frozen=True)
class LibraryProcedure:
    name: str


@dataclass(frozen=True)
class PrimitiveName:
    name: str


Meaning: TypeAlias = Var | Const | Keyword | LibraryProcedure | PrimitiveName


@dataclass(frozen=True)
class Scope:
    function: str  # A function here that has no name of its own is named after this one.
    in_library: bool = False
    names: dict[str, Var | Const] = field(default_factory=dict[str, Var | Const])

    def inner(self, names: dict[str, Var | Const]) -> "Scope":
        """A scope inside this one, with some more names."""
        return replace(self, names=self.names | names)

    def meaning(self, datum: Datum) -> Meaning | None:
        """None for an unbound name, and for anything that is not a name."""
        if not isinstance(datum, Symbol):
            return None
        if datum.name in self.names:
            return self.names[datum.name]
        name = datum.name.removeprefix(HIDDEN)
        if name in KEYWORDS:
            return Keyword(name)
        if name.startswith(PRIMITIVE) and self.in_library:
            return PrimitiveName(name.removeprefix(PRIMITIVE))
        if name.startswith(PRIVATE) and not self.in_library:
            return None
        return LibraryProcedure(name) if name in library().functions else None

    def is_keyword(self, datum: Datum, keyword: str) -> bool:
        """Whether a datum is this keyword, and not a variable of its name."""
        return self.meaning(datum) == Keyword(keyword)

    def unbound(self, symbol: Symbol) -> MachinesError:
        if why := why_missing(symbol.name):
            remedy = "Programs are pure functions on integers, booleans, symbols and pairs."
            return MachinesError(f"{why}: {quote(symbol.name)}", remedy, line=symbol.line)
        all_names = (*self.names, *library().functions, *KEYWORDS)
        visible = [name for name in all_names if not name.startswith((HIDDEN, PRIVATE))]
        remedy = suggest(symbol.name, visible, "Define it, or quote it if it is a symbol.")
        return MachinesError(f"the name {quote(symbol.name)} is unbound", remedy, line=symbol.line)
