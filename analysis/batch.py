"""Run one machine on many inputs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ..engines.execution import Options
from ..engines.running import Run, Runner
from ..models.errors import MachinesError
from .workers import Where, workers


class Batch:
    def __init__(self, runner: Runner, options: Options) -> None:
        self._runner, self._options = runner, options

    def __call__(self, task: tuple[int, str]) -> tuple[int, str, Run | MachinesError]:
        """The later an input comes, the sooner it goes native, whichever worker has it."""
        number, text = task
        account = self._runner.executor.new_account
        options = replace(self._options, account=account.after(account.break_even * (1 - 1 / number)))
        try:
            return number, text, self._runner.run(text, options)
        except MachinesError as error:
            return number, text, error


def run_each(
    runner: Runner,
    tasks: Iterable[tuple[int, str]],
    options: Options,
    where: Where,
    should_stop: Callable[[], bool],
) -> Iterator[tuple[int, str, Run | MachinesError]]:
    """Each task is a line's number and its text. A bad line does not stop the others."""
    job = Batch(runner, options if where == Where() else replace(options, progress=None))
    with workers(job, where, should_stop) as pool:
        yield from pool.map(tasks)
