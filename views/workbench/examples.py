"""The bundled machines, as texts that are pleasant to edit."""

import re
import textwrap

from ...formats.loading import bundled
from ...formats.reading import Source
from ...formats.registry import JSON
from ...formats.spec_writer import ONE_ITEM_A_LINE, ordered_document
from ...formats.spec_yaml_writer import spec_yaml_text
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote, suggest
from .requests import ExampleRequest, Sheet

_MEMBER = re.compile(r"^(?P<key>\w+):.*(\n .*)*", re.MULTILINE)
_WIDTH = 56
_LABEL_WIDTH = 8


def example(request: ExampleRequest) -> dict[str, object]:
    return example_sheet(request.name).to_json()


def example_sheet(name: str) -> Sheet:
    paths = bundled()
    if name not in paths:
        remedy = suggest(name, paths, "Pick one from the list.")
        raise MachinesError(f"there is no bundled machine called {quote(name)}", remedy)
    path = paths[name]
    text = path.read_text(encoding="utf-8")
    if path.suffix != JSON.suffix:
        return Sheet(name=path.name, text=text)
    return Sheet(name=f"{name}.yaml", text=_as_yaml(JSON.read(Source(text))))


def _as_yaml(machine: Machine) -> str:
    """As `convert` writes it, but with short lines, a gap before each list, and a program without quotes."""
    document = ordered_document(machine)
    lines: list[str] = []
    for member in _MEMBER.finditer(spec_yaml_text(machine)):
        key = member["key"]
        value = document[key]
        if key in ONE_ITEM_A_LINE:
            lines.append("")
        if key == "description":
            wrapped = textwrap.wrap(str(value), _WIDTH, break_on_hyphens=False)
            lines += ["description: >-", *_indented(wrapped)]
        elif key == "program" and isinstance(value, list):
            # The 2 tells YAML that a line which is indented further still belongs to the block.
            lines += ["program: |2", *_indented([_with_label_in_front(str(line)) for line in value])]
        elif key != "format":
            lines.append(member[0])
    return "\n".join(lines) + "\n"


def _indented(lines: list[str]) -> list[str]:
    return [f"  {line}".rstrip() for line in lines]


def _with_label_in_front(line: str) -> str:
    """The labels have a column of their own."""
    first_word, _, rest = line.strip().partition(" ")
    if first_word.endswith(":"):
        return f"{first_word:<{_LABEL_WIDTH - 1}} {rest}"
    return " " * _LABEL_WIDTH + line.strip()
