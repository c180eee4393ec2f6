"""Every star-free instruction as a union of clauses, and what can be decided from that.

positions   the names of subtrees
clauses     the normal form
finding     how it is found
budget      the limit on that work
forecast    which instructions are sure to pass the limit
guards      testing the guards of several rules together, one position at a time
decisions   which rule applies to a tree
overlaps    a smallest tree to which two rules apply
choices     whether a state is deterministic
"""
