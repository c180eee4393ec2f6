"""RAM programs as text."""
