"""Turing machines with any number of tapes. Start with `semantics`."""
