"""Statements about all trees at once, decided by running instructions on trees with unknown parts."""
