"""The files of other simulators of Turing machines."""
