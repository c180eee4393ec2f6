"""Turing machines over any alphabet, on the two symbols 0 and 1. The paper does not have this translation.

Rules. The state remembers the candidates: the transitions of the source that may still apply.

    1. step     From a state of the source, the candidates are all its transitions. If it has a choice, first
                guess one of a few groups of them, within which there is none.
    2. read     On the first tape that a candidate has yet to read, go right through the block, until its bits
                say which candidates are left. If none is, the path ends.
    3. return   If those have other tapes to read, go back to the start of the block, and read on. So the
                states remember no symbols, and the tapes add to the size instead of multiplying it.
    4. finish   Otherwise one is left. On all tapes at once, write the bits that may change, and go to the
                start of the block that the head moves to. A mark that follows the head is moved along.
    5. left end The result has the source's. A head that leaves its block to the left has written already, and
                only goes on leftwards. So in the first block it stays on the first bit, or its path ends.

Invariant. In a state of the source, each tape is a row of blocks, one for each of the source's cells (see
`code`). Each head is on the first bit of the block that the source scans.

Worked step. The blocks are 00 for _, 10 for a and 11 for b. The transition is "read b, write a, move left":

    the start            10 [1]1
    it is no blank       10 1[1]
    it is b; write a     10 [1]0
    move                 1[0] 10
                         [1]0 10

Cost. With blocks of w bits, at most 2w steps for each tape that is read, and 3w to finish.
"""

from collections import deque
from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from ...models.turing.machine import MOVES, TuringMachine
from ...models.turing.semantics import Operation
from ..assemblers.turing import RIGHT, Assembler, Op, Other
from ..declaration import Proof, Target, Translation
from ..parts import same_states, state_keys
from ..size import SizeLimit
from ..walks import Step, side_by_side, walk
from .candidates import (
    Candidate,
    Candidates,
    Effect,
    accepted_and_effect,
    groups_without_overlap,
    left_by_symbol,
    narrowed,
    next_tape,
)
from .code import MARK, ONE, ZERO, Tm2Binary
from .sentences import BETWEEN_STEPS, SENTENCES

_FEWER_CASES = "Use fewer symbols or tapes, or let each state read fewer tapes."


def build(machine: TuringMachine, symbols: Sequence[str]) -> Target:
    alphabet = list(dict.fromkeys((*machine.alphabet, *symbols)))
    assembler = Assembler(machine.tapes, reserved=machine.states)
    keys: dict[str, object] = {"blank": ZERO, "alphabet": [ONE]}
    if machine.tapes > 1:
        keys["tapes"] = machine.tapes
    if machine.left_end is not None:
        keys["left_end"] = machine.left_end
    if len(alphabet) <= 2:
        code = Tm2Binary(translation="tm2binary", alphabet=alphabet)
        _rename_symbols(machine, code.blocks, assembler)
        if machine.output_from is not None:
            keys["output"] = machine.output_from
    else:
        code = Tm2Binary(translation="tm2binary", alphabet=alphabet, output=machine.output_from)
        _Compiler(machine, code, assembler).compile()
    keys |= {**state_keys(machine), "transitions": assembler.transitions}
    return Target(keys, same_states(machine), code.model_dump(exclude={"translation"}, exclude_none=True))


def _rename_symbols(machine: TuringMachine, bits: Mapping[str, str], assembler: Assembler) -> None:
    """With two symbols a block is one bit, and each transition stays one."""

    def renamed(operation: Operation) -> Op:
        read = tuple(bits[symbol] for symbol in operation.symbols)
        write = None if operation.write is None else bits[operation.write]
        return Op(Other(read) if operation.negated else read, write, operation.move)

    for transition in machine.transitions:
        ops = dict(enumerate(map(renamed, transition.instruction)))
        assembler.add(transition.source, ops, transition.target)


class _Way(NamedTuple):
    """A transition of the result, without the state that it leaves."""

    step: Step
    target: str

    def reading(self, tape: int, bit: str) -> "_Way":
        ops = dict(self.step)
        ops[tape] = ops.get(tape, Op())._replace(read=(bit,))
        return _Way(tuple(ops.items()), self.target)


class _Compiler:
    def __init__(self, machine: TuringMachine, code: Tm2Binary, assembler: Assembler) -> None:
        self._machine = machine
        self._code = code
        self._assembler = assembler
        self._limit = SizeLimit(machine, "operations on tapes", _FEWER_CASES)
        # A large source repeats a few operations many times.
        self._accepted_and_effect = cache(partial(accepted_and_effect, blocks=code.blocks))
        self._steps_to_finish = cache(partial(_steps_to_finish, code))
        self._state = ""  # The source state that is being compiled. New states are named after it.
        # Source states share these states wherever they have the same work left.
        self._states_by_ways: dict[tuple[_Way, ...], str] = {}
        self._states_by_candidates: dict[Candidates, str] = {}
        self._unwritten: deque[tuple[str, Candidates]] = deque()
        self._ways: dict[str, Sequence[_Way]] = {}

    def compile(self) -> None:
        for state in self._machine.states:
            self._state = state
            self._step(state)
            while self._unwritten:
                entry, candidates = self._unwritten.popleft()
                self._add(entry, self._ways_on(candidates))
        # Only here is it known that the result is within the limit.
        for state in self._machine.states:
            self._write_step(state)

    def _write_step(self, state: str) -> None:
        """Write out the transitions in the order in which a reader follows them."""
        pending = [state]
        while pending:
            source = pending.pop()
            ways = self._ways.pop(source, ())
            for way in ways:
                self._assembler.add(source, dict(way.step), way.target)
            pending += (way.target for way in reversed(ways) if way.target not in self._machine.outgoing)

    def _step(self, state: str) -> None:
        """Rule 1."""
        machine = self._machine
        indices = machine.outgoing[state]
        if machine.choice_in(state) is None and state not in machine.final:
            self._unwritten.append((state, self._candidates(indices)))
            return
        # The guess stays even if no symbol fits a group, so that a search remains a search.
        guesses: list[_Way] = []
        for group in groups_without_overlap([machine.transitions[index].instruction for index in indices]):
            entry = self._assembler.names.numbered(f"{state}/choice")
            guesses.append(_Way((), entry))
            self._unwritten.append((entry, self._candidates([indices[member] for member in group])))
        self._add(state, guesses)

    def _candidates(self, indices: Sequence[int]) -> Candidates:
        candidates: list[Candidate] = []
        for index in indices:
            transition = self._machine.transitions[index]
            unread: list[tuple[int, frozenset[str]]] = []
            effects: list[Effect] = []
            for tape, operation in enumerate(transition.instruction):
                accepted, effect = self._accepted_and_effect(operation)
                if len(accepted) < len(self._code.alphabet):
                    unread.append((tape, accepted))
                effects.append(effect)
            candidates.append(Candidate(tuple(unread), tuple(effects), transition.target))
        return narrowed(candidates)

    def _ways_on(self, candidates: Candidates) -> list[_Way]:
        """The transitions of a state in which every head is at the start of its block."""
        if not candidates:
            return []
        if not candidates[0].unread:
            return self._after_reading(candidates, tape=0, place=0)
        tape = next_tape(candidates)
        return self._read(left_by_symbol(candidates, tape, self._code.alphabet), tape, place=0)

    def _read(self, left: Mapping[str, Candidates], tape: int, place: int) -> list[_Way]:
        """Rule 2. `left` has the symbols that fit the bits before this place, each with its candidates."""
        by_bit: dict[str, dict[str, Candidates]] = {}
        for symbol, candidates in left.items():
            by_bit.setdefault(self._code.blocks[symbol][place], {})[symbol] = candidates
        ways = {bit: self._after_bit(fitting, tape, place) for bit, fitting in by_bit.items()}
        if len(ways) == 1 or ways[ZERO] == ways[ONE]:  # The bit tells nothing, or is the mark.
            return next(iter(ways.values()))
        return [way.reading(tape, bit) for bit in (ZERO, ONE) for way in ways[bit]]

    def _after_bit(self, left: Mapping[str, Candidates], tape: int, place: int) -> list[_Way]:
        first, *others = left.values()
        if all(other == first for other in others):
            return self._after_reading(first, tape, place)
        reader = self._state_with(self._read(left, tape, place + 1), "read")
        return [_Way(((tape, RIGHT),), reader)]

    def _after_reading(self, candidates: Candidates, tape: int, place: int) -> list[_Way]:
        """Rules 3 and 4. The head of this tape is at this place in its block, and the others at the start."""
        if not candidates:
            return []
        first = candidates[0]
        if not first.unread:
            return [self._path(self._steps_to_finish(first.effects, tape, place), first.target, "move")]
        if candidates not in self._states_by_candidates:
            entry = self._assembler.names.fresh(f"{self._state}/tape-{next_tape(candidates) + 1}")
            self._states_by_candidates[candidates] = entry
            self._unwritten.append((entry, candidates))
        back = side_by_side({tape: walk(place, {}, 0)})
        return [self._path(back, self._states_by_candidates[candidates], "back")]

    def _path(self, steps: Sequence[Step], target: str, job: str) -> _Way:
        """The first of the transitions that take these steps. No steps are one that does nothing."""
        for step in reversed(steps[1:]):
            target = self._state_with([_Way(step, target)], job)
        return _Way(steps[0] if steps else (), target)

    def _state_with(self, ways: Sequence[_Way], job: str) -> str:
        key = tuple(ways)
        if key not in self._states_by_ways:
            self._states_by_ways[key] = self._assembler.names.numbered(f"{self._state}/{job}")
            self._add(self._states_by_ways[key], ways)
        return self._states_by_ways[key]

    def _add(self, source: str, ways: Sequence[_Way]) -> None:
        self._limit.add(len(ways) * self._machine.tapes)
        self._ways[source] = ways


def _steps_to_finish(code: Tm2Binary, effects: Sequence[Effect], last_read: int, place: int) -> list[Step]:
    """Rules 4 and 5. The head of the tape that was read last is at this place in its block."""
    walks: dict[int, list[Op]] = {}
    for tape, effect in enumerate(effects):
        start = place if tape == last_read else 0
        end = MOVES[effect.move] * code.width
        writes = dict(effect.writes)
        if tape == 0 and code.output == "from-head" and end != 0:
            walks[tape] = [*walk(start, {**writes, MARK: ZERO}, end), Op(write=ONE)]
        else:
            walks[tape] = walk(start, writes, end)
    return side_by_side(walks)


TM2BINARY = Translation(
    name="tm2binary",
    source="turing",
    target="turing",
    makes="a Turing machine with two symbols",
    cost="linear in the bits of a symbol",
    build=build,
    proof=Proof.BITS,
    stage=Tm2Binary,
    keeps_tapes=True,
    sentences=SENTENCES,
    between_steps=BETWEEN_STEPS,
)
