"""Rows as aligned text and as CSV. What a user wrote stays text in both."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ..models.late_patterns import compiled_late

# Excel would make a number, a date or a truth value of such a cell.
_CHANGED_BY_EXCEL = compiled_late(r"[0-9 .,:/%$()eE+-]*[0-9][0-9 .,:/%$()eE+-]*|(?i:true|false)")
_LONGEST_TEXT_IN_A_FORMULA = 255


def printable(text: str) -> str:
    """A character that cannot be printed is replaced by its escape, as Python writes it."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else ascii(each).strip("'") for each in text)


def visible(symbol: str) -> str:
    """A symbol that stands alone must show its spaces too."""
    return printable(symbol).replace(" ", "␣")


def aligned(rows: Sequence[Sequence[str]], right: int = 0) -> Iterator[str]:
    """The first `right` columns are set to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = [
            cell.rjust(widths[column]) if column < right else cell.ljust(widths[column])
            for column, cell in enumerate(row)
        ]
        yield "  ".join(cells).rstrip()


def csv_text(rows: Iterable[Sequence[str | float | None]], for_excel: bool = False) -> str:
    text = io.StringIO()
    if for_excel:
        text.write("\ufeff")  # Without this mark Excel reads the file in the system's code page.
    as_text = _text_for_excel if for_excel else _no_formula
    writer = csv.writer(text)
    for row in rows:
        writer.writerow([as_text(cell) if isinstance(cell, str) else cell for cell in row])
    return text.getvalue()


def _text_for_excel(cell: str) -> str:
    """The formula ="007" is the text 007. Only digits and harmless signs are ever put into one."""
    if not _CHANGED_BY_EXCEL.fullmatch(cell[: _LONGEST_TEXT_IN_A_FORMULA + 1]):
        return _no_formula(cell)
    if len(cell) > _LONGEST_TEXT_IN_A_FORMULA:
        return f"'{printable(cell)}"
    return f'="{cell}"'


def _no_formula(cell: str) -> str:
    """A spreadsheet would run a cell that starts with one of these."""
    cell = printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
