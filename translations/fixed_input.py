"""Build one input into a Turing machine, so that it starts on blank tapes.

New states write the input, on all tapes at once, and then enter the machine's initial states. They write from
right to left, and so end on the first cell. If the machine can tell where cell 0 is, they start there
instead, write from left to right, and walk back.

This is a stage in `origin` like any other, so the result can be translated further. But no route can name it.
"""

from collections.abc import Sequence

from pydantic import Field

from ..models.errors import MachinesError, quote
from ..models.turing.machine import TuringMachine
from ..models.turing.notation import Layout, Word
from .assemblers.turing import Assembler, Op
from .declaration import Stage, Target, Translation
from .parts import same_states
from .size import SizeLimit
from .walks import side_by_side, walk

_KEPT_KEYS = ("tapes", "blank", "left_end", "output", "final", "reject")


class FixedInput(Stage):
    """The machine writes its one input itself, and so starts on blank tapes."""

    input: str = Field(description="As the first source reads it.")
    head: int = Field(description="Where the first head is put.")
    tapes: list[str] = Field(min_length=1, description="What is written on the first tapes.")
    spaced: bool = Field(description="Whether spaces part the symbols in `tapes`.")

    def encode(self, value: Word | Layout) -> Word:
        layout = Layout.of(value, len(self.tapes))
        gap = " " if self.spaced else ""
        if [gap.join(word) for word in layout.words] != self.tapes or layout.head != self.head:
            raise self.refusal()
        return ""

    def refusal(self) -> MachinesError:
        return MachinesError(
            f"this machine has the input {quote(self.input)} built in, and takes no other",
            "Give it no input, or translate its source again with another --with-input.",
        )

    def given_to_build(self) -> Sequence[str]:
        return [self.input, str(self.head), *self.tapes]


def given_for(machine: TuringMachine, text: str, encoded: Word | Layout) -> list[str]:
    """What `build` takes: the first source's input, and the head and the words that stand for it."""
    layout = Layout.of(encoded, machine.tapes)
    return [text, str(layout.head), *map(machine.words.show, layout.words)]


def build(machine: TuringMachine, given: Sequence[str]) -> Target:
    text, head, *tapes = given
    layout = Layout(tuple(map(machine.words.parse_word, tapes)), int(head))
    limit = SizeLimit(machine, "operations on tapes", "Build in a shorter input.")
    limit.add(machine.tapes * max(map(len, layout.words)))
    steps = side_by_side(_walks(machine, layout))

    assembler = Assembler(machine.tapes, reserved=machine.states)
    writers = [assembler.names.numbered("input/write") for _ in steps]
    for number, step in enumerate(steps):
        for target in writers[number + 1 : number + 2] or machine.initial:
            assembler.add(writers[number], dict(step), target)

    document = machine.spec.document()
    keys = {key: document[key] for key in _KEPT_KEYS if key in document} | {
        "alphabet": list(dict.fromkeys([*machine.alphabet, *layout.symbols]))[1:],
        "default_input": text,
        "initial": writers[0] if writers else document["initial"],
        "transitions": [*assembler.transitions, *document["transitions"]],
    }
    encoding = {"input": text, "head": layout.head, "tapes": tapes, "spaced": machine.words.spaced}
    return Target(keys, same_states(machine), encoding)


def _walks(machine: TuringMachine, layout: Layout) -> dict[int, list[Op]]:
    knows_cell_0 = machine.left_end is not None or machine.output_from == "from-start"
    walks: dict[int, list[Op]] = {}
    for tape, word in enumerate(layout.words):
        writes = {cell: symbol for cell, symbol in enumerate(word) if symbol != machine.blank}
        head = layout.head if tape == 0 else 0
        start = 0 if knows_cell_0 else max(writes, default=head)
        walks[tape] = walk(start, writes, head)
    return walks


WITH_INPUT = Translation(
    name="with-input",
    source="turing",
    target="turing",
    makes="a Turing machine that writes its own input",
    cost="exactly 1, after the input is written",
    build=build,
    stage=FixedInput,
    keeps_tapes=True,
    sentences={"input/write.#": "Writing the built-in input on the blank tapes."},
    between_steps="This is a state of the source, with its transitions.",
)
