"""Decide whether a finite or a pushdown automaton accepts a word.

A search of configurations may never end, and holds all that it has seen. These algorithms always end. Each
finds a `Verdict`, and `decider` makes the report of a run from that.
"""
