"""`machines info`, `list` and `schema`"""

from . import arguments
from .reading import Files, reads_files
from .terminal import in_ascii, print_data, print_json, print_report


@reads_files
def info(files: Files, spec: arguments.Spec, as_json: arguments.Json = False) -> None:
    """Describe a machine, and say why it is nondeterministic."""
    from ..analysis.description import describe
    from ..views.reports import description_lines

    facts = describe(files.load(spec))
    print_report(as_json, facts, description_lines(facts))


def list_bundled(as_json: arguments.Json = False) -> None:
    """List the bundled machines."""
    from ..formats.loading import catalogue

    rows = catalogue()
    if as_json:
        print_json(rows)
        return
    width = max(len(row["name"]) for row in rows)
    for row in rows:
        first_sentence = row["description"].split(". ")[0].removesuffix(".")
        print(f"{row['name']:{width}}  {row['model']:6}  {first_sentence}")


def schema(as_json: arguments.Json = False) -> None:
    """Print the JSON Schema of spec files."""
    from ..formats.json_schema import json_schema

    print_data(in_ascii(json_schema()), end="")
