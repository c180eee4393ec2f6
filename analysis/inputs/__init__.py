"""Generated inputs, following a spec's `input`."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from ...models.automata.notation import WordNotation
from ...models.eilenberg import Machine
from ...models.notation import Notation
from ...translations.origin import source_notation
from ..adapters import ADAPTERS
from ..adapters.protocol import Inputs, LikelyInputs
from ..aiming.hunt import Hunt
from ..spaces.chance import Chance
from ..spaces.pumping import Pump
from ..spaces.scale import Scale
from ..spaces.space import InputSpace

_EFFORT_FOR_OWN_WORDS = 500_000
_MOST_PUMPED = 4


def inputs_in(notation: Notation) -> Inputs[Notation]:
    return ADAPTERS[notation.model].inputs(notation)


def symbols_of(machine: Machine) -> list[str]:
    """What a machine's inputs are made of, if they are words."""
    return inputs_in(source_notation(machine)).symbols(machine)


def guide_of(machines: Sequence[Machine]) -> Notation:
    """The notation in which inputs for all these machines are written.

    It is the first that says which inputs it is meant for, or else the first of all. Beside an automaton,
    every machine is given words as the automaton writes them.
    """
    notations = [source_notation(machine) for machine in machines]
    for notation in notations:
        if isinstance(notation, WordNotation):
            patterns = (inputs_in(each).word_pattern() for each in notations)
            pattern = next((each for each in patterns if each is not None), None)
            return notation.model_copy(update={"input": pattern})
    notations = _notations_like_the_first(machines)
    for notation in notations:
        if inputs_in(notation).is_restricted():
            return notation
    return notations[0]


def is_an_automatons(notation: Notation) -> bool:
    return isinstance(notation, WordNotation)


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
    if own is guide:
        return texts
    if is_an_automatons(guide):
        rewritten = map(inputs_in(own).as_word, texts)
    elif is_an_automatons(own):
        rewritten = map(inputs_in(guide).from_word, texts)
    elif own.model == guide.model:
        rewritten = (inputs_in(guide).rewritten(text, own) for text in texts)
    else:
        return texts
    return [text for text in rewritten if text is not None]


def input_space(machines: Sequence[Machine]) -> InputSpace:
    guide = guide_of(machines)
    if is_an_automatons(guide):
        return inputs_in(guide).space([], _shared_letters(machines))
    symbols = {symbol for machine in machines for symbol in symbols_of(machine)}
    return inputs_in(guide).space(_notations_like_the_first(machines), symbols)


def _shared_letters(machines: Sequence[Machine]) -> set[str]:
    """An automaton rejects another machine's marks and blanks, whatever that one does on them."""
    all_inputs = [inputs_in(source_notation(machine)) for machine in machines]
    symbols: set[str] = set()
    for machine, inputs in zip(machines, all_inputs, strict=True):
        symbols.update(inputs.sure_symbols(machine))
    return {symbol for symbol in symbols if all(inputs.is_letter(symbol) for inputs in all_inputs)}


def symbols_left_out(machines: Sequence[Machine]) -> list[str]:
    """Where words are made for an automaton: the symbols of these machines that none of the words holds."""
    guide = guide_of(machines)
    if not is_an_automatons(guide) or inputs_in(guide).is_restricted():
        return []
    symbols = {symbol for machine in machines for symbol in symbols_of(machine)}
    return sorted(symbols - _shared_letters(machines))


def own_words(machine: Machine, seed: int, guide: Notation | None = None) -> list[str]:
    """Words that a machine accepts, and near misses of them. There are none unless it is an automaton.

    The accepted words follow the `input` of the guide, or else its own. A near miss may not.
    """
    notation = guide if guide is not None and is_an_automatons(guide) else source_notation(machine)
    hunt = Hunt((), [], _EFFORT_FOR_OWN_WORDS, None)
    with hunt.share(1):
        ADAPTERS[machine.model].aiming().find_own_words(machine, notation, hunt, Chance(seed))
    return hunt.found


def likely_inputs(machine: Machine) -> LikelyInputs | None:
    """A guess at the inputs that a machine is meant for, if it does not say."""
    notation = source_notation(machine)
    return inputs_in(notation).likely(machine, given_inputs(machine, notation))


def scale_of(machine: Machine, own: list[str] | None) -> Scale:
    """`own` are the user's inputs, if those are to be measured."""
    notation = source_notation(machine)
    scale = inputs_in(notation).scale(machine, input_space([machine]), given_inputs(machine, notation), own)
    pumps = _pumps_of(machine)

    def inputs(size: int, random: Random) -> list[str]:
        """An automaton gives up early on most words, so some that it accepts are added."""
        accepted = dict.fromkeys(pump.up_to(size) for pump in pumps)
        longest_first = sorted((word for word in accepted if len(word) <= size), key=len, reverse=True)
        return [*longest_first[:_MOST_PUMPED], *scale.inputs(size, random)]

    return replace(scale, inputs=inputs) if pumps else scale


def _pumps_of(machine: Machine) -> list[Pump]:
    pumps: list[Pump] = []
    hunt = Hunt((), [], _EFFORT_FOR_OWN_WORDS, None)
    with hunt.share(1):
        for pump in ADAPTERS[machine.model].aiming().pumps(machine, source_notation(machine), hunt):
            pumps.append(pump)  # Those that were found are kept when the effort runs out.
    return pumps
