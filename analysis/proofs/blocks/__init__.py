"""Prove that a machine with one tape, which holds k tapes as a row of blocks, simulates its source.

The proof has three parts. `claim` checks the encoding. `signs`, or `fenced` for the other layout, cuts the
file into links, each of which is one operation on one head's tape. `steps` joins those operations, and
compares them with the source's transitions. A link follows one head, so the order of the heads never matters.
"""

from ....engines.watch import Progress
from ....models.eilenberg import Machine
from ....models.errors import count, listing
from ....models.turing.machine import TuringMachine
from ....translations.correspondence import correspondence
from ....translations.tm2single.stage import Tm2Single
from ..symbolic import Gap
from .claim import Claim, check_encoding
from .fenced.links import fenced_links
from .fenced.search import propose_scans
from .links import Links, one_tape_links
from .signs.visits import sign_links
from .steps import check_simulation
from .work import Work


def prove(source: Machine, target: Machine, most_work: int, progress: Progress | None = None) -> str:
    """It says what was proved, or raises Gap or OutOfWork.

    The caller checks the premises on notation, on initial, final and rejecting states, and on determinism.
    """
    claim = claim_of(source, target)
    work = Work(most_work, progress)
    links = links_of(claim, work)
    cases = check_simulation(claim, links, work)
    scans = len(links.keys() - claim.stands_for.keys())
    return (
        f"proved for all inputs over {listing(claim.alphabet)}, "
        f"in {count(cases, 'case')} with {count(scans, 'scan')}"
    )


def links_of(claim: Claim, work: Work) -> Links:
    check_encoding(claim)
    if claim.layout == "signs":
        return sign_links(claim, work)
    if claim.marks:
        return fenced_links(claim, propose_scans(claim), work)
    return one_tape_links(claim, work)


def claim_of(source: Machine, target: Machine) -> Claim:
    """What the target's `origin` says of the two machines."""
    found = correspondence(source, target)
    if found is None or len(found.stages) != 1 or not isinstance(found.stages[0], Tm2Single):
        raise Gap("its origin does not say that it is a result of tm2single for this source")
    assert isinstance(source, TuringMachine) and isinstance(target, TuringMachine), "the route says so"
    stage = found.stages[0]
    return Claim(
        source,
        target,
        found.states,
        stage.alphabet,
        stage.layout,
        stage.marks,
        stage.start_mark,
        stage.output,
    )
