"""Integers of any size. Python's own take quadratic time on long ones, so those go to GMP if it is there."""

from functools import cache
from importlib import import_module
from math import log10
from typing import Any

# Below 640 digits, the lowest value that the interpreter's limit on conversions can be set to.
_SHORT_DIGITS = 600
_SHORT_BITS = 1900
_QUICK_BITS = 20_000


@cache
def _gmp_integer() -> Any:
    """GMP's type of integer, or None where gmpy2 is missing. That is slow to import, and has no types."""
    try:
        return import_module("gmpy2").mpz
    except ImportError:
        return None


def _gmp(number: int) -> int:
    if integer := _gmp_integer():
        return integer(number)
    return number


def parse_integer(text: str) -> int:
    """Read decimal digits with an optional sign."""
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if integer := _gmp_integer():
        return int(integer(text.removeprefix("+")))
    if text.startswith("-"):
        return -parse_integer(text[1:])
    low_digits = len(text) // 2
    return parse_integer(text[:-low_digits]) * 10**low_digits + parse_integer(text[-low_digits:])


def show_integer(number: int) -> str:
    if number.bit_length() <= _SHORT_BITS:
        return str(number)
    if integer := _gmp_integer():
        return integer(number).digits()
    if number < 0:
        return "-" + show_integer(-number)
    low_digits = int(log10(number)) // 2
    high, low = divmod(number, 10**low_digits)
    return show_integer(high) + show_integer(low).zfill(low_digits)


def quick(number: int) -> int:
    """A long number as one of GMP's. It acts as an integer, and so do its sums and products, until `int`."""
    return _gmp(number) if number.bit_length() > _SHORT_BITS else number


def multiply(left: int, right: int) -> int:
    if min(left.bit_length(), right.bit_length()) <= _QUICK_BITS:
        return left * right
    return int(_gmp(left) * _gmp(right))


def divide(dividend: int, divisor: int) -> int:
    """The quotient, rounded toward zero."""
    if divisor.bit_length() <= _QUICK_BITS:
        quotient = abs(dividend) // abs(divisor)
    else:
        quotient = int(_gmp(abs(dividend)) // _gmp(abs(divisor)))
    same_sign = (dividend < 0) == (divisor < 0)
    return quotient if same_sign else -quotient
