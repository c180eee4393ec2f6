"""The files of finite and pushdown automata."""
