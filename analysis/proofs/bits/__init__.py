"""Prove that a machine over 0 and 1, which holds each symbol as a block of bits, simulates its source.

A source step takes the file a bounded number of steps, within three blocks of each tape. So there is nothing
to search for. From each state that stands for one of the source, every path of the file is followed to the
next such state, with all that each head may have found (see `tapes`). What those paths can do together must
be just what the source's transitions can do. By induction on the steps, the two have the same results.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ....engines.watch import Progress
from ....models.eilenberg import Machine
from ....models.errors import count, listing, quote
from ....models.turing.machine import TuringMachine
from ....translations.correspondence import correspondence
from ....translations.tm2binary.code import ONE, ZERO, Tm2Binary
from ..blocks.work import Work
from ..symbolic import Gap
from .tapes import Change, Changes, TapeModel


class _Successors(NamedTuple):
    """Steps to one state of the source. They make any one of the changes on each tape."""

    target: str
    changes: tuple[Changes, ...]


def prove(source: Machine, target: Machine, most_work: int, progress: Progress | None = None) -> str:
    """It says what was proved, or raises Gap or OutOfWork.

    The caller checks the premises on notation, on initial, final and rejecting states, and on determinism.
    """
    found = correspondence(source, target)
    if found is None or len(found.stages) != 1 or not isinstance(found.stages[0], Tm2Binary):
        raise Gap("its origin does not say that it is a result of tm2binary for this source")
    assert isinstance(source, TuringMachine) and isinstance(target, TuringMachine), "the route says so"
    code = found.stages[0]
    _check_encoding(source, target, code)
    checker = _Checker(source, target, found.states, code, Work(most_work, progress))
    cases = sum(checker.check_step(state) for state in target.reachable() if state in found.states)
    return f"proved for all inputs over {listing(code.alphabet)}, in {count(cases, 'case')}"


def _check_encoding(source: TuringMachine, target: TuringMachine, code: Tm2Binary) -> None:
    """The code comes from `origin`, so it may be anything."""
    if target.alphabet != [ZERO, ONE]:
        raise Gap(f"the translation's symbols are not the blank {ZERO} and {ONE}")
    if target.tapes != source.tapes:
        raise Gap(f"the translation has {count(target.tapes, 'tape')}, and the source has {source.tapes}")
    if code.alphabet[0] != source.blank or len(set(code.alphabet)) < len(code.alphabet):
        raise Gap("the encoding's alphabet must start with the source's blank, and hold each symbol once")
    for symbol in (*source.alphabet, *source.symbols_in_inputs()):
        if symbol not in code.blocks:
            raise Gap(f"the encoding's alphabet lacks the symbol {quote(symbol)}")
    if target.left_end != source.left_end:
        raise Gap('"left_end" is not the same in the source and in the translation')
    # The file's own `output` ends at a 0, which is right only where a block is one bit.
    if code.width == 1:
        keeps_output = target.output_from == source.output_from
    else:
        keeps_output = target.output_from is None and code.output == source.output_from
    if not keeps_output:
        raise Gap('the translation does not read its output as the source\'s "output" says')


class _Checker:
    def __init__(
        self,
        source: TuringMachine,
        target: TuringMachine,
        stands_for: Mapping[str, str],
        code: Tm2Binary,
        work: Work,
    ) -> None:
        self._source = source
        self._target = target
        self._stands_for = stands_for
        self._work = work
        unmarked = TapeModel(code, source.left_end, None, work)
        self._tapes = [TapeModel(code, source.left_end, code.output, work)] + [unmarked] * (source.tapes - 1)
        self._most_steps = (2 * source.tapes + 4) * code.width

    def check_step(self, state: str) -> int:
        """Compare the successors of this state with those of the source's, and give the number of cases."""
        source_state = self._stands_for[state]
        of_source = self._successors_in_source(source_state)
        try:
            of_file = self._successors_in_file(state)
        except Gap as gap:
            raise Gap(f"from the state {quote(state)}, {gap}") from None
        for who, own, others in (("source", of_source, of_file), ("translation", of_file, of_source)):
            by_target: dict[str, list[tuple[Changes, ...]]] = {}
            for target, changes in others:
                by_target.setdefault(target, []).append(changes)
            for target, changes in own:
                if missing := self._uncovered(changes, by_target.get(target, [])):
                    raise Gap(
                        f"from the state {quote(source_state)} the {who} can {' | '.join(map(str, missing))} "
                        f"and go to {quote(target)}, and the other cannot"
                    )
        return len(of_file)

    def _successors_in_source(self, state: str) -> list[_Successors]:
        successors: list[_Successors] = []
        for index in self._source.outgoing[state]:
            transition = self._source.transitions[index]
            changes = tuple(map(TapeModel.changes_in_source, self._tapes, transition.instruction))
            if all(changes):
                successors.append(_Successors(transition.target, changes))
        return successors

    def _successors_in_file(self, start: str) -> list[_Successors]:
        """A transition treats each tape by itself. So a path needs only a set of cases for each tape."""
        successors: list[_Successors] = []
        paths = [(start, tuple(tape.start for tape in self._tapes), 0)]
        while paths:
            state, before, steps = paths.pop()
            if steps > self._most_steps:
                raise Gap(f"a path has not ended its source step after {steps} steps, at {quote(state)}")
            for index in self._target.outgoing[state]:
                self._work.spend(len(self._tapes))
                transition = self._target.transitions[index]
                after = tuple(map(TapeModel.after, self._tapes, before, transition.instruction))
                if not all(after):
                    continue
                if transition.target in self._stands_for:
                    changes = tuple(map(TapeModel.changes_in_file, self._tapes, after))
                    successors.append(_Successors(self._stands_for[transition.target], changes))
                else:
                    paths.append((transition.target, after, steps + 1))
        return successors

    def _uncovered(
        self, wanted: tuple[Changes, ...], offers: Sequence[tuple[Changes, ...]]
    ) -> tuple[Change, ...] | None:
        """A change for each tape, from those wanted, such that no one offer has them all."""
        self._work.spend(1, symbols=len(offers))
        if wanted in offers:
            return None
        # After each tape: the sets of offers that may be left, each with changes so far that leave it.
        left: dict[tuple[int, ...], tuple[Change, ...]] = {tuple(range(len(offers))): ()}
        for tape, changes in enumerate(wanted):
            before, left = left, {}
            for numbers, chosen in before.items():
                self._work.spend(len(changes), symbols=len(changes) * len(numbers))
                for change in sorted(changes):
                    having = tuple(number for number in numbers if change in offers[number][tape])
                    left.setdefault(having, (*chosen, change))
        return left.get(())
