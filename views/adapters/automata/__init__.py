"""What the views of finite and pushdown automata share."""
