# Flips each bit, señor.
1RA0RZ Halt 3 2
