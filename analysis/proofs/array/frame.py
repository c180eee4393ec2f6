"""Find the routines that read the input and write the output. The file must have them as they are known."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....models.ram.machine import RamMachine
from ....models.ram.program import Program, Statement, read_program
from ....models.ram.spec import RamSpec
from ....translations.tm2array.encoding import Tm2Array
from ....translations.tm2array.input_output import reading, writing
from ..symbolic import Gap


@dataclass(frozen=True)
class Frame:
    """The ranges hold the places of statements. `writing` is empty in a program that never writes."""

    program: Program
    reading: range
    writing: range


def frame_of(machine: RamMachine, stage: Tm2Array) -> Frame:
    assert isinstance(machine.spec, RamSpec)
    program = read_program(machine.spec.program)
    reading_places = _matched(program, 0, read_program(reading(stage)), "reads the input")
    first_write = _first_write(program.statements)
    if first_write is None:
        return Frame(program, reading_places, range(0))
    routine = read_program(writing(stage))
    write_in_routine = _first_write(routine.statements)
    assert write_in_routine is not None
    start = first_write - write_in_routine
    return Frame(program, reading_places, _matched(program, start, routine, "writes the output"))


def _first_write(statements: Sequence[Statement]) -> int | None:
    return next((place for place, each in enumerate(statements) if each.mnemonic == "WRITE"), None)


def _matched(program: Program, start: int, routine: Program, job: str) -> range:
    places = range(start, start + len(routine.statements))
    found = [_resolved(each, program, start) for each in program.statements[start : places.stop]]
    if start < 0 or found != [_resolved(each, routine, 0) for each in routine.statements]:
        raise Gap(f"the routine that {job} is not the one that is known to be right")
    return places


def _resolved(statement: Statement, program: Program, start: int) -> Statement:
    """A jump gets the distance of its target from the start, in place of its label."""
    if statement.label:
        return Statement(statement.mnemonic, number=program.labels[statement.label] - start)
    return statement
