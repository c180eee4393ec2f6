"""The forms and the sentences of the arithmetic that `ram2tree` and `scheme2tree` share.

They follow `translations/assemblers/tree_routines.py`, state by state.
"""

from collections.abc import Mapping

from .forms import BITS, NAT, NUMBER, Field, Form, Named, Pair, Tagged, row

SENTENCES = {
    "add": "Compares the two signs: if they are equal it adds the magnitudes, and otherwise it subtracts.",
    "multiply": "Works out the sign of the product, and starts a long multiplication.",
    "divide": "Works out the sign of the quotient, and starts a long division. A divisor 0 leaves it stuck.",
    "sum": "Adds a and b one column at a time, from the lowest bit. There is no carry.",
    "sum/carry": "Adds the next column of a and b, with a carry of 1.",
    "difference": "Subtracts b from a one column at a time, from the lowest bit. Nothing is borrowed.",
    "difference/carry": "Subtracts the next column of b from a, with 1 borrowed.",
    "negative": (
        "The difference came out below zero. A sum now subtracts the other way round, "
        "and a division keeps its old remainder."
    ),
    "unstack": "Puts the finished columns back under the higher bits, and then hands that number on.",
    "multiply/bit": "Takes the multiplier's next bit. For a 1, it adds the shifted number to the product.",
    "divide/reverse": "Turns the dividend round, since long division starts at its highest bit.",
    "divide/bit": "Brings down the dividend's next bit, if one is left, and tries to subtract the divisor.",
}

_PURPOSE = Named("purpose")
_SIGN = Field("sign of the result", NAT)
_DIVISOR = Field("divisor", BITS)
_DIVISION = [Field("quotient so far", BITS), Field("bits to bring down, highest first", BITS), _DIVISOR]
_MULTIPLICATION = [Field("shifted number", BITS), Field("multiplier's bits left", BITS)]
_COLUMNS_DONE = Field("columns done, highest first", BITS)


def state_forms(caller: Form, beside: Form, passed_through: Form) -> dict[str, Form]:
    """A routine is called on (y,caller,(x,beside),passed_through)."""
    call = row(Field("y", NUMBER), caller, Pair(Field("x", NUMBER), beside), passed_through)
    columns = row(Field("rest of a", BITS), Field("rest of b", BITS), _COLUMNS_DONE, _PURPOSE)
    return {
        **dict.fromkeys(("add", "multiply", "divide"), call),
        **dict.fromkeys(("sum", "sum/carry", "difference", "difference/carry"), columns),
        "negative": _PURPOSE,
        "unstack": row(_COLUMNS_DONE, Field("higher bits", BITS), _PURPOSE),
        "multiply/bit": row(Field("product so far", BITS), *_MULTIPLICATION, _PURPOSE),
        "divide/reverse": row(
            Field("dividend", BITS), Field("turned round, highest first", BITS), _DIVISOR, _PURPOSE
        ),
        "divide/bit": row(Field("remainder", BITS), *_DIVISION, _PURPOSE),
    }


def named_forms(
    codes: Mapping[str, int], caller: Form, beside: Form, passed_through: Form
) -> dict[str, Form]:
    """The rest of a state's tuple starts with a tag, which says what the result is for."""
    cases = {
        "signed": row(_SIGN, caller, beside, passed_through),
        "tried": row(row(BITS, BITS, NAT), Field("sign if a ≥ b", NAT), caller, beside, passed_through),
        "product": row(*_MULTIPLICATION, _PURPOSE),
        "quotient": row(Field("remainder", BITS), *_DIVISION, _PURPOSE),
    }
    return {_PURPOSE.name: Tagged({codes[tag]: form for tag, form in cases.items() if tag in codes})}
