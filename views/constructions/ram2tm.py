"""`ram2tm` in its own terms: registers, and the instruction that is being carried out.

A stored file does not hold its source's program. So each instruction is read back from the transitions.
"""

from ...models.eilenberg import Transition
from ...models.errors import MachinesError
from ...models.ram.notation import show_number
from ...models.ram.program import TAKE_A_VALUE
from ...models.turing.semantics import Operations
from ...translations.ram2tm.calls import LETTERS
from ...translations.ram2tm.encoding import Ram2Tm
from ...translations.ram2tm.sentences import BETWEEN_ROUTINES, CALLING, TESTING_FOR_A_JUMP
from ...translations.ram2tm.tapes import ACCUMULATOR, OPERAND, STACK, TAPES
from ...translations.sentences import Explanation, Sentences
from .tape_terms import Codes, Job, Notation, TapeTerms

_HOLDS = (
    "written so far",
    "read from the left",
    "register 0",
    "number or address",
    "the other registers",
    "what is left to do",
    "work in progress",
)
_ROUTINES = {letter: routine for routine, letter in LETTERS.items()}
_MOST_DIGITS = 60


class RegisterNotation(Notation):
    routines: dict[str, str]  # By the letter that stands for each on the stack.


class Ram2TmTerms(TapeTerms[Ram2Tm]):
    simulates = "Instruction"

    def jobs(self, tapes: int) -> list[Job] | None:
        return list(map(Job, TAPES, _HOLDS)) if tapes == len(TAPES) else None

    def notation(self, codes: Codes) -> RegisterNotation:
        return RegisterNotation(kind="numbers", routines=_ROUTINES)

    def is_at_rest(self, explanation: Explanation, is_entered: bool) -> bool:
        return explanation.name in BETWEEN_ROUTINES

    def step_of_source(self, state: str, sentences: Sentences) -> str:
        statement = self._statement(state, sentences)
        return f"{state}: {statement}" if statement else ""

    def _leaving(self, state: str) -> list[Transition[Operations]]:
        return [self.machine.transitions[index] for index in self.machine.outgoing[state]]

    def _statement(self, state: str, sentences: Sentences) -> str:
        """It is empty if the transitions are not those of a statement."""
        leaving = self._leaving(state)
        if not leaving:
            return ""
        first = leaving[0]
        if sentences.explain(first.target).name == TESTING_FOR_A_JUMP:
            return self._branch(first)
        if first.instruction[STACK].write is not None:
            return self._call(first, sentences)
        if any(each.reads or each.write is not None or each.move != "S" for each in first.instruction):
            return ""
        if len(leaving) > 1:
            return f"GUESS {first.target}"
        return "HALT" if first.target in self.machine.final else f"JUMP {first.target}"

    def _branch(self, on_the_sign: Transition[Operations]) -> str:
        """JZERO goes on to look for a first bit whatever the sign is, and JGTZ only after a plus."""
        on_the_bit = self._leaving(on_the_sign.target)
        if len(on_the_bit) != 2:
            return ""
        if_zero, otherwise = on_the_bit
        if on_the_sign.instruction[ACCUMULATOR].accepts("-"):
            return f"JZERO {if_zero.target}"
        return f"JGTZ {otherwise.target}"

    def _call(self, first: Transition[Operations], sentences: Sentences) -> str:
        """The statement's number is what is written as the operand, and its routines are what is pushed."""
        steps = {first.source: first.instruction}
        state = first.target
        while state not in steps and sentences.explain(state).name == CALLING and self._leaving(state):
            following = self._leaving(state)[0]
            steps[state] = following.instruction
            state = following.target
        pushed = [step[STACK].write for step in steps.values()]
        routines = [_ROUTINES[symbol] for symbol in pushed if symbol in _ROUTINES]
        try:
            numbers = self.stage.decode("".join(step[OPERAND].write or "" for step in steps.values()))
        except MachinesError:
            return ""
        if not routines or len(numbers) != 1:
            return ""
        mnemonic = routines[0].upper()
        modes = ["=", "", "*"] if mnemonic in TAKE_A_VALUE else ["", "*"]
        fetches = len(routines) - 1
        if fetches >= len(modes):
            return ""
        return f"{mnemonic} {modes[fetches]}{show_number(numbers[0], _MOST_DIGITS)}"
