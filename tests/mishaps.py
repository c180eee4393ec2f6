"""A job that goes wrong on demand. Workers import it by this name."""

import os
import signal
import sys
import time


def mishap(task):
    if task == "dies":
        os.kill(os.getpid(), signal.SIGKILL)
    if task == "hangs":
        time.sleep(600)
    try:
        return len(bytearray(2 << 30 if task == "eats" else 1))
    except MemoryError:
        return "refused"


def process_number(_task):
    return os.getpid()


def import_path(_task):
    return sys.path


class FailsToSetUp:
    """A job whose unpickling makes this call."""

    def __init__(self, function, *arguments):
        self.call = function, arguments

    def __reduce__(self):
        return self.call


def job_for_one_worker(marker):
    """Only the first worker gets it. Any other dies."""
    if os.path.exists(marker):
        os._exit(7)
    os.mkdir(marker)
    return mishap
