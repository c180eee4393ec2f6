"""Open the page in a browser without putting the token on a command line, which other users can read."""

import html
import os
import shutil
import tempfile
import threading
import webbrowser
from pathlib import Path

from ....formats.writing import write_text

_FORWARDING_PAGE = """<!doctype html>
<meta charset="utf-8">
<meta http-equiv="refresh" content="0; url={address}">
<title>machines</title>
<a href="{address}">Open the workbench</a>
"""


class Opener:
    """The browser is given a file that only this user can read, and that leads on to the address."""

    def __init__(self) -> None:
        self._folder: str | None = None

    def open(self, address: str) -> None:
        self._folder = tempfile.mkdtemp(prefix="machines-")
        path = Path(self._folder, "workbench.html")
        write_text(path, _FORWARDING_PAGE.format(address=html.escape(address)))

        # Windows would look for a browser's program in the current folder first.
        os.environ["NoDefaultCurrentDirectoryInExePath"] = "1"  # noqa: SIM112

        # With some browsers, the call returns only when they end.
        threading.Thread(target=webbrowser.open, args=(path.as_uri(),), daemon=True).start()

    def remove_file(self) -> None:
        if self._folder is not None:
            shutil.rmtree(self._folder, ignore_errors=True)
            self._folder = None
