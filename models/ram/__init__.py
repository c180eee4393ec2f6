"""Random-access machines, after Aho, Hopcroft and Ullman. Start with `semantics`."""
