"""Random-access machines, after Aho, Hopcroft and Ullman."""
