"""Finite automata as Turing machines with one tape, and pushdown automata with two.

Invariant. In a state of the source, head 1 is on the next symbol of the input, which is never changed. Tape 2
holds the stack, with its top under the head and the rest to the right. So the blank shows the end of either.

Rules. A move reads its word on tape 1, and at the same time pops and pushes on tape 2, a symbol in each step.

    read ab          a: R     b: R
    pop X            X: write blank, R
    push YZ          L        write Z, L     write Y
    pop X, push YZ   X: write Z, L           write Y

The moves of a deterministic automaton may start alike, as those that read ab and ac do. Then the machine
takes one symbol at a time, and its state remembers what each move has left to do. A move that did not want
the symbol has to put it back. Once a run can accept, it does nothing else.

Cost. Linear in the words of the moves that leave the state. Most moves of a textbook take one or two steps.
"""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ...models.automata.keys import Symbol
from ...models.finite.machine import FiniteMachine
from ...models.finite.semantics import Place
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Store
from ...models.turing.semantics import Tape, Tapes
from ..assemblers.turing import LEFT, Assembler, Op, Ops, Other
from ..declaration import Target, Translation
from .plan import Plan, plan_of_finite, plan_of_pushdown
from .rules import Rule
from .words import WordStage, input_alphabet, spare_symbol

_INPUT, _STACK = 0, 1
_BLANKS = "_~□"


class Fa2Tm(WordStage):
    """The tape holds the input, and the head is on the next symbol."""

    blank: Symbol

    def encode(self, word: str) -> str:
        return self.within_alphabet(word)

    def decode_data(self, tapes: Tapes) -> Place | Store:
        return _place(tapes[_INPUT])


class Pda2Tm(Fa2Tm):
    """Tape 1 holds the input, with the head on the next symbol. Tape 2 holds the stack, from the head on."""

    def decode_data(self, tapes: Tapes) -> Store:
        return Store(_place(tapes[_INPUT]), "".join(tapes[_STACK].cells))


def _place(tape: Tape) -> Place:
    word = "".join(tape.cells)
    return Place(word, tape.head - tape.first if word else 0)


def build_from_finite(machine: FiniteMachine, symbols: Sequence[str]) -> Target:
    alphabet = input_alphabet(machine, symbols)
    other = spare_symbol("?", alphabet)
    blank = spare_symbol(_BLANKS, {*alphabet, other})
    stage = Fa2Tm(translation="fa2tm", alphabet=alphabet, other=other, blank=blank)
    writer = _Writer(plan_of_finite(machine), stage, tapes=1)
    return writer.target(list(machine.initial))


def build_from_pushdown(machine: PushdownMachine, symbols: Sequence[str]) -> Target:
    plan = plan_of_pushdown(machine)
    alphabet = input_alphabet(machine, symbols)
    taken = {*alphabet, *machine.stack, *"".join(move.pop + move.push for move in plan.moves)}
    other = spare_symbol("?", taken)
    blank = spare_symbol(_BLANKS, {*taken, other})
    writer = _Writer(plan, Pda2Tm(translation="pda2tm", alphabet=alphabet, other=other, blank=blank), tapes=2)
    return writer.target([writer.start_with(machine.stack)])


class _Task(NamedTuple):
    """What a rule has left to do. The blank stands in `read` or `pop` where it tests for the end."""

    read: str
    back: int  # How far head 1 must go back after that.
    pop: str
    push: str
    target: str

    def wants(self, tape: int) -> str:
        """The symbol that must be under this head, or the empty word if any will do."""
        return self.read[:1] if tape == _INPUT else self.pop[:1]

    def after_taking(self, symbol: str, tape: int) -> "_Task":
        if tape == _INPUT:
            return self._replace(read=self.read[1:]) if self.read else self._replace(back=self.back + 1)
        return self._replace(pop=self.pop[1:]) if self.pop else self._replace(push=self.push + symbol)


class _Writer:
    def __init__(self, plan: Plan, stage: Fa2Tm, tapes: int) -> None:
        self._plan = plan
        self._stage = stage
        self._blank = stage.blank
        self._final = set(plan.final)
        self._assembler = Assembler(tapes, reserved=plan.states)

    def start_with(self, stack: str) -> str:
        """A new state, from which the stack is written and an initial state is entered."""
        start = self._assembler.names.fresh("start")
        for state in self._plan.machine.initial:
            self._carry_out(_Task("", 0, self._blank, stack or self._blank, state), start, stem=start)
        return start

    def target(self, initial: list[str]) -> Target:
        plan, stage, assembler = self._plan, self._stage, self._assembler
        tasks: dict[str, list[_Task]] = {}
        for rule in [*plan.moves, *plan.accepting.values()]:
            tasks.setdefault(rule.source, []).append(self._task(rule))
        for state, leaving in tasks.items():
            self._leave(state, leaving)
        own_keys: dict[str, object] = {
            "tapes": assembler.tapes,
            "blank": stage.blank,
            "alphabet": [*stage.alphabet, stage.other],
            "transitions": assembler.transitions,
        }
        keys = plan.keys("turing", initial, assembler.names, own_keys)
        return Target(keys, plan.states, stage.model_dump(exclude={"translation"}))

    def _task(self, rule: Rule) -> _Task:
        end = self._blank if rule.at_end else ""
        bottom = self._blank if rule.at_bottom else ""
        return _Task(rule.read + end, len(end), rule.pop + bottom, rule.push + bottom, rule.target)

    def _leave(self, source: str, all_tasks: list[_Task]) -> None:
        pending = [(source, all_tasks)]
        while pending:
            state, tasks = pending.pop()
            if self._plan.machine.deterministic:
                sure_to_accept = [task for task in tasks if task.target in self._final and _is_sure(task)]
                tasks = sure_to_accept or tasks
                if _two_start_alike(tasks) and not all(map(_is_sure, tasks)):
                    pending += self._take_a_symbol(tasks, state, stem=source)
                    continue
            for task in tasks:
                self._carry_out(task, state, stem=source)

    def _take_a_symbol(self, tasks: list[_Task], state: str, stem: str) -> Iterator[tuple[str, list[_Task]]]:
        """Write a transition for each case under one head. Gives their targets, with the tasks left there."""
        tape = _INPUT if any(task.read for task in tasks) else _STACK
        symbols = list(dict.fromkeys(task.wants(tape) for task in tasks if task.wants(tape)))
        erased = self._blank if tape == _STACK else None
        for symbol in symbols:
            following = self._assembler.names.numbered(stem)
            self._assembler.add(state, {tape: Op((symbol,), erased, "R")}, following)
            fitting = [task for task in tasks if task.wants(tape) in (symbol, "")]
            yield following, [task.after_taking(symbol, tape) for task in fitting]
        if indifferent := [task for task in tasks if not task.wants(tape)]:
            following = self._assembler.names.numbered(stem)
            self._assembler.add(state, {tape: Op(Other(symbols))}, following)
            yield following, indifferent

    def _carry_out(self, task: _Task, state: str, stem: str) -> None:
        on_both_tapes = zip_longest(_input_steps(task), _stack_steps(task, self._blank), fillvalue=Op())
        steps: list[Ops] = [{_INPUT: first, _STACK: second} for first, second in on_both_tapes] or [{}]
        self._assembler.add(state, steps[0], self._assembler.path(steps[1:], task.target, stem))


def _is_sure(task: _Task) -> bool:
    return not task.read and not task.pop


def _two_start_alike(tasks: list[_Task]) -> bool:
    """Whether some symbols under the heads fit two of the tasks."""
    wanted = {(task.wants(_INPUT), task.wants(_STACK)) for task in tasks}
    if len(wanted) < len(tasks):
        return True
    if ("", "") in wanted:
        return len(tasks) > 1
    only_read = {read for read, pop in wanted if not pop}
    only_popped = {pop for read, pop in wanted if not read}
    if only_read and only_popped:
        return True
    return any(read in only_read or pop in only_popped for read, pop in wanted if read and pop)


def _input_steps(task: _Task) -> list[Op]:
    steps = [Op((symbol,), move="R") for symbol in task.read]
    if steps and task.back:  # The last move to the right and the first to the left cancel.
        return [*steps[:-1], Op((task.read[-1],)), *[LEFT] * (task.back - 1)]
    return steps + [LEFT] * task.back


def _stack_steps(task: _Task, blank: str) -> list[Op]:
    pops = [Op((symbol,), blank, "R") for symbol in task.pop]
    if not task.push:
        return pops
    pushes = [Op(None, symbol, "L") for symbol in reversed(task.push[1:])] + [Op(None, task.push[0])]
    if not pops:
        return [LEFT, *pushes]
    # The deepest symbol that is pushed takes the cell of the last one that is popped.
    return [*pops[:-1], pushes[0]._replace(read=(task.pop[-1],)), *pushes[1:]]


_ACCEPTED = "The input is used up where the automaton accepts."

FA2TM = Translation(
    name="fa2tm",
    source="finite",
    target="turing",
    makes="a Turing machine with one tape, which it only reads",
    cost="1 for each symbol read, and one more to accept",
    build=build_from_finite,
    stage=Fa2Tm,
    tape_names=("input",),
    sentences={"*.#": "In the middle of a move: reading on in the input, or stepping back."},
    between_steps="No move of the automaton is half done. The head is on the first unread cell.",
    at_the_end=_ACCEPTED,
)
PDA2TM = Translation(
    name="pda2tm",
    source="pushdown",
    target="turing",
    makes="a Turing machine with one tape for the input and one for the stack",
    cost="a constant",
    build=build_from_pushdown,
    stage=Pda2Tm,
    tape_names=("input", "stack"),
    sentences={
        "start": "Writing the automaton's first stack on the second tape.",
        "*.#": "On the way to the automaton's next state: reading, popping and pushing symbol by symbol.",
    },
    between_steps="No move of the automaton is half done. The tapes hold its input and its stack.",
    at_the_end=_ACCEPTED,
)
