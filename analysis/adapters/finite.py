"""What this layer knows of finite automata."""

from ...models.finite.machine import FiniteMachine
from .automaton import AutomatonAdapter


class FiniteAdapter(AutomatonAdapter[FiniteMachine]):
    pass
