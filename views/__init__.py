"""Machines and their runs, made readable."""
