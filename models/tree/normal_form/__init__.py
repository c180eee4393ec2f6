"""Every star-free instruction as a union of clauses, and what can be decided from that."""
