"""Run a RAM's instructions in one case, from the start of a source step to the start of the next."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field, replace

from ....models.ram.program import CONSTANT, DIRECT, Statement
from ....translations.tm2array.encoding import Tm2Array
from ....translations.tm2array.input_output import head_register
from ..blocks.work import Work
from ..symbolic import Gap
from .cases import Case, Cell, Head, Number
from .frame import Frame


def position(stage: Tm2Array, tape: int) -> Number:
    """That of a head before the step."""
    return Number(tape, stage.stride, Head(tape))


@dataclass
class Path:
    """`registers` and `written` hold what the path has changed. None is a value of which nothing is known."""

    place: int
    registers: dict[int, Number | None]
    written: dict[int, Number] = field(default_factory=dict[int, Number])  # Under each tape's head.
    has_output: bool = False
    length: int = 0


class Paths:
    def __init__(self, frame: Frame, stage: Tm2Array, case: Case, work: Work) -> None:
        self._frame = frame
        self._stage = stage
        self._case = case
        self._work = work

    def ends(self, start: int, stops: Container[int], may_stop_at_once: bool) -> Iterator[Path]:
        """The paths that reach a stop or a HALT. Every other path reaches a FAIL."""
        statements = self._frame.program.statements
        pending = [Path(start, {0: position(self._stage, 1)})]
        while pending:
            path = pending.pop()
            self._work.spend(1)
            if path.place == len(statements):
                raise Gap("it runs past the end of the program")
            if path.length > len(statements):
                raise Gap("there is a loop inside a source step")
            statement = statements[path.place]
            if statement.mnemonic == "HALT" or (path.place in stops and (path.length or may_stop_at_once)):
                yield path
            elif self._frame.writing and path.place == self._frame.writing.start:
                pending.append(self._after_output(path))
            else:
                path.length += 1
                pending += self._after(statement, path)

    def _after_output(self, path: Path) -> Path:
        """The routine writes the output of the tapes as they were, provided that the head is where it was."""
        stage = self._stage
        head = self._case.simplest(self.contents(path, head_register(stage)))
        if path.has_output or path.written or head != self._case.simplest(position(stage, 1)):
            raise Gap("it does not write the output of the source's tape just once")
        forgotten = dict.fromkeys((0, stage.position_register(1), stage.address_register(1)))
        registers = {**path.registers, **forgotten}
        return Path(self._frame.writing.stop, registers, has_output=True, length=path.length + 1)

    def _after(self, statement: Statement, path: Path) -> list[Path]:
        path.place += 1
        match statement.mnemonic:
            case "FAIL":
                return []
            case "GUESS":
                other = replace(path, registers=dict(path.registers), written=dict(path.written))
                other.place = self._frame.program.labels[statement.label]
                return [path, other]
            case "JUMP" | "JGTZ" | "JZERO":
                if self._jumps(statement, path):
                    path.place = self._frame.program.labels[statement.label]
            case "LOAD":
                path.registers[0] = self._operand(statement, path)
            case "ADD":
                path.registers[0] = self.contents(path, 0).plus(self._operand(statement, path))
            case "SUB":
                path.registers[0] = self.contents(path, 0).plus(self._operand(statement, path).times(-1))
            case "MULT" if statement.mode == CONSTANT:
                path.registers[0] = self.contents(path, 0).times(statement.number)
            case "STORE":
                self._store(statement, path)
            case _:
                raise Gap(f"{statement} has no place in a step")
        return [path]

    def _jumps(self, statement: Statement, path: Path) -> bool:
        if statement.mnemonic == "JGTZ":
            return self._case.is_positive(self.contents(path, 0))
        if statement.mnemonic == "JZERO":
            return self._case.is_zero(self.contents(path, 0))
        return True

    def _operand(self, statement: Statement, path: Path) -> Number:
        if statement.mode == CONSTANT:
            return Number(statement.number)
        if statement.mode == DIRECT:
            return self.contents(path, statement.number)
        cell = self._cell_named_by(path, statement.number)
        if cell.offset == 0 and cell.tape in path.written:
            return path.written[cell.tape]
        return Number(0, 1, cell)

    def _store(self, statement: Statement, path: Path) -> None:
        if statement.mode == DIRECT:
            if statement.number < 0 or statement.number % self._stage.stride != 0:
                raise Gap(f"{statement} names no register of the program's own")
            path.registers[statement.number] = self.contents(path, 0)
            return
        cell = self._cell_named_by(path, statement.number)
        if cell.offset != 0:
            raise Gap(f"{statement} changes a cell that is not under a head")
        path.written[cell.tape] = self.contents(path, 0)

    def contents(self, path: Path, register: int) -> Number:
        number = path.registers[register] if register in path.registers else self._at_the_start(register)
        if number is None:
            raise Gap(f"it uses register {register}, of which nothing is known")
        return number

    def _at_the_start(self, register: int) -> Number | None:
        tape = self._other_tape_with(register)
        if tape is None:
            return None
        if register == self._stage.position_register(tape):
            return position(self._stage, tape)
        return self._case.absolute(position(self._stage, tape))

    def _other_tape_with(self, register: int) -> int | None:
        """The tape after the first whose position or address the register holds, if there is one."""
        number, remainder = divmod(register, self._stage.stride)
        tape = (number + 1) // 2
        return tape if remainder == 0 and 2 <= tape <= self._stage.tapes else None

    def _cell_named_by(self, path: Path, register: int) -> Cell:
        stage = self._stage
        tape = self._other_tape_with(register)
        if tape and register == stage.address_register(tape) and register not in path.registers:
            return Cell(tape)  # This saves a case for each side of cell 0.
        address = self.contents(path, register)
        if isinstance(address.unknown, Head) and self._case.is_positive(address):
            tape = address.unknown.tape
            for signed in (address, address.times(-1)):
                offset, remainder = divmod(signed.constant - tape, stage.stride)
                if signed.factor == stage.stride and remainder == 0:
                    return Cell(tape, offset)
        raise Gap(f"register {register} does not hold the address of a cell near a head")
