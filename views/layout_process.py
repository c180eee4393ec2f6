"""Graphviz in a process of its own. This file is run as a script, and imports nothing of the package.

Graphviz holds Python's lock while it works, so its process can notice nothing, and can only be killed. A
guard stands between it and the caller. The guard kills it once the guard's own standard input is closed,
which the system does however the caller ends.

    layout_process.py guard|draw LIBRARIES KIND

The graph is one line of JSON on standard input, and the picture goes to standard output.
"""

import json
import os
import subprocess
import sys
from importlib import import_module
from threading import Thread

_LARGEST_PICTURE = 80  # In inches. A bitmap of a larger graph is scaled down.


def command(role: str, libraries: str, kind: str) -> list[str]:
    """With -I, neither the current folder nor PYTHONPATH is searched for modules."""
    return [sys.executable, "-I", os.path.abspath(__file__), role, libraries, kind]


def _guard(libraries: str, kind: str) -> int:
    request = sys.stdin.buffer.readline()
    drawing = subprocess.Popen(command("draw", libraries, kind), stdin=subprocess.PIPE)

    def kill_when_abandoned() -> None:
        os.read(sys.stdin.fileno(), 1)
        drawing.kill()

    try:
        Thread(target=kill_when_abandoned, daemon=True).start()
        drawing.communicate(request)
    finally:
        drawing.kill()
        drawing.wait()
    return drawing.returncode


def _draw(libraries: str, kind: str) -> int:
    sys.path.append(libraries)
    graph = import_module("pygraphviz").AGraph(string=json.loads(sys.stdin.buffer.readline()))
    if kind == "png":
        graph.graph_attr.update(dpi="144", size=str(_LARGEST_PICTURE))
    sys.stdout.buffer.write(graph.draw(format=kind, prog="dot"))
    return 0


if __name__ == "__main__":
    role, *arguments = sys.argv[1:]
    sys.exit(_guard(*arguments) if role == "guard" else _draw(*arguments))
