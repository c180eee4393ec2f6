"""Rewrite what is made from the registry: the table of routes in translations.md, and the JSON Schema.

Run it after adding or changing a translation: python docs/update_from_registry.py
"""

import re
from pathlib import Path

from machines.formats.json_schema import json_schema
from machines.models.registry import MODELS
from machines.translations.declaration import Compiler, Declaration, Shorthand, Translation
from machines.translations.registry import declarations

DOCS = Path(__file__).resolve().parent
PAGE = DOCS / "translations.md"
SCHEMA = DOCS.parent / "specs" / "machine.schema.json"
HEADING = "| Name | Takes | Makes | Steps for each step of the source | `--prove` |\n|---|---|---|---|---|\n"


def can_be_proved(declaration: Declaration) -> bool:
    if isinstance(declaration, Shorthand):
        return all(can_be_proved(each) for each in declaration.route)
    return isinstance(declaration, Translation) and declaration.proof is not None


def page_of(declaration: Declaration) -> str | None:
    """Declarations that share a name may have a page each, such as `determinise-tree.md`."""
    for stem in (f"{declaration.name}-{declaration.source}", declaration.name):
        if (DOCS / "translations" / f"{stem}.md").exists():
            return f"translations/{stem}.md"
    return None


def row(declaration: Declaration) -> str:
    name = f"`{declaration.name}`"
    if page := page_of(declaration):
        name = f"[{name}]({page})"
    taken = MODELS[declaration.source].title
    if isinstance(declaration, Compiler):
        taken = f"{declaration.language} program"
    makes = declaration.makes
    if isinstance(declaration, Shorthand):
        makes += f": `{','.join(each.name for each in declaration.route)}`"
    proved = "yes" if can_be_proved(declaration) else "no"
    return f"| {name} | a {taken} | {makes} | {declaration.cost} | {proved} |\n"


def main() -> None:
    table = HEADING + "".join(row(each) for each in declarations())
    old_table = re.compile(re.escape(HEADING) + r"(\|.*\n)*")
    page, found = old_table.subn(lambda _: table, PAGE.read_text(encoding="utf-8"))
    if found != 1:
        raise SystemExit(f"{PAGE} must have one table that starts so:\n{HEADING}")
    PAGE.write_text(page, encoding="utf-8", newline="\n")
    SCHEMA.write_text(json_schema(), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
