"""The certificates and their checks. All that a proof trusts is here, and nothing here imports a search."""
