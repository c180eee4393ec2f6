"""One submission's verdict in words, and the summary of a class's."""

from collections import Counter
from collections.abc import Iterator

from ..analysis.grading.answer_key import AnswerKey
from ..analysis.grading.exam import Exam
from ..analysis.grading.grades import Grade
from ..analysis.grading.kinds import TITLES, kind_of
from ..engines.running import Run
from ..models.eilenberg import Machine
from ..models.errors import clip, count, listing

_VERDICTS = ("agree", "differ", "unknown", "error")
_FEWEST_ACCEPTED = 3  # A reference that accepts fewer inputs tests little.
_LONGEST_TEXT = 200
_MOST_OUTPUTS = 5


def what_it_did(run: Run | None, has_no_outputs: bool = False) -> str:
    """Beside an automaton a run only accepts or rejects, and to be stuck is the usual way to reject."""
    if run is None:
        return ""
    if run.endless:
        return f"never ends ({run.reason})"
    if run.outcome == "limit":
        return f"is still running after {run.steps:,} steps"
    verb = "accepts" if run.accepted else "rejects"
    if has_no_outputs:
        return verb
    if run.outcome == "stuck":
        return "is stuck"
    outputs = run.results or [run.output or ""]
    shown = [_quoted(output) for output in outputs[:_MOST_OUTPUTS]]
    return f"{verb} with {' or '.join(shown)}"


def _quoted(text: str) -> str:
    return repr(clip(text, _LONGEST_TEXT))


def on_one_line(text: str) -> str:
    return " ".join(text.split())


def detail(grade: Grade) -> str:
    """What lies behind the verdict."""
    if grade.rule is not None:
        return grade.rule
    if grade.input is not None:
        return _on_the_input(grade, grade.input)
    if grade.proved is None:
        return _reservation(grade)
    if grade.proved:
        return "proved"
    return ", ".join(filter(None, ["tested", _reservation(grade)]))


def _reservation(grade: Grade) -> str:
    if grade.undecided and grade.verdict == "agree":
        return f"but it stayed undecided on {count(grade.undecided, 'input')}"
    if grade.given_up:
        inputs = count(grade.given_up, "rejected input")
        return f"but the --budget left no proof that it runs for ever on {inputs}"
    if grade.untaken:
        return f"but no input took {len(grade.untaken):,} of its transitions"
    if grade.reason:
        return on_one_line(grade.reason.splitlines()[0])
    return ""


def _on_the_input(grade: Grade, text: str) -> str:
    run = grade.submission
    if run is None:
        return f"on {_quoted(text)}: {grade.reason}"
    if grade.expected is not None:
        wanted = f"a right machine {grade.expected}"
    else:
        wanted = f"the reference {what_it_did(grade.reference, grade.has_no_outputs)}"
    words = f"on {_quoted(text)}: {wanted}, this {what_it_did(run, grade.has_no_outputs)}"
    if grade.reason == "output" and run.outcome == "stuck" and run.output is not None:
        words += f" with {_quoted(run.output)}"
    if grade.note is not None:
        words += f". It {grade.note}"
    elif grade.verdict == "differ" and grade.undecided:
        words += f". It is undecided on {count(grade.undecided, 'other input')}"
    return words


def readings(grade: Grade) -> list[str]:
    """How the file was read. A doubt matters only where it may have cost the student something."""
    remarks = [f"assumed: {each}" for each in grade.assumed]
    if grade.verdict != "agree":
        remarks += [f"in doubt: {each}" for each in grade.doubts or ()]
    # A slip in a label, such as 0,1, is the likeliest reason why an automaton differs.
    if grade.verdict != "agree" and grade.has_no_outputs and grade.warnings:
        first, *others = grade.warnings
        remarks.append(f"warning: {on_one_line(first)}")
        if others:
            remarks.append(count(len(others), "more warning"))
    return remarks


def summary(exam: Exam, grades: list[Grade]) -> str:
    counts = Counter(grade.verdict for grade in grades)
    verdicts = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in _VERDICTS)
    tried: list[str] = []
    if exam.table is not None:
        tried.append(count(len(exam.table.tests), "test"))
    exact = sum(grade.is_exact for grade in grades)
    if exam.key is not None and not exact:
        tried.append(_generated_inputs(exam.key))
    sentences = [f"{verdicts}, on {' and '.join(tried)}" if tried else verdicts]
    if exam.key is not None and exact:
        sentences.append(f"Compared exactly, on all words: {count(exact, 'file')}")
        if tested := sum(map(_was_tested, grades)):
            sentences.append(f"Tested: {count(tested, 'file')}, on {_generated_inputs(exam.key)}")
    return ". ".join([*sentences, *_advice(exam, grades)])


def _generated_inputs(key: AnswerKey) -> str:
    return f"{len(key.efforts):,} inputs each, and more that its own transitions led to"


def _was_tested(grade: Grade) -> bool:
    return grade.model is not None and grade.verdict != "error" and not grade.rule and not grade.is_exact


def _advice(exam: Exam, grades: list[Grade]) -> Iterator[str]:
    notes = Counter(grade.note for grade in grades if grade.note is not None)
    for note, files in notes.items():
        yield f"1 file {note}" if files == 1 else f"Each of {files:,} files {note}"
    if notes and exam.may_be_about_acceptance():
        yield "If that does not matter, give --compare accept"
    if any(_is_endless_against_a_rejection(grade) for grade in grades):
        yield "To count an endless run as a rejection, give --compare language"
    if on_empty := sum(1 for grade in grades if grade.input == "" and grade.reference is not None):
        yield (
            f"The empty input is blamed in {count(on_empty, 'row')}. "
            "If the exercise leaves it out, give an --input-pattern such as '[ab]+'"
        )
    if in_doubt := sum(1 for grade in grades if grade.doubts and grade.verdict != "agree"):
        yield f"The reading of {count(in_doubt, 'file')} that did not agree is in doubt: see the rows"


def _is_endless_against_a_rejection(grade: Grade) -> bool:
    if grade.reason != "endless" or grade.submission is None or grade.submission.accepted:
        return False
    if grade.reference is not None:
        return not grade.reference.accepted
    return grade.expected is not None and grade.expected.startswith("rejects")


def doubts(exam: Exam, grades: list[Grade]) -> Iterator[str]:
    """What a teacher should know before trusting the verdicts."""
    key = exam.key
    if key is None:
        return
    if exam.is_about_an_automaton and not exam.requirements.kinds:
        yield from _other_models(key.reference.machine, grades)
    if any(grade.is_exact for grade in grades) and not any(map(_was_tested, grades)):
        return
    accepted = {text for text, is_accepted in key.is_accepted.items() if is_accepted}
    tests = exam.table.tests if exam.table is not None else ()
    if len(accepted | {test.input for test in tests if test.accepted}) < _FEWEST_ACCEPTED:
        share = f"{len(accepted)} of the {len(key.is_accepted.keys() | key.efforts.keys()):,} inputs"
        yield f"the reference accepts only {share}. Add some that it accepts, with --inputs"
    blamed_inputs = [grade.input or "" for grade in grades if grade.reference is not None]
    marks = {mark for mark in key.marks if any(mark in text for text in blamed_inputs)}
    if marks:
        yield (
            f"blamed inputs hold {listing(sorted(marks))}, which may only be marks of the reference. "
            "Say which inputs count with --input-pattern, such as '[abc]*'"
        )


def _other_models(reference: Machine, grades: list[Grade]) -> Iterator[str]:
    """A stronger model makes an exercise easier. An expression is a usual reference for drawn automata."""
    expected = (kind_of(reference), reference.model)
    agreeing = Counter(grade.model for grade in grades if grade.verdict == "agree" and grade.model)
    for kind, files in agreeing.items():
        if kind not in expected:
            yield (
                f"a {TITLES[kind]} agrees in {count(files, 'row')}, but the reference is a "
                f"{TITLES[kind_of(reference)]}. To rule that out, give --require model={reference.model}"
            )
