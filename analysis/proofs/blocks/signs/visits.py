"""Follow the file from a scan to the next one, or to the end of the source step.

Lemma. On any tape in order, the paths from a scan are exactly the links that `_visit` gives, and each leaves
the tape in order.

Proof. The scan arrives on the head's sign. There a walk starts, or the machine steps onto the head's symbol.
One transition reads that and writes a symbol of the alphabet. It either steps back to start a walk, or ends
the visit at most one cell from the symbol, which is on the row. The other heads play no part in any of this.
"""

from collections.abc import Iterator

from .....models.errors import quote
from .....translations.tm2single.blocks import HERE, sign_cell, symbol_cell, way
from ...symbolic import Gap
from ..claim import Claim
from ..effects import Effect, Link
from ..links import Links, all_links, jumps
from ..work import Work
from .scans import Scan, check_scan
from .table import Table
from .walks import Walk, check_walk


def sign_links(claim: Claim, work: Work) -> Links:
    return all_links(claim, _Visits(Table(claim, work)).leaving)


class _Visits:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._alphabet = table.claim.alphabet
        self._walks: dict[tuple[str, int], Walk] = {}

    def leaving(self, state: str) -> list[Link]:
        table = self._table
        if state in table.claim.stands_for:
            return jumps(table.claim, state, table.work)
        return self._visit(state, check_scan(table, state))

    def _visit(self, state: str, scan: Scan) -> list[Link]:
        effects: dict[str, set[Effect]] = {}
        for effect, target in self._after_arrival(state, scan):
            self._table.work.spend(1)
            effects.setdefault(target, set()).add(effect)
        return [Link(scan.tape, frozenset(effects[target]), target) for target in sorted(effects)]

    def _after_arrival(self, state: str, scan: Scan) -> Iterator[tuple[Effect, str]]:
        """Each effect that the visit can have, with the state in which it then ends."""
        for step in sorted(scan.arrival):
            if step.move == "S":
                walk = self._walk(step.target, scan.tape)
                for symbol in self._alphabet:
                    yield Effect(symbol, symbol, walk.direction), walk.target
            elif step.move == way(sign_cell(scan.tape), symbol_cell(scan.tape)):
                yield from self._from_symbol(step.target, scan.tape)
            else:
                raise Gap(
                    f"the state {quote(state)} finds head {scan.tape + 1}, and steps away from its symbol"
                )

    def _from_symbol(self, state: str, tape: int) -> Iterator[tuple[Effect, str]]:
        row = self._table.row(state)
        to_sign = way(symbol_cell(tape), sign_cell(tape))
        for symbol in self._alphabet:
            for step in sorted(row[symbol], key=str):
                written = step.write or symbol
                if written not in self._alphabet:
                    raise Gap(f"the state {quote(state)} leaves {quote(written)} in the cell for a symbol")
                if step.move == to_sign and self._turns_sign(step.target, tape):
                    walk = self._walk(step.target, tape)
                    yield Effect(symbol, written, walk.direction), walk.target
                else:
                    yield Effect(symbol, written, "S"), step.target

    def _turns_sign(self, state: str, tape: int) -> bool:
        """Such a state is checked as a walk, and any other as the start of a link."""
        if state in self._table.claim.stands_for:
            return False
        sign = self._table.blocks.signs(tape, HERE)[0]
        return any(step.write is not None for step in self._table.row(state)[sign])

    def _walk(self, state: str, tape: int) -> Walk:
        if (state, tape) not in self._walks:
            self._walks[state, tape] = check_walk(self._table, state, tape)
        return self._walks[state, tape]
