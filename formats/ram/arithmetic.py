"""Other simulators' arithmetic, as several instructions of ours. None of them needs a spare register."""

from ...models.errors import MachinesError
from ...models.names import Names
from ...models.ram.program import Statement
from ..reading import Source
from .statements import statement_text


def lines_for(statement: Statement, names: Names, source: Source) -> list[str]:
    """The lines that stand for one instruction, under the arithmetic that the user assumes."""
    text = statement_text(statement)
    mnemonic, _, operand = text.partition(" ")
    if mnemonic == "SUB" and source.assumes("sub-stops-at-0"):
        return _subtract_down_to_zero(operand, names)
    # DIV 0 divides the accumulator by itself, so there is nothing to round.
    if mnemonic == "DIV" and source.assumes("div-rounds-down") and operand != "0":
        return _divide_rounding_down(operand, names)
    return [text]


def _subtract_down_to_zero(operand: str, names: Names) -> list[str]:
    positive = names.numbered("positive")
    return [f"SUB {operand}", f"JGTZ {positive}", "LOAD =0", f"{positive}:"]


def _divide_rounding_down(operand: str, names: Names) -> list[str]:
    """If a and b differ in sign, a / b rounded down is (a ± 1 - b) / b rounded toward zero."""
    if operand == "*0":
        cause = "DIV *0 cannot be made to round down"
        raise MachinesError(cause, "Store the accumulator in a register i, and write DIV *i.")
    same_signs = names.numbered("same_signs")
    above_zero = names.numbered("above_zero")
    shift = names.numbered("shift")
    divide = names.numbered("divide")
    return [
        # The product a * b shows whether the signs differ.
        f"MULT {operand}",
        f"JGTZ {same_signs}",
        f"JZERO {same_signs}",
        # They differ. Get a back, move it one toward zero, and subtract b.
        f"DIV {operand}",
        f"JGTZ {above_zero}",
        "ADD =1",
        f"JUMP {shift}",
        f"{above_zero}: SUB =1",
        f"{shift}: SUB {operand}",
        f"JUMP {divide}",
        # They are the same, so it is enough to get a back.
        f"{same_signs}: DIV {operand}",
        f"{divide}: DIV {operand}",
    ]
