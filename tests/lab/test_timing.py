"""Rates and delays, in a guest whose clock counts instructions and so ignores the host's load."""
import pytest

import saccade
import video

pytestmark = pytest.mark.lab

VIVID = "/sys/bus/platform/drivers/vivid"


def start(guest, frames, rate_hz, mode):
    guest.modprobe("vkms")
    guest.modprobe("v4l2loopback", "max_buffers=8")
    feeder = guest.use("loopback.Feeder", "/dev/video0", "YUYV", 640, 480, frames, rate_hz)
    daemon = guest.daemon("--source", "/dev/video0", "--mode", mode, settings={
        "display.device": "auto", "gesture.engine": "classic"})
    video.wait_device(daemon, "ok", "display")
    video.wait_frames(daemon, 8)
    return feeder, daemon


def test_pong_moves_on_every_flip_while_the_camera_gives_half_as_many_frames(timed_guest):
    _, daemon = start(timed_guest, [video.flat(60)], 30, "pong")
    places = timed_guest.use("kms.follow", bytes([0, 255, 0]), 30)
    blanks, balls = zip(*places)
    assert blanks == tuple(range(blanks[0], blanks[0] + 30))
    assert all(before != after for before, after in zip(balls, balls[1:])), balls
    rates = daemon.ok("stats")["fps"]
    print(rates)
    assert rates["display"] == pytest.approx(2 * rates["camera"], rel=0.05)


def test_a_frame_is_on_screen_within_two_flips(timed_guest):
    feeder, daemon = start(timed_guest, [video.flat(16)], 30, "raw")
    feeder.play([])
    flips = timed_guest.use("kms.count_flips_to_show", feeder.fd(),
                            [video.flat(16), video.flat(235)], 16)
    print(flips, daemon.ok("stats")["screen_lag_ms"])
    assert max(flips) <= 2


def seconds_to_recover(path, device, change):
    import json
    import socket
    import subprocess
    import time
    with socket.socket(socket.AF_UNIX) as client, client.makefile("rb") as lines:
        client.connect(path)
        client.sendall(b"subscribe device\n")
        lines.readline()
        time.sleep(4)  # Long enough for the retries to be at their slowest.
        subprocess.run(change, shell=True, check=True)
        began = time.monotonic()
        while (event := json.loads(lines.readline()))["name"] != device or event["state"] != "ok":
            pass
        return time.monotonic() - began


def test_devices_are_back_within_two_seconds_of_their_return(timed_guest):
    guest, status = timed_guest, "/sys/class/drm/card0-Virtual-1/status"
    guest.modprobe("vkms")
    guest.modprobe("vivid", "node_types=0x1", "num_inputs=1", "input_types=0")
    guest.write(status, "off")
    guest.write(f"{VIVID}/unbind", "vivid.0")
    daemon = guest.daemon(settings={"display.device": "auto", "camera.size": "320x180"})
    delays = [guest.call(seconds_to_recover, str(daemon.socket), device, change)
              for device, change in [("display", f"echo detect >{status}"),
                                     ("camera", f"echo vivid.0 >{VIVID}/bind")]]
    print(delays)
    assert max(delays) < 2
    assert saccade.wait_for(lambda: video.frames(daemon))


def test_two_cameras_are_paired_and_losing_one_is_survived(timed_guest):
    guest = timed_guest
    guest.modprobe("v4l2loopback", "devices=2", "max_buffers=8")
    feeders = [guest.use("loopback.Feeder", f"/dev/video{node}", "YUYV", 640, 480,
                         [video.flat(luma)], rate)
               for node, luma, rate in [(0, 235, 30), (1, 16, 30.5)]]
    daemon = guest.daemon("--source", "auto", "--mode", "anaglyph",
                          settings={**video.PLAIN, "camera.second": "auto"})
    video.wait_device(daemon, "ok", "second-camera")
    video.wait_frames(daemon, 8)
    events = video.frame_events(daemon, 70)
    skew = max(abs(event["skew"]) for event in events)
    rate = 69 / (events[-1]["time"] - events[0]["time"])
    print(f"largest skew {skew * 1000:.1f} ms at {rate:.1f} pairs a second")
    assert skew <= 1 / 30 and rate > 29
    assert (daemon.snapshot() == (255, 0, 0)).all()

    feeders[1].play([])
    video.wait_device(daemon, "missing", "second-camera")
    feeders[1].play([video.flat(235)])
    video.wait_device(daemon, "ok", "second-camera")
    saccade.wait_for(lambda: (daemon.snapshot() == 255).all())
