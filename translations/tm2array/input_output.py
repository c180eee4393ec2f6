"""The routines that read the input and write the output. They depend on the encoding alone.

`--prove` trusts these texts, so each says why it is right. Their labels are their own: `Listing.routine`
renames them where they meet a state's. Each is left by running past its last line.
"""

from .encoding import Tm2Array


def reading(stage: Tm2Array) -> list[str]:
    """It puts each word on its tape, and sets up the heads as a state's block expects them."""
    lines = ["read: READ 0 ; the cell at which the input begins", f"MULT ={stage.stride}", "ADD =1"]
    for tape in range(1, stage.tapes + 1):
        lines += _read_word(stage, tape)
    return [*lines, "READ 0 ; the cell of the head", f"MULT ={stage.stride}", "ADD =1"]


def _read_word(stage: Tm2Array, tape: int) -> list[str]:
    """Invariant at `loop`: the codes so far are in their cells, and the accumulator has the next position."""
    position, address = stage.position_register(tape), stage.address_register(tape)
    loop = f"read_tape_{tape}"
    lines = [] if tape == 1 else [f"LOAD ={tape}"]
    lines += [f"{loop}: STORE {position}", *_to_address(loop), f"STORE {address}"]
    lines += ["READ 0 ; a symbol, or 0 after the last", f"JZERO {loop}_end"]
    if not stage.marks_blanks(tape):
        lines += [f"JGTZ {loop}_put", "LOAD =0", f"{loop}_put:"]
    lines += [f"STORE *{address}", f"LOAD {position}", f"ADD ={stage.stride}", f"JUMP {loop}", f"{loop}_end:"]
    if tape != 1:
        lines += [f"LOAD ={tape}", f"STORE {position}", f"STORE {address}"]
    return lines


def _to_address(stem: str) -> list[str]:
    """From a position in the accumulator to its address."""
    return [f"JGTZ {stem}_at", "MULT =-1", f"{stem}_at:"]


def _visit(label: str, register: int, step: int, comment: str) -> list[str]:
    """Add the step to the position in the register, and load the cell there."""
    move = [f"{label}: LOAD {register} ; {comment}", add(step), f"STORE {register}"]
    return [*move, *_to_address(label), "LOAD *0"]


def add(amount: int) -> str:
    return f"ADD ={amount}" if amount > 0 else f"SUB ={-amount}"


def head_register(stage: Tm2Array) -> int:
    """It has the position of the first head while the output is written."""
    return stage.own_register(2 * stage.tapes + 1)


def ending_register(stage: Tm2Array) -> int:
    """It tells the final states apart while the output is written."""
    return stage.own_register(2 * stage.tapes + 2)


def writing(stage: Tm2Array) -> list[str]:
    """It changes only the accumulator and the two registers of tape 1."""
    if stage.output is None:
        return _write_tape(stage)
    return _write_word(stage)


def _write_word(stage: Tm2Array) -> list[str]:
    """Each round writes one cell, up to the first blank. No blank is marked, so each is 0."""
    position = stage.position_register(1)
    start = head_register(stage) if stage.output == "from-head" else "=1"
    return [
        f"write: LOAD {start} ; the output runs from here to the first blank",
        f"write_cell: STORE {position}",
        *_to_address("write_cell"),
        "LOAD *0",
        "JZERO write_end",
        "WRITE 0",
        f"LOAD {position}",
        add(stage.stride),
        "JUMP write_cell",
        "write_end:",
    ]


def _write_tape(stage: Tm2Array) -> list[str]:
    """The cells that are not 0 form one row with the head's. So the first 0 on each side of it is an end.

    From the third loop on, all symbols lie after `left` and no further than `right`. That loop stops at the
    last symbol, or when no cell remains. So the fourth finds the first symbol, and the fifth the last.
    """
    left, right, stride = stage.position_register(1), stage.address_register(1), stage.stride
    return [
        f"write: LOAD {head_register(stage)}",
        f"STORE {left}",
        f"STORE {right}",
        *_visit("write_left", left, -stride, "find the 0 to the left of the used cells"),
        "JZERO write_right",
        "JUMP write_left",
        *_visit("write_right", right, stride, "find the 0 to their right"),
        "JZERO write_last",
        "JUMP write_right",
        *_visit("write_last", right, -stride, "go back to the last symbol"),
        "JGTZ write_first",
        f"LOAD {right}",
        f"SUB {left}",
        "JGTZ write_last",
        "JUMP write_end ; the tape is blank",
        *_visit("write_first", left, stride, "go on to the first symbol"),
        "JGTZ write_cell",
        "JUMP write_first",
        *_visit("write_next", left, stride, "write the cells from the first to the last"),
        "write_cell: WRITE 0",
        f"LOAD {right}",
        f"SUB {left}",
        "JGTZ write_next",
        "write_end:",
    ]
