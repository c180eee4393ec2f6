"""Signed binary arithmetic as states of a tree machine, for `ram2tree` and `scheme2tree`.

A magnitude is a list of bits, the lowest first, that does not end in 0. A number is (sign,magnitude),
where the sign is 1 if it is negative. The routines `add`, `multiply` and `divide` all do this:

    (y,k,(x,t),io)   becomes   (k,(z,t),io)   in the state `return`, where z is x+y, x*y or x/y.

The caller's symbol k says where to return to, and t and io are passed through.

Each state works at the front of a tuple. Its rest `w` starts with a tag that says what the result is for:

    :signed     It is the routine's result, and its sign follows.
    :tried      It is a-b, tried first for a sum of opposite signs. If it is negative, b-a is taken.
    :product    It is the product so far.
    :quotient   It is the remainder less the divisor. If it is negative, the old remainder stays.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import TypeAlias

ZERO = "(0,[])"
RETURN = "return"
TAGS = ["signed", "tried", "product", "quotient"]

# The transitions of one state. Each is an instruction and the state that it leads to.
Rows: TypeAlias = list[tuple[str, str]]


def _for_signs(action: str, *, equal: bool) -> str:
    """Match the arguments x = (p,a) and y = (q,b), for equal or opposite signs. `action` may use both."""
    signs = [(0, 0), (1, 1)] if equal else [(0, 1), (1, 0)]
    arm = "(({q},b),k,(({p},a),t),io) => " + action
    return " | ".join(arm.format(p=p, q=q) for p, q in signs)


def _column(routine: str, *, carry: int) -> Rows:
    """One column of a sum or a difference: take a bit from a and one from b, and stack the result on s."""
    without_carry: list[str] = []
    with_carry: list[str] = []
    for x, y in product((0, 1), repeat=2):
        total = x + y + carry if routine == "sum" else x - y - carry
        arm = f"(({x},a),({y},b),s,w) => (a,b,({total % 2},s),w)"
        if total in (0, 1):
            without_carry.append(arm)
        else:
            with_carry.append(arm)
    return [(" | ".join(without_carry), routine), (" | ".join(with_carry), f"{routine}/carry")]


DEFINITIONS = {
    "negate": "((0,b),s) => ((1,b),s) | ((1,b),s) => ((0,b),s)",
    "product_sign": " | ".join(
        [
            _for_signs("(a,b,:signed,0,k,t,io)", equal=True),
            _for_signs("(a,b,:signed,1,k,t,io)", equal=False),
        ]
    ),
    # The next bit of the quotient is 0. It is left out while the quotient is still zero.
    "quotient_0": "(r,[],w) => (r,[],w) | (r,(x,q),w) => (r,(0,x,q),w)",
}

ARITHMETIC: dict[str, Rows] = {
    # These three are called on (y,k,(x,t),io). They settle the sign, and go on with the magnitudes.
    "add": [
        (_for_signs("(a,b,[],:signed,{p},k,t,io)", equal=True), "sum"),
        (_for_signs("(a,b,[],:tried,(b,a,{q}),{p},k,t,io)", equal=False), "difference"),
    ],
    "multiply": [
        ("product_sign . (([],_,w) => ([],[],[],w) | ((x,a),b,w) => ([],(x,a),b,w))", "multiply/bit"),
    ],
    "divide": [("product_sign . (a,(y,b),w) => (a,[],(y,b),w)", "divide/reverse")],
    # These work on (a,b,s,w), a column at a time. When one magnitude ends, a carry takes its place as [1].
    "sum": [
        *_column("sum", carry=0),
        ("([],b,s,w) => (s,b,w) | ((x,a),[],s,w) => (s,(x,a),w)", "unstack"),
    ],
    "sum/carry": [
        *_column("sum", carry=1),
        ("([],b,s,w) => ([1],b,s,w) | ((x,a),[],s,w) => ((x,a),[1],s,w)", "sum"),
    ],
    "difference": [
        *_column("difference", carry=0),
        ("(a,[],s,w) => (s,a,w)", "unstack"),
        ("([],(_,_),_,w) => w", "negative"),
    ],
    "difference/carry": [
        *_column("difference", carry=1),
        ("((x,a),[],s,w) => ((x,a),[1],s,w)", "difference"),
        ("([],_,_,w) => w", "negative"),
    ],
    # A difference has come out below zero, and only w is left.
    "negative": [
        ("(:tried,(b,a,sign),_,w) => (b,a,[],:signed,sign,w)", "difference"),
        ("(:quotient,w) => w . quotient_0", "divide/bit"),
    ],
    # On (s,n,w), put the stacked bits below the magnitude n, without leading zeros. Then follow the tag.
    "unstack": [
        (
            "((0,s),[],w) => (s,[],w) | ((1,s),[],w) => (s,[1],w) | ((x,s),(y,n),w) => (s,(x,y,n),w)",
            "unstack",
        ),
        (f"([],[],:signed,_,k,t,io) => (k,({ZERO},t),io)", RETURN),
        ("([],(x,n),:signed,sign,k,t,io) => (k,((sign,x,n),t),io)", RETURN),
        ("([],n,:tried,_,w) => ([],n,:signed,w)", "unstack"),
        ("([],n,:product,w) => (n,w)", "multiply/bit"),
        ("([],r,:quotient,_,q,w) => (r,(1,q),w)", "divide/bit"),
    ],
    # On (product so far, a shifted, the bits of b that are left, w), add a for each 1 of b.
    "multiply/bit": [
        ("(p,a,(0,b),w) => (p,(0,a),b,w)", "multiply/bit"),
        ("(p,a,(1,b),w) => (p,a,[],:product,(0,a),b,w)", "sum"),
        ("(p,_,[],w) => ([],p,w)", "unstack"),
    ],
    # Long division starts at the highest bit, so the dividend is first reversed.
    "divide/reverse": [
        ("((x,a),high,w) => (a,(x,high),w)", "divide/reverse"),
        ("([],high,w) => ([],[],high,w)", "divide/bit"),
    ],
    # On (remainder, quotient, the bits of a that are left, b, w), bring down a bit and try to subtract b.
    "divide/bit": [
        ("([],q,(0,high),w) => ([],q,high,w) . quotient_0", "divide/bit"),
        ("([],q,(1,high),b,w) => ([1],b,[],:quotient,[1],q,high,b,w)", "difference"),
        ("((y,r),q,(x,high),b,w) => ((x,y,r),b,[],:quotient,(x,y,r),q,high,b,w)", "difference"),
        ("(_,q,[],_,w) => ([],q,w)", "unstack"),
    ],
}

# The shared states lead to these by a tag that only one routine sets.
_ONLY_FOR = {"multiply/bit": "multiply", "divide/bit": "divide"}


def routines(called: set[str], table: Mapping[str, Rows] = ARITHMETIC) -> Iterator[tuple[str, str, str]]:
    """The transitions that the called routines can reach, each as (source, instruction, target)."""
    reached = [state for state in table if state in called]
    for state in reached:  # The list grows as new states are reached.
        for instruction, target in table[state]:
            if target in _ONLY_FOR and _ONLY_FOR[target] not in called:
                continue
            yield state, instruction, target
            if target not in reached and target != RETURN:
                reached.append(target)
