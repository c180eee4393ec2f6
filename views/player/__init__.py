"""The player: one HTML page that replays a recording. The other files here are its parts."""

import base64
import gzip
import html
import json
import re
from importlib.resources import files
from typing import Any

from ..tables import printable

# Each after those that it imports.
_SCRIPTS = (
    "dom",
    "replay",
    "tapes",
    "ram",
    "tree-layout",
    "tree",
    "diagram",
    "rules",
    "panel",
    "playback",
    "controls",
    "main",
)
_IMPORT = re.compile(r'^import [^;]* from "\./[\w-]+\.js";\n|^export ', re.MULTILINE)


def page(recording: dict[str, Any]) -> str:
    """The recording goes in as base64, so nothing from a spec can be taken for markup."""

    def part(name: str) -> str:
        return (files(__name__) / name).read_text(encoding="utf-8")

    packed = gzip.compress(json.dumps(recording, separators=(",", ":")).encode(), 6, mtime=0)
    parts = {
        "title": html.escape(printable(recording["title"])),
        "style": f"<style>\n{part('page.css')}{part('machines.css')}</style>",
        "recording": base64.b64encode(packed).decode(),
        "script": '<script type="module">\n'
        + "\n".join(_IMPORT.sub("", part(f"{name}.js")) for name in _SCRIPTS)
        + "</script>",
    }
    return re.sub(r"<!-- (\w+) -->", lambda place: parts[place[1]], part("page.html"))
