"""How a clause is carried out on cells with reference counts, in `tree2ram` and in the native engine."""
