import shutil
from contextlib import contextmanager

import pytest


@contextmanager
def chromium():
    """The system's Chromium, without a window. The test is skipped if there is none."""
    playwright = pytest.importorskip("playwright.sync_api")
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not program:
        pytest.skip("there is no Chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)
