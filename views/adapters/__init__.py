"""How each model is shown. `protocol` says what an adapter provides, and `registry` finds a machine's."""
