"""What every page must pass."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

expect.set_options(timeout=15_000)

# Without `preload`, axe fetches no stylesheets of its own.
_OPTIONS = {"resultTypes": ["violations"], "preload": False}


def check_page(page):
    """axe finds nothing serious, and the page does not scroll sideways."""
    violations = Axe().run(page, options=_OPTIONS).response["violations"]
    serious = [
        (found["id"], [node["html"][:200] for node in found["nodes"]])
        for found in violations
        if found["impact"] in ("serious", "critical")
    ]
    assert not serious, f"{page.url}: {serious}"
    spare = page.evaluate("document.documentElement.clientWidth - document.documentElement.scrollWidth")
    assert spare >= 0, f"{page.url} is {-spare} px too wide"
