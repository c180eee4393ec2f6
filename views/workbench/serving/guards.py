"""Who may ask. Every site that the user visits can send requests to this address, as can other users."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ..page_files import content_policy

LOOPBACK = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": f"{content_policy()}; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}
_DEFAULT_PORT = 80


class Guards:
    """It stands before the whole application, so that no route can be left open by mistake.

    The token is in the address and not in a cookie, which a browser would send to every port of this host.
    """

    def __init__(self, app: ASGIApp, port: int, token: str, public_paths: set[str]) -> None:
        self._app = app
        self._token = token.encode()
        self._public_paths = public_paths
        self._hosts = {f"{name}:{port}" for name in (LOOPBACK, "localhost")}
        if port == _DEFAULT_PORT:
            self._hosts |= {LOOPBACK, "localhost"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope)
        app = self._app if refusal is None else PlainTextResponse(refusal, 403)
        await app(scope, receive, send_with_headers)

    def _refusal(self, scope: Scope) -> str | None:
        headers = Headers(scope=scope)
        # Another site can make its own name point here. Its requests then carry that name.
        host = headers.get("host", "").lower()
        if host not in self._hosts:
            return "This server answers only under the address that `machines edit` printed."
        if any(origin != f"http://{host}" for origin in headers.getlist("origin")):
            return "This server answers only its own page."
        if scope["path"] in self._public_paths:
            return None
        given = Request(scope).query_params.get("token", "")
        if not secrets.compare_digest(given.encode(errors="replace"), self._token):
            return "The token is missing or wrong. Open the whole address that `machines edit` printed."
        return None
