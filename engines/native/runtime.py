"""Compile WebAssembly text with wasmtime, and reach into the memory of an instance."""

import atexit
import ctypes
import mmap
import sys
from array import array
from functools import cache
from importlib import import_module
from struct import pack_into, unpack_from
from typing import TYPE_CHECKING, Protocol, TypeVar
from weakref import WeakSet

from ..protocols import Unsupported

if TYPE_CHECKING:
    from wasmtime import Config, Engine, Module

_PAGE = 1 << 16
MAX_MEMORY = (4 << 30) - _PAGE
# A memory of more than the first size asks for huge pages, for all of it beyond the second.
_LEAST_FOR_HUGE_PAGES = 16 << 20
_KEPT_IN_SMALL_PAGES = 4 << 20


class _Closable(Protocol):
    def close(self) -> None: ...


_Resource = TypeVar("_Resource", bound=_Closable)
_open: WeakSet[_Closable] = WeakSet()
_compiling_with: list[_Closable] = []


def _closed_at_exit(resource: _Resource) -> _Resource:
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
def _engine() -> "Engine":
    """Call this before any other use of wasmtime."""
    try:
        import wasmtime
    except (ImportError, OSError, RuntimeError) as error:
        raise Unsupported(f"wasmtime does not load here: {error}") from None
    config = wasmtime.Config()
    config.native_unwind_info = sys.platform == "win32"
    enable_branch_hints(config)
    if _address_space_is_capped():
        # By default it reserves 4 GiB for each instance, in order to do without bounds checks.
        config.memory_reservation = 0
        config.memory_reservation_for_growth = 64 << 20
        config.memory_guard_size = _PAGE
        config.parallel_compilation = False
    return _closed_at_exit(wasmtime.Engine(config))


def enable_branch_hints(config: "Config") -> bool:
    """Hints keep rare paths out of the way of the others. Gives whether they could be turned on.

    The Python package has no setting for them, so this uses its private binding of the C API. Should that
    change, wasmtime ignores the hints, and the same code runs a little more slowly.
    """
    try:
        import_module("wasmtime._ffi").wasmtime_config_wasm_branch_hinting_set(config.ptr(), True)
    except (ImportError, AttributeError, TypeError, ctypes.ArgumentError):
        return False
    return True


def _address_space_is_capped() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    soft_limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    return soft_limit != resource.RLIM_INFINITY


def compile_module(functions: str) -> "Module":
    """The functions must include `$run`, from nothing to a status."""
    engine = _engine()
    import wasmtime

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

    def __init__(self, module: "Module", size: int) -> None:
        import wasmtime

        self._store = _closed_at_exit(wasmtime.Store(_engine()))
        try:
            exports = wasmtime.Instance(self._store, module, []).exports(self._store)
        except wasmtime.WasmtimeError:
            raise Unsupported("the system gives no address space for it") from None
        self._functions = {name: each for name, each in exports.items() if isinstance(each, wasmtime.Func)}
        memory = exports["memory"]
        assert isinstance(memory, wasmtime.Memory)
        self._memory = memory
        self._address = 0  # Where the memory lies in this process.
        self.memory = memoryview(b"")
        self.reserve(size)

    def call(self, function: str) -> int:
        result = self._functions[function](self._store)
        assert isinstance(result, int)
        return result

    def reserve(self, size: int) -> None:
        """New memory holds zeros, and costs nothing until it is written."""
        if size <= len(self.memory):
            return
        if size > MAX_MEMORY:
            raise MemoryError
        import wasmtime

        pages = (size + _PAGE - 1) // _PAGE
        try:
            self._memory.grow(self._store, pages - self._memory.size(self._store))
        except wasmtime.WasmtimeError:
            raise MemoryError from None
        self._address = ctypes.addressof(self._memory.data_ptr(self._store).contents)
        buffer = (ctypes.c_ubyte * self._memory.data_len(self._store)).from_address(self._address)
        self.memory = memoryview(buffer).cast("B")
        if size > _LEAST_FOR_HUGE_PAGES:
            self._ask_for_huge_pages()

    def _ask_for_huge_pages(self) -> None:
        """This is only advice to the system, so it may fail."""
        if hasattr(mmap, "MADV_HUGEPAGE"):
            start = ctypes.c_void_p(self._address + _KEPT_IN_SMALL_PAGES)
            length = ctypes.c_size_t(len(self.memory) - _KEPT_IN_SMALL_PAGES)
            ctypes.CDLL(None).madvise(start, length, mmap.MADV_HUGEPAGE)

    def word(self, address: int, kind: str = "I") -> int:
        """`kind` is a format of `struct`: "B" for a byte, "I" for 32 bits, or "q" for 64 with a sign."""
        return unpack_from(kind, self.memory, address)[0]

    def set_word(self, address: int, number: int, kind: str = "I") -> None:
        pack_into(kind, self.memory, address, number)

    def write(self, address: int, data: "bytes | bytearray | array[int]") -> None:
        raw = memoryview(data).cast("B")
        self.memory[address : address + len(raw)] = raw

    def move_up(self, start: int, size: int, to: int) -> None:
        """Move bytes to a higher address, and leave zeros behind."""
        if to != start:
            ctypes.memmove(self._address + to, self._address + start, size)
            ctypes.memset(self._address + start, 0, min(size, to - start))
