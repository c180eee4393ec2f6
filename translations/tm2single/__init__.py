"""Turing machines with k tapes, on one. The paper does not have this translation.

Rules. A source step visits the heads one at a time. The state remembers the candidates: the transitions that
may still apply, each with what it has left to do (see `candidates`).

    1. step     From a state of the source, the candidates are all its transitions.
    2. go on    Visit the first tape that a candidate has yet to read. Once a candidate is certain, visit
                each tape on which it has yet to write or move, and then enter its target.
    3. scan     Follow the tape's signs to the one that says "here". Its symbol is in the next cell.
    4. read     Keep the candidates that accept the symbol. If they agree on what to do on this tape, or if
                all are certain, write and move at once. Otherwise leave that for a second visit. Go on.
    5. walk     To move a head, turn its sign that way, go to the tape's next sign, and make that say "here".
                At an end of the row, add a block first (see `growth`).
    6. left end If the source's tapes have a left end, no block is added there. The walk turns back ("stay"),
                or the path ends ("stuck"). Candidates that move differently are on paths of their own, so
                those go on.

Invariant. In a state of the source, the tape is a row of blocks, one for each position (see `blocks`). Each
sign points to the heads of its tapes, and the machine's own head is on the row.

Worked step. Two tapes, and the transition "read 0 on tape 1 and move right; write 1 on tape 2". The signs
that occur are C (both heads are here), a (both are to the left), E (head 1 is to the right, head 2 here) and
B (head 1 is here, head 2 to the left). The machine's own head is in brackets:

    the start            [<]0C_ 2a_ _a_>
    find head 1          <[0]C_ 2a_ _a_>
    read, and walk       <0E_ 2[B]_ _a_>
    find head 2          <0E[_] 2B_ _a_>
    write                <0[E]1 2B_ _a_>

Cost. For each source step, linear in the space used.
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from ...models.turing.machine import TuringMachine
from ...models.turing.semantics import Operation
from ..assemblers.turing import Assembler, Op, Other
from ..declaration import Proof, Target, Translation
from ..parts import same_states, state_keys
from .blocks import HERE, OPPOSITE, Blocks, choose_marks, sign_cell, symbol_cell, way
from .candidates import Candidate, Candidates, by_effect, by_symbol, next_tape
from .counting import CountingAssembler
from .growth import add_growth
from .sentences import BETWEEN_STEPS, SENTENCES
from .stage import Tm2Single


def build(machine: TuringMachine, symbols: Sequence[str]) -> Target:
    alphabet = list(dict.fromkeys((*machine.alphabet, *symbols)))
    if machine.tapes == 1:
        return _copy(machine, alphabet)
    marks, start_mark = choose_marks(alphabet, machine.tapes)
    # On a tape with a left end, cell 0 is in the first block.
    if machine.output_from != "from-start" or machine.left_end is not None:
        start_mark = None
    blocks = Blocks(machine.blank, marks, start_mark)
    # The first pass only counts, so that a result that would be too large is refused early.
    _Compiler(machine, blocks, CountingAssembler(machine)).compile()
    assembler = Assembler(tapes=1, reserved=machine.states)
    _Compiler(machine, blocks, assembler).compile()
    new_symbols = [*marks, start_mark] if start_mark else marks
    keys = _keys(machine, [*alphabet, *new_symbols], assembler)
    encoding = _given(
        alphabet=alphabet, layout="signs", marks=marks, start_mark=start_mark, output=machine.output_from
    )
    return Target(keys, same_states(machine), encoding)


def _copy(machine: TuringMachine, alphabet: list[str]) -> Target:
    """A machine with one tape stays as it is."""
    assembler = Assembler(tapes=1, reserved=machine.states)
    for state in machine.states:
        for index in machine.outgoing[state]:
            transition = machine.transitions[index]
            (operation,) = transition.instruction
            read = Other(operation.symbols) if operation.negated else operation.symbols
            assembler.add(state, {0: Op(read, operation.write, operation.move)}, transition.target)
    keys = _keys(machine, alphabet, assembler) | _given(
        input_style=machine.words.input_style, left_end=machine.left_end, output=machine.output_from
    )
    return Target(keys, same_states(machine), encoding={"alphabet": alphabet, "marks": []})


def _keys(machine: TuringMachine, alphabet: list[str], assembler: Assembler) -> dict[str, object]:
    return {
        "blank": machine.blank,
        "alphabet": alphabet[1:],
        **state_keys(machine),
        "transitions": assembler.transitions,
    }


def _given(**keys: object) -> dict[str, object]:
    """A file leaves out the keys that have no value."""
    return {key: value for key, value in keys.items() if value is not None}


class _Visit(NamedTuple):
    """A visit to the head of a tape. It may start in either of the two states that scan for the head."""

    scanning: dict[str, str]  # By the direction in which the state goes.
    tape: int
    candidates: Candidates


class _Onward(NamedTuple):
    """How a visit ends: the machine sets off from the sign with this move, in this state."""

    move: str
    state: str


class _Compiler:
    def __init__(self, machine: TuringMachine, blocks: Blocks, assembler: Assembler) -> None:
        self._machine = machine
        self._blocks = blocks
        self._assembler = assembler
        # The source state that is being compiled. New states are named after it.
        self._state = ""
        self._has_choice = False
        # Source states share these states wherever they have the same work left.
        self._visits: dict[tuple[Candidates, bool], _Visit] = {}
        self._walks: dict[str, dict[tuple[int, _Onward], str]] = {"L": {}, "R": {}}
        self._unwritten_visits: deque[_Visit] = deque()

    def compile(self) -> None:
        for state in self._machine.states:
            self._step(state)
        growing_sides = "LR" if self._machine.left_end is None else "R"
        for side in growing_sides:
            add_growth(self._assembler, self._blocks, side, list(self._walks[side].values()))

    def _step(self, state: str) -> None:
        """Rule 1. The step before is likely to have ended at one of the last tapes."""
        self._state = state
        self._has_choice = self._machine.choice_in(state) is not None
        transitions = [self._machine.transitions[index] for index in self._machine.outgoing[state]]
        candidates = tuple(Candidate(each.instruction, each.target) for each in transitions)
        for onward in self._ways_on(candidates, last_tape=self._machine.tapes - 1):
            self._add(state, Op(), onward.state)
        while self._unwritten_visits:
            self._visit(self._unwritten_visits.popleft())

    def _ways_on(self, candidates: Candidates, last_tape: int) -> list[_Onward]:
        """Rule 2: how to go on with these candidates, from the sign of a tape. Several ways are a choice."""
        candidates = self._without_repeats(candidates)
        ways = [self._way_on((each,), last_tape) for each in candidates if each.is_certain]
        uncertain = tuple(each for each in candidates if not each.is_certain)
        if uncertain:
            ways.append(self._way_on(uncertain, last_tape))
        return ways

    def _way_on(self, candidates: Candidates, last_tape: int) -> _Onward:
        """Go on with one certain candidate, or with any number of uncertain ones."""
        tape = next_tape(candidates)
        if tape is None:
            return _Onward("S", candidates[0].target)
        key = (candidates, self._has_choice)
        if key not in self._visits:
            name = self._assembler.names.fresh(f"{self._state}/to-head-{tape + 1}")
            scanning = {"L": name, "R": self._assembler.names.fresh(f"{name}/right")}
            self._visits[key] = _Visit(scanning, tape, candidates)
            self._unwritten_visits.append(self._visits[key])
        # The scan starts towards the tape's sign in the same block.
        move = way(sign_cell(last_tape), sign_cell(tape))
        return _Onward(move, self._visits[key].scanning["R" if move == "R" else "L"])

    def _without_repeats(self, candidates: Candidates) -> Candidates:
        """Where the source has no choice, all that apply do the same, so one certain candidate is enough."""
        if not self._has_choice:
            for candidate in candidates:
                if candidate.is_certain:
                    return (candidate,)
        return tuple(dict.fromkeys(candidates))

    def _visit(self, visit: _Visit) -> None:
        """Rule 3."""
        here = self._blocks.signs(visit.tape, HERE)
        arrival = self._arrival(visit)
        for direction, state in visit.scanning.items():
            back = OPPOSITE[direction]
            turning = (*self._blocks.signs(visit.tape, back), self._blocks.ends[direction])
            self._add(state, Op(read=Other((*here, *turning)), move=direction), state)
            self._add(state, Op(read=turning, move=back), visit.scanning[back])
            self._add(state, Op(read=here, move=arrival.move), arrival.state)

    def _arrival(self, visit: _Visit) -> _Onward:
        """What follows on the head's sign. A head that only moves has no need of its symbol."""
        tape = visit.tape
        first = visit.candidates[0]
        operation = first.operations[tape]
        if first.is_certain and operation.write is None:
            onward = self._way_on((first.after_finishing(tape),), tape)
            return _Onward("S", self._walk(tape, operation.move, onward))
        on_symbol = self._assembler.names.fresh(f"{visit.scanning['L']}/read")
        self._read(on_symbol, tape, visit.candidates)
        return _Onward(way(sign_cell(tape), symbol_cell(tape)), on_symbol)

    def _read(self, on_symbol: str, tape: int, candidates: Candidates) -> None:
        """Rule 4."""
        for symbols, accepting in by_symbol(candidates, tape):
            remaining = self._without_repeats(tuple(each.after_reading(tape, symbols) for each in accepting))
            for effect, group in by_effect(remaining, tape).items():
                for onward in self._ways_on(group, tape):
                    self._write_and_move(on_symbol, symbols, tape, effect, onward)

    def _write_and_move(
        self, on_symbol: str, symbols: Sequence[str], tape: int, effect: Operation, onward: _Onward
    ) -> None:
        to_sign = way(symbol_cell(tape), sign_cell(tape))
        if effect.move != "S":
            self._add(on_symbol, Op(symbols, effect.write, to_sign), self._walk(tape, effect.move, onward))
        elif onward.move == "S":
            self._add(on_symbol, Op(symbols, effect.write, to_sign), onward.state)
        else:
            self._add(on_symbol, Op(symbols, effect.write, onward.move), onward.state)

    def _walk(self, tape: int, direction: str, onward: _Onward) -> str:
        """Rule 5: the one state that moves a head. It starts on the head's sign."""
        walks = self._walks[direction]
        if (tape, onward) in walks:
            return walks[tape, onward]
        state = walks[tape, onward] = self._assembler.names.numbered(f"{self._state}/move-{tape + 1}")
        leaving = self._blocks.turned(tape, HERE, direction)
        arriving = self._blocks.turned(tape, OPPOSITE[direction], HERE)
        end = self._blocks.ends[direction]
        for sign, turned in leaving.items():
            self._add(state, Op((sign,), turned, direction), state)
        self._add(state, Op(read=Other((*leaving, *arriving, end)), move=direction), state)
        for sign, turned in arriving.items():
            self._add(state, Op((sign,), turned, onward.move), onward.state)
        if direction == "L" and self._machine.left_end == "stay":  # Rule 6.
            self._add(state, Op(read=(end,), move="R"), self._walk(tape, "R", onward))
        return state

    def _add(self, source: str, op: Op, target: str) -> None:
        self._assembler.add(source, {0: op}, target)


TM2SINGLE = Translation(
    name="tm2single",
    source="turing",
    target="turing",
    makes="a Turing machine with one tape",
    cost="linear in the space used",
    build=build,
    proof=Proof.BLOCKS,
    stage=Tm2Single,
    sentences=SENTENCES,
    between_steps=BETWEEN_STEPS,
)
