"""Regular expressions of our own that few runs use."""

import re
from functools import cached_property
from typing import cast


class _LatePattern:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern = pattern
        self._flags = flags

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        return re.compile(self.pattern, self._flags)

    def __getattr__(self, name: str) -> object:
        return getattr(self._compiled, name)


def compiled_late(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`, but at the first use. Call its methods: the functions of `re` do not take it."""
    return cast(re.Pattern[str], _LatePattern(pattern, flags))
