"""A machine that misbehaves, which only a guest can be made to do."""
import pytest

import video

pytestmark = pytest.mark.lab
STATE = "/run/cramped"


def start(guest, **options):
    return guest.daemon("--source", "demo", "--mode", "robot", **options)


def test_a_clock_that_jumps_stops_nothing(guest):
    daemon = start(guest)
    for jump in ("+20 years", "-40 years", "+20 years"):
        guest.run(["date", "--set", jump])
        video.wait_frames(daemon, 5)
    assert 0 < daemon.ok("status")["uptime"] < 3600


@pytest.mark.parametrize("spoil, cause", [(f"! cat /dev/zero >{STATE}/filler", "space"),
                                          (f"mount -o remount,ro {STATE}", "Read-only")],
                         ids=["full", "read-only"])
def test_a_state_folder_that_takes_no_writes_loses_nothing(guest, spoil, cause):
    guest.run(f"mkdir -p {STATE} && mount -t tmpfs -o size=64k none {STATE}")
    daemon = start(guest, env={"STATE_DIRECTORY": STATE})
    daemon.ok("set threshold.level 10")
    daemon.ok("save")
    guest.run(spoil)
    daemon.ok("set threshold.level 20")
    assert cause in daemon.ask("save")["error"]
    video.wait_frames(daemon)
    assert start(guest, env={"STATE_DIRECTORY": STATE}).ok("get threshold.level")["value"] == "10"
    guest.run(f"umount --lazy {STATE}")
