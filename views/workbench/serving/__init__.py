"""The server behind `machines edit`."""
