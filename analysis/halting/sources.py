"""When an endless run of a source shows that the run of its translation is endless too.

Every prover of translations shows a simulation: each step of the source is matched by one or more steps of
the file, each path of the file leads to a step of the source or ends, and final states correspond. It also
shows that the file is deterministic if the source is. So a deterministic source that always has a next step
gives a file that always has one.

A nondeterministic run is endless only if it has infinitely many configurations. Each of the source's is the
meaning of one of the file's, so the file has as many, provided that its data says all that the source's
does. `tm2array` keeps every cell in its place. The other translations of tapes forget where cell 0 is, so
there a path that wanders off may become a circle.
"""

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import listing
from ...translations.correspondence import stages_between
from ...translations.declaration import Proof, Translation
from ...translations.origin import construction_of, origin_of, translation_of
from ..proofs.premises import check_notation
from ..proofs.simulation import prove
from ..proofs.symbolic import Gap
from ..workers import Interrupted
from .protocol import Invalid, OutOfEffort

_KEEPING_ALL_DATA = (Proof.SAME_TREE, Proof.POLISH_WORD, Proof.HEAP, Proof.ARRAY)


def may_have_a_proved_source(machine: Machine) -> bool:
    """Whether the last stage of its route, at least, is one that can be proved."""
    origin = origin_of(machine)
    if origin is None:
        return False
    last = construction_of(origin.route[-1])
    return isinstance(last, Translation) and last.proof is not None


def check_route(source: Machine, target: Machine) -> None:
    """Raises Invalid if no proof of the translation could help. This is quick, and proves nothing."""
    stages = stages_between(source, target)
    if not stages:
        raise Invalid('the machine has no "origin" that leads from this source')
    if unproved := [stage.translation for stage in stages if translation_of(stage).proof is None]:
        raise Invalid(f"results of {listing(unproved)} cannot be proved against their source")
    first = stages[0].translation
    if not source.deterministic and translation_of(stages[0]).proof not in _KEEPING_ALL_DATA:
        raise Invalid(
            f"the source is nondeterministic, and {first} may turn its endless search into one that ends"
        )
    try:
        check_notation(source, target)
    except Gap as gap:
        raise Invalid(f"the machine is no translation of this source: {gap}") from None


def check_translation(source: Machine, target: Machine, budget: float, progress: Progress | None) -> None:
    """Raises Invalid unless the target is endless on every input on which the source is."""
    check_route(source, target)
    try:
        result = prove(source, target, budget, progress)
    except Interrupted:
        raise OutOfEffort from None
    if not result.proved:
        raise Invalid(f"the machine is not proved to be a translation of this source, as {result.account}")
