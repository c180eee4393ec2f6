"""The spec file of a random-access machine."""

from typing import Literal

from pydantic import Field

from ..schema import States
from ..spec import Spec


class RamSpec(Spec):
    """A random-access machine whose registers hold integers of any size."""

    model: Literal["ram"]
    input: str | None = Field(default=None, description="A regular expression for the intended inputs.")
    reject: States | None = Field(default=None, description='The labels of the HALTs that mean "no".')
    program: list[str] = Field(description='Lines such as "loop: ADD *1".')
