"""Guesses at certificates. A mistake here can lose a proof, but it cannot make a false one."""
