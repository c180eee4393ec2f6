"""Answer the page. Both hosts call `answer`, and know nothing else of machines."""

import json
import logging
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from ...models.errors import MachinesError, clip, quote
from . import requests
from .problems import error_problem
from .sheets import forget_sheets

_Fields = TypeVar("_Fields", bound=BaseModel)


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
    """Imports are most of the wait for the first answer, so each kind has only its own."""
    match _validated(_Kind, request).kind:
        case "catalogue":
            from .catalogue import catalogue

            return catalogue()
        case "example":
            from .examples import example

            return example(_validated(requests.ExampleRequest, request))
        case "open":
            from .opening import open_bytes

            return open_bytes(_validated(requests.FileRequest, request))
        case "inspect":
            from .inspecting import inspect

            return inspect(_validated(requests.SheetRequest, request))
        case "edit":
            from .editing.applying import answer_edit

            return answer_edit(_validated(requests.EditRequest, request))
        case "convert":
            from .converting import convert

            return convert(_validated(requests.ConvertRequest, request))
        case "record":
            from .recording import record

            return record(_validated(requests.RecordRequest, request))
        case "tests":
            from .testing import run_tests

            return run_tests(_validated(requests.TestsRequest, request))
        case "table":
            from .tables import open_table

            return open_table(_validated(requests.TableRequest, request))
        case "as-examples":
            from .tables import as_examples

            return as_examples(_validated(requests.TestsRequest, request))
        case "halts":
            from .halting import halts

            return halts(_validated(requests.InputRequest, request))
        case "compare":
            from .comparing import compare

            return compare(_validated(requests.CompareRequest, request))
        case kind:
            raise MachinesError(f"there is no request called {quote(kind)}", "Load the page again.")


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
