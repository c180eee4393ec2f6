"""Read a machine that stands in a fenced code block of a Markdown text."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from ..models.errors import MachinesError
from ..models.late_patterns import compiled_late

_Result = TypeVar("_Result")
_OPENING = compiled_late(r"(?m)^(?P<indentation>[ \t]*+)(?P<fence>`{3,}+|~{3,}+)[^`\n]*$")
_MOST_BLOCKS = 200
_REMEDY = "Copy the machine that you mean into a file of its own."


class _Block(NamedTuple):
    line: int  # The number of the line with the opening fence.
    code: list[str]

    @property
    def text(self) -> str:
        """The code, on the same lines as in the file."""
        return "\n" * self.line + "\n".join(self.code) + "\n"


def has_fence(text: str) -> bool:
    return ("```" in text or "~~~" in text) and _OPENING.search(text) is not None


def read_markdown(text: str, read: Callable[[str], _Result]) -> tuple[_Result, list[str]]:
    """What `read` makes of the one block that is a machine, and warnings about the choice."""
    blocks = list(_blocks(text))
    # If the rest is a machine too, the fences are part of it, as in a comment.
    rest_is_machine = not isinstance(_attempt(read, _outside(blocks, text)), MachinesError)
    if rest_is_machine:
        whole = _attempt(read, text)
        if not isinstance(whole, MachinesError):
            return whole, []
    if len(blocks) > _MOST_BLOCKS:
        cause = f"there are more than {_MOST_BLOCKS} code blocks"
        raise MachinesError(cause, _REMEDY, line=blocks[_MOST_BLOCKS].line)

    machines: dict[int, _Result] = {}
    for block in blocks:
        result = _attempt(read, block.text)
        if not isinstance(result, MachinesError):
            machines[block.line] = result
        if len(machines) == 2:
            first, second = machines
            cause = f"the code blocks at lines {first} and {second} each hold a machine"
            raise MachinesError(cause, _REMEDY, line=second)
    if not machines:
        # The fault is most likely in the longest block, and reading that again reports it.
        longest = max(blocks, key=lambda block: sum(map(len, block.code)))
        return read(text if rest_is_machine else longest.text), []
    line, machine = machines.popitem()
    if len(blocks) == 1:
        return machine, []
    return machine, [f"line {line}: of {len(blocks)} code blocks, only this one can be read as a machine"]


def _attempt(read: Callable[[str], _Result], text: str) -> _Result | MachinesError:
    try:
        return read(text)
    except MachinesError as error:
        return error


def _blocks(text: str) -> Iterator[_Block]:
    """As in Markdown, a block that is never closed runs to the end of the text."""
    lines = enumerate(text.split("\n"), 1)
    for number, line in lines:
        opening = _OPENING.match(line)
        if opening is None:
            continue
        fence = opening["fence"]
        inside: list[str] = []
        for _, code in lines:
            if code.strip().startswith(fence) and not code.strip().strip(fence[0]):
                break
            inside.append(code)
        indentation = opening["indentation"]
        if all(code.startswith(indentation) for code in inside if code.strip()):
            inside = [code.removeprefix(indentation) for code in inside]
        yield _Block(number, inside)


def _outside(blocks: list[_Block], text: str) -> str:
    """The text without the blocks and their fences."""
    lines = text.split("\n")
    for block in reversed(blocks):
        del lines[block.line - 1 : block.line + len(block.code) + 1]
    return "\n".join(lines)
