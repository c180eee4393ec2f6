"""How a clause is carried out on cells with reference counts, in `tree2ram` and in the native engine.

Start with `updates`, which makes the plan for one clause. `results` and `unboxing` are its first two
phases. `sole_owners` and `unshared_lists` look at a whole machine, to find the checks that a plan can do
without.
"""
