"""Read the file as a machine with k tapes, each of whose transitions is a link that works on one tape.

Its states are those in which nothing is known of the file's tape but that it is in order: the states that
stand for the source's, and those in which a scan starts. Every path of the file is a row of links.
"""

from collections.abc import Sequence

from ....models.errors import quote
from ..symbolic import Gap
from .claim import Claim
from .effects import Link, effects_of, no_change
from .scans import Scan, check_no_other_loops, check_scan
from .visits import Borders, visit
from .work import Work


class Links:
    def __init__(self, claim: Claim, scans: Sequence[Scan], work: Work) -> None:
        """The scans are only proposed, so each is checked here."""
        for scan in scans:
            check_scan(claim, scan, work)
        check_no_other_loops(claim, scans, work)
        self._claim = claim
        self._work = work
        self._scans = {scan.going_left: scan for scan in scans}
        self._borders = Borders(
            ends={*claim.stands_for, *self._scans}, forbidden={scan.going_right for scan in scans}
        )
        self._no_change = no_change(claim.alphabet)
        self._known: dict[str, list[Link]] = {}

    def leaving(self, state: str) -> list[Link]:
        if state not in self._known:
            self._known[state] = self._find(state)
        return self._known[state]

    def _find(self, state: str) -> list[Link]:
        if not self._claim.marks:
            return self._transitions_themselves(state)
        if state in self._scans:
            return visit(self._claim, self._scans[state], self._borders, self._work)
        return self._jumps(state)

    def _transitions_themselves(self, state: str) -> list[Link]:
        """Without marks, the file's tape is the source's."""
        alphabet = self._claim.alphabet
        links: list[Link] = []
        for transition in self._claim.transitions_from(state):
            self._work.spend(2, len(alphabet))
            written = transition.instruction.write
            if written is not None and written not in alphabet:
                raise Gap(f"the state {quote(state)} writes {quote(written)}, which is not in the alphabet")
            links.append(Link(0, effects_of(transition.instruction, alphabet), transition.target))
        return links

    def _jumps(self, state: str) -> list[Link]:
        """The file's own head may be on any cell. So all that it can do without a scan is to change state."""
        symbols = self._claim.symbols
        nothing = no_change(symbols)
        links: list[Link] = []
        for transition in self._claim.transitions_from(state):
            self._work.spend(2, 4 * len(symbols))
            if effects_of(transition.instruction, symbols) != nothing:
                raise Gap(f"the state {quote(state)} reads, writes or moves before a scan has found a head")
            links.append(Link(0, self._no_change, transition.target))
        return links
