"""`determinise` for tree machines and RAMs: a deterministic machine that searches the source's paths."""
