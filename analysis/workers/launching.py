"""Start a Python process that imports nothing from the current folder.

That folder may hold a stranger's files, and one called `signal.py` would run in place of the standard module.
multiprocessing cannot be told to leave the folder off the path of the processes that it starts.
"""

import os
import subprocess
import sys
from pathlib import Path

_CREATE_NEW_PROCESS_GROUP = 0x200  # Windows sends no Ctrl-C to such a process.


def launch(module: str) -> "subprocess.Popen[bytes]":
    """The process calls the module's `main`. Its standard output and error share one pipe."""
    program = f"import sys; sys.path[:0] = sys.argv[1:]; from {module} import main; main()"
    # The folders of PYTHONPATH are among the arguments, where they have been sifted.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.Popen(
        [sys.executable, *_python_options(), "-c", program, *_import_path()],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=environment,
        creationflags=_CREATE_NEW_PROCESS_GROUP if sys.platform == "win32" else 0,
    )


def _python_options() -> list[str]:
    """-P keeps the current folder off the path. The others pass on what this process was told to leave."""
    inherited = {
        "-E": sys.flags.ignore_environment,
        "-s": sys.flags.no_user_site,
        "-S": sys.flags.no_site,
        "-B": sys.flags.dont_write_bytecode,
    }
    return ["-P", *(option for option, is_set in inherited.items() if is_set)]


def _import_path() -> list[str]:
    """This process's path without the current folder, however that is spelled."""
    folders = [str(entry) for entry in sys.path if not _is_current_folder(entry or os.curdir)]
    installed_in = Path(__file__).parents[3]
    if Path(__file__).parents[2].name == "machines" and _is_current_folder(installed_in):
        folders.append(str(installed_in))  # The package itself is there. Coming last, it hides no module.
    return folders


def _is_current_folder(path: str | Path) -> bool:
    try:
        return os.path.samefile(path, os.curdir)
    except OSError:
        return False
