"""Turing machines with any number of tapes."""
