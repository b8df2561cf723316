"""Fixtures for every test, and the closing count."""
import pytest

import cameras
import saccade
from broker import Broker


@pytest.fixture
def data():
    """The folder of real pictures and clips, which is not part of the repository."""
    if not saccade.DATA.is_dir():
        pytest.skip(f"no real data at {saccade.DATA}; set SACCADE_DATA")
    return saccade.DATA


@pytest.fixture
def daemon(tmp_path):
    """Starts live daemons, and checks at the end that those still running stop cleanly."""
    started = []

    def start(*args, **options):
        started.append(saccade.Daemon(tmp_path, *args, **options))
        return started[-1]

    yield start
    running = [each for each in started if each.process.poll() is None]
    for each, status in [(each, each.stop()) for each in running]:
        assert status == 0, each.log()


@pytest.fixture
def broker(tmp_path):
    """An MQTT broker that has not been started."""
    made = Broker(tmp_path)
    yield made
    made.stop()


@pytest.fixture
def models():
    """Skips the test where the hand models are absent, whatever the daemon does with them."""
    if missing := saccade.why_no_models():
        pytest.skip(missing)


def pytest_itemcollected(item):
    if "models" in item.fixturenames:
        item.add_marker("models")


def pytest_collection_modifyitems(config, items):
    """What cannot apply to this build is left out, so that a skip always means a missing need."""
    if saccade.SACCADED.exists() and saccade.is_sanitized():
        left_out = [item for item in items if item.get_closest_marker("unsanitized")]
        config.hook.pytest_deselected(items=left_out)
        items[:] = [item for item in items if item not in left_out]


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or config.option.collectonly:
        return
    count = {kind: len(reporter.stats.get(kind, [])) for kind in
             ("passed", "failed", "error", "skipped")}
    print(f"{count['passed']} passed, {count['failed'] + count['error']} failed, "
          f"{count['skipped']} skipped")


@pytest.fixture
def fakes(tmp_path):
    return cameras.Fakes(tmp_path / "cameras")
