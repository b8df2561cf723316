"""Guests for the tests in this folder. Each boots once, and is tidied after every test."""
import pytest

import lab


@pytest.fixture(scope="session")
def plain_boot():
    with lab.Guest() as booted:
        yield booted


@pytest.fixture(scope="session")
def systemd_boot():
    with lab.Guest(systemd=True) as booted:
        yield booted


# A timed guest keeps a core busy even when idle, so it does not outlive its file of tests.
@pytest.fixture(scope="module")
def timed_boot():
    with lab.Guest(timed=True) as booted:
        yield booted


@pytest.fixture
def guest(plain_boot):
    yield plain_boot
    plain_boot.tidy()


@pytest.fixture
def systemd_guest(systemd_boot):
    yield systemd_boot
    systemd_boot.tidy()


@pytest.fixture
def timed_guest(timed_boot):
    yield timed_boot
    timed_boot.tidy()
