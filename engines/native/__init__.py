"""The native engine: a deterministic machine compiled to WebAssembly, and run by wasmtime.

For each model, `<model>_code` writes the WebAssembly text and `<model>` moves data in and out. That text
holds only numbers and names made here, never a name or a symbol from a spec.

A model writes its machine as a `graph` of nodes. `flow` or `shapes` joins the nodes into functions, and
`runtime` compiles those. The code is given *fuel*, the number of steps that it may take, and returns to
Python when that is used up.
"""
