"""Fixtures for every test, and the closing count."""
import pytest

import saccade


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


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or config.option.collectonly:
        return
    count = {kind: len(reporter.stats.get(kind, [])) for kind in
             ("passed", "failed", "error", "skipped")}
    print(f"{count['passed']} passed, {count['failed'] + count['error']} failed, "
          f"{count['skipped']} skipped")
