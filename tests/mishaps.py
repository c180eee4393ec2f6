"""A job that goes wrong on demand. Workers import it by this name."""

import os
import signal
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
