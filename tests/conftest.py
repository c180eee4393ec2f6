import gc
import os

from hypothesis import HealthCheck, settings

# CI is seeded and quick. HYPOTHESIS_PROFILE=thorough looks further, with fresh randomness.
_common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=36, derandomize=True, **_common)
settings.register_profile("thorough", max_examples=1500, derandomize=False, **_common)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


def pytest_collection_finish():
    """All that is imported by now stays, so the garbage collector need not search it again and again."""
    gc.freeze()
