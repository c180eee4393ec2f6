"""A finite automaton keeps nothing but its state, so a run takes no space."""


class FiniteCosts:
    def report(self) -> dict[str, int]:
        return {"space": 0}
