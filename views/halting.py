"""Whether a run stops, in words."""

from ..analysis.halting.answers import DIGITS_SPELLED_OUT, Answer

_VERDICTS = {True: "stops", False: "never stops", None: "unknown"}


def halting_lines(answer: Answer) -> list[str]:
    """The verdict with its reason, and then each count that was too long to stand in that."""
    lines = [f"{_VERDICTS[answer.halts]}: {answer.reason}"]
    for name, digits in (("steps", answer.steps), ("nonblank", answer.nonblank)):
        if digits is not None and len(digits) > DIGITS_SPELLED_OUT:
            lines.append(f"{name}: {digits}")
    return lines
