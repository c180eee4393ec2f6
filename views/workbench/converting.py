"""Write a sheet's machine, or its translation, as `machines convert` does."""

from pathlib import PurePath

from ...formats import converting
from ...translations.routes import translate
from .file_names import suffixes_of
from .requests import ConvertRequest
from .sheets import open_as_a_file
from .wording import for_the_page


def convert(request: ConvertRequest) -> dict[str, object]:
    machine = open_as_a_file(request.sheet).machine
    stem = PurePath(request.sheet.name).stem or "machine"
    if route := request.route.strip():
        machine = translate(route, machine)
        stem = ".".join([stem, *(name.strip() for name in route.split(","))])
    text, notes = converting.convert(machine, request.to, symbols=request.sheet.reading.symbols)
    name = stem + suffixes_of(request.to)[0]
    return {"name": name, "text": text, "notes": [for_the_page(note) for note in notes]}
