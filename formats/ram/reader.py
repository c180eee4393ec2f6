"""A RAM program in any simulator's spelling, as a spec in the textbook's."""

from ...models.build import build
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, SpecPath
from ...models.integers import show_integer
from ...models.names import Names
from ..reading import Source
from ..rejection import is_named_reject
from .arithmetic import lines_for
from .directives import read_directive
from .labels import Labels, find_bare_labels
from .layouts import split_lines
from .line import Line
from .statements import read_statement


def read(source: Source) -> Machine:
    lines = split_lines(source.text)
    find_bare_labels(lines)
    builder = _SpecBuilder([line for line in lines if not line.is_directive], source)
    for line in lines:
        try:
            if line.is_directive:
                builder.add_directive(line)
            else:
                builder.add_code(line)
        except MachinesError as error:
            error.line = line.number
            error.excerpt = _excerpt(source.text, line.number)
            raise
    return builder.machine()


def _excerpt(text: str, number: int) -> str:
    words = text.split("\n")[number - 1].split()
    return "  " + " ".join(words)[:100]


class _SpecBuilder:
    def __init__(self, code: list[Line], source: Source) -> None:
        self._source = source
        self._labels = Labels(code, source)
        self._names = Names(label for line in code for label in line.labels)
        self._program: list[str] = []
        self._numbers: list[int] = []  # For each line of the program, the file's line that it came from.
        self._reject: list[str] = []
        self._input: list[int] | None = None
        self._waiting_labels: list[str] = []  # They belong to the next instruction.

    def add_directive(self, line: Line) -> None:
        values = read_directive(line, self._source)
        if values is None:
            return
        if self._input is None:
            self._input = []
        self._input += values

    def add_code(self, line: Line) -> None:
        self._labels.declare(line)
        self._waiting_labels += line.labels
        if not line.word:
            return
        statement = read_statement(line, self._labels, self._source)
        first, *rest = lines_for(statement, self._names, self._source)
        labels = self._waiting_labels
        self._waiting_labels = []

        # In a spec, a run rejects at a HALT whose label is listed under "reject".
        if line.word.upper() == "REJECT" and not any(map(is_named_reject, labels)):
            labels.append(self._names.fresh("reject"))
        if statement.mnemonic == "HALT":
            self._reject += filter(is_named_reject, labels)

        # A line of a spec has at most one label.
        if labels:
            first = f"{labels.pop()}: {first}"
        self._program += [*_label_lines(labels), first, *rest]
        self._numbers += [line.number] * (len(self._program) - len(self._numbers))

    def machine(self) -> Machine:
        if not self._program:
            raise MachinesError("there is no instruction", "Write one on each line, such as READ 1.")
        keys: dict[str, object] = {"model": "ram", "name": self._source.name}
        if self._reject:
            keys["reject"] = self._reject
        if self._input is not None:
            keys["default_input"] = " ".join(map(show_integer, self._input))
        keys["program"] = self._program + _label_lines(self._waiting_labels)
        machine = build(keys)
        if self._source.reading.with_lines:
            lines: dict[SpecPath, int] = {("program", at): line for at, line in enumerate(self._numbers)}
            self._source.places.add_spec(machine, lines)
        return machine


def _label_lines(labels: list[str]) -> list[str]:
    return [f"{label}:" for label in labels]
