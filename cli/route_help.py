"""The list of translations in a command's help. It is made only when the help is shown."""

from typing import Any

from typer.core import TyperCommand


class CommandWithRoutes(TyperCommand):
    # Typer keeps the types of these two parameters private.
    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        from ..translations.registry import declarations, translations

        provable = [name for name, translation in translations().items() if translation.proof]
        rows: list[tuple[str, str]] = []
        for name, declaration in declarations().items():
            proof = "; diff can --prove it" if name in provable else ""
            rows.append((name, f"Makes {declaration.makes}{proof}."))
        with formatter.section("Translations, which commas join into a route"):
            formatter.write_dl(rows)
        super().format_epilog(ctx, formatter)
