"""Generated inputs, following a spec's `input`."""

from collections.abc import Sequence

from ...models.eilenberg import Machine
from ...models.notation import Notation
from ...translations.origin import source_notation
from ..adapters import ADAPTERS
from ..adapters.protocol import Inputs, LikelyInputs
from ..spaces.scale import Scale
from ..spaces.space import InputSpace


def inputs_in(notation: Notation) -> Inputs[Notation]:
    return ADAPTERS[notation.model].inputs(notation)


def symbols_of(machine: Machine) -> list[str]:
    """What a machine's inputs are made of, if they are words."""
    return inputs_in(source_notation(machine)).symbols(machine)


def guide_of(machines: Sequence[Machine]) -> Notation:
    """The notation in which inputs for all these machines are written.

    It is the first that says which inputs it is meant for, or else the first of all.
    """
    notations = _notations_like_the_first(machines)
    for notation in notations:
        if inputs_in(notation).is_restricted():
            return notation
    return notations[0]


def _notations_like_the_first(machines: Sequence[Machine]) -> list[Notation]:
    notations = [source_notation(machine) for machine in machines]
    return [notation for notation in notations if notation.model == notations[0].model]


def given_inputs(machine: Machine, guide: Notation) -> list[str]:
    """The inputs of a machine's examples and its default input, as the guide writes them."""
    texts = [example.input for example in machine.spec.examples]
    if machine.spec.default_input is not None:
        texts.append(machine.spec.default_input)
    return as_guide_writes(texts, source_notation(machine), guide)


def as_guide_writes(texts: list[str], own: Notation, guide: Notation) -> list[str]:
    """Inputs that are written in a machine's own notation, less those that the guide cannot write."""
    if own is guide or own.model != guide.model:
        return texts
    rewritten = (inputs_in(guide).rewritten(text, own) for text in texts)
    return [text for text in rewritten if text is not None]


def input_space(machines: Sequence[Machine]) -> InputSpace:
    symbols = {symbol for machine in machines for symbol in symbols_of(machine)}
    return inputs_in(guide_of(machines)).space(_notations_like_the_first(machines), symbols)


def likely_inputs(machine: Machine) -> LikelyInputs | None:
    """A guess at the inputs that a machine is meant for, if it does not say."""
    notation = source_notation(machine)
    return inputs_in(notation).likely(machine, given_inputs(machine, notation))


def scale_of(machine: Machine, own: list[str] | None) -> Scale:
    """`own` are the user's inputs, if those are to be measured."""
    notation = source_notation(machine)
    return inputs_in(notation).scale(machine, input_space([machine]), given_inputs(machine, notation), own)
