"""A layer keeps what it knows of each model in one adapter, and finds it here by the model's name."""

from collections.abc import Callable
from typing import Generic, TypeVar

from .errors import MachinesError, listing

Adapter = TypeVar("Adapter")


class Adapters(Generic[Adapter]):
    """Each adapter is made when it is first asked for, so that a command imports only its own model's."""

    def __init__(self, job: str, **makers: Callable[[], Adapter]) -> None:
        self._job = job
        self._makers = makers
        self._made: dict[str, Adapter] = {}

    def __getitem__(self, model: str) -> Adapter:
        if model not in self._makers:
            raise MachinesError(
                f"a {model} machine cannot be {self._job}", f"These models can: {listing(self._makers)}."
            )
        if model not in self._made:
            self._made[model] = self._makers[model]()
        return self._made[model]
