"""What the options for reading do to a finite or a pushdown automaton."""

from ...models.automata.machine import AutomatonMachine
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing, quote, suggest
from ...models.registry import MODELS
from ..assumptions import FOR_PUSHDOWN_AUTOMATA
from ..reading import Source
from ..spec_writer import with_keys


def adjust_automaton(machine: Machine, source: Source) -> Machine:
    for option in source.reading.adjustments():
        source.skip(option, f"for a {MODELS[machine.model].title}")
    if source.reading.symbols:
        source.used.add("--symbols")
        machine = _with_symbols(machine, source.reading.symbols)
    if source.reading.start is not None:
        machine = _with_start(machine, source.reading.start, source)
    return machine


def adjust_pushdown(machine: Machine, source: Source) -> Machine:
    """Among several files, a spec that has final states keeps its own kind of acceptance."""
    machine = adjust_automaton(machine, source)
    for name in filter(source.assumes, FOR_PUSHDOWN_AUTOMATA):
        says_how_it_accepts = machine.final or "accept" in machine.spec.model_fields_set
        if source.reading.among_several and source.clues.final_states == "declared" and says_how_it_accepts:
            source.skip(f"--assume {name}", "for a spec that says how it accepts, unless it is the only file")
        else:
            source.used.add(f"--assume {name}")
            machine = with_keys(machine, accept=name)
    return machine


def _with_symbols(machine: Machine, symbols: str) -> Machine:
    assert isinstance(machine, AutomatonMachine), "the registry gives this only automata"
    new = [symbol for symbol in dict.fromkeys(symbols) if symbol not in machine.alphabet]
    if not new:
        return machine
    return with_keys(machine, alphabet=[*machine.spec.document().get("alphabet", ()), *new])


def _with_start(machine: Machine, start: str, source: Source) -> Machine:
    option = f"--start {start}"
    if "initial" not in machine.spec.model_fields_set:
        source.skip(option, "for a regular expression")
        return machine
    if start not in machine.outgoing:
        cause = f"there is no state {quote(start)}"
        remedy = suggest(start, machine.states, f"Give --start one of {listing(machine.states)}.")
        if not source.reading.among_several:
            raise MachinesError(cause, remedy)
        source.skip(option, f"since {cause}. {remedy}")
        return machine
    source.used.add(option)
    if (start,) == machine.initial:
        return machine
    if source.reading.among_several:  # The option may be meant only for the others.
        own = listing(map(quote, machine.initial))
        source.warn(f"--start applies to this file too: it starts in {quote(start)}, and not in {own}")
    return with_keys(machine, initial=start)
