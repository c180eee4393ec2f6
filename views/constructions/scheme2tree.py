"""`scheme2tree`: the function that is running, its variables, and the calls that wait for it.

How many variables a state or a frame has can be read off its guards. Their names are only in the program's
text, which a compiled file does not hold.
"""

import re

from ...models.tree.machine import TreeMachine
from ...models.tree.notations.symbols import SYMBOL_PATTERN, spell
from ...models.tree.spec import TreeArrow, TreeSpec
from ...translations.scheme.values import KINDS
from ...translations.scheme2tree import program_text
from ...translations.scheme2tree.continuations import APPLY, RETURN
from ...translations.scheme2tree.expand import ENTRY
from . import arithmetic
from .forms import RAW, SCHEME, Field, Form, Named, Reading, Tagged, row
from .scheme_source import SchemeSource, read_source

_SLOT = Named("value or frame")  # No value starts with the symbol of a frame.
_WAITING = Field("", _SLOT)
_SAME = "%same"
_TOKEN = re.compile(rf"{SYMBOL_PATTERN}|=>|.", re.DOTALL)
_SENTENCES = {
    **{f"%{state}": sentence for state, sentence in arithmetic.SENTENCES.items()},
    APPLY: "Calls a procedure that is a value: it unpacks the closure, and jumps to its function.",
    RETURN: "Hands the value to the call that has waited for it, which goes on. If none waits, it halts.",
    _SAME: "Compares two values as trees, pair by pair.",
    "%continuation": "A continuation from call/cc is called. Its saved calls replace those that wait.",
}


def read_scheme2tree(machine: TreeMachine, _source: Form) -> Reading | None:
    assert isinstance(machine.spec, TreeSpec)
    if tuple(machine.trees.symbols[: len(KINDS)]) != KINDS:
        return None
    arrows = list(machine.spec.transitions or [])
    text = program_text(machine)
    source = read_source(text) if text is not None else None
    names = source.variables if source else {}
    frames = _frame_forms(machine, arrows, names)
    states = _state_forms(machine, arrows, names)
    packs_values = _may_pack_values(arrows, source)
    if packs_values:
        frames = dict.fromkeys(frames, RAW)
        # The later parts of a function may hold such a stack too.
        states |= {state: RAW for state in states if state not in names and re.search(r"\.\d+$", state)}
    functions = {state: _function_of(state, source) for state in machine.states if not state.startswith("%")}
    return Reading(
        states=states,
        others=Field("value", SCHEME),
        named={
            _SLOT.name: Tagged(frames, otherwise=SCHEME),
            **arithmetic.named_forms(machine.trees.table.codes, RAW, RAW, _WAITING),
        },
        sentences={state: _sentence(machine, state, functions.get(state, state)) for state in machine.states},
        view={**_view(machine, functions, source), "readsFrames": not packs_values},
    )


def _may_pack_values(arrows: list[TreeArrow], source: SchemeSource | None) -> bool:
    """Whether a frame may hold a stack of values, which would be taken for one value."""
    if source:
        return source.packs_values
    return any(re.search(r"[(,]stack\d*[,)]", arrow.do) for arrow in arrows)


def _state_forms(
    machine: TreeMachine, arrows: list[TreeArrow], names: dict[str, list[str]]
) -> dict[str, Form]:
    forms: dict[str, Form] = {}
    for arrow in arrows:
        if arrow.source not in forms:
            forms[arrow.source] = _variables(len(_tuple_parts(arrow.do)), names.get(arrow.source))
    routines = arithmetic.state_forms(RAW, RAW, _WAITING)
    return {
        **forms,
        **{f"%{state}": form for state, form in routines.items()},
        ENTRY: Field("input", SCHEME),
        APPLY: row(Field("procedure", SCHEME), Field("arguments", SCHEME), _WAITING),
        RETURN: row(Field("value", SCHEME), _WAITING),
        _SAME: row(RAW, RAW, RAW, _WAITING),
    }


def _frame_forms(
    machine: TreeMachine, arrows: list[TreeArrow], names: dict[str, list[str]]
) -> dict[int, Form]:
    """A guard of `%return` is (value,(tag,variables…))."""
    table = machine.trees.table
    name_of = {spell(name): name for name in table.codes}
    frames: dict[int, Form] = {}
    for arrow in arrows:
        if arrow.source != RETURN:
            continue
        for arm in arrow.do.split(" | "):
            tag, *variables = _tuple_parts(_tuple_parts(arm)[-1])
            if tag in name_of and variables:
                name = name_of[tag]
                is_empty = variables == ["[]"]
                frames[table.codes[name]] = RAW if is_empty else _variables(len(variables), names.get(name))
    return frames


def _variables(count: int, names: list[str] | None) -> Form:
    if names is None or len(names) != count:
        names = [""] * count
    return row(*(Field(name, _SLOT) for name in names))


def _tuple_parts(pattern: str) -> list[str]:
    """The parts of the tuple that a text starts with. Any other pattern is its own only part."""
    if not pattern.startswith("("):
        return [pattern]
    parts = [""]
    depth = 0
    for token in _TOKEN.finditer(pattern, 1):
        if depth == 0 and token[0] == ")":
            break
        if depth == 0 and token[0] == ",":
            parts.append("")
            continue
        parts[-1] += token[0]
        if token[0] in ("(", "["):
            depth += 1
        elif token[0] in (")", "]"):
            depth -= 1
    return parts


def _function_of(state: str, source: SchemeSource | None) -> str:
    """`f.1` is a second function called f, or else a later part of the function that it is named after."""
    if source is None or state in source.variables:
        return state
    return re.sub(r"\.\d+$", "", state)


def _sentence(machine: TreeMachine, state: str, function: str) -> str:
    if state in _SENTENCES:
        return _SENTENCES[state]
    if state == ENTRY:
        return "Starts the program, which gives its input to main."
    if state in machine.final:
        return "No call is waiting, so this value is the result."
    if not machine.outgoing[state]:
        return "An error has stopped the program. The tree is the value at fault."
    return f"Runs {function} up to its next call or return. Variables and tests on the way cost no step."


def _view(machine: TreeMachine, functions: dict[str, str], source: SchemeSource | None) -> dict[str, object]:
    """A state is its place among the machine's, and a frame is the numeral of its tag."""
    frames = {name: re.fullmatch(r"(.*)/after\.\d+", name) for name in machine.trees.symbols}
    codes = machine.trees.table.codes
    return {
        "kind": "scheme2tree",
        "text": source.text if source else None,
        "spans": source.spans if source else {},
        "functions": {
            place: functions[state]
            for place, state in enumerate(machine.states)
            if state in functions and machine.outgoing[state]
        },
        "frames": {codes[name]: found[1] for name, found in frames.items() if found and name[0] != "'"},
    }
