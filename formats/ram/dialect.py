"""The spellings of RAM instructions that simulators use."""

import re

from ...models.integers import parse_integer
from ...models.ram.program import MNEMONICS

# Each with the textbook's mnemonic, and the operand mode that it implies.
_ALIASES = {
    "MUL": "MULT",
    "JMP": "JUMP",
    "GOTO": "JUMP",
    "JZ": "JZERO",
    "JGZ": "JGTZ",
    "JGZERO": "JGTZ",
    "END": "HALT",
    "ACCEPT": "HALT",
    "REJECT": "HALT",
    "INPUT": "READ",
    "OUTPUT": "WRITE",
    "LIMM": "LOAD =",
    "LOADI": "LOAD *",
    "STORI": "STORE *",
}
_GERMAN = "the German Registermaschine, which has no tapes and leaves its result in the registers"
# Instructions of other machines, with what each belongs to.
FOREIGN = {
    **dict.fromkeys(("CLOAD", "CADD", "CSUB", "CMULT", "CMUL", "CDIV", "DLOAD", "INIT", "IF"), _GERMAN),
    **{f"IND{name}": _GERMAN for name in ("LOAD", "STORE", "ADD", "SUB", "MULT", "MUL", "DIV")},
    **dict.fromkeys(("JGE", "JLT", "JGT", "JLE", "JEQ", "JNE"), _GERMAN),
    **dict.fromkeys(("JPOS", "JNEG", "HALF"), "a machine whose READ picks an input by its index"),
    "JHASH": "a machine whose input has a mark at its end",
    "ADDV": "a machine with vector registers",
    "JPAR": "one course's own machine",
}
SPELLINGS = (*MNEMONICS, *_ALIASES)
_BASES = (("0x([0-9a-f]+)", 16), ("([0-9][0-9a-f]*)h", 16), ("([0-7]+)[oq]", 8), ("([01]+)b", 2))


def is_mnemonic(word: str) -> bool:
    return word.upper() in SPELLINGS or word.upper() in FOREIGN


def textbook(word: str) -> tuple[str, str]:
    mnemonic, _, mode = _ALIASES.get(word.upper(), word.upper()).partition(" ")
    return mnemonic, mode


def number(text: str) -> int | None:
    """Decimal, or in one of emuStudio's other bases."""
    sign, digits = (text[0], text[1:]) if text.startswith(("+", "-")) else ("", text)
    if decimal := re.fullmatch("([0-9]+)[dD]?", digits):
        return parse_integer(sign + decimal[1])
    for pattern, base in _BASES:
        if match := re.fullmatch(pattern, digits.lower()):
            return int(sign + match[1], base)
    return None
