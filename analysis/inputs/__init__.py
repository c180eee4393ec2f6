"""Generated inputs, following a spec's `input`."""

from collections.abc import Sequence

from ...models.eilenberg import Machine
from ...models.origin import Notation
from ...models.ram.notation import NumberNotation
from ...models.tree.notation import TreeNotation
from ...models.turing.notation import TapeNotation
from ...translations.routes import input_symbols
from .numbers import NumberSpace
from .space import InputSpace
from .trees import TreeSpace
from .words import WordSpace


def source_notation(machine: Machine) -> Notation:
    return machine.spec.origin.source if machine.spec.origin else machine.notation


def symbols_of(machine: Machine) -> list[str]:
    """What the inputs of a Turing machine are made of."""
    notation = source_notation(machine)
    return [*notation.alphabet[1:], *input_symbols(machine)] if isinstance(notation, TapeNotation) else []


def input_space(machines: Sequence[Machine]) -> InputSpace:
    """The inputs of the first machine that says which it is meant for, or else of the first machine."""
    notations = [source_notation(machine) for machine in machines]
    alike = [notation for notation in notations if notation.model == notations[0].model]
    guide = next((notation for notation in alike if notation.input not in (None, "tree")), alike[0])
    if isinstance(guide, TreeNotation):
        return TreeSpace(guide)
    if isinstance(guide, NumberNotation):
        return NumberSpace(guide) if guide.input is None else WordSpace.matching(guide.input, "0123456789 -")
    tapes = [notation for notation in alike if isinstance(notation, TapeNotation)]
    symbols = {symbol for machine in machines for symbol in symbols_of(machine)}
    letters = sorted(symbols - {notation.blank for notation in tapes})
    if guide.input is not None:
        return WordSpace.matching(guide.input, " ".join(letters) if guide.spaced else "".join(letters))
    return WordSpace.over(letters, " " if guide.spaced else "")
