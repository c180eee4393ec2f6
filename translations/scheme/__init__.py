"""Scheme's data: their text, and the trees that stand for them. The compiler is `scheme2tree`."""
