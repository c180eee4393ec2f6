"""The small languages in which several translations write their results."""
