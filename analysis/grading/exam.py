"""Grade many submissions: against a reference, a table of tests or both, and by the exercise's rules."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from ...engines.running import Runner
from ...formats.inferring import Exercise, open_submission
from ...formats.reading import Reading
from ...models.eilenberg import Limits, Machine
from ...models.errors import MachinesError
from ...translations.origin import source_notation
from ..adapters import ADAPTERS
from ..differential import Plan
from ..exact import compares_acceptance_only
from ..inputs import symbols_of
from ..workers import Guard, workers
from . import verdicts
from .answer_key import AnswerKey
from .grades import Grade
from .kinds import TITLES, kind_of
from .marking import Marking
from .requirements import Requirements, as_written
from .scoring import Table
from .submissions import Submission

# It makes a student's page. The machine is None if the file could not be opened.
MakePage: TypeAlias = Callable[[Grade, Machine | None, Limits], str]

_SPARE_MEMORY = 1 << 30


class Paper(NamedTuple):
    """A submission as it travels to a worker."""

    name: str
    student: str | None
    contents: bytes | MachinesError  # The error is why the file could not be read.


class Graded(NamedTuple):
    grade: Grade
    page: str | None = None


class Exam:
    """The job that grades one submission. It has an answer key, a table, or both."""

    def __init__(
        self,
        key: AnswerKey | None,
        table: Table | None,
        requirements: Requirements,
        plan: Plan,
        reading: Reading,
        make_page: MakePage | None = None,
    ) -> None:
        self.key = key
        self.table = table
        self.exercise = _exercise(key, table)
        self.is_about_an_automaton = key is not None and compares_acceptance_only(key.reference.machine)
        self.requirements = requirements
        self._plan = plan
        self._make_page = make_page
        # A submission is read so that it takes every symbol of the inputs.
        symbols = set(self.exercise.input_symbols)
        if key is not None:
            symbols.update(symbols_of(key.reference.machine), "".join(key.efforts))
        self._reading = replace(reading, input_symbols="".join(sorted(symbols)))

    def __call__(self, paper: Paper) -> Graded:
        name, _, contents = paper
        try:
            if isinstance(contents, MachinesError):
                raise contents
            inferred = open_submission(name, contents, self._reading, self.exercise)
        except Exception as error:
            return self._finished(paper, _failed(name, error))
        opened = inferred.opened
        try:
            grade = self._grade(name, contents, opened.machine)
        except Exception as error:
            grade = _failed(name, error)
        if self.is_about_an_automaton or compares_acceptance_only(opened.machine):
            grade = verdicts.about_acceptance(grade)
        untaken = [place for place in grade.untaken or () if place < inferred.own_transitions]
        grade = replace(
            grade,
            untaken=untaken or None,
            assumed=inferred.assumed,
            doubts=inferred.doubts or None,
            warnings=[*opened.warnings, *(grade.warnings or ())] or None,
            model=kind_of(opened.machine),
            unused=opened.unused,
        )
        return self._finished(paper, grade, opened.machine)

    def may_be_about_acceptance(self) -> bool:
        """Whether --compare accept would leave something to test, and end every complaint about outputs."""
        if self.table is not None and any(test.accepted is None for test in self.table.tests):
            return False
        return bool(self.exercise.ever_rejects)

    def lost(self, paper: Paper) -> Graded:
        reason = "its process died or was stopped, for taking too much memory or time"
        return self._finished(paper, Grade(paper.name, "error", reason=reason))

    def _grade(self, name: str, contents: bytes, machine: Machine) -> Grade:
        if self.requirements:
            written = as_written(name, contents, self._reading, machine)
            if rule := self.requirements.broken_by(written):
                return Grade(name, "differ", reason="rule", rule=rule)
        plan = self._plan
        if compares_acceptance_only(machine):
            self._check_that_acceptance_counts(machine)
            plan = replace(plan, compare="language")
        runner = Runner(machine, engine=plan.engine)
        grades: list[Grade] = []
        if self.key is not None:
            grades.append(verdicts.against_reference(name, Marking(self.key, runner, plan)))
        if self.table is None:
            return verdicts.with_note(grades[0], runner)
        results = self.table.run_on(runner, plan)
        grades.append(verdicts.against_table(name, results))
        grade = verdicts.with_note(verdicts.worst(grades), runner)
        return verdicts.with_points(grade, [each.score() for each in results])

    def _check_that_acceptance_counts(self, automaton: Machine) -> None:
        """Otherwise an automaton that accepts every word would pass for one that computes."""
        lack = f"a {TITLES[source_notation(automaton).model]} has no output"
        if self.table is not None and self.table.gives_only_outputs():
            cause = f"{lack}, and the tests give only outputs"
            raise MachinesError(cause, "To grade automata, give the table a column `accepted`.")
        wants_outputs = self.key is not None or (self.table is not None and self.table.gives_outputs())
        if self._plan.compare == "output" and wants_outputs and not self.exercise.ever_rejects:
            cause = f"{lack}, and the exercise rejects no input, so only outputs can be meant"
            raise MachinesError(cause, "If acceptance is all that counts, give --compare accept.")

    def _finished(self, paper: Paper, grade: Grade, machine: Machine | None = None) -> Graded:
        grade = replace(grade, student=paper.student)
        if self.table is not None and grade.scores is None:
            grade = verdicts.with_points(grade, self.table.unearned())
        if self._make_page is None:
            return Graded(grade)
        try:
            return Graded(grade, self._make_page(grade, machine, self._plan.limits))
        except Exception as error:  # The verdict stands even if the run cannot be shown.
            warnings = [*(grade.warnings or ()), f"its page cannot show its run: {_why(error)}"]
            return Graded(replace(grade, warnings=warnings), self._make_page(grade, None, self._plan.limits))


def _exercise(key: AnswerKey | None, table: Table | None) -> Exercise:
    symbols: set[str] = set()
    ever_rejects = False
    if key is not None:
        # A blank within an input becomes the student's own, so its sign is free to be that.
        notation = key.reference.notation
        symbols = set("".join(key.efforts)) - set(ADAPTERS[notation.model].blanks(notation))
        ever_rejects = key.ever_rejects()
    if table is not None:
        symbols.update(table.input_symbols())
        ever_rejects = ever_rejects or table.ever_rejects()
    return Exercise(symbols, ever_rejects)


def _failed(name: str, error: Exception) -> Grade:
    """Even a fault of ours must not stop the others."""
    if isinstance(error, MachinesError) and error.file == name:  # The row names the file already.
        error.file = ""
    return Grade(name, "error", reason=_why(error))


def _why(error: Exception) -> str:
    if isinstance(error, MachinesError):
        return str(error)
    if isinstance(error, MemoryError):
        return "it takes more memory than it may have (--max-memory)"
    return f"it could not be graded: {error!r}"


def grade(
    exam: Exam, submissions: Iterable[Submission], plan: Plan, should_stop: Callable[[], bool]
) -> Iterator[Graded]:
    with workers(exam, plan.where, should_stop, _guard(plan)) as pool:
        yield from pool.map(map(_read, submissions), exam.lost)


def _guard(plan: Plan) -> Guard:
    """Its bounds lie far beyond the plan's own, so they stop only what escapes those."""
    seconds = min(60 + 20 * plan.budget, 10**6)
    if plan.limits.memory == 0:
        return Guard(seconds, memory=0)
    return Guard(seconds, memory=2 * plan.limits.memory + _SPARE_MEMORY)


def _read(submission: Submission) -> Paper:
    """Files are read in this process, since a cluster's workers may not have them."""
    try:
        return Paper(submission.name, submission.student, submission.read())
    except MachinesError as error:
        return Paper(submission.name, submission.student, error)
