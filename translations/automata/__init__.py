"""The translations of finite and pushdown automata."""
