"""The workbench: a page on which to edit and run a machine. `answering` has all that it asks of Python."""
