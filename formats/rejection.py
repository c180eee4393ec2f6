"""How a file says "no" in a format that has no word for it."""

import re

# Marks, in a comment or a label, a state that a simulator rejects in by having no rule for it.
HALTS_AND_REJECTS = "halts and rejects"


# A name such as "no_reject" or "not-reject" says the opposite.
_NOT_NEGATED = "(?<!no)(?<!no[-_tn])(?<!no[tn][-_])"


def is_named_reject(state: str) -> bool:
    """Whether the name says so plainly enough to overrule a simulator that accepts there."""
    return re.match("(halt[-_]?)?reject", state, re.IGNORECASE) is not None


def suggests_reject(state: str) -> bool:
    """A looser test, for a format in which nothing but its name says what a final state means."""
    return re.search(f"{_NOT_NEGATED}(reject|rej$)", state, re.IGNORECASE) is not None


def rejecting_name(state: str) -> str:
    """A name for a rejecting state, with which it is read back as one."""
    return state if is_named_reject(state) else f"reject_{state}"


def accepting_name(state: str) -> str:
    """A name for an accepting state, with which it is not read back as a rejecting one."""
    if suggests_reject(state):
        return re.sub("(?i)(?=rej)", "not_", state)
    return state
