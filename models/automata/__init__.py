"""The automaton library that every layer uses, and what finite and pushdown automata share."""
