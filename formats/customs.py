"""How a file says "no" in a format that has no word for it."""

import re

# Marks, in a comment or a label, a state that a simulator rejects in by having no rule for it.
HALTS_AND_REJECTS = "halts and rejects"


def is_named_reject(state: str) -> bool:
    return re.fullmatch(r"(halt[-_]?)?reject([-_.].*)?", state, re.IGNORECASE | re.DOTALL) is not None


def suggests_reject(state: str) -> bool:
    """For a format in which nothing but its name says what a final state means."""
    pattern = r"(halt[-_]?)?(q[-_]?)?rej(ect(ed)?)?"
    return is_named_reject(state) or re.fullmatch(pattern, state, re.IGNORECASE) is not None


def rejecting_name(state: str) -> str:
    return state if is_named_reject(state) else f"reject_{state}"


def accepting_name(state: str) -> str:
    return f"accept_{state}" if suggests_reject(state) else state
