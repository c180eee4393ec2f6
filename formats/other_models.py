"""Refuse a machine that a format cannot hold, and name the translations that would make it fit."""

from contextlib import suppress

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing
from ..models.registry import MODELS
from .declaration import WritableFormat
from .registry import formats_that_hold


def check_model(format: WritableFormat, machine: Machine) -> None:
    if format.models is None or machine.model in format.models:
        return
    held = " or ".join(f"a {MODELS[model].title}" for model in format.models)
    cause = f"the format {format.name} holds {held}, and this is a {MODELS[machine.model].title}"
    route = _route_to_any(format.models, machine)
    if route is None:
        names = [each.name for each in formats_that_hold(machine.model)]
        remedy = f"No translation leads there. These formats hold it: {listing(names)}."
    else:
        steps = ",".join([route, *format.last_translations])
        remedy = (
            f"Translate it first: machines translate {steps} SPEC | machines convert - --to {format.name}"
        )
    raise MachinesError(cause, remedy)


def _route_to_any(models: tuple[str, ...], machine: Machine) -> str | None:
    from ..translations.routes import route_to

    for model in models:
        with suppress(MachinesError):
            return route_to(model, machine)
    return None
