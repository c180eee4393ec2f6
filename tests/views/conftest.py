import shutil

import pytest
from playwright.sync_api import sync_playwright

# The first is Chromium without its windows and menus, in which a page opens in half the time.
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser")


# Playwright keeps an event loop running, which would disturb the tests of other modules.
@pytest.fixture(scope="module")
def browser():
    if not (chromium := next(filter(shutil.which, CHROMIUMS), None)):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which(chromium))
