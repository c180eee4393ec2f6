"""Morphett's simulator: a rule on each line, as state, read, write, move and next state."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ...models.remarks import about_state
from ...models.turing.spec import LeftEnd
from ..reading import Source
from ..rejection import suggests_reject
from .overlaps import ANYTHING, Box, first_match, on_symbol
from .table import Table

ANY = "*"  # As a state or a symbol to match, it is any. As one to write or to enter, it is the same again.
START = "0"
MOVES = {"l": "L", "r": "R", "*": "S"}
_INITIAL_TAPE = re.compile(r"\$INITIAL_TAPE:?[ \t]*(.*)")
# Some courses mark a machine for Sipser's one-way tape by a first line ;S, and one for a two-way tape by ;I.
_ONE_WAY_MARK = re.compile(r"\s*;[ \t]*[Ss][ \t]*(;.*)?(\n|$)")
# The mark with words after it, or below other comments. That may be a plain comment.
_DOUBTFUL_MARK = re.compile(r"\s*(;S\b.*|;\s*S\s*)")
# The values of "variant" in a saved page.
_SEMI_INFINITE = "1"
_NONDETERMINISTIC = "2"


class _Action(NamedTuple):
    write: str
    move: str
    target: str


_Actions: TypeAlias = dict[_Action, int]  # Each with its line.
_Rules: TypeAlias = dict[str, dict[str, _Actions]]  # By state, and then by symbol.


def is_halting(state: str) -> bool:
    return state[:4].lower() == "halt"


def fits(line: str) -> bool | None:
    fields = _fields(line)
    if not fields:
        return None
    return _fault(fields) is None


def _fields(line: str) -> list[str]:
    return line.split(";")[0].split()


def _fault(fields: list[str]) -> str | None:
    """Why these fields are no rule. A rule may end in !, which is a breakpoint."""
    if len(fields) < 5 or fields[5:] not in ([], ["!"]):
        return "a rule has five fields: state, read, write, move and next state"
    _state, symbol, write, move = fields[:4]
    if len(symbol) > 1 or len(write) > 1:
        return "a symbol is one character"
    if move.lower() not in MOVES:
        return "a move is l, r or *"
    return None


def read(source: Source) -> Machine:
    page = _saved_page(source.text)
    source.text = page.get("program", source.text)
    rules = _rules(source, has_choice=source.assumes("any-rule") or page.get("variant") == _NONDETERMINISTIC)
    table = Table(_start_state(source, page, rules), left_end=_left_end(source, page))
    _check_start_state(table.initial, rules, source)
    for state in _states(table.initial, rules):
        if is_halting(state):
            table.add_final(state, rejects=suggests_reject(state))
            # The rules for any state are not meant for one that halts.
            if source.accepts_on_stop and state in rules:
                _add_rules(table, state, {state: rules[state]})
        else:
            _add_rules(table, state, rules)
    table.reject_by_plain_words(source)
    if not page:  # A saved page has its whole program on one line.
        _note_lines(table, rules, source)
    default_input = page.get("initialtape", _initial_tape(source))
    return table.machine(name=source.name, default_input=default_input, input_style="morphett")


def _note_lines(table: Table, rules: _Rules, source: Source) -> None:
    """A state is at its first own rule, even if one for any state comes before that."""
    table.note_lines(source)
    for state, by_symbol in rules.items():
        lines = [line for actions in by_symbol.values() for line in actions.values()]
        source.places.add_state(state, min(lines))


def _saved_page(text: str) -> dict[str, str]:
    """The program and the settings in a save of the whole page. A plain program has none."""
    if not text.lstrip().startswith("{"):
        return {}
    try:
        members: dict[str, object] = json.loads(text)
        page = {key: str(value) for key, value in members.items() if value is not None}
        "".join(page.values()).encode()  # This refuses half of a surrogate pair.
    except (ValueError, RecursionError):
        raise MachinesError("this saved page is broken JSON", "Copy the program into a text file.") from None
    return page


def _rules(source: Source, has_choice: bool) -> _Rules:
    rules: _Rules = {}
    for number, line in source.lines():
        fields = _fields(line)
        if not fields:
            continue
        if fault := _fault(fields):
            source.warn(f"{quote(line.strip())} is skipped, as on Morphett's page: {fault}", number)
            continue
        state, symbol, write, move, target = fields[:5]
        action = _Action(write, move, target)
        actions = rules.setdefault(state, {}).setdefault(symbol, {})
        if actions and not has_choice:
            if action not in actions:
                source.warn(
                    f"this replaces an earlier rule for {quote(state)} and {quote(symbol)}. "
                    "To make them a choice, give --assume any-rule",
                    number,
                )
            actions.clear()
        actions.setdefault(action, number)
    if not rules:
        raise _no_rules(source)
    return rules


def _no_rules(source: Source) -> MachinesError:
    remedy = "Write rules such as 0 1 _ r halt."
    for number, line in source.lines():
        if fields := _fields(line):
            return MachinesError(f"no line is a rule: {_fault(fields)}", remedy, line=number)
    return MachinesError("no line is a rule: there are only comments", remedy)


def _left_end(source: Source, page: dict[str, str]) -> LeftEnd | None:
    if page.get("variant") == _SEMI_INFINITE:
        return "stay"
    if any(map(source.assumes, ("left-end-stays", "left-end-sticks", "two-way"))):
        return None  # The option decides, once the file is read.
    if not _ONE_WAY_MARK.match(source.text):
        _warn_of_doubtful_mark(source)
        return None
    source.warn(
        "the first line, ;S, is taken to mean a one-way tape: at its left end the head stays. "
        "If it does not mean that, give --assume two-way"
    )
    return "stay"


def _warn_of_doubtful_mark(source: Source) -> None:
    for number, line in source.lines():
        if _fields(line):
            return
        if _DOUBTFUL_MARK.fullmatch(line):
            source.warn(
                "the tape is two-way, since only a first line that is just ;S marks a one-way tape. "
                "If this comment means that too, give --assume left-end-stays",
                number,
            )
            return


def _start_state(source: Source, page: dict[str, str], rules: _Rules) -> str:
    """The file has no list of states, so --start decides here whether one gets the rules for any state."""
    given = source.reading.start
    if given is not None:
        is_named = given in _states(ANY, rules)
        runs_all_the_same = ANY in rules or is_halting(given)
        if is_named or (runs_all_the_same and not source.reading.among_several):
            return given
    saved = page.get("initialstate", "").split()
    return saved[0] if saved else START


def _check_start_state(start: str, rules: _Rules, source: Source) -> None:
    named = [state for state in rules if state != ANY]
    if named and start not in named and not is_halting(start):
        source.clues.start_is_default = start == START
        text = (
            f"no rule is for the start state {quote(start)}. "
            f"The first rule is for {quote(named[0])}: name the start state with --start"
        )
        source.warn(about_state(named[0], text))


def _states(start: str, rules: _Rules) -> list[str]:
    states = [start, *rules]
    for by_symbol in rules.values():
        for actions in by_symbol.values():
            states += (action.target for action in actions)
    return [state for state in dict.fromkeys(states) if state != ANY]


def _add_rules(table: Table, state: str, rules: _Rules) -> None:
    for (matched,), actions in first_match(_by_precedence(rules, state)):
        for action, line in actions.items():
            write = None if action.write == ANY else action.write
            target = state if action.target == ANY else action.target
            operation = matched._replace(write=write, move=MOVES[action.move.lower()])
            table.add(state, (operation,), target, line)


def _by_precedence(rules: _Rules, state: str) -> Iterator[tuple[Box, _Actions]]:
    """The state's own rules come before those of *, and in each a symbol comes before *."""
    for by_symbol in (rules.get(state, {}), rules.get(ANY, {})):
        for symbol, actions in by_symbol.items():
            if symbol != ANY:
                yield (on_symbol(symbol),), actions
        if ANY in by_symbol:
            yield (ANYTHING,), by_symbol[ANY]


def _initial_tape(source: Source) -> str | None:
    """What the last comment with $INITIAL_TAPE gives."""
    tape = None
    for _, line in source.lines():
        comment = line.partition(";")[2]
        if match := _INITIAL_TAPE.search(comment):
            tape = match[1].rstrip().replace("\t", " ")
    return tape
