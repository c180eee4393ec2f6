"""A RAM's registers, input and output on one short line."""

from heapq import nsmallest

from ....models.ram.notation import show_number
from ....models.ram.semantics import Store

_REGISTERS_SHOWN = 16
_NUMBERS_SHOWN = 8
_DIGITS_SHOWN = 40


def sketch_store(store: Store) -> str:
    return f"{_lowest_registers(store)} | {_next_inputs(store)} | {_last_outputs(store)}".strip()


def _lowest_registers(store: Store) -> str:
    """The accumulator, and the lowest registers that do not hold 0."""
    lowest = nsmallest(_REGISTERS_SHOWN + 1, {0, *store.registers})
    words = [f"r{_show(address)}={_show(store.contents(address))}" for address in lowest[:_REGISTERS_SHOWN]]
    if len(lowest) > _REGISTERS_SHOWN:
        words.append("…")
    return " ".join(words)


def _next_inputs(store: Store) -> str:
    end = store.read + _NUMBERS_SHOWN
    words = [_show(number) for number in store.input[store.read : end]]
    if len(store.input) > end:
        words.append("…")
    return " ".join(words)


def _last_outputs(store: Store) -> str:
    words = [_show(number) for number in store.output[-_NUMBERS_SHOWN:]]
    if len(store.output) > _NUMBERS_SHOWN:
        words.insert(0, "…")
    return " ".join(words)


def _show(number: int) -> str:
    return show_number(number, _DIGITS_SHOWN)
