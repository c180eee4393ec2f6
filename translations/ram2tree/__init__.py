"""RAMs as tree machines (section 4.4).

The rules, where s stands for (memory,input,output). An operand puts its value x in front, as (x,s):

    ⟦=n⟧       = s ⇒ (n,s)
    ⟦i⟧        = get_i
    ⟦*i⟧       = ⟦i⟧ · fetch

    ⟦LOAD a⟧   = ⟦a⟧ · set_0
    ⟦WRITE a⟧  = ⟦a⟧ · write
    ⟦ADD a⟧    = ⟦a⟧ · add                       and likewise MULT and DIV
    ⟦SUB a⟧    = ⟦a⟧ · negate · add
    ⟦STORE i⟧  = get_0 · set_i                   and READ has `read` in the place of get_0
    ⟦STORE *i⟧ = ⟦i⟧ · (1,get_0) · store
    ⟦JZERO l⟧  = is_zero to l, not_zero onward   and likewise JGTZ
    ⟦JUMP l⟧   = 1 to l                          and GUESS also has 1 onward
    ⟦HALT⟧     = halt

get_i and set_i are patterns as deep as i has bits. From register 4,096 on, ⟦i⟧ is ⟦=i⟧ · fetch instead, and
⟦STORE i⟧ is ⟦=i⟧ · (1,get_0) · store. `fetch`, `store` and the arithmetic take many steps, so they are
routines with states of their own. A caller hands them a symbol, by which the state `return` finds it again.

Invariant: in the state of a statement, the tree is (memory,input,output), and the memory is a trie that
reaches each register that has a get_i or a set_i. The module `encoding` describes the three parts.

One step: the third statement is ADD 1, and registers 0 and 1 both hold 3, which is (0,[1,1]).

    #3      get_1 · (x,s) ⇒ (x,:"#3",s)   leads to `add`, on ((0,[1,1]),:"#3",s).
    add     Eight steps lead to `return`, on (:"#3",s), where the accumulator is now (0,[0,1,1]).
    return  (:"#3",s) ⇒ s                 leads to #4.

Cost: for each source step, linear in the bits that it handles, and quadratic for MULT and DIV.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...models.eilenberg import Transition
from ...models.names import Names
from ...models.ram.machine import RamMachine
from ...models.ram.program import CONSTANT, DIRECT, INDIRECT
from ...models.ram.semantics import Instruction
from ...models.tree.notations.symbols import spell
from ..assemblers.tree_routines import ARITHMETIC, DEFINITIONS, RETURN, TAGS, routines
from ..declaration import Target, Translation
from ..parts import arrow, same_states, state_keys
from ..size import SMALLER_NUMBERS, SizeLimit
from . import trie
from .encoding import Ram2Tree, number_pattern

_FIRST_FAR_REGISTER = 4096  # Patterns for higher registers would be too long to read.

# The memory starts with the accumulator, so the tests look at (((sign,bits),_),_).
FIXED_DEFINITIONS = {
    **DEFINITIONS,
    "is_zero": "delta . ((((_,[]),_),_),s) => s",
    "not_zero": "delta . ((((_,_,_),_),_),s) => s",
    "is_positive": "delta . ((((0,_,_),_),_),s) => s",
    "not_positive": "is_zero | delta . ((((1,_,_),_),_),s) => s",
    "read": "(memory,(x,input),output) => (x,memory,input,output)",
    "write": "(x,memory,input,output) => (memory,input,(output,x))",
    "halt": "(_,_,output) => ((),[],output)",
}


class _Call(NamedTuple):
    routine: str
    arguments: str  # The instruction that arranges them. It has {k} in the place of the caller's symbol.


_ADD = _Call("add", "(x,s) => (x,{k},s)")
_MULTIPLY = _Call("multiply", "(x,s) => (x,{k},s)")
_DIVIDE = _Call("divide", "(x,s) => (x,{k},s)")
# These two match only an address with the sign 0, so a negative one leaves the machine stuck.
_FETCH = _Call("fetch", "((0,a),memory,io) => (a,memory,{k},memory,io)")
_STORE = _Call("store", "((0,a),x,memory,io) => (a,memory,[],x,{k},io)")


def build(machine: RamMachine, _symbols: Sequence[str]) -> Target:
    numbers = {statement.number for statement in machine.statements}
    SizeLimit(machine, "parts", SMALLER_NUMBERS).add(sum(number.bit_length() for number in numbers))
    return Target(_Compiler(machine).keys(), same_states(machine))


class _Compiler:
    def __init__(self, machine: RamMachine) -> None:
        self._machine = machine
        names = Names(machine.states)
        self._states = {state: names.fresh(state) for state in ("start", RETURN, *ARITHMETIC, *trie.ROUTINES)}
        self._definitions = dict(FIXED_DEFINITIONS)
        self._symbol_names = Names(TAGS)
        self._symbols = list(TAGS)
        self._named_registers = {0}
        self._called: set[str] = set()

    def _operand(self, mode: str, number: int) -> list[str | _Call]:
        """⟦=n⟧, ⟦i⟧ and ⟦*i⟧, as the parts of a composition."""
        if mode == CONSTANT:
            return [f"s => ({number_pattern(number)},s)"]
        if mode == INDIRECT:
            return [*self._operand(DIRECT, number), _FETCH]
        if number >= _FIRST_FAR_REGISTER:
            return [*self._operand(CONSTANT, number), _FETCH]
        return [self._get(number)]

    def _instruction(self, instruction: Instruction) -> list[str | _Call]:
        """⟦statement⟧. A statement that may jump is two instructions, of which one `jumps`."""
        mode, number = instruction.statement.mode, instruction.statement.number
        match instruction.statement.mnemonic:
            case "LOAD":
                return [*self._operand(mode, number), self._set(0)]
            case "WRITE":
                return [*self._operand(mode, number), "write"]
            case "ADD":
                return [*self._operand(mode, number), _ADD]
            case "MULT":
                return [*self._operand(mode, number), _MULTIPLY]
            case "DIV":
                return [*self._operand(mode, number), _DIVIDE]
            case "SUB":
                return [*self._operand(mode, number), "negate", _ADD]
            case "STORE":
                return self._store(self._get(0), mode, number)
            case "READ":
                return self._store("read", mode, number)
            case "JZERO":
                return ["is_zero" if instruction.jumps else "not_zero"]
            case "JGTZ":
                return ["is_positive" if instruction.jumps else "not_positive"]
            case "JUMP" | "GUESS":
                return ["1"]
            case "HALT":
                return ["halt"]
            case other:
                raise ValueError(f"{other} has no transition")

    def _store(self, value: str, mode: str, number: int) -> list[str | _Call]:
        """⟦STORE i⟧ and ⟦STORE *i⟧, for the value that an instruction puts in front."""
        if mode == INDIRECT:
            return [*self._operand(DIRECT, number), f"(1,{value})", _STORE]
        if number >= _FIRST_FAR_REGISTER:
            return [*self._operand(CONSTANT, number), f"(1,{value})", _STORE]
        return [value, self._set(number)]

    def _get(self, address: int) -> str:
        self._named_registers.add(address)
        self._definitions[f"get_{address}"] = trie.getter(address)
        return f"get_{address}"

    def _set(self, address: int) -> str:
        self._named_registers.add(address)
        self._definitions[f"set_{address}"] = trie.setter(address)
        return f"set_{address}"

    def _transitions(self, transition: Transition[Instruction]) -> list[dict[str, str]]:
        """One transition of the RAM. Each call ends a transition, and the next one starts at `return`."""
        statement = transition.instruction.statement
        if statement.mode != CONSTANT and statement.number < 0:
            return []  # There is no such register, so the machine is stuck.
        transitions: list[dict[str, str]] = []
        state = transition.source
        parts: list[str] = []
        for part in self._instruction(transition.instruction):
            if isinstance(part, str):
                parts.append(part)
                continue
            self._called.add(part.routine)
            caller = self._new_symbol(transition.source)
            parts.append(part.arguments.format(k=caller))
            transitions.append(arrow(state, " . ".join(parts), self._states[part.routine]))
            state = self._states[RETURN]
            parts = [f"({caller},s) => s"]
        transitions.append(arrow(state, " . ".join(parts), transition.target))
        return transitions

    def _new_symbol(self, wanted: str) -> str:
        """Declare a symbol, and spell it as a pattern."""
        symbol = self._symbol_names.fresh(wanted)
        self._symbols.append(symbol)
        return spell(symbol)

    def keys(self) -> dict[str, object]:
        """The result's spec. The program is translated first, as it decides what else is needed."""
        machine, states = self._machine, self._states
        program = [each for transition in machine.transitions for each in self._transitions(transition)]
        set_up = f"input => ({trie.zeros(self._named_registers)},input,[])"
        transitions = [arrow(states["start"], set_up, machine.initial[0]), *program]
        for source, instruction, target in routines(self._called, ARITHMETIC | trie.ROUTINES):
            transitions.append(arrow(states[source], instruction, states[target]))
        return {
            "symbols": self._symbols,
            "define": self._definitions_used_by(transitions),
            **state_keys(machine),
            "initial": states["start"],
            "transitions": transitions,
        }

    def _definitions_used_by(self, transitions: list[dict[str, str]]) -> dict[str, str]:
        used = {word for transition in transitions for word in re.findall(r"\w+", transition["do"])}
        if "not_positive" in used:
            used.add("is_zero")
        return {name: text for name, text in self._definitions.items() if name in used}


RAM2TREE = Translation(
    name="ram2tree",
    source="ram",
    target="tree",
    makes="a tree machine with binary arithmetic and a trie",
    cost="linear in the bits handled; quadratic for MULT and DIV",
    build=build,
    stage=Ram2Tree,
)
