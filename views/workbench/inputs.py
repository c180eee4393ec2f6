"""From the text in the input box to the start of a run."""

from ...engines.running import Prepared, Runner
from ...formats.loading import Opened
from ...models.errors import MachinesError
from .problems import elsewhere


def respelled(text: str, opened: Opened) -> str:
    """The option for the blank makes two symbols one in an input too."""
    return text if opened.respelling is None else opened.respelling.text(text)


def prepared_run(opened: Opened, text: str) -> Prepared:
    runner = Runner(opened.machine)
    try:
        prepared = runner.prepare(respelled(text, opened))
        prepared.raw_input()  # An encoding may refuse the input too.
    except MachinesError as error:
        raise elsewhere("the input", error) from None
    return prepared
