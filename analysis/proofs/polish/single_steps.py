"""Compare a source that is already in Ψ with the machine on zippers, step for step. This is trusted.

Such a source may loop while its zipper is open, and `origin` does not say which states correspond there.
So this finds a bisimulation. A claim is that two states behave alike on all zippers whose context has one
shape. It needs each step of either side to be matched by a step of the other, with the same tree afterwards
and to states of which that is claimed too. Claims whose needs cannot be met are withdrawn. The rest hold.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ....models.errors import quote
from ....models.tree.expressions import Expression
from ....models.tree.machine import TreeMachine
from ..symbolic import UNIT, Gap, Term, Terms, Undecided

_WORK_FOR_A_CLAIM = 12


class _Claim(NamedTuple):
    source_state: str
    state: str
    context: Term  # Its siblings are unknowns.


class _Step(NamedTuple):
    end: str
    term: Term


@dataclass
class _Need:
    """One step from the states of a claim. `matches` counts the steps of the other side that still do."""

    claim: _Claim
    matches: int


class SingleSteps:
    def __init__(
        self, source: TreeMachine, on_zippers: TreeMachine, stands_for: Mapping[str, str], terms: Terms
    ) -> None:
        self._source = source
        self._on_zippers = on_zippers
        self._stands_for = stands_for
        self._terms = terms
        self._halting = {*source.final, *source.reject}
        # No instruction of Ψ looks deeper into the focus than this.
        self._focuses = (UNIT, terms.pair(terms.unknown(), terms.unknown()))
        self._results: dict[tuple[Expression, Term], list[Term]] = {}
        self._general: dict[Term, Term] = {UNIT: UNIT}
        self._siblings: dict[Term, Term] = defaultdict(terms.unknown)
        self._needs_met_by: dict[_Claim, list[_Need]] = {}
        self._unchecked: list[_Claim] = []
        self._withdrawn: dict[_Claim, str] = {}  # Each with the reason.

    def compare(self) -> int:
        """The number of cases. Raises Gap unless the initial states behave alike."""
        starts = [_Claim(self._stands_for[state], state, UNIT) for state in self._on_zippers.initial]
        for claim in starts:
            self._make(claim)
        while self._unchecked:
            claim = self._unchecked.pop()
            try:
                self._check(claim)
            except Undecided:
                self._withdrawn[claim] = f"at the state {quote(claim.state)}, a step is no instruction of Ψ"
        self._withdraw_dependent_claims()
        for claim in starts:
            if claim in self._withdrawn:
                raise Gap(self._withdrawn[claim])
        return len(self._focuses) * len(self._needs_met_by)

    def _make(self, claim: _Claim) -> None:
        if claim not in self._needs_met_by:
            self._needs_met_by[claim] = []
            self._unchecked.append(claim)

    def _check(self, claim: _Claim) -> None:
        self._terms.spend(_WORK_FOR_A_CLAIM)
        # For each step of either side, the claims that the steps which match it lead to.
        needs: list[tuple[str, list[_Claim]]] = []
        for focus in self._focuses:
            zipper = self._terms.pair(claim.context, focus)
            tree = focus if claim.state in self._stands_for else zipper
            source_steps = self._steps(self._source, claim.source_state, tree)
            steps = self._steps(self._on_zippers, claim.state, zipper)
            self._terms.spend(len(source_steps) * len(steps))
            table = [[self._claim_after(one, other) for other in steps] for one in source_steps]
            for row in table:
                needs.append(("the source", [each for each in row if each]))
            for column in range(len(steps)):
                in_column = [row[column] for row in table]
                needs.append(("the translation", [each for each in in_column if each]))
        for leader_name, matches in needs:
            if not matches:
                self._withdrawn[claim] = (
                    f"at the state {quote(claim.state)}, which stands for {quote(claim.source_state)}, "
                    f"{leader_name} can take a step that the other cannot"
                )
                return
        for _, matches in needs:
            need = _Need(claim, len(matches))
            for match in matches:
                self._make(match)
                self._needs_met_by[match].append(need)

    def _steps(self, machine: TreeMachine, state: str, term: Term) -> list[_Step]:
        steps: list[_Step] = []
        for index in machine.outgoing[state]:
            transition = machine.transitions[index]
            key = (transition.instruction.expression, term)
            if key not in self._results:
                self._results[key] = self._terms.apply(*key)
            steps += [_Step(transition.target, result) for result in self._results[key]]
        return steps

    def _claim_after(self, source_step: _Step, step: _Step) -> _Claim | None:
        """None unless the two steps end with the same tree, in states that may correspond."""
        context, focus = self._terms.children[step.term]
        if step.end in self._stands_for:
            is_match = context == UNIT and source_step == _Step(self._stands_for[step.end], focus)
        else:
            is_match = source_step.term == step.term and source_step.end not in self._halting
        if not is_match:
            return None
        return _Claim(source_step.end, step.end, self._generalised(context))

    def _generalised(self, context: Term) -> Term:
        """The context (side,(outer,sibling)) with a different unknown for each sibling."""
        if context not in self._general:
            terms = self._terms
            side, rest = terms.children[context]
            outer = self._generalised(terms.children[rest][0])
            general = terms.pair(side, terms.pair(outer, self._siblings[outer]))
            self._general[context] = self._general[general] = general
        return self._general[context]

    def _withdraw_dependent_claims(self) -> None:
        pending = list(self._withdrawn)
        while pending:
            claim = pending.pop()
            for need in self._needs_met_by[claim]:
                need.matches -= 1
                if need.matches == 0 and need.claim not in self._withdrawn:
                    self._withdrawn[need.claim] = self._withdrawn[claim]
                    pending.append(need.claim)
