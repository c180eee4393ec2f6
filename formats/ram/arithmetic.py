"""Other simulators' arithmetic, as several instructions of ours. None of them needs a spare register."""

from ...models.errors import MachinesError
from ...models.names import Names
from ..reading import Source


def assumed(mnemonic: str, operand: str, names: Names, source: Source) -> list[str]:
    """The lines that stand for one instruction."""
    line = f"{mnemonic} {operand}".strip()
    if mnemonic == "SUB" and source.assumes("sub-stops-at-0"):
        positive = names.numbered("positive")
        return [line, f"JGTZ {positive}", "LOAD =0", f"{positive}:"]
    if mnemonic == "DIV" and source.assumes("div-rounds-down") and operand != "0":
        if operand == "*0":
            cause = "DIV *0 cannot be made to round down"
            raise MachinesError(cause, "Store the accumulator in a register i, and write DIV *i.")
        same, above, shift, divide = map(names.numbered, ("same_signs", "above_zero", "shift", "divide"))
        # Multiplying shows whether the signs differ, and dividing undoes it. If they do differ,
        # a / b rounded down is (a ± 1 - b) / b rounded toward zero.
        return [
            *(f"MULT {operand}", f"JGTZ {same}", f"JZERO {same}", line),
            *(f"JGTZ {above}", "ADD =1", f"JUMP {shift}", f"{above}: SUB =1"),
            *(f"{shift}: SUB {operand}", f"JUMP {divide}", f"{same}: {line}", f"{divide}: {line}"),
        ]
    return [line]
