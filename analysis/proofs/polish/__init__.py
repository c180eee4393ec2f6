"""Prove that a result of `tree2tm` simulates its source, on every input.

The Turing machine is run on tapes with unknown parts. It leaps over its loops by lemmas, which `hints`
proposes and `lemmas` proves by induction. `whole_steps` compares the runs that `paths` makes with the
source's steps. If the source is in Ψ, `pieces` reads the file back as a tree machine on zippers, which
`single_steps` compares.
"""

from collections.abc import Mapping

from ....engines.watch import Progress
from ....models.eilenberg import Machine
from ....models.errors import count, quote
from ....models.tree.machine import TreeMachine
from ....models.turing.machine import TuringMachine
from ....translations.correspondence import correspondence
from ....translations.tree2tm.already_psi import transitions_if_in_psi
from ..symbolic import Gap
from . import hints
from .lemmas import TAPES
from .pieces import Reader
from .single_steps import SingleSteps
from .tapes import BLANK
from .whole_steps import WholeSteps
from .work import Work


def prove(
    source: Machine,
    target: Machine,
    most_work: int,
    progress: Progress | None = None,
    stands_for: Mapping[str, str] | None = None,
) -> str:
    """It says what was proved, or raises Gap or OutOfWork.

    `stands_for` proposes the source's state for each state between two source steps. If it is not given,
    the target's `origin` proposes it.
    """
    if not isinstance(source, TreeMachine) or not isinstance(target, TuringMachine):
        raise Gap("tree2tm leads from a tree machine to a Turing machine")
    if target.tapes != TAPES or target.blank != BLANK:
        raise Gap(f"the translation must have {TAPES} tapes and the blank {quote(BLANK)}")
    if target.left_end or target.output_from:
        # The lemmas are about two-way tapes, and the tree is all of tape 1.
        raise Gap('the translation has "left_end" or "output", which no result of tree2tm has')
    if stands_for is None:
        stands_for = _proposed_by_origin(source, target)
    _check_states(source, target, stands_for)

    work = Work(most_work, progress)
    work.spend(len(target.transitions))
    # Either comparison is sound for any source. The translator only tells which of them can succeed.
    if transitions_if_in_psi(source) is None:
        comparison = WholeSteps(source, target, stands_for, hints.lemmas_for, work)
        cases = comparison.compare()
        lemmas = comparison.paths.lemmas
    else:
        # No piece may pass through a state in which a run starts, a source step ends or a result is given.
        inner = hints.inner_states(target) - {*stands_for, *target.final, *target.reject}
        reader = Reader(target, inner, hints.lemmas_for, work)
        cases = SingleSteps(source, reader.tree_machine(), stands_for, work).compare()
        lemmas = reader.lemmas
    return f"proved for all inputs, in {count(cases, 'case')}, with {count(lemmas, 'lemma')} on loops"


def _proposed_by_origin(source: Machine, target: Machine) -> Mapping[str, str]:
    found = correspondence(source, target)
    if found is None or found.route != ["tree2tm"]:
        raise Gap("its origin does not say that tree2tm made it from the source")
    return found.states


def _check_states(source: Machine, target: Machine, stands_for: Mapping[str, str]) -> None:
    if {stands_for.get(state) for state in target.initial} != set(source.initial):
        raise Gap("the initial states do not correspond")
    for state, source_state in stands_for.items():
        if source_state not in source.outgoing:
            raise Gap(f"the state {quote(state)} stands for {quote(source_state)}, which the source lacks")

    def check_alike(kind: str, in_source: set[str], in_target: set[str]) -> None:
        for state in target.states:
            if (state in in_target) != (stands_for.get(state) in in_source):
                raise Gap(f"the state {quote(state)} is {kind} on one side only")

    check_alike("final", set(source.final), set(target.final))
    check_alike("rejecting", set(source.reject), set(target.reject))
