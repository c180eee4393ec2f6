"""Start the workbench's hosts, for tests and benchmarks."""

import subprocess
import sys
from pathlib import Path

COMMAND = Path(sys.executable).with_name("machines")


class Editor:
    """A running `machines edit`."""

    def __init__(self, *arguments, open_browser=False, **settings):
        command = [COMMAND, "edit", *map(str, arguments), *([] if open_browser else ["--no-open"])]
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, **settings)
        self.address = self.process.stdout.readline().strip()
        assert self.address, self.process.stderr.read()

    def stop(self):
        """Gives what it wrote to standard error."""
        self.process.terminate()
        return self.process.communicate(timeout=60)[1]
