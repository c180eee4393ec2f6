"""How a file says "no" in a format that has no word for it."""

import re

# Marks, in a comment or a label, a state that a simulator rejects in by having no rule for it.
HALTS_AND_REJECTS = "halts and rejects"


def is_named_reject(state: str) -> bool:
    return re.match("(halt[-_]?)?reject", state, re.IGNORECASE) is not None


def suggests_reject(state: str) -> bool:
    """For a format in which nothing but its name says what a final state means."""
    return re.search("(?<!no)(?<!no[-_tn])(?<!no[tn][-_])(reject|rej$)", state, re.IGNORECASE) is not None


def rejecting_name(state: str) -> str:
    return state if is_named_reject(state) else f"reject_{state}"


def accepting_name(state: str) -> str:
    return re.sub("(?i)(?=rej)", "not_", state) if suggests_reject(state) else state
