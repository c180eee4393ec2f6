"""Symbols such as `:plus` and `:"#"`, which stand for the numerals 2, 3, 4, …"""

import json
import re
from collections.abc import Sequence

from ...errors import MachinesError, listing, quote, suggest
from ..trees import FIRST_SYMBOL

_BARE = r"\w[\w'-]*"
SYMBOL_PATTERN = rf':(?:{_BARE}|"(?:[^"\\\n]|\\.)*")'


def spell(symbol: str) -> str:
    if re.fullmatch(r"[A-Za-z_]\w*", symbol, re.ASCII):
        return f":{symbol}"
    return ":" + json.dumps(symbol, ensure_ascii=False)


class Symbols:
    def __init__(self, names: Sequence[str]) -> None:
        self.codes: dict[str, int] = {}
        for index, name in enumerate(names):
            if name in self.codes:
                raise MachinesError(f"{quote(name)} is listed twice", "Remove one.").at("symbols", index)
            self.codes[name] = FIRST_SYMBOL + index
        self.spellings = {code: spell(name) for name, code in self.codes.items()}

    def code(self, spelling: str) -> int:
        name = _name_in(spelling)
        if name not in self.codes:
            known = f", or use one of {listing(self.spellings.values())}" if self.codes else ""
            remedy = suggest(name, self.codes, f'Add it to "symbols"{known}.')
            raise MachinesError(f"the symbol {quote(name)} is not declared", remedy)
        return self.codes[name]


def _name_in(spelling: str) -> str:
    if spelling[1] != '"':
        return spelling[1:]
    try:
        return json.loads(spelling[1:])
    except ValueError:
        raise MachinesError("this symbol has a bad escape", "Write it as a JSON string.") from None
