"""The passes of `scheme2tree`, in order: expand, defunctionalise, cps, continuations, environments."""
