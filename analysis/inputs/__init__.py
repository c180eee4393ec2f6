"""Generated inputs, following a spec's `input`."""

from collections.abc import Sequence
from contextlib import suppress

from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.notation import Notation
from ...models.ram.notation import NumberNotation
from ...models.tree.notations.notation import TreeNotation
from ...models.turing.notation import Layout, TapeNotation
from ...translations.origin import source_notation
from .numbers import NumberSpace
from .space import InputSpace
from .trees import TreeSpace
from .words import WordSpace


def symbols_of(machine: Machine) -> list[str]:
    """What the inputs of a Turing machine are made of."""
    notation = source_notation(machine)
    return (
        [*notation.alphabet[1:], *machine.symbols_in_inputs()] if isinstance(notation, TapeNotation) else []
    )


def guide_of(machines: Sequence[Machine]) -> Notation:
    """The notation of the first machine that says which inputs it is meant for, or else of the first."""
    notations = [source_notation(machine) for machine in machines]
    alike = (notation for notation in notations if notation.model == notations[0].model)
    return next((notation for notation in alike if notation.input not in (None, "tree")), notations[0])


def given_inputs(machine: Machine, guide: Notation) -> list[str]:
    """The inputs of a machine's examples and its default input, as the guide writes them."""
    texts = [example.input for example in machine.spec.examples]
    texts += [] if machine.spec.default_input is None else [machine.spec.default_input]
    own = source_notation(machine)
    if own is guide or not (isinstance(own, TapeNotation) and isinstance(guide, TapeNotation)):
        return texts
    rewritten: list[str] = []
    for text in texts:
        with suppress(MachinesError):
            layout = Layout.of(guide.adopt(own.parse(text), own))
            if (guide.input_style or not layout.head) and all(
                guide.spaced or len(s) == 1 for s in layout.symbols
            ):
                rewritten.append(guide.show_input(layout))
    return rewritten


def input_space(machines: Sequence[Machine]) -> InputSpace:
    guide = guide_of(machines)
    if isinstance(guide, TreeNotation):
        return TreeSpace(guide)
    if isinstance(guide, NumberNotation):
        return NumberSpace(guide) if guide.input is None else WordSpace.matching(guide.input, "0123456789 -")
    assert isinstance(guide, TapeNotation)
    tapes = [notation for notation in map(source_notation, machines) if isinstance(notation, TapeNotation)]
    symbols = {symbol for machine in machines for symbol in symbols_of(machine)}
    letters = sorted(symbols - {notation.blank for notation in tapes})
    letters = [
        each for each in letters if (guide.spaced or len(each) == 1) and each not in set(guide.separators)
    ]
    if guide.input is not None:
        return WordSpace.matching(guide.input, " ".join(letters) if guide.spaced else "".join(letters))
    return WordSpace.over(letters, " " if guide.spaced else "")
