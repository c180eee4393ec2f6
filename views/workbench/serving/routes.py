"""What the server answers, once a request has passed the guards."""

import asyncio
import json
from base64 import b64encode
from collections.abc import Callable

from pydantic import BaseModel, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from ....models.errors import MachinesError
from ..page_files import INDEX, MEDIA_TYPES, page_files
from .edited_file import MOST_BYTES, EditedFile
from .lanes import Lane
from .subject import Subject

# A request may hold two machines, and JSON makes a text longer.
_MOST_BODY_BYTES = 4 * MOST_BYTES


class _Save(BaseModel):
    text: str
    version: str


class Routes:
    def __init__(self, subject: Subject, lanes: dict[str, Lane], on_page: Callable[[], None]) -> None:
        self._subject = subject
        self._lanes = lanes
        self._on_page = on_page
        self._static = {f"/{address}": path for address, path in page_files().items()}

    def public_paths(self) -> set[str]:
        """Scripts and styles are the same for everyone, and a browser imports a module without the token."""
        return set(self._static)

    def application(self) -> Starlette:
        routes = [
            Route("/", self._page),
            Route("/subject", self._describe_subject),
            Route("/file", self._read, methods=["GET"]),
            Route("/file", self._save, methods=["PUT"]),
            Route("/ask/{lane}", self._ask, methods=["POST"]),
            *(Route(path, self._static_file) for path in self._static),
        ]
        return Starlette(routes=routes, exception_handlers={MachinesError: _as_answer})

    async def _page(self, request: Request) -> Response:
        self._on_page()
        return HTMLResponse(INDEX.read_bytes())

    async def _static_file(self, request: Request) -> Response:
        path = self._static[request.scope["path"]]
        return Response(path.read_bytes(), media_type=MEDIA_TYPES[path.suffix])

    async def _describe_subject(self, request: Request) -> Response:
        return _json({"value": self._subject.for_the_page()})

    async def _read(self, request: Request) -> Response:
        data, version = await run_in_threadpool(self._file().read)
        in_base64 = None if data is None else b64encode(data).decode()
        return _json({"value": {"bytes": in_base64, "version": version}})

    async def _save(self, request: Request) -> Response:
        file = self._file()
        try:
            asked = _Save.model_validate_json(await _body(request))
        except ValidationError:
            raise HTTPException(400, "Send the text and the version as JSON, in valid Unicode.") from None
        saved = await run_in_threadpool(file.save, asked.text, asked.version)
        return _json({"value": saved._asdict()})

    def _file(self) -> EditedFile:
        if self._subject.file is None:
            raise HTTPException(404, "`machines edit` was given no file.")
        return self._subject.file

    async def _ask(self, request: Request) -> Response:
        """The page stops a piece of work by closing its connection, which also happens when it goes away."""
        lane = self._lanes.get(request.path_params["lane"])
        if lane is None:
            raise HTTPException(404)
        question = (await _body(request)).decode(errors="replace")
        answer = asyncio.create_task(lane.answer(question))
        departure = asyncio.ensure_future(request.receive())  # After the body, the only message is that one.
        try:
            await asyncio.wait([answer, departure], return_when=asyncio.FIRST_COMPLETED)
            if not answer.done():
                return Response(status_code=204)
            return Response(answer.result().encode(errors="replace"), media_type="application/json")
        finally:
            answer.cancel()
            departure.cancel()


async def _body(request: Request) -> bytes:
    too_large = HTTPException(413, f"A request may hold at most {_MOST_BODY_BYTES >> 20} MiB.")
    if int(request.headers.get("content-length", 0)) > _MOST_BODY_BYTES:
        raise too_large
    body = bytearray()
    try:
        async for piece in request.stream():
            body += piece
            if len(body) > _MOST_BODY_BYTES:
                raise too_large
    except ClientDisconnect:
        raise HTTPException(400, "The request was cut short.") from None
    return bytes(body)


async def _as_answer(request: Request, error: Exception) -> Response:
    assert isinstance(error, MachinesError)
    cause = f"{error.file}: {error.cause}" if error.file else error.cause
    problem = {"severity": "error", "cause": cause, "remedy": error.remedy, "line": None, "column": None}
    return _json({"error": problem})


def _json(value: object) -> Response:
    return Response(json.dumps(value), media_type="application/json")
