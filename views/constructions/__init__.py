"""Show a translated machine in the terms of the construction that made it.

Each model that translations lead to has a table here, in which a translation's adapter is found by its name.
A translation without an entry is shown as raw data.
"""

from ...models.eilenberg import Machine
from ...translations.as_made import may_be_edited

_CAVEAT = "If this file was edited, the explanations may be wrong."


def caveat_for(machine: Machine) -> str:
    """What the page must say with the explanations of a machine. A file does not hold its source."""
    return _CAVEAT if may_be_edited(machine) else ""
