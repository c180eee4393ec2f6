"""Aim at the transitions of any machine, translated or not."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.notation import Value
from ...translations.declaration import Stage
from ...translations.origin import decode, encode, origin_of, source_notation
from ..adapters import ADAPTERS
from .hunt import Hunt, connected

_MOST_KNOWN = 30
_LONGEST_KNOWN = 1000
# Few raw inputs of a translated machine stand for an input of its source, so it gets less of the effort.
_SHARE_FOR_ENCODED_INPUTS = 0.2


class Aimed(NamedTuple):
    inputs: list[str]  # In the notation of the machine's source.
    unreachable: frozenset[int]  # Those of the wanted transitions that certainly no input takes.
    effort: float


def aim(
    machine: Machine,
    wanted: Collection[int],
    known: Sequence[str],
    effort: float,
    progress: Progress | None = None,
) -> Aimed:
    """`wanted` are indices of transitions, and `known` are some of the inputs that were tried.

    Even if none is wanted, there may be inputs for single clauses and for the boundaries of comparisons.
    """
    hunt = Hunt(wanted, list(_raw_inputs(machine, known)), effort, progress)
    hunt.rule_out_all_but(connected(machine, range(len(machine.transitions))))
    hunt.spent += len(machine.transitions)
    search = ADAPTERS[machine.model].aiming().search
    if _takes_inputs_as_they_are(machine):
        with hunt.share(1):
            search(machine, source_notation(machine), hunt)
        texts = [source_notation(machine).show_input(value) for value in hunt.found]
    else:
        cut_off = set(hunt.unreachable)
        with hunt.share(_SHARE_FOR_ENCODED_INPUTS):
            search(machine, machine.notation, hunt)
        texts = list(_source_inputs(machine, hunt.found))
        if ADAPTERS[machine.model].inputs(machine.notation).is_restricted():
            hunt.unreachable = cut_off  # Nothing says that the encoded inputs keep to that restriction.
    tried = set(known)
    new_texts = [text for text in dict.fromkeys(texts) if text not in tried]
    return Aimed(new_texts, frozenset(hunt.unreachable), hunt.spent)


def _takes_inputs_as_they_are(machine: Machine) -> bool:
    origin = origin_of(machine)
    if origin is None:
        return True
    is_plain = all(type(stage).encode is Stage.encode for stage in origin.route)
    return is_plain and origin.source.model == machine.model


def _raw_inputs(machine: Machine, texts: Sequence[str]) -> Iterator[Value]:
    """Some of the inputs, spread evenly over them."""
    short = [text for text in texts if len(text) <= _LONGEST_KNOWN]
    for text in short[:: 1 + len(short) // _MOST_KNOWN]:
        with suppress(MachinesError):
            yield encode(machine, source_notation(machine).parse(text))


def _source_inputs(machine: Machine, raw_inputs: list[Value]) -> Iterator[str]:
    """The inputs of the source that are encoded as these. An input is often encoded as an output is."""
    source = source_notation(machine)
    for raw in raw_inputs:
        with suppress(MachinesError):
            value = decode(machine, raw)
            text = source.show_input(value)
            again = encode(machine, source.parse(text))
            is_same = machine.notation.show_input(again) == machine.notation.show_input(raw)
            if is_same and ADAPTERS[source.model].aiming().allows(source, value):
                yield text
