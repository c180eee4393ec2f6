"""Turn the lines that a `RamAssembler` has collected into a program, without what is wasted.

Gadgets are written one at a time, so their seams hold jumps to jumps, labels that nothing uses, and loads
of what the accumulator holds already.
"""

from typing import NamedTuple

from ...models.ram.program import TAKE_A_LABEL

_NEVER_GO_ON = ("JUMP", "HALT", "FAIL")
_KEEP_THE_ACCUMULATOR = ("STORE", "WRITE", *TAKE_A_LABEL)


class _Line(NamedTuple):
    label: str  # This is empty if the line has none, and so is the operand.
    mnemonic: str
    operand: str

    def __str__(self) -> str:
        instruction = f"{self.mnemonic} {self.operand}".strip()
        return f"{self.label}: {instruction}" if self.label else instruction


def tidy_listing(lines: list[str], named: set[str]) -> list[str]:
    """The named labels stay, even if nothing jumps to them."""
    code, aliases = _attach_labels(lines, named)
    code = _with_direct_jumps(code, aliases)
    while True:
        shorter = _without_waste(code, named)
        if len(shorter) == len(code):
            return [str(line) for line in shorter]
        code = shorter


def _attach_labels(lines: list[str], named: set[str]) -> tuple[list[_Line], dict[str, str]]:
    """Give each instruction at most one label. Also gives, for each label, the one to use in its place."""
    code: list[_Line] = []
    aliases: dict[str, str] = {}
    waiting: list[str] = []
    for line in lines:
        if line.endswith(":"):
            waiting.append(line.removesuffix(":"))
            continue
        mnemonic, _, operand = line.partition(" ")
        label = ""
        if waiting:
            label = next((each for each in waiting if each in named), waiting[0])
            only_passes_on = mnemonic == "JUMP" and label not in named
            aliases.update(dict.fromkeys(waiting, operand if only_passes_on else label))
            waiting = []
        code.append(_Line(label, mnemonic, operand))
    return code, aliases


def _with_direct_jumps(code: list[_Line], aliases: dict[str, str]) -> list[_Line]:
    """Send each jump to the end of its chain of aliases."""
    ends = dict(aliases)
    for label, end in ends.items():
        while ends[end] != end:
            end = ends[end]
        ends[label] = end
    return [
        _Line(line.label, line.mnemonic, ends[line.operand]) if line.mnemonic in TAKE_A_LABEL else line
        for line in code
    ]


def _without_waste(code: list[_Line], named: set[str]) -> list[_Line]:
    """One pass that removes unused labels, dead code, jumps to the next line and needless loads."""
    used = named | {line.operand for line in code if line.mnemonic in TAKE_A_LABEL}
    kept: list[_Line] = []
    in_accumulator: set[str] = set()  # The operands whose value the accumulator is known to hold.
    for line in code:
        label, mnemonic, operand = line
        if label in used:
            in_accumulator.clear()
            if kept and kept[-1] == _Line("", "JUMP", label):
                kept.pop()
        else:
            is_dead = bool(kept) and kept[-1].mnemonic in _NEVER_GO_ON
            is_needless = mnemonic == "LOAD" and operand in in_accumulator
            if is_dead or is_needless:
                continue
            if label:
                line = line._replace(label="")
        if mnemonic not in _KEEP_THE_ACCUMULATOR:
            in_accumulator.clear()
        if operand.startswith("*"):
            if operand.removeprefix("*") in in_accumulator:
                line = line._replace(operand="*0")
        elif mnemonic in ("LOAD", "STORE"):
            in_accumulator.add(operand)
        kept.append(line)
    return kept
