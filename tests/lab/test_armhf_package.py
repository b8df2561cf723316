"""The package for 32-bit Pi OS, cross-built on Debian 13 and run under emulation."""
import json
import subprocess

import pytest

import install
import saccade

pytestmark = pytest.mark.slow

INSIDE = [saccade.ROOT / "tools" / "debian13", "--cross", "armhf"]


def run(*command):
    done = subprocess.run(command, text=True, capture_output=True)
    assert done.returncode == 0, done.stderr[-4000:]
    return done.stdout.strip()


def test_the_armhf_package_reads_a_hand_with_its_own_models(data):
    """It cannot run on 0.1.0, whose tools cannot cross-build a package."""
    folder = saccade.ROOT / "build-package-armhf"
    package = run(*INSIDE, "tools/package", folder, "--host-arch", "armhf")
    assert run("dpkg", "--field", package, "Architecture") == "armhf"
    assert "libxnnpack" in run("dpkg", "--field", package, "Depends")
    run("rm", "-rf", folder / "usr")
    run("dpkg", "--extract", package, folder)
    events = run(*INSIDE, "qemu-arm", "-cpu", "cortex-a7", folder / "usr/bin/saccaded", "--batch",
                 "--mode", "gesture", "--set", "gesture.engine=landmarks",
                 "--source", install.open_hand(data), "--events", "-")
    assert saccade.frames(map(json.loads, events.splitlines()))[0]["gesture"] == "open"
