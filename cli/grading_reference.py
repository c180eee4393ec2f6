"""Open what `grade` holds a class against: a reference machine, a table of tests, or both."""

import os
import re
from dataclasses import dataclass, replace

from ..analysis.adapters import ADAPTERS
from ..analysis.adapters.protocol import USUAL_BLANKS, LikelyInputs
from ..analysis.differential import Plan
from ..analysis.exact import compares_acceptance_only
from ..analysis.grading.answer_key import AnswerKey
from ..analysis.grading.kinds import TITLES
from ..analysis.grading.scoring import Table, expectation
from ..analysis.inputs import given_inputs, input_space, likely_inputs
from ..engines.running import Runner
from ..engines.watch import Progress
from ..formats.files import STANDARD_INPUT, display_name, read_bytes
from ..formats.inferring import Exercise, Inferred, open_submission
from ..formats.loading import open_spec
from ..formats.reading import Reading
from ..formats.test_tables import TestRow, is_table, read_table
from ..models.automata.word_patterns import parse_word_pattern
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, count, listing, located, quote
from ..translations.origin import build_with_origin, source_notation
from ..views.verdicts import what_it_did
from .inputs import input_lines, point_out_spaces
from .reading import Files
from .terminal import tell

_MOST_TESTS_POINTED_OUT = 10


@dataclass(frozen=True)
class Arguments:
    """What the teacher has said of the exercise."""

    reference: str
    tests: str | None
    inputs: str | None
    input_pattern: str | None


@dataclass(frozen=True)
class Reference:
    machine: Machine | None
    given: list[str]  # The machine's examples and the teacher's own inputs.
    table: Table | None
    table_name: str
    likely: LikelyInputs | None = None  # A narrow guess at the inputs, if the teacher has not named them.

    def suited(self, plan: Plan) -> Plan:
        """Against an automaton only acceptance counts, whatever was handed in."""
        if self.machine is not None and compares_acceptance_only(self.machine):
            return replace(plan, compare="language")
        return plan

    def answer_key(self, plan: Plan, progress: Progress) -> AnswerKey | None:
        if self.machine is None:
            return None
        runner = Runner(self.machine, engine=plan.engine)
        if self.table is not None:
            self._point_out_failed_tests(self.table, runner, plan, progress)
        return AnswerKey(runner, self.given, self.likely, plan, progress)

    def _point_out_failed_tests(self, table: Table, runner: Runner, plan: Plan, progress: Progress) -> None:
        """The table or the reference is then wrong, and a student who does as the reference loses points."""
        failed = [each for each in table.run_on(runner, plan, progress) if each.result != "passed"]
        for each in failed[:_MOST_TESTS_POINTED_OUT]:
            did = what_it_did(each.run, compares_acceptance_only(runner.machine)) or "cannot take it"
            tell(
                f"warning: {self.table_name}: line {each.test.line}: the reference itself fails this test. "
                f"On {quote(each.test.input)} it {did}, but a right machine {expectation(each.test)}"
            )
        if more := len(failed[_MOST_TESTS_POINTED_OUT:]):
            tell(f"warning: {self.table_name}: the reference fails {count(more, 'more test')}")


def open_reference(files: Files, arguments: Arguments, plan: Plan) -> Reference:
    name = arguments.reference
    reading = files.reading(among_several=True)
    blanks = [] if reading.blank is None else [reading.blank]
    # Anything else is a bundled machine, or busy-beaver text.
    is_file = name == STANDARD_INPUT or (os.path.exists(name) and not os.path.isdir(name))
    data = read_bytes(name) if is_file else None
    if data is not None and is_table(name, data):
        _check_table_alone(arguments, plan)
        return Reference(None, [], Table(_tests_in(name, data, reading, plan), blanks), display_name(name))

    if data is not None and name.lower().endswith(".zip"):
        with located(file=name):
            cause = "an archive cannot be the reference"
            raise MachinesError(cause, "Name your own machine or table first, and the archive after it.")

    tests: list[TestRow] = []
    if arguments.tests is not None:
        tests = _tests_in(arguments.tests, read_bytes(arguments.tests), reading, plan)
    lines = [] if arguments.inputs is None else input_lines(arguments.inputs)
    table = Table(tests, blanks)
    reading = files.reading([*lines, *table.input_symbols()], among_several=True)
    inferred = _open_machine(name, data, reading, _exercise(arguments.input_pattern, lines, table))
    opened = inferred.opened
    files.count_in(opened.unused)
    if opened.respelling is not None:
        lines = [opened.respelling.text(line) for line in lines]
    point_out_spaces(arguments.inputs, lines, [opened.machine])
    machine, given = _machine_and_inputs(opened.machine, lines, arguments)
    likely = likely_inputs(machine)
    if arguments.input_pattern is None and inferred.marks:
        machine = _without_marks(machine, inferred.marks, display_name(name))
    if arguments.tests is None:
        return Reference(machine, given, None, "", likely)
    if compares_acceptance_only(machine):
        _check_tests_of_an_automaton(tests, display_name(arguments.tests), machine)
    notation = source_notation(machine)
    table = Table(tests, [*blanks, *ADAPTERS[notation.model].blanks(notation)])
    return Reference(machine, given, table, display_name(arguments.tests), likely)


def _check_tests_of_an_automaton(tests: list[TestRow], name: str, reference: Machine) -> None:
    lack = f"the reference is a {TITLES[source_notation(reference).model]}, which has no output"
    for test in tests:
        if test.accepted is None:
            remedy = "Say for each test whether it is accepted, in a column `accepted`."
            with located(file=name):
                raise MachinesError(f"this test gives only an output, and {lack}", remedy, line=test.line)
    if any(test.output for test in tests):
        tell(f"warning: {name}: its outputs are ignored, since {lack}")


def _check_table_alone(arguments: Arguments, plan: Plan) -> None:
    if arguments.tests is not None:
        with located(file="--tests"):
            cause = f"{display_name(arguments.reference)} is a table of tests already"
            raise MachinesError(cause, "Put all the tests in one table, or give a machine as REFERENCE.")
    is_given = {
        "--inputs": arguments.inputs is not None,
        "--input-pattern": arguments.input_pattern is not None,
        "--seed": plan.seed != 0,
    }
    for flag in filter(is_given.get, is_given):
        tell(f"warning: {flag} does nothing without a reference machine: only the table's inputs are tried")


def _tests_in(path: str, data: bytes, reading: Reading, plan: Plan) -> list[TestRow]:
    name = display_name(path)
    with located(file=name):
        tests = read_table(path, data, reading.encoding, lambda warning: tell(f"warning: {name}: {warning}"))
    if plan.compare == "output":
        return tests
    if all(test.accepted is None for test in tests):
        tell(f"warning: {name}: --compare {plan.compare} does nothing to tests that give only an output")
    elif any(test.accepted is not None and test.output is not None for test in tests):
        tell(f"warning: {name}: --compare {plan.compare} ignores the output of a test that says `accepted`")
    return tests


def _exercise(pattern: str | None, lines: list[str], table: Table) -> Exercise:
    """What is known of the exercise before the reference is opened."""
    symbols = (set("".join(lines)) - USUAL_BLANKS) | table.input_symbols()
    if pattern is not None:
        symbols |= _symbols_named_in(pattern)
    may_have_more_symbols = pattern is None or "." in pattern or "[^" in pattern
    return Exercise(symbols, table.ever_rejects() or None, may_have_more_symbols)


def _symbols_named_in(pattern: str) -> set[str]:
    try:
        return set(parse_word_pattern(pattern).named)
    except MachinesError:  # It is a tree's shape, or else its fault is told once the reference is open.
        return set()


def _open_machine(name: str, data: bytes | None, reading: Reading, exercise: Exercise) -> Inferred:
    """A teacher's file has the same habits as a student's, and gets the same inferences."""
    if data is None:
        inferred = Inferred.nothing_about(open_spec(name, reading))
    else:
        inferred = open_submission(name, data, reading, exercise)
    for each in inferred.assumed:
        tell(f"note: {display_name(name)}: assumed: {each}")
    for warning in (*inferred.doubts, *inferred.opened.warnings):
        tell(f"warning: {display_name(name)}: {warning}")
    return inferred


def _without_marks(reference: Machine, marks: list[str], name: str) -> Machine:
    """What a machine does on its own marks is an accident, which no student can be asked to copy."""
    tell(
        f"note: {name}: assumed: no input holds {listing(marks)}, since it writes them as marks. "
        "If inputs do, give --input-pattern"
    )
    return _meant_for(reference, f"[^{re.escape(''.join(marks))}]*")


def _machine_and_inputs(
    machine: Machine, lines: list[str], arguments: Arguments
) -> tuple[Machine, list[str]]:
    """--input-pattern becomes the machine's `input`, and binds its examples and the teacher's own inputs."""
    notation = source_notation(machine)
    examples = given_inputs(machine, notation)
    own = [line for line in lines if notation.is_input(line)]
    if arguments.input_pattern is None:
        return machine, examples + own
    with located(file="--input-pattern"):
        machine = _meant_for(machine, arguments.input_pattern)
        space = input_space([machine])  # A pattern may be too large to make inputs from.

    def counts(text: str) -> bool:
        try:
            return space.allows(text) or space.allows(notation.show_input(notation.parse(text)))
        except MachinesError:
            return False

    dropped = [text for text in own if not counts(text)]
    if dropped and arguments.inputs is not None:
        which = f"{count(len(dropped), 'input')}: {listing(map(quote, dropped))}"
        tell(f"warning: {display_name(arguments.inputs)}: --input-pattern leaves out {which}")
    return machine, list(filter(counts, examples + own))


def _meant_for(reference: Machine, inputs: str) -> Machine:
    """The reference with another `input`: a regular expression, or a shape for a tree machine."""
    document = reference.spec.document()
    if reference.spec.origin:
        document["origin"]["source"]["input"] = inputs
    else:
        document["input"] = inputs
    return build_with_origin(document)
