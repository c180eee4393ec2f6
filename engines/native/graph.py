"""A machine as the models hand it to the back ends: numbered nodes of code, and the variables they share.

`flow` makes each edge a direct jump. `shapes` makes edges data, for a large machine that repeats itself.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .wat import add_to, i32, load, put, store, when

# Places in memory. FUEL is the steps that may still be taken, and NODE is where the run stands.
# The first word is left to the model.
FUEL, NODE, GOAL, HEADER_END = 4, 8, 12, 16
PAUSED, STOPPED = range(2)


class Node(NamedTuple):
    """`cost` is taken from `$fuel` before the body runs. The body ends each path in `@k`, which goes to
    `targets[k]`, or in `@stop`, which gives the cost back, or in a jump to `$stopped` with NODE set.

    With too little fuel the run pauses. But a node that `needs` another amount than its cost goes to its
    last target instead. So one test can vouch for the nodes that follow, which then need nothing.
    """

    cost: int
    targets: Sequence[int]
    body: str
    needs: int | None = None
    live: int | None = None  # How many of the variables it uses, if not all.

    def code(self, go: Callable[[int], str], leave: Callable[[int], str], when_short: str = "") -> str:
        """`go` takes an edge by its number, and `leave` ends with a status."""

        def edge(mark: re.Match[str]) -> str:
            return add_to("$fuel", self.cost) + leave(STOPPED) if mark[1] == "stop" else go(int(mark[1]))

        short = when_short + (go(len(self.targets) - 1) if self.needs else leave(PAUSED))
        least = self.cost if self.needs is None else self.needs
        check = when(i32("lt_s", "$fuel", least), short, rare=True) if least or when_short else ""
        return check + add_to("$fuel", -self.cost) + re.sub(r"@(stop|[0-9]+)", edge, self.body)


class Variable(NamedTuple):
    """A local that is read from memory on entry. It is written back, unless the code does that itself."""

    name: str
    address: int
    kind: str = "i32"
    saved: bool = True


def table_bytes(nodes: int, edges: int) -> int:
    """Enough for the table of either back end."""
    return 4 * (3 * nodes + edges)


def declarations(variables: Sequence[Variable]) -> str:
    return "".join(f"(local {each.name} {each.kind})" for each in variables)


def loads(variables: Sequence[Variable]) -> str:
    return "".join(put(each.name, load(each.address, kind=each.kind)) for each in variables)


def saves(variables: Sequence[Variable]) -> str:
    return "".join(store(each.address, each.name, kind=each.kind) for each in variables if each.saved)
