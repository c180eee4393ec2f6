"""The links lead from the states that stand for the source's, and from those in which a scan starts."""

from collections.abc import Sequence

from ..claim import Claim
from ..effects import Link
from ..links import Links, all_links, jumps
from ..work import Work
from .scans import Scan, check_no_other_loops, check_scan
from .visits import Borders, visit


def fenced_links(claim: Claim, scans: Sequence[Scan], work: Work) -> Links:
    """The scans are only proposed, so each is checked here."""
    for scan in scans:
        check_scan(claim, scan, work)
    check_no_other_loops(claim, scans, work)
    starting_in = {scan.going_left: scan for scan in scans}
    borders = Borders(ends={*claim.stands_for, *starting_in}, forbidden={scan.going_right for scan in scans})

    def leaving(state: str) -> list[Link]:
        if state in starting_in:
            return visit(claim, starting_in[state], borders, work)
        return jumps(claim, state, work)

    return all_links(claim, leaving)
