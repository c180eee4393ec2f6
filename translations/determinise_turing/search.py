"""Write the search for one source. The rules are numbered as in this package's description."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...models.eilenberg import Transition
from ...models.turing.choices import overlapping_pairs
from ...models.turing.machine import TuringMachine
from ...models.turing.semantics import Operations
from ..assemblers.turing import Assembler, Gadget, Op, Ops, Other
from .encoding import choose_marks
from .queue import Queue, way_out_for
from .work_tapes import WorkTapes


class _Task(NamedTuple):
    """For each tape the symbol to write and the move, and then the state of the result to go on in."""

    effects: tuple[tuple[str | None, str], ...]
    then: str


def _waiting_states(machine: TuringMachine) -> frozenset[str]:
    """The final states whose results must wait, because another path may yet accept."""
    rejecting = frozenset(machine.reject)
    return frozenset() if rejecting == frozenset(machine.final) else rejecting


def tapes_needed(machine: TuringMachine) -> int:
    return machine.tapes + (4 if _waiting_states(machine) else 3)


class SearchWriter:
    def __init__(self, machine: TuringMachine, alphabet: Sequence[str], assembler: Assembler) -> None:
        self._machine = machine
        self._assembler = assembler
        self._tapes = range(machine.tapes)
        self._waiting = _waiting_states(machine)
        self.marks = choose_marks(alphabet)
        self.work = WorkTapes(machine.blank, self.marks, machine.left_end, machine.output_from)
        cell_symbols = [self.work.spelt(symbol) for symbol in alphabet]
        if self.work.has_start_mark:
            cell_symbols.append(self.marks.start)
        self._queue = Queue(machine.tapes, machine.blank, self.marks, cell_symbols)
        self._numbers: dict[_Task, int] = {}

        fresh = assembler.names.fresh
        self.start = fresh("start")
        self._share = fresh("share")
        self._erase = fresh("erase")
        self._next = fresh("next")
        self._branch = fresh("branch")
        self._keep = fresh("keep")
        # For states of the source: where the result halts with the output, and where it looks for choices.
        self._halting = {state: fresh(f"{state}/halt") for state in machine.final}
        self._choosing = {
            state: fresh(f"{state}/choose")
            for state in machine.states
            if state in self._waiting or state not in self._halting
        }

    def write(self) -> None:
        self._write_start()
        for state, entry in self._choosing.items():
            self._write_choices(state, entry)
        for state, entry in self._halting.items():
            self._assembler.chain(entry, self.work.leave_output(), state)
        self._write_share()
        self._write_next()
        if self._waiting:
            self._write_keep()
        self._write_tasks()

    def _write_start(self) -> None:
        """Rule 1. The choices are a stack, so the first is pushed last."""
        pushes: list[Ops] = []
        for state in reversed(self._machine.initial):
            pushes += self._push(_Task((), self._entering(state)))
        settle = [self.work.settle(tape, "R") for tape in self._tapes]
        self._assembler.chain(self.start, settle, self._assembler.path(pushes, self._share, self.start))

    def _write_share(self) -> None:
        """Rule 2."""
        queue, chain = self._queue, self._assembler.chain
        each_choice = self._assembler.names.fresh("enqueue")
        any_choice = queue.unless_empty(queue.choices)
        alone = [any_choice, queue.if_one_choice(), queue.if_unused(queue.back)]
        number_to_front = [queue.move_number(queue.back), queue.pour(queue.back)]
        chain(self._share, [*alone, *number_to_front], self._branch, empty=self._erase, crowded=each_choice)
        chain(each_choice, [*self._add_entry(queue.back), any_choice], each_choice, empty=self._erase)
        chain(self._erase, [self.work.erase(tape) for tape in self._tapes], self._next)

    def _add_entry(self, onto: int) -> list[Gadget]:
        return [*[self._queue.store(tape, onto) for tape in self._tapes], self._queue.move_number(onto)]

    def _write_next(self) -> None:
        """Rule 3."""
        queue, chain, fresh = self._queue, self._assembler.chain, self._assembler.names.fresh
        load, refill = fresh("load"), fresh("refill")
        any_entry = queue.unless_empty(queue.front)
        chain(self._next, [any_entry], load, empty=refill)
        chain(load, [queue.load(tape) for tape in self._tapes], self._branch)
        # The last place to look has no transition for an empty queue, so the result is stuck there.
        last_look = fresh("no-path-left")
        if self._waiting:
            report = fresh("report")
            chain(refill, [queue.pour(queue.back), any_entry], load, empty=report)
            chain(report, [queue.pour(queue.kept)], last_look)
        else:
            chain(refill, [queue.pour(queue.back)], last_look)
        self._assembler.add(last_look, {queue.front: Op(Other([self._machine.blank]))}, load)

    def _write_keep(self) -> None:
        """Rule 5. The number of the task that halts is on top of the choices."""
        queue, chain = self._queue, self._assembler.chain
        too_late = self._assembler.names.fresh(f"{self._keep}/too-late")
        keep_first = [queue.if_unused(queue.kept), *self._add_entry(queue.kept)]
        chain(self._keep, keep_first, self._share, crowded=too_late)
        chain(too_late, [queue.drop_number()], self._share)

    def _write_choices(self, state: str, entry: str) -> None:
        """Rule 4. Each transition is tested in a state of its own, from the last to the first."""
        done = self._share
        if state in self._waiting:
            done = self._assembler.path(self._push(_Task((), self._halting[state])), self._keep, entry)
        transitions = self._possible_transitions(state)[::-1]
        if not transitions:
            self._assembler.add(entry, {}, done)
            return
        tests = [entry, *[self._assembler.names.numbered(entry) for _ in transitions[1:]], done]
        after_match = self._next_that_may_apply(state, transitions)
        for place, transition in enumerate(transitions):
            effects = tuple((operation.write, operation.move) for operation in transition.instruction)
            first_step, *other_steps = self._push(_Task(effects, self._entering(transition.target)))
            pushing = self._assembler.path(other_steps, tests[after_match[place]], f"{state}/push")
            reads = self._reads(transition.instruction)
            self._assembler.add(tests[place], {**reads, **first_step}, pushing)
            for mismatch in _mismatches(reads):
                self._assembler.add(tests[place], mismatch, tests[place + 1])

    def _possible_transitions(self, state: str) -> list[Transition[Operations]]:
        """Without repeats, each of which would double the paths, and without those that accept nothing."""
        possible: dict[tuple[Operations, str], Transition[Operations]] = {}
        for index in self._machine.outgoing[state]:
            transition = self._machine.transitions[index]
            if all(operation.negated or operation.symbols for operation in transition.instruction):
                possible.setdefault((transition.instruction, transition.target), transition)
        return list(possible.values())

    def _next_that_may_apply(self, state: str, transitions: Sequence[Transition[Operations]]) -> list[int]:
        """For each place in the list, the next with a transition that overlaps it, or else the list's end."""
        following = [len(transitions)] * len(transitions)
        if self._machine.choice_in(state) is not None:
            for earlier, later in overlapping_pairs([each.instruction for each in transitions]):
                following[earlier] = min(following[earlier], later)
        return following

    def _reads(self, instruction: Operations) -> Ops:
        reads: dict[int, Op] = {}
        for tape, operation in enumerate(instruction):
            if operation.reads:
                symbols = tuple(map(self.work.spelt, operation.symbols))
                reads[tape] = Op(Other(symbols) if operation.negated else symbols)
        return reads

    def _entering(self, state: str) -> str:
        """Where the result goes on when a path enters this state of the source."""
        return self._choosing[state] if state in self._choosing else self._halting[state]

    def _push(self, task: _Task) -> list[Ops]:
        """The steps that add a task to the choices. A task gets its number when it is first met."""
        return self._queue.push(self._numbers.setdefault(task, len(self._numbers)))

    def _write_tasks(self) -> None:
        ways_out = {way_out_for(number): self._write_task(task) for task, number in self._numbers.items()}
        self._assembler.place(self._queue.branch(self._numbers.values()), self._branch, **ways_out)

    def _write_task(self, task: _Task) -> str:
        """Returns the state in which it starts."""
        gadgets: list[Gadget] = []
        for tape, (write, move) in enumerate(task.effects):
            gadgets += self.work.write_and_move(tape, write, move)
        if not gadgets:
            return task.then
        entry = self._assembler.names.fresh(f"task/number-{self._numbers[task]}")
        self._assembler.chain(entry, gadgets, task.then, fell_off=self._erase)
        return entry


def _mismatches(reads: Ops) -> Iterator[Ops]:
    """Reads that together accept all else. In each, another tape is the first whose symbol is wrong."""
    matched: dict[int, Op] = {}
    for tape, op in reads.items():
        assert op.read is not None
        opposite = tuple(op.read) if isinstance(op.read, Other) else Other(op.read)
        yield {**matched, tape: Op(opposite)}
        matched[tape] = op
