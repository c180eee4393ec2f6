"""Counts and sizes as a user writes them, such as 1e9 and 500M."""

import re

import typer

_COUNT = re.compile(r"(?P<digits>[0-9][0-9_]{0,40})((?P<operator>[e^])(?P<exponent>[0-9]{1,2}))?")
_SIZE = re.compile(r"(?P<number>[0-9]{1,20}(\.[0-9]+)?) ?((?P<unit>[KMGT])i?)?B?", re.IGNORECASE)
_BYTES_IN = {"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}


def count(text: str, flag: str) -> int:
    match = _COUNT.fullmatch(text)
    if match is None:
        raise typer.BadParameter("write a whole number such as 5000 or 1e9, or 0 for none", param_hint=flag)
    number = int(match["digits"].replace("_", ""))
    exponent = int(match["exponent"] or 0)
    if match["operator"] == "^":
        return number**exponent
    return number * 10**exponent


def memory_size(text: str) -> int:
    if match := _SIZE.fullmatch(text):
        size = float(match["number"]) * _BYTES_IN[(match["unit"] or "").upper()]
        if size == 0 or size >= _BYTES_IN["M"]:  # A small bare number was surely not meant as bytes.
            return int(size)
    raise typer.BadParameter(
        "write 1M or more, such as 500M or 4GiB, or 0 for none", param_hint="--max-memory"
    )
