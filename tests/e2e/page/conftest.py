"""One browser for all the tests of the page."""
import pytest

import browser
import web


@pytest.fixture(scope="session")
def chromium():
    with browser.start_chromium() as driver:
        yield driver


@pytest.fixture(params=[browser.Phone, browser.Laptop], ids=["phone", "laptop"])
def user(request):
    return request.param


@pytest.fixture
def visit(chromium, daemon):
    """Starts a daemon and opens a section of its page. No script may fail meanwhile."""
    def start(user, section, *args, source="demo", **settings):
        settings = {key.replace("_", ".", 1): value for key, value in settings.items()}
        page = user(chromium, daemon("--source", source, *args,
                                     settings={**web.SETTINGS, "web.rate": 5, **settings}))
        return page.open(section) if section else page

    yield start
    faults = [each for each in chromium.get_log("browser") if each["source"] != "network"]
    chromium.get("about:blank")
    assert not faults
