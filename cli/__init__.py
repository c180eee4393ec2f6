"""The `machines` command: arguments in, text out. Each command imports what it needs when it runs."""

import gc

# A command's imports make about half as many objects, and hardly any garbage. This comes before them all.
gc.set_threshold(250_000)
