"""The list of translations in a command's help. It is made only when the help is shown."""

from typing import Any

from typer.core import TyperCommand


class CommandWithRoutes(TyperCommand):
    # Typer keeps the types of these two parameters private.
    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        from ..translations.registry import declarations, translations

        provable = [each for each in translations() if each.proof]
        rows: list[tuple[str, str]] = []
        for declaration in declarations():
            proof = "; diff can --prove it" if declaration in provable else ""
            rows.append((declaration.name, f"Makes {declaration.makes}{proof}."))
        with formatter.section("Translations, which commas join into a route"):
            formatter.write_dl(rows)
        super().format_epilog(ctx, formatter)
