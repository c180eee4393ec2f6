"""Read the file as a machine with k tapes, each of whose transitions is a link that works on one tape.

Its states are those in which nothing is known of the file's tape but that it is in order: the states that
stand for the source's, and those that look for a head. Every path of the file is a row of links.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

from ....models.errors import quote
from ..premises import check_no_loop
from ..symbolic import Gap
from .claim import Claim
from .effects import Link, effects_of, no_change
from .work import Work

Links: TypeAlias = Mapping[str, Sequence[Link]]  # By the state that they leave.


def all_links(claim: Claim, leaving: Callable[[str], list[Link]]) -> Links:
    """The links that a run can come to. Inside a source step they form no loop."""
    links: dict[str, list[Link]] = {}
    waiting = [state for state in reversed(claim.target.reachable()) if state in claim.stands_for]
    while waiting:
        state = waiting.pop()
        if state not in links:
            links[state] = leaving(state)
            waiting += [link.target for link in links[state]]
    inside_steps = [state for state in links if state not in claim.stands_for]
    check_no_loop({state: [link.target for link in links[state]] for state in inside_steps})
    return links


def one_tape_links(claim: Claim, work: Work) -> Links:
    """Without marks, the file's tape is the source's, and each transition is a link."""
    alphabet = claim.alphabet

    def leaving(state: str) -> list[Link]:
        links: list[Link] = []
        for transition in claim.transitions_from(state):
            work.spend(2, len(alphabet))
            written = transition.instruction.write
            if written is not None and written not in alphabet:
                raise Gap(f"the state {quote(state)} writes {quote(written)}, which is not in the alphabet")
            links.append(Link(0, effects_of(transition.instruction, alphabet), transition.target))
        return links

    return all_links(claim, leaving)


def jumps(claim: Claim, state: str, work: Work) -> list[Link]:
    """The file's own head may be on any cell. So all that it can do without a scan is to change state."""
    symbols = claim.symbols
    nothing = no_change(symbols)
    links: list[Link] = []
    for transition in claim.transitions_from(state):
        work.spend(2, 4 * len(symbols))
        if effects_of(transition.instruction, symbols) != nothing:
            raise Gap(f"the state {quote(state)} reads, writes or moves before a scan has found a head")
        links.append(Link(0, no_change(claim.alphabet), transition.target))
    return links
