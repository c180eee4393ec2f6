"""The name of a picture's file says which format it is to have."""

from collections.abc import Mapping
from pathlib import Path

from ..models.errors import MachinesError, listing, quote


def kind_by_suffix(path: str, kinds: Mapping[str, str]) -> str:
    """`kinds` has the format for each suffix that is allowed."""
    suffix = Path(path).suffix.removeprefix(".").lower()
    if suffix not in kinds:
        raise MachinesError(
            f"{quote(path)} does not say what kind of picture it is", f"End it in {listing(kinds)}."
        )
    return kinds[suffix]
