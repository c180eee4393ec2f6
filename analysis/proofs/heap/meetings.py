"""Where the two branches of a test are likely to meet again. A wrong guess only makes the proof fail."""

from ....models.ram.program import CONSTANT, Program


class Meetings:
    def __init__(self, program: Program, ends: frozenset[int]) -> None:
        self._statements = program.statements
        self._labels = program.labels
        self._ends = ends

    def after_jumps(self, place: int) -> int:
        """The first place from here on at which something happens."""
        for reached in self._straight_line(place):
            if not self._only_jumps(reached):
                return reached
        return place

    def after_count(self, zero: int, positive: int) -> int:
        """The branch for a shared pair may call for a copy, which returns to the other branch."""
        if self._starts_a_call(self.after_jumps(positive)):
            return self.after_jumps(zero)
        if_positive = set(self._straight_line(positive))
        common = [place for place in self._straight_line(zero) if place in if_positive]
        return self.after_jumps(common[0] if common else zero)

    def after_else(self, label: int) -> int:
        """Where the branch that does not jump goes on, if it ends by jumping over the other."""
        before = self._statements[label - 1]
        return self._labels[before.label] if before.mnemonic == "JUMP" else label

    def _starts_a_call(self, place: int) -> bool:
        if not self._is_inside_a_step(place):
            return False
        return (self._statements[place].mnemonic, self._statements[place].mode) == ("LOAD", CONSTANT)

    def _only_jumps(self, place: int) -> bool:
        return self._is_inside_a_step(place) and self._statements[place].mnemonic == "JUMP"

    def _is_inside_a_step(self, place: int) -> bool:
        return place < len(self._statements) and place not in self._ends

    def _straight_line(self, place: int) -> list[int]:
        """The places up to the next test or the end of the step."""
        line: dict[int, None] = {}
        while place not in line:
            line[place] = None
            if self._only_jumps(place):
                place = self._labels[self._statements[place].label]
            elif self._is_inside_a_step(place) and not self._statements[place].label:
                place += 1
        return list(line)
