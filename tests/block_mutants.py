"""Ways to damage a result of `tm2single`, for the tests of its proof."""

import pytest

from machines.analysis.proofs.blocks import prove
from machines.analysis.proofs.symbolic import Gap
from machines.formats import load
from support import document

WORK = 6 * 10**6  # That of the default budget.


def failure(source, spec):
    with pytest.raises(Gap) as caught:
        prove(source, load(spec), WORK)
    return str(caught.value)


def mutants(target, random):
    """For each transition, one change of each kind."""
    spec = document(target)
    rows = spec["transitions"]
    for index, row in enumerate(rows):
        symbol = random.choice(target.alphabet)
        changed = [
            {**row, "read": random.choice([None, symbol, {"not": [symbol]}])},
            {**row, "write": random.choice([None, symbol])},
            {**row, "move": random.choice("LSR")},
            {**row, "to": random.choice(target.states)},
        ]
        for replacement in [[], [row, random.choice(changed)], *([each] for each in changed)]:
            if replacement != [row]:
                yield load({**spec, "transitions": rows[:index] + replacement + rows[index + 1 :]})


def find(spec, ending="", **keys):
    """The first transition with these keys, from a state whose name has this ending."""
    return next(
        row for row in spec["transitions"] if row["from"].endswith(ending) and keys.items() <= row.items()
    )
