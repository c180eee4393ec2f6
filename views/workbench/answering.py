"""Answer the page. Both hosts call `answer`, and know nothing else of machines."""

import json
import logging
from collections.abc import Callable
from typing import TypeAlias, TypeVar

from pydantic import BaseModel, ValidationError

from ...models.errors import MachinesError, clip, listing, quote
from . import catalogue, converting, deciding, inspecting, opening, recording, testing
from .problems import error_problem
from .requests import (
    CompareRequest,
    ConvertRequest,
    ExampleRequest,
    FileRequest,
    InputRequest,
    RecordRequest,
    Request,
    SheetRequest,
    TableRequest,
    TestsRequest,
)
from .sheets import forget_sheets

_Fields = TypeVar("_Fields", bound=BaseModel)
_Answerer: TypeAlias = Callable[[str], object]


def _taking(request_type: type[_Fields], work: Callable[[_Fields], object]) -> _Answerer:
    return lambda text: work(_validated(request_type, text))


_ANSWERERS = {
    "catalogue": _taking(Request, catalogue.catalogue),
    "example": _taking(ExampleRequest, catalogue.example),
    "open": _taking(FileRequest, opening.open_bytes),
    "inspect": _taking(SheetRequest, inspecting.inspect),
    "convert": _taking(ConvertRequest, converting.convert),
    "record": _taking(RecordRequest, recording.record),
    "tests": _taking(TestsRequest, testing.run_tests),
    "table": _taking(TableRequest, opening.open_table),
    "halts": _taking(InputRequest, deciding.halts),
    "compare": _taking(CompareRequest, deciding.compare),
}


class _Kind(BaseModel):
    kind: str


def answer(request: str) -> str:
    """From the JSON of a request to that of its value or its error. It touches no file of the user's."""
    try:
        return _as_json({"value": _value_for(request)})
    except MachinesError as error:
        refusal = error
    except RecursionError:
        refusal = MachinesError("something here is nested too deeply", "Use a flatter machine or input.")
    except MemoryError:
        forget_sheets()
        refusal = MachinesError("there is no more memory", "Use a smaller machine or input, or fewer steps.")
    except Exception as error:  # A page has nowhere to show a traceback, and must stay usable.
        logging.getLogger(__name__).exception("a request failed")
        cause = f"this program has a fault: {type(error).__name__}: {clip(str(error), 200)}"
        refusal = MachinesError(cause, "Please report it, with the machine and what you did.")
    return _as_json({"error": error_problem(refusal)})


def _value_for(request: str) -> object:
    kind = _validated(_Kind, request).kind
    if kind not in _ANSWERERS:
        raise MachinesError(f"there is no request called {quote(kind)}", f"Ask for {listing(_ANSWERERS)}.")
    return _ANSWERERS[kind](request)


def _validated(fields: type[_Fields], request: str) -> _Fields:
    try:
        return fields.model_validate_json(request)
    except ValidationError as error:
        problem = error.errors()[0]
        place = clip(".".join(map(str, problem["loc"]))) or "its text"
        cause = f"the request is malformed at {place}: {problem['msg']}"
        raise MachinesError(cause, "Correct that value, or load the page again.") from None


def _as_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
