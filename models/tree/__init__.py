"""Spiwack's tree machines. Start with `semantics`.

Beside the modules that every model has, `trees` is the data and `expressions` are the instructions.
`syntax` reads expressions, `normal_form` turns them into clauses, and `notations` reads and prints trees.
"""
