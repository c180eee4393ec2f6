"""The four tapes of `tree2tm`, and their symbols."""

TAPES = ("focus", "context", "counter", "scratch")
FOCUS, CONTEXT, COUNTER, SCRATCH = range(4)
LETTERS = "pu"
MARKS = {"left": "l", "right": "r"}
HOME = "#"
ALPHABET = [*LETTERS, *MARKS.values(), HOME]
