"""Line numbers, which every error and warning about a file gives."""

import re


def line_at(text: str, offset: int) -> int:
    """The number of the line that holds an offset. The first line is 1."""
    return text.count("\n", 0, offset) + 1


def only_line_ends(match: re.Match[str]) -> str:
    """What to put in place of a match, so that the lines after it keep their numbers."""
    return "\n" * match[0].count("\n")
