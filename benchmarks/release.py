"""Run the same work on this tree and on the first release, each in a process of its own.

The release is unpacked from git, and runs on this interpreter with the same libraries.
"""

import compileall
import json
import os
import subprocess
import sys
import tarfile
from functools import cache
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from timing import heading, row

RELEASE = "60bb35d"
ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ["analysis", "cli", "engines", "formats", "models", "specs", "translations", "views"]
_COMMAND = "from machines.cli.app import main; main()"
# A child inherits its parent's peak of memory, so a small process stands between this one and the work.
_METER = """
import json, resource, subprocess, sys
done = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
json.dump([done.stdout, done.stderr, done.returncode, used.ru_utime + used.ru_stime, peak], sys.stdout)
"""


class Measured(NamedTuple):
    output: str
    messages: str
    exit_code: int
    seconds: float  # Of CPU time, start-up included.
    peak_bytes: int


@cache
def _release_folder():
    folder = TemporaryDirectory()
    package = Path(folder.name) / "machines"
    archive = subprocess.run(
        ["git", "archive", RELEASE, *PACKAGES], cwd=ROOT, capture_output=True, check=True
    )
    with tarfile.open(fileobj=BytesIO(archive.stdout)) as files:
        files.extractall(package, filter="data")
    (package / "__init__.py").touch()  # A package comes before the installed namespace of that name.
    # An installed package has its bytecode, so both sides get theirs.
    for sources in (package, *(ROOT / name for name in PACKAGES)):
        compileall.compile_dir(sources, quiet=1)
    return folder


def python(code, *arguments, released=False):
    """Measure a Python program, which may import `machines`."""
    environment = dict(os.environ)
    release = _release_folder()
    if released:
        environment["PYTHONPATH"] = release.name
    program = [sys.executable, "-P", "-c", code, *map(str, arguments)]
    meter = subprocess.run([sys.executable, "-c", _METER, *program], env=environment, stdout=subprocess.PIPE)
    return Measured(*json.loads(meter.stdout))


def command(*arguments, released=False):
    """Measure `machines` with these arguments."""
    return python(_COMMAND, *arguments, released=released)


def cliffs_heading():
    heading("Work", "Ours", "The release", "Memory beside it", "Peer", "At ten times the size")


def cliff_row(work, ours, released, larger=None, peer=None):
    """Each is a `Measured`, but `peer` is a name and its seconds. The output must be the release's."""
    assert (ours.output, ours.exit_code) == (released.output, released.exit_code), (ours, released)
    assert ours.exit_code != 2, ours.messages
    beside_peer = ""
    if peer is not None:
        name, seconds = peer
        beside_peer = f"{name}: {seconds:.2f} s ({seconds / ours.seconds:.2f} ×)"
    growth = ""
    if larger is not None:
        assert larger.exit_code == ours.exit_code, larger.messages
        time, memory = larger.seconds / ours.seconds, larger.peak_bytes / ours.peak_bytes
        growth = f"{time:.1f} × the time, {memory:.1f} × the memory"
    row(
        work,
        f"{ours.seconds:.2f} s, {ours.peak_bytes / 2**20:,.0f} MiB",
        f"{released.seconds:.2f} s ({released.seconds / ours.seconds:.1f} ×)",
        f"{ours.peak_bytes / released.peak_bytes:.2f}",
        beside_peer,
        growth,
    )
