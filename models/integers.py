"""Decimal text of any length. Python's own conversions refuse long numbers and take quadratic time."""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal

# Below 640 digits, the lowest value that the interpreter's limit can be set to.
_SHORT_DIGITS = 600
_SHORT_BITS = 1900
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX)


def parse_integer(text: str) -> int:
    """Read digits with an optional sign."""
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -parse_integer(text[1:])
    low = len(text) // 2
    return parse_integer(text[:-low]) * 10**low + parse_integer(text[-low:])


def show_integer(number: int) -> str:
    return str(number) if number.bit_length() <= _SHORT_BITS else str(_to_decimal(number, {}))


def _to_decimal(number: int, powers: dict[int, Decimal]) -> Decimal:
    if number.bit_length() <= _SHORT_BITS:
        return Decimal(number)
    low = 1 << (number.bit_length() - 2).bit_length() - 1
    if low not in powers:
        powers[low] = _EXACT.power(2, low)
    high_part = _EXACT.multiply(_to_decimal(number >> low, powers), powers[low])
    return _EXACT.add(high_part, _to_decimal(number & ((1 << low) - 1), powers))
