"""Morphett's simulator: a rule on each line, as state, read, write, move and next state."""

import json
import re
from collections.abc import Iterator
from typing import Any, cast

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing, quote
from ...models.turing.machine import Operation
from ..reading import Source
from ..rejection import accepting_name, rejecting_name, suggests_reject
from .overlaps import ANYTHING, first_match
from .rewriting import Capacity, Fitted, safe_name
from .table import Table

_ANY = "*"
_MOVES = {"l": "L", "r": "R", "*": "S"}
_INITIAL_TAPE = re.compile(r"\$INITIAL_TAPE:?[ \t]*(.*)")
_CAPACITY = Capacity("Morphett's format", blank="_", reserved="*; ")
# The write, move and next state of the rules for each state and symbol.
_Rules = dict[str, dict[str, list[tuple[str, str, str]]]]


def fits(line: str) -> bool | None:
    fields = line.split(";")[0].split()
    return _fault(fields) is None if fields else None


def _fault(fields: list[str]) -> str | None:
    if len(fields) < 5 or fields[5:] not in ([], ["!"]):
        return "a rule has five fields: state, read, write, move and next state"
    if len(fields[1]) > 1 or len(fields[2]) > 1:
        return "a symbol is one character"
    return None if fields[3].lower() in _MOVES else "a move is l, r or *"


def _halts(state: str) -> bool:
    return state[:4].lower() == "halt"


def read(source: Source) -> Machine:
    saved = _saved_page(source)
    rules = _rules(source, choice=source.assumes("any-rule") or saved.get("variant") == "2")
    table = Table(source.reading.start or next(iter(saved.get("initialstate", "").split()), "0"))
    named = [state for state in rules if state != _ANY]
    if named and table.initial not in named and not _halts(table.initial):
        if source.reading.start and _ANY not in rules:
            cause = f"no rule is for the start state {quote(table.initial)}"
            raise MachinesError(cause, f"Give --start one of {listing(named)}.")
        source.warn(
            f"no rule is for the start state {quote(table.initial)}. "
            f"The first rule is for {quote(named[0])}: name the start state with --start"
        )
    targets = (rule[2] for symbols in rules.values() for each in symbols.values() for rule in each)
    states = [state for state in dict.fromkeys((table.initial, *rules, *targets)) if state != _ANY]
    table.halt_in(filter(_halts, states), suggests_reject)
    for state in states:
        for (read,), actions in () if _halts(state) else first_match(_in_order(rules, state)):
            for write, move, target in actions:
                operation = read._replace(write=None if write == _ANY else write, move=_MOVES[move.lower()])
                table.add(state, (operation,), state if target == _ANY else target)
    default = saved.get("initialtape", _initial_tape(source))
    return table.machine(name=source.name, default_input=default, input_style="morphett")


def _saved_page(source: Source) -> dict[str, str]:
    """The settings in a save of the whole page. The source's text becomes its program."""
    try:
        parsed: Any = json.loads(source.text) if source.text.lstrip().startswith("{") else {}
        saved = {
            key: str(value) for key, value in cast("dict[str, Any]", parsed).items() if value is not None
        }
        "".join(saved.values()).encode()
    except (ValueError, RecursionError):
        raise MachinesError("this saved page is broken JSON", "Copy the program into a text file.") from None
    if saved.get("variant") == "1":
        raise MachinesError(
            "the page was saved with a semi-infinite tape, and tapes here are infinite both ways",
            "If the machine never moves left of its first cell, copy the program into a text file.",
        )
    source.text = saved.get("program", source.text)
    return saved


def _rules(source: Source, choice: bool) -> _Rules:
    rules: _Rules = {}
    first_skipped: tuple[int, str] | None = None
    for number, line in source.lines():
        if not (fields := line.split(";")[0].split()):
            continue
        if fault := _fault(fields):
            first_skipped = first_skipped or (number, fault)
            source.warn(f"{quote(line.strip())} is skipped, as on Morphett's page: {fault}", number)
            continue
        state, symbol, write, move, target = fields[:5]
        earlier = rules.setdefault(state, {}).setdefault(symbol, [])
        if not choice and earlier:
            if earlier != [(write, move, target)]:
                source.warn(
                    f"this replaces an earlier rule for {quote(state)} and {quote(symbol)}. "
                    "To make them a choice, give --assume any-rule",
                    number,
                )
            earlier.clear()
        earlier.append((write, move, target))
    if not rules:
        line, fault = first_skipped or (None, "there are only comments")
        raise MachinesError(f"no line is a rule: {fault}", "Write rules such as 0 1 _ r halt.", line=line)
    return rules


def _in_order(rules: _Rules, state: str) -> Iterator[tuple[tuple[Operation], list[tuple[str, str, str]]]]:
    """The state's own rules before those of *, and in each a symbol before *."""
    for symbols in (rules.get(state, {}), rules.get(_ANY, {})):
        for symbol in sorted(symbols, key=_ANY.__eq__):
            yield (ANYTHING if symbol == _ANY else Operation((symbol,), False, None, "S"),), symbols[symbol]


def _initial_tape(source: Source) -> str | None:
    found = (_INITIAL_TAPE.search(line.partition(";")[2]) for _, line in source.lines())
    return next((match[1].rstrip().replace("\t", " ") for match in reversed(list(found)) if match), None)


def write(machine: Machine, given: str | None) -> tuple[str, list[str]]:
    fitted = Fitted(machine, _CAPACITY, given)
    table = fitted.table
    if table.initial in table.final:
        halting, table.initial = table.initial, fitted.fresh("start")
        table.add(table.initial, (ANYTHING,), halting)
        fitted.notes.append("the start state is final, so one step leads to it")
    final, reject = set(table.final), set(table.reject)

    def name(state: str) -> str:
        plain = safe_name(state, " ;$")
        if state == table.initial:
            return "0"
        if state not in final:
            return f"q{plain}" if _halts(plain) or plain in ("0", _ANY) else plain
        plain = rejecting_name(plain) if state in reject else accepting_name(plain)
        plain = plain.replace("reject_", "reject-", 1) if plain != state else plain
        return plain if _halts(plain) else f"halt-{plain}"

    fitted.rename_states(name)
    lines = [f"; {line.replace('$', '＄')}" for line in (fitted.title, *fitted.legend) if line]
    lines += _rule_lines(fitted)
    if fitted.input:
        word, head = "".join(fitted.input.words[0]), fitted.input.head
        lines += ["", f"; $INITIAL_TAPE: {word[:head]}{'*' * bool(head)}{word[head:]}"]
        fitted.notes.append("the page does not load the input: copy it from the last line")
    return "\n".join(lines).lstrip("\n") + "\n", fitted.notes


def _rule_lines(fitted: Fitted) -> Iterator[str]:
    moves = {move: letter for letter, move in _MOVES.items()}
    dead_end = None
    for state, rules in fitted.table.by_state().items():
        actions: dict[str, str] = {}
        for _, (op,), target in sorted(rules, key=lambda rule: rule.operations[0].negated):
            action = f"{op.write or _ANY} {moves[op.move]} {target}"
            for symbol in op.symbols:
                if not op.negated:
                    actions[symbol] = action
                elif symbol not in actions:
                    dead_end = dead_end or fitted.fresh("stuck")
                    actions[symbol] = f"* * {dead_end}"
            if op.negated:
                actions[_ANY] = action
        if actions:
            yield ""
            yield from (f"{state} {symbol} {action}" for symbol, action in actions.items())
    if not fitted.table.rules:
        yield f"0 * * * {(dead_end := fitted.fresh('stuck'))}"
    if dead_end:
        fitted.notes.append(
            f"where no rule may apply, one more step leads to the state {dead_end}, which has none"
        )
