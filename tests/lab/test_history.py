"""The history on a file system that is really full."""
import pytest

import video
from saccade import wait_for

pytestmark = pytest.mark.lab

SETTINGS = {"action.chime.on": "camera-back", "action.chime.command": "status"}


def acts(daemon):
    return sum(each["event"] == "action" for each in daemon.ok("history")["events"])


def test_a_full_disk_loses_nothing_once_there_is_room(guest):
    def start():
        return guest.daemon("--mode", "patterns", settings=SETTINGS,
                            env={"XDG_STATE_HOME": "/run/small"})

    guest.run("mkdir /run/small && mount -t tmpfs -o size=256k none /run/small")
    daemon = start()
    daemon.ok("action test chime")
    wait_for(lambda: guest.run("grep -qr chime /run/small", check=False).returncode == 0)
    guest.run("cat /dev/zero >/run/small/filler", check=False)
    with daemon.connect() as client:
        client.socket.sendall(b"action test chime\n" * 60)
        assert all(client.read()["ok"] for _ in range(60))
    video.wait_device(daemon, "missing", "history", "free some disk space")
    wait_for(lambda: acts(daemon) == 61)
    guest.run("rm /run/small/filler")
    video.wait_device(daemon, "ok", "history")
    daemon.process.kill()
    daemon.process.wait()
    assert acts(start()) == 61
