"""One browser for all the tests of the page."""
import pytest

import browser
import footage
import web


@pytest.fixture(scope="session")
def chromium():
    with browser.start_chromium() as driver:
        yield driver


@pytest.fixture(params=[browser.Phone, pytest.param(browser.Laptop, marks=pytest.mark.slow)],
                ids=["phone", "laptop"])
def user(request):
    return request.param


@pytest.fixture
def visit(chromium, daemon, tmp_path):
    """Starts a daemon and opens a section of its page. No script may fail meanwhile.

    Unless a source is given the camera shows plain gray, which costs the least.
    """
    def start(user, section, source=None, env=None, **settings):
        source = source or footage.write_clip(tmp_path / "gray.mjpeg", (footage.EMPTY, 1))
        settings = {key.replace("_", ".", 1): value for key, value in settings.items()}
        page = user(chromium, daemon("--source", source, env=env,
                                     settings={**web.SETTINGS, "web.rate": 5, **settings}))
        return page.open(section) if section else page

    yield start
    faults = [each for each in chromium.get_log("browser") if each["source"] != "network"]
    chromium.get("about:blank")
    assert not faults
