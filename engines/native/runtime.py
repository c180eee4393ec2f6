"""Compile WebAssembly text with wasmtime, and reach into the memory of an instance."""

import atexit
import ctypes
import mmap
import sys
from functools import cache
from importlib import import_module
from struct import pack_into, unpack_from
from typing import Any
from weakref import WeakSet

from ..protocols import Unsupported

_PAGE = 1 << 16
_SMALL_PAGES, _WORTH_HUGE_PAGES = 4 << 20, 16 << 20
MAX_MEMORY = (4 << 30) - _PAGE


_open: WeakSet[Any] = WeakSet()
_compiling_with: list[Any] = []


def _closed_at_exit(resource: Any) -> Any:
    _open.add(resource)
    return resource


@atexit.register
def _close() -> None:
    """Left to the end of the interpreter, wasmtime's finalisers would fail and print tracebacks."""
    for resource in list(_open):
        # After Ctrl-C, an abandoned thread may still be compiling with the engine.
        if resource not in _compiling_with:
            resource.close()


@cache
def _wasmtime() -> tuple[Any, Any]:
    try:
        wasmtime: Any = import_module("wasmtime")
    except (ImportError, OSError, RuntimeError) as error:
        raise Unsupported(f"wasmtime does not load here: {error}") from None
    config = wasmtime.Config()
    config.native_unwind_info = sys.platform == "win32"
    # The Python package has no setting for hints, which keep rare paths out of the way of the others.
    if hints := getattr(import_module("wasmtime._ffi"), "wasmtime_config_wasm_branch_hinting_set", None):
        hints(config.ptr(), True)
    if _address_space_is_capped():
        # By default it reserves 4 GiB for each instance, in order to do without bounds checks.
        config.memory_reservation = 0
        config.memory_reservation_for_growth = 64 << 20
        config.memory_guard_size = _PAGE
        config.parallel_compilation = False
    return wasmtime, _closed_at_exit(wasmtime.Engine(config))


def _address_space_is_capped() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    return resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY


def compile_module(functions: str) -> Any:
    """The functions must include `$run`, from nothing to a status."""
    wasmtime, engine = _wasmtime()
    text = f'(module (memory (export "memory") 1) (export "run" (func $run)) {functions})'
    _compiling_with.append(engine)
    try:
        return _closed_at_exit(wasmtime.Module(engine, text))
    except wasmtime.WasmtimeError as error:
        if any(words in str(error) for words in ("too many", "too large", "exceed", "out of bounds")):
            raise Unsupported("the machine is too large to compile") from None
        raise
    finally:
        _compiling_with.remove(engine)


class Instance:
    """`memory` is valid while this object lives, and until the next `reserve`."""

    def __init__(self, module: Any, size: int) -> None:
        self._wasmtime, engine = _wasmtime()
        self._store = _closed_at_exit(self._wasmtime.Store(engine))
        try:
            exports = self._wasmtime.Instance(self._store, module, []).exports(self._store)
        except self._wasmtime.WasmtimeError:
            raise Unsupported("the system gives no address space for it") from None
        self._functions, self._memory = exports, exports["memory"]
        self.memory = memoryview(b"")
        self.reserve(size)

    def call(self, function: str) -> int:
        return self._functions[function](self._store)

    def reserve(self, size: int) -> None:
        """New memory holds zeros, and costs nothing until it is written."""
        if size > len(self.memory):
            if size > MAX_MEMORY:
                raise MemoryError
            try:
                self._memory.grow(self._store, -(-size // _PAGE) - self._memory.size(self._store))
            except self._wasmtime.WasmtimeError:
                raise MemoryError from None
            buffer = self._memory.get_buffer_ptr(self._store)
            self._address = ctypes.addressof(buffer)
            self.memory = memoryview(buffer).cast("B")
            if size > _WORTH_HUGE_PAGES and hasattr(mmap, "MADV_HUGEPAGE"):
                place = (
                    ctypes.c_void_p(self._address + _SMALL_PAGES),
                    ctypes.c_size_t(len(buffer) - _SMALL_PAGES),
                )
                ctypes.CDLL(None).madvise(*place, mmap.MADV_HUGEPAGE)  # Only advice, so it may fail.

    def word(self, address: int, kind: str = "I") -> int:
        return unpack_from(kind, self.memory, address)[0]

    def set_word(self, address: int, number: int, kind: str = "I") -> None:
        pack_into(kind, self.memory, address, number)

    def write(self, address: int, data: Any) -> None:
        raw = memoryview(data).cast("B")
        self.memory[address : address + len(raw)] = raw

    def move_up(self, start: int, size: int, to: int) -> None:
        """Move bytes to a higher address, and leave zeros behind."""
        if to != start:
            ctypes.memmove(self._address + to, self._address + start, size)
            ctypes.memset(self._address + start, 0, min(size, to - start))
