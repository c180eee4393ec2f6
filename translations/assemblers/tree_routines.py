"""The routines of `ram2tree`: signed binary arithmetic, and memory in a trie.

A magnitude is a list of bits, the lowest first, that does not end in 0. A number is (sign,magnitude),
where the sign is 1 if it is negative. A trie is () or (number,zero,one), and the bits of an address lead
to its register. So the accumulator is the root's number, and the memory is (accumulator,t).

Each routine works at the front of a tuple, whose rest `w` says how to go on. All end in the state
`return`, on (k,s), where the caller's symbol `k` says where to return to.
"""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

ZERO = "(0,[])"
RETURN = "return"
TAGS = ["signed", "tried", "product", "quotient"]
_Rows: TypeAlias = list[tuple[str, str]]


def _columns(routine: str, sign: int, carry: int) -> _Rows:
    """One column of a sum or a difference. The result's bits are stacked on `s`."""
    rows: dict[int, list[str]] = {0: [], 1: []}
    for x, y in product((0, 1), repeat=2):
        carried, bit = divmod(x + sign * (y + carry), 2)
        rows[abs(carried)].append(f"(({x},a),({y},b),s,w) => (a,b,({bit},s),w)")
    return [(" | ".join(arms), routine + "/carry" * carried) for carried, arms in rows.items()]


def _by_signs(action: str, differ: int) -> str:
    """From the operand and the machine, for signs that are equal or differ. {p} and {q} are the two."""
    arm = "(({q},b),k,(({p},a),t),io) => " + action
    return " | ".join(arm.format(p=p, q=p ^ differ) for p in (0, 1))


DEFINITIONS = {
    "negate": "((0,b),s) => ((1,b),s) | ((1,b),s) => ((0,b),s)",
    "product_sign": " | ".join(_by_signs(f"(a,b,:signed,{differ},k,t,io)", differ) for differ in (0, 1)),
    "quotient_0": "(r,[],w) => (r,[],w) | (r,(x,q),w) => (r,(0,x,q),w)",
}

# For each state, what it does and where that leads.
ROUTINES: dict[str, _Rows] = {
    # (operand,k,memory,io)
    "add": [
        (_by_signs("(a,b,[],:signed,{p},k,t,io)", 0), "sum"),
        (_by_signs("(a,b,[],:tried,(b,a,{q}),{p},k,t,io)", 1), "difference"),
    ],
    "multiply": [
        ("product_sign . (([],_,w) => ([],[],[],w) | ((x,a),b,w) => ([],(x,a),b,w))", "multiply/bit"),
    ],
    "divide": [("product_sign . (a,(y,b),w) => (a,[],(y,b),w)", "divide/reverse")],
    # (a,b,s,w)
    "sum": [
        *_columns("sum", 1, 0),
        ("([],b,s,w) => (s,b,w) | ((x,a),[],s,w) => (s,(x,a),w)", "unstack"),
    ],
    "sum/carry": [
        *_columns("sum", 1, 1),
        ("([],b,s,w) => ([1],b,s,w) | ((x,a),[],s,w) => ((x,a),[1],s,w)", "sum"),
    ],
    "difference": [
        *_columns("difference", -1, 0),
        ("(a,[],s,w) => (s,a,w)", "unstack"),
        ("([],(_,_),_,w) => w", "negative"),
    ],
    "difference/carry": [
        *_columns("difference", -1, 1),
        ("((x,a),[],s,w) => ((x,a),[1],s,w)", "difference"),
        ("([],_,_,w) => w", "negative"),
    ],
    "negative": [
        ("(:tried,(b,a,sign),_,w) => (b,a,[],:signed,sign,w)", "difference"),
        ("(:quotient,w) => w . quotient_0", "divide/bit"),
    ],
    # (s,n,w): put the stacked bits below the magnitude n.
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
    # (product so far, a shifted, the bits of b that are left, w)
    "multiply/bit": [
        ("(p,a,(0,b),w) => (p,(0,a),b,w)", "multiply/bit"),
        ("(p,a,(1,b),w) => (p,a,[],:product,(0,a),b,w)", "sum"),
        ("(p,_,[],w) => ([],p,w)", "unstack"),
    ],
    "divide/reverse": [
        ("((x,a),high,w) => (a,(x,high),w)", "divide/reverse"),
        ("([],high,w) => ([],[],high,w)", "divide/bit"),
    ],
    # (remainder, quotient, the bits of a that are left from the highest, b, w)
    "divide/bit": [
        ("([],q,(0,high),w) => ([],q,high,w) . quotient_0", "divide/bit"),
        ("([],q,(1,high),b,w) => ([1],b,[],:quotient,[1],q,high,b,w)", "difference"),
        ("((y,r),q,(x,high),b,w) => ((x,y,r),b,[],:quotient,(x,y,r),q,high,b,w)", "difference"),
        ("(_,q,[],_,w) => ([],q,w)", "unstack"),
    ],
    # (address,trie,k,s), to (k,number,s)
    "fetch": [
        ("((0,a),(_,zero,_),w) => (a,zero,w) | ((1,a),(_,_,one),w) => (a,one,w)", "fetch"),
        (f"([],(x,_),k,s) => (k,x,s) | (_,(),k,s) => (k,{ZERO},s)", RETURN),
    ],
    # (address, trie, the path back up, number, k, io)
    "store": [
        ("((0,a),(x,zero,one),path,w) => (a,zero,((0,x,one),path),w)", "store"),
        ("((1,a),(x,zero,one),path,w) => (a,one,((1,x,zero),path),w)", "store"),
        (f"(a,(),w) => (a,({ZERO},(),()),w)", "store"),
        ("([],(_,t),path,x,w) => ((x,t),path,w)", "store/up"),
    ],
    "store/up": [
        ("(zero,((0,x,one),path),w) => ((x,zero,one),path,w)", "store/up"),
        ("(one,((1,x,zero),path),w) => ((x,zero,one),path,w)", "store/up"),
        ("(memory,[],k,io) => (k,memory,io)", RETURN),
    ],
}
# These states are led to by a tag, which only one routine sets.
_ONLY_FOR = {"multiply/bit": "multiply", "divide/bit": "divide"}


def routines(called: set[str]) -> Iterator[tuple[str, str, str]]:
    """The transitions that these routines need."""
    reached = [state for state in ROUTINES if state in called]
    for state in reached:
        for do, target in ROUTINES[state]:
            if target not in _ONLY_FOR or _ONLY_FOR[target] in called:
                yield state, do, target
                if target not in reached and target != RETURN:
                    reached.append(target)
