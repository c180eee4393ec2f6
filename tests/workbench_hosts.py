"""Start the workbench's hosts, for tests and benchmarks."""

import subprocess
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import urlsplit

ROOT = Path(__file__).parents[1]
SITE = ROOT / "site"
SITE_CACHE = ROOT / "build" / "site"
COMMAND = Path(sys.executable).with_name("machines")


class Editor:
    """A running `machines edit`."""

    def __init__(self, *arguments, command=(COMMAND,), open_browser=False, **settings):
        command = [*command, "edit", *map(str, arguments), *([] if open_browser else ["--no-open"])]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, **settings)
        self.address = self.process.stdout.readline().strip()
        assert self.address, self.process.stderr.read()

    def stop(self):
        """Gives what it wrote to standard error."""
        self.process.terminate()
        return self.process.communicate(timeout=60)[1]


class StaticHost:
    """The least that a web host does: it has the files in a subfolder, and knows three types of them."""

    PREFIX = "/course/machines/"
    TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}

    def __init__(self, folder):
        self.sent = []  # The name and the size of each answer.
        self.replaced = {}  # Other bytes for a file, or None to lose it.
        self._folder = folder
        host = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                host._answer(self)

            def log_message(self, *_):
                pass

        class Server(ThreadingHTTPServer):
            request_queue_size = 64

            def handle_error(self, *_):
                """A page that is closed leaves its downloads unread."""

        self._server = Server(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self._server.server_port}{self.PREFIX}"
        Thread(target=self._server.serve_forever, args=(0.05,), daemon=True).start()

    def _answer(self, handler):
        name = urlsplit(handler.path).path.removeprefix(self.PREFIX) or "index.html"
        path = self._folder / name
        is_there = not name.startswith("/") and ".." not in name and path.is_file()
        data = self.replaced.get(name, path.read_bytes() if is_there else None)
        if data is None:
            handler.send_error(404)
            return
        self.sent.append((name, len(data)))
        handler.send_response(200)
        handler.send_header("Content-Type", self.TYPES.get(path.suffix, "application/octet-stream"))
        handler.send_header("Content-Length", str(len(data)))
        handler.end_headers()
        handler.wfile.write(data)

    def stop(self):
        self._server.shutdown()
        self._server.server_close()
