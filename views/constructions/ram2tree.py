"""`ram2tree`: the registers that the tree stands for, and the instruction that is being carried out."""

from ...models.tree.machine import TreeMachine
from ...translations.assemblers.tree_routines import RETURN
from . import arithmetic
from .forms import BITS, NAT, NUMBER, SYMBOL, Field, Form, Items, Named, Pair, Reading, Tagged, row
from .ram2tree_program import Program, program_of

_TRIE = Named("trie")
_WRITTEN = Named("written")
_CALLER = Field("caller", SYMBOL)
_MEMORY = Field("memory", _TRIE)
_TAPES = Pair(Field("input", Items(NUMBER)), Field("output", _WRITTEN))
_STORE = Pair(_MEMORY, _TAPES)
# Arithmetic takes the accumulator out of the memory, and passes the two branches under it through.
_BRANCHES = Field("branches", Pair(_TRIE, _TRIE))
_ADDRESS = Field("address bits left", BITS)
_BELOW = Field("below", _TRIE)
_PATH = Field("path", Items(row(NAT, NUMBER, _TRIE)))

_ROUTINE_FORMS = {
    **arithmetic.state_forms(_CALLER, _BRANCHES, _TAPES),
    "fetch": row(_ADDRESS, _TRIE, _CALLER, _STORE),
    "store": row(_ADDRESS, _BELOW, _PATH, Field("to store", NUMBER), _CALLER, _TAPES),
    "store/up": row(_BELOW, _PATH, _CALLER, _TAPES),
}
_SENTENCES = {
    **arithmetic.SENTENCES,
    "fetch": "Walks down the trie of registers, by one bit of the address at a time, to copy a register.",
    "store": "Walks down the trie to the register to be set. It keeps each node on the way, or adds one.",
    "store/up": "The register is set. It walks back up, and puts the trie together again.",
    RETURN: "A routine has finished. Its caller's symbol says which instruction goes on.",
}


def read_ram2tree(machine: TreeMachine, _source: Form) -> Reading | None:
    program = program_of(machine)
    if program is None:
        return None
    codes = machine.trees.table.codes
    forms = {**_ROUTINE_FORMS, RETURN: _form_of_return(machine, program)}
    start = machine.initial[0]
    return Reading(
        states={
            start: Field("input", Items(NUMBER)),
            **{state: forms[routine] for state, routine in program.routines.items()},
        },
        others=_STORE,
        named={
            _TRIE.name: row(NUMBER, _TRIE, _TRIE),
            _WRITTEN.name: Pair(_WRITTEN, NUMBER),
            **arithmetic.named_forms(codes, _CALLER, _BRANCHES, _TAPES),
        },
        sentences={state: _sentence(machine, program, state) for state in machine.states},
        view=_view(machine, program),
    )


def _form_of_return(machine: TreeMachine, program: Program) -> Form:
    """Only `fetch` puts a number in front of the RAM's data."""
    codes = machine.trees.table.codes
    fetched = Pair(Field("fetched", NUMBER), _STORE)
    cases = {
        codes[name]: fetched if call.routine == "fetch" else _STORE for name, call in program.calls.items()
    }
    return Tagged(cases, label=_CALLER.label)


def _sentence(machine: TreeMachine, program: Program, state: str) -> str:
    if state in program.routines:
        return _SENTENCES[program.routines[state]]
    if state in program.statements:
        return f"The tree is (memory,input,output). The RAM's next step is {program.statements[state]}."
    if state in machine.initial:
        return "Sets up a trie with 0 in each register that the program names, beside the input."
    if state in machine.final:
        return "The RAM has halted. The tree holds its output."
    return "The RAM cannot carry out this instruction, so no transition leaves this state."


def _view(machine: TreeMachine, program: Program) -> dict[str, object]:
    """A state is its place among the machine's. A HALT drops the memory and the input."""
    place = {state: index for index, state in enumerate(machine.states)}
    codes = machine.trees.table.codes
    halts = {state for state, statement in program.statements.items() if statement == "HALT"}
    return {
        "kind": "ram2tree",
        "statements": {place[state]: (state, statement) for state, statement in program.statements.items()},
        "order": [place[state] for state in program.statements],
        "callers": {codes[name]: place[call.state] for name, call in program.calls.items()},
        "halted": [place[each.target] for each in machine.transitions if each.source in halts],
    }
