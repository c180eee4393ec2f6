"""The bundled machines, and the JSON Schema of spec files."""
