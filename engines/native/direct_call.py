"""Call compiled code without the checks and conversions of wasmtime's Python package.

Those take many times as long as the call, and a RAM makes one for each long number that it touches. The
package has no public way round them, so this uses its private binding of the C API, if that is as expected.
"""

import ctypes
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from .runtime import Instance


class DirectInstance(Instance):
    def caller(self, function: str) -> Callable[[], int]:
        """It does what `call` does, and is valid while this object lives."""
        try:
            return _direct_caller(self._store, self._functions[function])
        except (ImportError, AttributeError, TypeError):
            return partial(self.call, function)


def _direct_caller(store: Any, function: Any) -> Callable[[], int]:
    binding = import_module("wasmtime._ffi")
    call = binding.dll["wasmtime_func_call_unchecked"]
    call.restype = ctypes.c_void_p
    result = binding.wasmtime_val_raw_t()
    trap = ctypes.c_void_p()
    pointers = (store._context(), ctypes.byref(function._func), ctypes.byref(result))
    arguments = (*pointers, ctypes.c_size_t(1), ctypes.byref(trap))

    def call_directly() -> int:
        error = call(*arguments)
        if error or trap:
            raise RuntimeError("the compiled code failed")
        return result.i32

    return call_directly
