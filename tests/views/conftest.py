import shutil

import pytest
from playwright.sync_api import sync_playwright


# Playwright keeps an event loop running, which would disturb the tests of other modules.
@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)
