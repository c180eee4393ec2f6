"""How the server starts and ends."""

import asyncio
import secrets
import signal
import socket
from collections.abc import Callable, Generator
from contextlib import contextmanager, suppress

import uvicorn

from ....formats.files import reason_of
from ....models.errors import MachinesError
from .guards import LOOPBACK, Guards
from .lanes import Lane
from .routes import Routes
from .subject import Subject

# Browsers refuse none of these, and systems do not hand them out by themselves.
_USUAL_PORTS = range(20_000, 30_000)


class Server(uvicorn.Server):
    """It listens as soon as it is made, so its address may be handed out before `serve_until_stopped`."""

    def __init__(self, subject: Subject, port: int, on_page: Callable[[], None]) -> None:
        self._listener = _listen(port) if port else _listen_on_a_free_port(subject)
        port = self._listener.getsockname()[1]
        token = secrets.token_urlsafe(24)
        self.address = f"http://{LOOPBACK}:{port}/?token={token}"
        # What follows a keystroke has workers of its own, so that it never waits for a run.
        self._lanes = {"quick": Lane(width=2, seconds=120), "long": Lane(width=4, seconds=3600)}
        routes = Routes(subject, self._lanes, on_page)
        config = uvicorn.Config(
            Guards(routes.application(), port, token, routes.public_paths()),
            http="h11",
            ws="none",
            lifespan="off",
            proxy_headers=False,
            server_header=False,
            access_log=False,
            log_level="error",
        )
        super().__init__(config)

    def serve_until_stopped(self) -> None:
        try:
            for lane in self._lanes.values():
                lane.keep_one_ready()
            asyncio.run(self.serve([self._listener]))
        finally:
            self._close_lanes()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        """Uvicorn waits for open requests, so their work and their connections are ended first."""
        self._close_lanes()
        for connection in list(self.server_state.connections):
            connection.transport.abort()
        await super().shutdown(sockets)

    def _close_lanes(self) -> None:
        for lane in self._lanes.values():
            lane.close()

    @contextmanager
    def capture_signals(self) -> Generator[None]:
        """Uvicorn would raise the signal again, but for this command it is the usual way to end."""
        yield

    def stop_on_signals(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self.handle_exit)
        # This one comes when the terminal is closed. Windows lacks it, and `nohup` has it ignored.
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            signal.signal(signal.SIGHUP, self.handle_exit)


def _listen_on_a_free_port(subject: Subject) -> socket.socket:
    """A browser keeps unsaved work for each port apart, so the same subject tries the same port first."""
    with suppress(MachinesError):
        return _listen(_USUAL_PORTS[int(subject.key(), 16) % len(_USUAL_PORTS)])
    return _listen(0)


def _listen(port: int) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = reason_of(error).partition(" (while")[0]
        cause = f"port {port} cannot be used: {reason}"
        raise MachinesError(cause, "Give another --port, or leave it out to get a free one.") from None
    # Otherwise the body of an answer waits some 40 ms for the browser to acknowledge its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
