"""How trees are read as inputs and printed as outputs."""
