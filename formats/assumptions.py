"""The names that --assume takes."""

# These change a machine once it is read, whatever its format.
FOR_TURING_MACHINES = (
    "left-end-stays",
    "left-end-sticks",
    "two-way",
    "output-from-head",
    "output-from-start",
    "accept-on-stop",
)
FOR_PUSHDOWN_AUTOMATA = ("empty-stack", "final-state")
FOR_ANY_FORMAT = (*FOR_TURING_MACHINES, *FOR_PUSHDOWN_AUTOMATA)
# A format lists among its `options` those of the others that mean something for it.
ASSUMPTIONS = (
    *FOR_ANY_FORMAT,
    "first-rule",
    "any-rule",
    "undefined-halts",
    "lines-from-0",
    "lines-from-1",
    "div-rounds-down",
    "sub-stops-at-0",
)

# Of each group, at most one can hold.
ALTERNATIVES = (
    ("left-end-stays", "left-end-sticks", "two-way"),
    ("output-from-head", "output-from-start"),
    FOR_PUSHDOWN_AUTOMATA,
    ("first-rule", "any-rule"),
    ("lines-from-0", "lines-from-1"),
)
