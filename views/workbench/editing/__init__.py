"""Drawing by hand. The text is the only truth, so each gesture is an edit to it.

edits      what the page may ask for
labels/    for each model, how an arrow's label is typed
gestures   the machine that an edit should give
changes    how that differs from the machine before
texts/     for each format, the least change to a text that may give this machine
sameness   whether it did
applying   tries those texts in turn
"""
