"""The notation of an automaton of either model."""

from typing import TypeAlias

from ....models.finite.notation import FiniteNotation
from ....models.pushdown.notation import PushdownNotation

AutomatonNotation: TypeAlias = FiniteNotation | PushdownNotation
