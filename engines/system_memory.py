"""What the system tells of memory. Linux is asked directly, as psutil is slow to import."""

import os
from contextlib import suppress


def resident_bytes() -> int:
    """The memory that this process holds, or 0 where nothing tells."""
    with suppress(OSError), open("/proc/self/statm", "rb") as file:
        _size, resident_pages, *_ = file.read().split()
        return int(resident_pages) * os.sysconf("SC_PAGE_SIZE")
    try:
        import psutil
    except ImportError:
        return 0
    return psutil.Process().memory_info().rss


def system_can_give(needed_bytes: int) -> bool:
    """Where nothing tells, the answer is yes, and a MemoryError may correct it."""
    try:
        import psutil
    except ImportError:
        return True
    return needed_bytes <= psutil.virtual_memory().available
