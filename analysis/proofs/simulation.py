"""Prove that a translated file simulates its source, on every input.

A route is cut into links, each of which one prover can take. The machines between the links are made afresh
from the source. They need not be trusted, since each is proved against the one before it, and the file itself
against the last. So the file has the results of the source.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing
from ...translations.correspondence import correspondence, stages_between
from ...translations.declaration import Proof, Stage
from ...translations.origin import translation_of
from ...translations.registry import translations
from ...translations.routes import translate
from . import array, bits, blocks, heap, polish, trees
from .premises import check_premises
from .result import ProofResult
from .symbolic import Gap, OutOfWork

_WORK_IN_A_SECOND = 6 * 10**5  # Of the budget. A proof may take twice as long as the tests.
_ADVICE_FOR_A_CHAIN = (
    ". The machines on the way were made afresh, and an earlier version may have made others. "
    "If one wrote this file, translate again, or prove each file against the one that it was made from"
)


@dataclass(frozen=True)
class _Prover:
    # Given a source, its translation and the most work, it says what it proved, or raises Gap or OutOfWork.
    prove: Callable[[Machine, Machine, int, Progress | None], str]
    needs_premises: bool = True


_ON_TREES = _Prover(trees.prove)
_PROVERS = {
    Proof.SAME_TREE: _ON_TREES,
    Proof.TAPES_AS_LISTS: _ON_TREES,
    Proof.POLISH_WORD: _Prover(polish.prove),
    Proof.BLOCKS: _Prover(blocks.prove),
    Proof.BITS: _Prover(bits.prove),
    # This RAM reads before its first source state and writes after its last, so it has premises of its own.
    Proof.HEAP: _Prover(heap.prove, needs_premises=False),
    Proof.ARRAY: _Prover(array.prove, needs_premises=False),
}


@dataclass(frozen=True)
class _Link:
    prover: _Prover
    stages: list[Stage]

    @property
    def route(self) -> str:
        return ",".join(stage.translation for stage in self.stages)


def prove(one: Machine, other: Machine, budget: float, progress: Progress | None = None) -> ProofResult:
    """Either machine may be the translation."""
    for source, target in ((one, other), (other, one)):
        links = _links(stages_between(source, target))
        if not links:
            continue
        try:
            return ProofResult(
                True, _prove_links(source, target, links, int(budget * _WORK_IN_A_SECOND), progress)
            )
        except Gap as gap:
            advice = _ADVICE_FOR_A_CHAIN if len(links) > 1 else ""
            return ProofResult(False, f"the proof fails: {gap}{advice}")
        except OutOfWork:
            return ProofResult(False, "the proof has too many cases for this --budget")
    provable = [each.name for each in translations() if each.proof]
    return ProofResult(
        False, f"only tested: proofs are for the results of {listing(provable)}", attempted=False
    )


def _links(stages: Sequence[Stage]) -> list[_Link]:
    """There are none if a stage cannot be proved."""
    links: list[_Link] = []
    for stage in stages:
        proof = translation_of(stage).proof
        if proof is None:
            return []
        if proof is Proof.SAME_TREE and links and links[-1].prover is _ON_TREES:
            links[-1].stages.append(stage)
        else:
            links.append(_Link(_PROVERS[proof], [stage]))
    return links


def _prove_links(
    source: Machine, target: Machine, links: list[_Link], most_work: int, progress: Progress | None
) -> str:
    accounts: list[str] = []
    before = source
    for link in links:
        after = target if link is links[-1] else _translated(before, link)
        account = _prove_link(before, after, link, most_work, progress)
        accounts.append(account if len(links) == 1 else f"{link.route}: {account}")
        before = after
    return "; ".join(accounts)


def _prove_link(
    source: Machine, target: Machine, link: _Link, most_work: int, progress: Progress | None
) -> str:
    found = correspondence(source, target)
    if found is None or list(found.stages) != link.stages:
        raise Gap(f'its "origin" does not record what {link.route} makes of the source')
    if link.prover.needs_premises:
        check_premises(source, target, found)
    return link.prover.prove(source, target, most_work, progress)


def _translated(machine: Machine, link: _Link) -> Machine:
    # A stage that fixed an alphabet has recorded it. The same symbols must be given again.
    symbols = getattr(link.stages[0], "alphabet", ())
    try:
        return translate(link.route, machine, inputs=symbols)
    except MachinesError as error:
        raise Gap(f"{link.route} does not take the source: {error.cause}") from None
