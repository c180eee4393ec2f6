"""Spiwack's tree machines."""
