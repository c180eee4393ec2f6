"""How `phi2psi` moves the focus, and what it tells `tree2tm`."""

import pytest

from machines.translations import translate
from machines.translations.phi2psi import transitions_in_psi
from machines.translations.phi2psi.zipper import moves_between, without_cancelling_moves
from machines.translations.tree2tm.already_psi import transitions_if_in_psi
from support import tree_machine


@pytest.mark.parametrize(
    ("start", "end", "moves"),
    [(1, 1, ""), (1, 0b101, "left right"), (0b101, 1, "up up"), (0b1100, 0b111, "up up right")],
)
def test_the_way_between_two_positions(start, end, moves):
    assert moves_between(start, end) == moves.split()


@pytest.mark.parametrize(
    ("focus", "instructions", "kept"),
    [
        (1, "left right up up", ""),
        (0b10, "up left (1,eps)", "(1,eps)"),
        (0b11, "up left (1,eps)", "up left (1,eps)"),
        (1, "left (1,eps) up", "left (1,eps) up"),
        (1, "(1,delta) (1,delta)", "(1,delta) (1,delta)"),
    ],
)
def test_only_moves_that_undo_each_other_cancel(focus, instructions, kept):
    assert without_cancelling_moves(focus, instructions.split()) == kept.split()


@pytest.mark.parametrize("main", ["up . up", "(pi1 + pi2, 1, () + pi1)", "(left . up)* . ()"])
def test_the_focuses_that_phi2psi_reports_are_those_found_in_its_result(main):
    machine = tree_machine(main)
    reported = transitions_in_psi(machine)
    assert transitions_if_in_psi(translate("phi2psi", machine)) == reported
