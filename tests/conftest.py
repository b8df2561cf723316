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
    """Skips the test in a build that cannot run the hand models."""
    if saccade.run("--batch", "--source", "demo", "--mode", "gesture", "--frames", 1,
                   "--set", "gesture.engine=landmarks").returncode:
        pytest.skip("no hand models; run tools/fetch-models build/models")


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
