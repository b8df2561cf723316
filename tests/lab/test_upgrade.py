"""The package of the last release, with what its user stored, upgrades to this one."""
import json
import os
import subprocess
from pathlib import Path

import pytest

import install
import lab
import release
import saccade

pytestmark = [pytest.mark.lab, pytest.mark.slow]

RELEASE, COMMIT = "0.1.0", "d06cf52"
STATE = release.RECORDS / RELEASE / "state"
SAVED = {key: saved["value"]
         for key, saved in json.loads((STATE / "settings.json").read_text())["settings"].items()
         if key != "camera.privacy"}
SETTINGS = "/etc/saccade/saccade.ini"
PICTURE = "/var/lib/saccade-test/hand.png"
OWN_LINES = f"""
[camera]
source = {PICTURE}
[web]
listen = 127.0.0.1:8640
"""


@pytest.fixture
def old_package(tmp_path):
    """Built from the history, once."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "saccade" / COMMIT
    if not any(cache.glob("*.deb")):
        tree = subprocess.run(["git", "-C", saccade.ROOT, "archive", "--prefix=old/", COMMIT],
                              capture_output=True)
        if tree.returncode:
            pytest.skip(f"no commit {COMMIT} to build {RELEASE} from; fetch the whole history")
        subprocess.run(["tar", "-x", "-C", tmp_path], input=tree.stdout, check=True)
        subprocess.run([tmp_path / "old" / "tools" / "package", cache], check=True)
    return next(cache.glob("*.deb"))


class Service(lab.Service):
    def wait_for(self, condition):
        saccade.wait_for(lambda: condition(self.ok("status")), 5 * lab.PATIENCE_S)

    def stored(self):
        return {name: self.guest.read(f"/var/lib/saccade/{name}")
                for name in ("settings.json", "gestures.json", "web-token")}


def test_saved_settings_and_a_taught_pose_outlast_an_upgrade(old_package, tmp_path):
    new_package = install.package("host")
    with lab.Guest(systemd=True) as guest:
        service = Service(guest)
        guest.install(old_package)
        guest.write(PICTURE, release.one_hand(tmp_path).read_bytes())
        guest.write(SETTINGS, guest.read(SETTINGS) + OWN_LINES)
        # Emulation is too slow for a lesson, so the pose is one that this release was taught.
        guest.run(["install", "-D", "-o", "saccade", "-m", "600", "-t", "/var/lib/saccade",
                   STATE / "gestures.json"])
        guest.run("systemctl enable --now saccade")
        for line in [*(f"set {key} {value}" for key, value in SAVED.items()), "save"]:
            service.ok(line)
        status = service.ok("status")
        assert (status["version"], status["hands"]["taught"]) == (RELEASE, [release.POSE])
        stored, edited, pid = service.stored(), guest.read(SETTINGS), service.show("MainPID")

        guest.install(new_package, "--force-confold")
        status = service.ok("status")
        assert service.show("MainPID") != pid
        assert f"saccaded {status['version']}\n" == saccade.run("--version").stdout
        assert (status["warnings"], status["hands"]["taught"]) == ([], [release.POSE])
        assert {key: service.ok(f"get {key}")["value"] for key in SAVED} == SAVED
        assert (service.stored(), guest.read(SETTINGS)) == (stored, edited)
        assert guest.run("systemctl is-enabled saccade").stdout == "enabled\n"
        service.wait_for(lambda status: status["devices"]["camera"]["state"] == "ok")
        events = guest.run(["saccaded", "--batch", "--source", PICTURE, "--mode", "gesture",
                            "--set", "gesture.file=/var/lib/saccade/gestures.json",
                            "--events", "-"], timeout=900).stdout
        assert f'"gesture":"{release.POSE}"' in events
