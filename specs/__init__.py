"""The bundled machines, and the JSON Schema of spec files."""

SCHEMA_FILE = "machine.schema.json"
