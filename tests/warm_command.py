"""Runs the command in a fork of a process that has done the imports, which are most of a short run's time.

Each line of standard input asks for one run, and its exit code is the answer.
"""

import json
import os
import signal
import sys
from importlib import import_module

LOADED = ("cli.app", "formats", "analysis", "models.tree.machine", "views.reports", "views.trace")
TIMEOUT = 300


def serve():
    """Returns True in a fork, once that is set up to be the command."""
    for name in LOADED:
        import_module(f"machines.{name}")
    import_module("machines.formats").load("reverse")
    for line in iter(sys.stdin.readline, ""):
        if child := os.fork():
            print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
            continue
        arguments, folder, streams = json.loads(line)
        for number, path in enumerate(streams):
            os.dup2(os.open(path, os.O_RDWR), number)
        os.chdir(folder)
        signal.alarm(TIMEOUT)
        sys.argv = ["machines", *arguments]
        return True
    return False


if __name__ == "__main__" and serve():
    import_module("machines.cli.app").main()
