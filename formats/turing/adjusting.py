"""What the options for reading do to a Turing machine."""

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing, quote, suggest
from ...models.remarks import about_state
from ...models.turing.busy_beaver_notation import BusyBeaverNotation
from ...models.turing.machine import TuringMachine
from ...models.turing.spec import LeftEnd, Output
from ..assumptions import FOR_PUSHDOWN_AUTOMATA
from ..reading import Source
from ..rejection import is_named_reject
from .blank import with_blank
from .draft import Draft

_LEFT_ENDS: dict[str, LeftEnd | None] = {
    "left-end-stays": "stay",
    "left-end-sticks": "stuck",
    "two-way": None,
}
_OUTPUTS: dict[str, Output] = {"output-from-head": "from-head", "output-from-start": "from-start"}


def adjust(machine: Machine, source: Source) -> Machine:
    """The order matters: where no rule applies is known only once all other changes are made."""
    assert isinstance(machine, TuringMachine), "the registry gives this only Turing machines"
    if source.reading.converting and not machine.words.closed_alphabet:
        source.used.add("--symbols")
    for name in FOR_PUSHDOWN_AUTOMATA:
        source.skip(f"--assume {name}", "for a Turing machine")
    draft = Draft(machine)
    _set_conventions(draft, source)
    _set_start(draft, source)
    _set_rejecting(draft, source)
    draft.add_states("final", source.reading.accept)
    machine = with_blank(draft.machine(), source)
    if source.accepts_on_stop:
        source.used.add("--assume accept-on-stop")
        machine = _ending_only_when_stopped(machine, list(machine.final), source)
    if source.reading.accept_by_halting:
        machine = _accepting_by_halting(machine, source)
    return machine


def _set_conventions(draft: Draft, source: Source) -> None:
    for key, values in (("left_end", _LEFT_ENDS), ("output", _OUTPUTS)):
        for name, value in values.items():
            if source.assumes(name):
                draft.set_key(key, value)
                source.used.add(f"--assume {name}")


def _set_start(draft: Draft, source: Source) -> None:
    name = source.reading.start
    states = [] if name is None else _states_called(name, "--start", draft, source)
    if not states:
        return
    _warn_of_other_starts(states[0], draft.original, source)
    if (states[0],) == draft.original.initial:
        return
    if source.reading.among_several:  # The option may be meant only for the others.
        own = listing(map(quote, draft.original.initial))
        source.warn(f"--start applies to this file too: it starts in {quote(states[0])}, and not in {own}")
    draft.set_key("initial", states[0])


def _warn_of_other_starts(start: str, machine: TuringMachine, source: Source) -> None:
    if not isinstance(machine.words, BusyBeaverNotation):
        return
    for letter in source.reading.input_symbols:
        if letter != start and letter in machine.words.separators and letter in machine.outgoing:
            source.warn(f"--start {start} does nothing for an input that names the start state {letter}")


def _set_rejecting(draft: Draft, source: Source) -> None:
    for name in source.reading.reject:
        draft.reject_on_entering(_states_called(name, "--reject", draft, source))


def _states_called(name: str, flag: str, draft: Draft, source: Source) -> list[str]:
    """The states that a state of the file has become. A run enters it by the first of them."""
    option = f"{flag} {name}"
    outgoing = draft.original.outgoing
    known = {state: [state] for state in outgoing} | source.parts_of_states
    if name in known:
        source.used.add(option)
        return known[name]
    cause = f"there is no state {quote(name)}"
    # States with rules come first, since one of the others may be no more than a reader's default.
    likeliest_first = sorted(known, key=lambda state: not outgoing.get(state))
    remedy = suggest(name, known, f"Give {flag} one of {listing(likeliest_first)}.")
    if not source.reading.among_several:
        raise MachinesError(cause, remedy)
    source.skip(option, f"since {cause}. {remedy}")
    return []


def _accepting_by_halting(machine: TuringMachine, source: Source) -> TuringMachine:
    """Among several files it spares those that can accept, such as a reference that rejects by stopping."""
    option = "--accept-by-halting"
    can_accept = set(machine.final) != set(machine.reject)
    is_formats_own = option in source.used
    if source.reading.among_several and can_accept and not is_formats_own:
        source.skip(option, "for a machine that has an accepting state, unless it is the only file")
        return machine
    source.used.add(option)
    final = set(machine.final)
    others = [state for state in machine.states if state not in final]
    draft = Draft(_ending_only_when_stopped(machine, others, source))
    for state in filter(is_named_reject, others):
        draft.reject_on_entering([state])
        text = f"the state {quote(state)} rejects because of its name. Rename it if it should accept"
        source.warn(about_state(state, text))
    return draft.machine()


def _ending_only_when_stopped(machine: TuringMachine, states: list[str], source: Source) -> TuringMachine:
    if machine.left_end == "stuck":
        _warn_of_left_moves(machine, states, source)
    draft = Draft(machine)
    primed = draft.end_when_stopped(states)
    source.places.move_rules(primed)
    return draft.machine()


def _warn_of_left_moves(machine: TuringMachine, states: list[str], source: Source) -> None:
    """No rule can tell that the head is on the first cell, so none can lead to a final state just there."""
    accepting = set(states) - set(machine.reject)
    for transition in machine.transitions:
        moves = [operation.move for operation in transition.instruction]
        if transition.source in accepting and "L" in moves:
            text = (
                f"a run that would move off the left end in {quote(transition.source)} is stuck, "
                "and does not count as stopping there to accept"
            )
            source.warn(about_state(transition.source, text))
            return
