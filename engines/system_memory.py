"""What the system tells of memory. Linux is asked directly, as psutil is slow to import."""

import os
import sys
from contextlib import suppress


def resident_bytes() -> int:
    """The memory that this process holds, or 0 where nothing tells."""
    if sys.platform == "emscripten":
        return _pyodide_heap_bytes()
    with suppress(OSError), open("/proc/self/statm", "rb") as file:
        _size, resident_pages, *_ = file.read().split()
        return int(resident_pages) * os.sysconf("SC_PAGE_SIZE")
    try:
        import psutil
    except ImportError:
        return 0
    return psutil.Process().memory_info().rss


def _pyodide_heap_bytes() -> int:
    """The end of the heap, which does not shrink. Memory that was freed is used again before it grows."""
    import ctypes

    end_of_heap = ctypes.CDLL(None).sbrk
    end_of_heap.restype = ctypes.c_size_t
    return end_of_heap(0)


def system_can_give(needed_bytes: int) -> bool:
    """Where nothing tells, the answer is yes, and a MemoryError may correct it."""
    try:
        import psutil
    except ImportError:
        return True
    return needed_bytes <= psutil.virtual_memory().available
