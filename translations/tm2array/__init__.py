"""Turing machines as RAMs that keep each tape in an array.

The rules, for one tape. The module `encoding` says how a position gives an address.

    ⟦machine⟧    = read the input; jump to an initial state
    ⟦q⟧          = q: STORE 3; make it an address; STORE 6; LOAD *6; search for the symbol's transition
    ⟦b, move, r⟧ = LOAD =b; STORE *6; LOAD 3; ADD =3 or SUB =3; JUMP r
    ⟦final q⟧    = q: write the output; HALT

A symbol without a transition leads to FAIL, and one with several to a GUESS.

Invariant: at the label of a state, the array holds the tapes, and the accumulator the position of the first
head. Each other head has its position and its address in two registers.

One step of "read 1, write 0, move left", where 0 and 1 have the codes 1 and 2:

    carry: STORE 3; JGTZ carry_at; MULT =-1    Register 3 gets the position,
    carry_at: STORE 6                          and register 6 the address.
    LOAD *6; SUB =1; JGTZ carry_on1            The code is above 1.
    carry_on1: LOAD =1; STORE *6               Write 0.
    LOAD 3; SUB =3; JUMP carry                 Move left.

Cost: for each source step, a number of steps that depends on the machine alone. It is at most 12 for a
deterministic machine with one tape and three symbols.
"""

from collections.abc import Sequence

from ...models.turing.machine import TuringMachine
from ..declaration import Proof, Target, Translation
from ..size import SizeLimit
from .actions import ActionWriter, shown
from .blocks import BlockWriter
from .encoding import Tm2Array
from .input_output import ending_register, head_register, reading, writing
from .listing import Listing
from .rules import rules_of


def build(machine: TuringMachine, symbols: Sequence[str]) -> Target:
    stage = Tm2Array(
        translation="tm2array",
        tapes=machine.tapes,
        alphabet=list(dict.fromkeys((*machine.alphabet, *symbols))),
        left_end=machine.left_end,
        output=machine.output_from,
    )
    return _Compiler(machine, stage).target()


class _Compiler:
    def __init__(self, machine: TuringMachine, stage: Tm2Array) -> None:
        self._machine = machine
        self._stage = stage
        limit = SizeLimit(machine, "instructions", "Let each state tell fewer symbols and tapes apart.")
        self._listing = listing = Listing(limit)
        self._labels = {state: listing.label(state) for state in machine.states}
        self._halts = {state: listing.label(f"{state}_halt") for state in machine.final}
        self._stuck = listing.label("stuck")
        self._writing_labels = listing.labels_for(writing(stage))
        codes = {symbol: code for code, symbol in enumerate(stage.alphabet)}
        # Marks tell where a path has been, and a search would take each history for a new configuration.
        clears_marks = not machine.deterministic
        self._actions = ActionWriter(listing, stage, codes, self._labels, clears_marks)

    def target(self) -> Target:
        machine, listing = self._machine, self._listing
        self._write_start()
        for state in machine.states:
            self._write_state(state)
        if machine.final:
            self._write_endings()
        self._write_stuck()
        states = {label: state for state, label in [*self._labels.items(), *self._halts.items()]}
        keys: dict[str, object] = {}
        if machine.reject:
            keys["reject"] = [self._halts[state] for state in machine.reject]
        keys["program"] = listing.program(states)
        return Target(keys, states, self._stage.model_dump(exclude={"translation"}, exclude_none=True))

    def _write_start(self) -> None:
        machine, listing = self._machine, self._listing
        routine = reading(self._stage)
        listing.routine(routine, listing.labels_for(routine))
        *others, last = (self._labels[state] for state in machine.initial)
        listing.emit(*(f"GUESS {label}" for label in others))
        listing.emit(f"JUMP {last}")

    def _write_state(self, state: str) -> None:
        """⟦q⟧"""
        listing, label = self._listing, self._labels[state]
        rules = rules_of(self._machine, state, self._stage)
        listing.place(label)
        listing.comment(f"the state {shown(state)}")
        if state in self._halts:
            goes_on = listing.label(f"{label}_on")
            if rules:
                listing.emit(f"GUESS {goes_on}")
            self._write_final(state)
            if not rules:
                return
            listing.place(goes_on)
        if rules:
            has_choice = self._machine.choice_in(state) is not None
            BlockWriter(self._actions, label, self._stuck, has_choice).write(rules)
        else:
            listing.emit("FAIL")

    def _write_final(self, state: str) -> None:
        """⟦final q⟧. All final states share the routine for the output."""
        self._listing.emit(f"STORE {head_register(self._stage)}")
        if len(self._halts) > 1:
            number = self._machine.final.index(state)
            self._listing.emit(f"LOAD ={number}", f"STORE {ending_register(self._stage)}")
        self._listing.emit(f"JUMP {self._writing_labels['write']}")

    def _write_endings(self) -> None:
        """The head's position is loaded again, so that the last configuration too stands for the source's."""
        listing = self._listing
        listing.routine(writing(self._stage), self._writing_labels)
        if len(self._halts) > 1:
            listing.emit(f"LOAD {ending_register(self._stage)}")
        *others, last = self._halts.values()
        for halt in others:
            later = listing.label("write_ending")
            listing.emit(f"JGTZ {later}")
            self._write_halt(halt)
            listing.place(later)
            listing.emit("SUB =1")
        self._write_halt(last)

    def _write_stuck(self) -> None:
        listing = self._listing
        # A search ends where its paths only go round, and a plain run does not. So the result must stay
        # nondeterministic, even if the source's only choices are on symbols outside the alphabet.
        if not self._machine.deterministic and not listing.has("GUESS"):
            listing.comment("the source has a choice that no input meets")
            listing.emit(f"GUESS {self._stuck}", "FAIL")
        if listing.jumps_to(self._stuck):
            listing.place(self._stuck)
            listing.emit("FAIL")

    def _write_halt(self, label: str) -> None:
        self._listing.emit(f"LOAD {head_register(self._stage)}")
        self._listing.place(label)
        self._listing.emit("HALT")


TM2ARRAY = Translation(
    name="tm2array",
    source="turing",
    target="ram",
    makes="a RAM that keeps each tape in an array",
    cost="a constant: at most 12 with one tape, three symbols and no choice",
    build=build,
    proof=Proof.ARRAY,
    stage=Tm2Array,
)
