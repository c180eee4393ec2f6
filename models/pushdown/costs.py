"""The space of a pushdown automaton's run is the greatest height of its stack."""


class PushdownCosts:
    def __init__(self, height: int) -> None:
        self.highest = height

    def count(self, height: int) -> None:
        self.highest = max(self.highest, height)

    def report(self) -> dict[str, int]:
        return {"space": self.highest}
