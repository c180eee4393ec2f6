"""Fresh names for generated states."""

from collections import Counter
from collections.abc import Iterable


class Names:
    """Hands out names that differ from each other and from the reserved ones."""

    def __init__(self, reserved: Iterable[str] = (), gap: str = ".") -> None:
        self._gap = gap
        self._taken = set(reserved)
        self._last: Counter[str] = Counter()

    def numbered(self, stem: str) -> str:
        """`stem.1`, `stem.2`, and so on."""
        while True:
            self._last[stem] += 1
            name = f"{stem}{self._gap}{self._last[stem]}"
            if name not in self._taken:
                self._taken.add(name)
                return name

    def fresh(self, wanted: str) -> str:
        """The name itself if it is free, or else a numbered one."""
        if wanted in self._taken:
            return self.numbered(wanted)
        self._taken.add(wanted)
        return wanted
