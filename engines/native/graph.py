"""A machine as each model writes it: numbered nodes of code, and the variables they share.

`flow` makes each edge a direct jump. `shapes` makes edges data, for a large machine that repeats itself.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from .wat import add_to, i32, load, put, store, when

# Places in memory. FUEL is the steps that may still be taken, and NODE is where the run stands.
# GOAL belongs to `flow`, and the first word is left to the model.
FUEL, NODE, GOAL, HEADER_END = 4, 8, 12, 16
PAUSED, STOPPED = range(2)


class Node(NamedTuple):
    """A piece of code, with edges to other nodes.

    `cost` is taken from `$fuel` before the body runs. With less fuel than that, the run pauses.
    Each path through the body ends in one of these:

    - `@k`, which goes to `targets[k]`
    - `@stop`, which gives the cost back and stops the run
    - a jump to `$stopped`, with NODE set

    One test of the fuel can vouch for a row of nodes. The first then `needs` enough for them all, and goes
    to its last target if there is less. The others need 0.
    """

    cost: int
    targets: Sequence[int]
    body: str
    needs: int | None = None
    live: int | None = None  # How many of the variables it uses, if not all.

    def code(self, go: Callable[[int], str], leave: Callable[[int], str], when_short: str = "") -> str:
        """`go` takes an edge by its number, and `leave` ends with a status.

        `when_short` is the first thing that is done if the test of the fuel fails.
        """

        def replace_mark(mark: re.Match[str]) -> str:
            if mark[1] == "stop":
                return add_to("$fuel", self.cost) + leave(STOPPED)
            return go(int(mark[1]))

        least_fuel = self.cost if self.needs is None else self.needs
        test = ""
        if least_fuel or when_short:
            way_out = go(len(self.targets) - 1) if self.needs else leave(PAUSED)
            test = when(i32("lt_s", "$fuel", least_fuel), when_short + way_out, rare=True)
        return test + add_to("$fuel", -self.cost) + re.sub(r"@(stop|[0-9]+)", replace_mark, self.body)


class Functions(NamedTuple):
    """A graph as WebAssembly. Its function `$enter` runs from NODE until it is PAUSED or STOPPED."""

    text: str
    table: bytes  # The code expects this in memory.


class Variable(NamedTuple):
    """A local that is read from memory on entry. It is written back, unless the code does that itself."""

    name: str
    address: int
    kind: str = "i32"
    saved: bool = True


def table_bytes(nodes: int, edges: int) -> int:
    """Enough for the table of `flow`, and for that of `shapes`."""
    return 4 * (3 * nodes + edges)


def declarations(variables: Sequence[Variable]) -> str:
    return "".join(f"(local {each.name} {each.kind})" for each in variables)


def loads(variables: Sequence[Variable]) -> str:
    return "".join(put(each.name, load(each.address, kind=each.kind)) for each in variables)


def saves(variables: Sequence[Variable]) -> str:
    return "".join(store(each.address, each.name, kind=each.kind) for each in variables if each.saved)
