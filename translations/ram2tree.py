"""RAMs as tree machines (section 4.4), on the routines of `trie_routines`.

Between statements the tree is (memory,input,output). The input is a list, and the output grows at its
right end: ((((),a),b),c). The registers that the program names are put in the trie at the start, so a
pattern reaches each in one step.
Cost: for each source step, linear in the bits that it handles, and quadratic for MULT and DIV.
"""

import re
from collections.abc import Sequence
from itertools import count

from ..models.names import Names
from ..models.ram.machine import RamMachine
from ..models.ram.notation import Numbers
from ..models.ram.program import CONSTANT, INDIRECT, TAKE_A_REGISTER
from ..models.ram.semantics import Instruction, Store
from ..models.tree.notations.symbols import spell
from ..models.tree.trees import UNIT, Tree, items, nest
from .assemblers.tree_routines import DEFINITIONS, RETURN, ROUTINES, TAGS, ZERO, routines
from .declaration import Stage, Target, Translation
from .parts import arrow, same_states, state_keys, undecodable
from .size import SMALLER_NUMBERS, SizeLimit

_NEAR = 1 << 12  # Patterns for higher registers would be too long to read.
_MOST_DECODED = 10**7
_ROUTINE = {"ADD": "add", "SUB": "add", "MULT": "multiply", "DIV": "divide"}
_FIXED = {
    **DEFINITIONS,
    "is_zero": "delta . ((((_,[]),_),_),s) => s",
    "not_zero": "delta . ((((_,_,_),_),_),s) => s",
    "is_positive": "delta . ((((0,_,_),_),_),s) => s",
    "not_positive": "is_zero | delta . ((((1,_,_),_),_),s) => s",
    "read": "(memory,(x,input),output) => (x,memory,input,output)",
    "write": "(x,memory,input,output) => (memory,input,(output,x))",
    "halt": "(_,_,output) => ((),[],output)",
}
_TESTS = {"JZERO": ("not_zero", "is_zero"), "JGTZ": ("not_positive", "is_positive")}


def build(machine: RamMachine, _symbols: Sequence[str]) -> Target:
    bits = sum(number.bit_length() for number in {each.number for each in machine.statements})
    SizeLimit(machine, "parts", SMALLER_NUMBERS).add(bits)
    compiler = _Compiler(machine)
    for transition in machine.transitions:
        compiler.transition(transition.source, transition.instruction, transition.target)
    return Target(compiler.keys(), same_states(machine))


class _Compiler:
    def __init__(self, machine: RamMachine) -> None:
        self._machine = machine
        self._names = Names(machine.states)
        self._own = {state: self._names.fresh(state) for state in ("start", RETURN, *ROUTINES)}
        self._definitions = dict(_FIXED)
        self._symbols = Names(TAGS)
        self._tags = list(TAGS)
        self._near = {0}
        self._called: set[str] = set()
        self._transitions: list[dict[str, str]] = []
        # The transition being written: its source statement, the state that it leaves and its parts.
        self._statement = self._state = ""
        self._parts: list[str] = []

    def keys(self) -> dict[str, object]:
        own = self._own
        start = arrow(own["start"], f"input => ({_trie(self._near)},input,[])", self._machine.initial[0])
        library = [arrow(own[source], do, own[target]) for source, do, target in routines(self._called)]
        transitions = [start, *self._transitions, *library]
        used = {word for each in transitions for word in re.findall(r"\w+", each["do"])}
        used |= {"is_zero"} if "not_positive" in used else set()
        return {
            "symbols": self._tags,
            "define": {name: text for name, text in self._definitions.items() if name in used},
            **state_keys(self._machine),
            "initial": own["start"],
            "transitions": transitions,
        }

    def transition(self, source: str, instruction: Instruction, target: str) -> None:
        mnemonic, mode, number, _ = instruction.statement
        if mode != CONSTANT and number < 0:
            return
        self._statement, self._state, self._parts = source, source, []
        if mnemonic in TAKE_A_REGISTER:
            self._store(mnemonic, number, mode == INDIRECT)
        elif mnemonic in ("LOAD", "WRITE", *_ROUTINE):
            self._operand(mode, number)
            self._use_operand(mnemonic)
        elif mnemonic in _TESTS:
            self._parts.append(_TESTS[mnemonic][instruction.jumps])
        else:
            self._parts.append("halt" if mnemonic == "HALT" else "1")
        self._transitions.append(arrow(self._state, " . ".join(self._parts), target))

    def _operand(self, mode: str, number: int) -> None:
        """s => (x,s)"""
        near = mode != CONSTANT and number < _NEAR
        self._parts.append(self._register("get", number) if near else f"s => ({_number(number)},s)")
        for _ in range(0 if mode == CONSTANT else (mode == INDIRECT) + (not near)):
            self._call("fetch", "((0,a),memory,io) => (a,memory,{k},memory,io)")

    def _use_operand(self, mnemonic: str) -> None:
        if mnemonic in _ROUTINE:
            self._parts += ["negate"] * (mnemonic == "SUB")
            self._call(_ROUTINE[mnemonic], "(x,s) => (x,{k},s)")
        else:
            self._parts.append("write" if mnemonic == "WRITE" else self._register("set", 0))

    def _store(self, mnemonic: str, number: int, indirect: bool) -> None:
        value = "read" if mnemonic == "READ" else self._register("get", 0)
        if not indirect and number < _NEAR:
            self._parts += value, self._register("set", number)
        else:
            self._operand("" if indirect else CONSTANT, number)
            self._parts.append(f"(1,{value})")
            self._call("store", "((0,a),x,memory,io) => (a,memory,[],x,{k},io)")

    def _call(self, routine: str, arguments: str) -> None:
        """End the transition in a routine, and begin the one by which it returns."""
        self._tags.append(tag := self._symbols.fresh(self._statement))
        self._called.add(routine)
        do = " . ".join([*self._parts, arguments.format(k=spell(tag))])
        self._transitions.append(arrow(self._state, do, self._own[routine]))
        self._state, self._parts = self._own[RETURN], [f"({spell(tag)},s) => s"]

    def _register(self, access: str, address: int) -> str:
        """`get_i` is s => (x,s), and `set_i` is (x,s) => s."""
        self._near.add(address)
        if access == "get":
            text = f"delta . ((({_path(address, 'x', named=False)},_) => x),1)"
        else:
            text = f"(x,{_path(address, '_')},io) => ({_path(address, 'x')},io)"
        self._definitions[f"{access}_{address}"] = text
        return f"{access}_{address}"


def _bits(number: int) -> str:
    return f"{abs(number):b}"[::-1] if number else ""


def _number(number: int) -> str:
    return f"({int(number < 0)},[{','.join(_bits(number))}])"


def _path(address: int, register: str, named: bool = True) -> str:
    """A pattern for the memory, with `register` in the place of an address."""
    pattern = f"({register},{'t' if named else '_'})"
    for depth, bit in reversed(list(enumerate(_bits(address)))):
        number, other = (f"x{depth}", f"t{depth}") if named else "__"
        pattern = f"({number},{other},{pattern})" if bit == "1" else f"({number},{pattern},{other})"
    return pattern


def _trie(addresses: set[int]) -> str:
    """A memory of zeros that reaches these addresses."""
    paths = {bits[:length] for bits in map(_bits, addresses) for length in range(len(bits) + 1)}

    def node(path: str) -> str:
        return f"({ZERO},{node(path + '0')},{node(path + '1')})" if path in paths else "()"

    return node("")


_BITS: dict[str, Tree] = {"0": UNIT, "1": (UNIT, UNIT)}


class Ram2Tree(Stage):
    """The tree is (memory,input,output), and a number is (sign,bits), with the lowest bit first."""

    def encode(self, numbers: Numbers) -> Tree:
        return nest([nest([_BITS[bit] for bit in f"{int(number < 0)}{_bits(number)}"]) for number in numbers])

    def decode(self, tree: Tree) -> Numbers:
        if not tree or not tree[1]:
            raise undecodable("(memory,input,output)")
        output, numbers = tree[1][1], list[int]()
        while output:
            output, number = output
            numbers.append(_value(number))
        return tuple(reversed(numbers))

    def decode_data(self, tree: Tree) -> Store:
        output, registers = self.decode(tree), dict[int, int]()
        visited = count()  # A trie that shares its parts could be endless to walk.
        stack = [(tree[0], 0, 1)]  # A trie, the address so far, and the worth of the next bit.
        while stack:
            trie, address, bit = stack.pop()
            if trie:
                if not trie[1] or next(visited) > _MOST_DECODED:
                    raise undecodable("a trie of (number,zero,one)")
                if value := _value(trie[0]):
                    registers[address] = value
                stack += (trie[1][0], address, 2 * bit), (trie[1][1], address + bit, 2 * bit)
        return Store(registers, tuple(map(_value, items(tree[1][0]))), 0, output)


def _value(number: Tree) -> int:
    digits = list(items(number))
    if not digits or any(digit and (digit[0] or digit[1]) for digit in digits):
        raise undecodable("(memory,input,output), with numbers as (sign,bits)")
    magnitude = int("0" + "".join("1" if digit else "0" for digit in reversed(digits[1:])), 2)
    return -magnitude if digits[0] else magnitude


RAM2TREE = Translation(
    name="ram2tree",
    source="ram",
    target="tree",
    makes="a tree machine with binary arithmetic and a trie",
    cost="linear in the bits handled; quadratic for MULT and DIV",
    build=build,
    stage=Ram2Tree,
)
