"""Build the workbench as a folder of static files, in which Pyodide takes the place of the server."""
