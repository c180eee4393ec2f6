"""The page for the teacher: who passed, and which inputs failed most often."""

from collections import Counter, defaultdict
from typing import NamedTuple
from urllib.parse import quote

from ...analysis.grading.grades import Grade
from ...analysis.grading.kinds import TITLES
from ...models.errors import clip, count
from . import wording
from .markup import Markup, joined, shown_input, table, tag, verdict, whole_page

_MOST_INPUTS = 20
_MOST_NAMES_IN_VIEW = 8
_LONGEST_DETAIL = 120


class Entry(NamedTuple):
    grade: Grade
    label: str  # What tells it from the class's other submissions.
    page: str  # The name of its page's file.


def index_page(entries: list[Entry]) -> str:
    entries = sorted(entries, key=lambda entry: entry.label.casefold())
    counts = Counter(wording.headline(entry.grade).lower() for entry in entries)
    tally = ", ".join(f"{number:,} {headline}" for headline, number in counts.most_common())
    article = tag(
        "article",
        tag("h1", "The class"),
        tag("p", f"{count(len(entries), 'file')}: {tally}.", kind="result"),
        tag("p", "This page names everyone, so do not hand it out.", kind="file"),
        _common_failures(entries),
        _submissions(entries),
    )
    return whole_page("The class", article)


def _common_failures(entries: list[Entry]) -> Markup:
    failing: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        for text in _failed_inputs(entry.grade):
            failing[text].append(entry)
    if not failing:
        return Markup()
    commonest = sorted(failing, key=lambda text: (-len(failing[text]), len(text), text))[:_MOST_INPUTS]
    rows = [(shown_input(text), f"{len(failing[text]):,}", _links(failing[text])) for text in commonest]
    return tag(
        "section",
        tag("h2", "Inputs that failed most often"),
        tag("p", "A file counts for its smallest failing input, and for each test it failed.", kind="file"),
        table(("Input", "Files", "Whose"), rows),
    )


def _failed_inputs(grade: Grade) -> set[str]:
    inputs = {score.input for score in grade.scores or () if wording.is_failure(score)}
    if grade.verdict == "differ" and grade.input is not None:
        inputs.add(grade.input)
    return inputs


def _links(entries: list[Entry]) -> Markup:
    links = Markup(", ".join(map(_link, entries)))
    if len(entries) <= _MOST_NAMES_IN_VIEW:
        return links
    return tag("details", tag("summary", "Show them"), links)


def _link(entry: Entry) -> Markup:
    return tag("a", entry.label, href=quote(entry.page))


def _submissions(entries: list[Entry]) -> Markup:
    has_points = any(entry.grade.out_of is not None for entry in entries)
    models_vary = len({entry.grade.model for entry in entries} - {None}) > 1
    headings = ["Submission", "Verdict"]
    if has_points:
        headings.append("Points")
    if models_vary:
        headings.append("Model")
    rows: list[list[str]] = []
    for entry in entries:
        row: list[str] = [_link(entry), verdict(entry.grade)]
        if has_points:
            row.append(tag("span", wording.points(entry.grade), kind="points"))
        if models_vary:
            row.append(TITLES.get(entry.grade.model or "", ""))
        rows.append([*row, joined([_why(entry.grade), *_doubts(entry.grade)])])
    return tag("section", tag("h2", "Submissions"), table([*headings, "Why"], rows))


def _doubts(grade: Grade) -> list[Markup]:
    """The teacher should settle these before handing out a failure."""
    if grade.verdict == "agree":
        return []
    return [tag("p", f"Doubt: {doubt}", kind="file") for doubt in grade.doubts or ()]


def _why(grade: Grade) -> str:
    if grade.rule:
        return grade.rule
    if grade.input is not None:
        done = clip(wording.own_run(grade, grade.submission), _LONGEST_DETAIL)
        return joined(["on ", shown_input(clip(grade.input)), f" it {done}"])
    if grade.proved is not None:
        return "proved" if grade.proved else "tested"
    first_line, _, _ = (grade.reason or "").partition("\n")
    return clip(first_line, _LONGEST_DETAIL)
