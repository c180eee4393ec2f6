"""The Python engine, which `--engine` calls "reference": instructions become tables and generated source.

For each model, `<model>` steps a deterministic machine and `<model>_search` makes the configurations of
a search.
"""
