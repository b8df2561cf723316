"""output.device on a real v4l2loopback node, read by another program."""
import re

import numpy as np
import pytest
from PIL import Image

import footage
import saccade
import video

pytestmark = pytest.mark.lab

HD = {"output.device": "/dev/video0", "output.size": "1280x720"}


def read_luma(guest, width=1280, height=720):
    path = guest.share / "frames.yuyv"
    guest.run(["v4l2-ctl", "--stream-mmap", "--stream-count=3", f"--stream-to={path}"])
    return np.fromfile(path, np.uint8)[::2].reshape(3, height, width)[-1].astype(int)


def is_card(luma):
    """Its dark blue ground, with white letters."""
    return np.mean(abs(luma - 49) <= 2) > 0.9 and luma.max() > 225


def luma_of(picture):
    return 16 + picture @ (0.257, 0.504, 0.098)


def test_a_call_sees_the_camera_and_then_the_card(guest):
    bars = (video.BARS * 255).astype(np.uint8)[None].repeat(180, 0).repeat(40, 1)
    Image.fromarray(bars).save(source := guest.share / "bars.ppm")
    guest.modprobe("v4l2loopback", "exclusive_caps=1")
    daemon = guest.daemon("--source", source, settings={**HD, "output.view": "camera"})
    assert video.wait_device(daemon, "ok", "output") == "/dev/video0, 1280x720"
    video.wait_frames(daemon)
    assert re.search(r"1280/720.*'YUYV'.*30\.000", guest.run("v4l2-ctl -V -P").stdout, re.DOTALL)
    assert abs(read_luma(guest)[360, 80::160] - luma_of(video.BARS * 255)).max() < 2
    daemon.ok("privacy on")
    assert is_card(read_luma(guest))


def test_a_reader_keeps_its_size_and_gets_the_card_with_no_camera(guest):
    guest.modprobe("v4l2loopback", "exclusive_caps=1")
    daemon = guest.daemon("--source", "/dev/video7", settings={**HD, "output.view": "framed"})
    video.wait_device(daemon, "ok", "output")
    assert is_card(read_luma(guest))
    daemon.ok("set output.size 320x240")
    video.wait_device(daemon, "ok", "output", saying="320x240")

    reader = guest.start("exec v4l2-ctl --stream-mmap --verbose")
    saccade.wait_for(lambda: "seq" in reader.log.read_text(), 60)
    daemon.ok("set output.size 640x360")
    seen = reader.log.read_text().count("seq")
    saccade.wait_for(lambda: reader.log.read_text().count("seq") > seen + 20, 60)
    assert video.device(daemon, "output") == {"state": "ok", "detail": "/dev/video0, 320x240"}


def test_a_framed_face_arrives_thirty_times_a_second(timed_guest, data, models):
    guest = timed_guest
    room = np.full((360, 640, 3), 110, np.uint8)
    room[100:340, 250:570] = footage.hand(data, "fist")[::2, ::2]
    Image.fromarray(room).save(source := guest.share / "room.ppm")
    guest.modprobe("v4l2loopback", "exclusive_caps=1")
    daemon = guest.daemon("--source", source, settings={**HD, "output.view": "framed"})
    video.wait_device(daemon, "ok", "output")
    saccade.wait_for(lambda: np.mean(abs(read_luma(guest) - luma_of(room[0, 0])) < 1.5) < 0.5, 900)
    log = guest.run("v4l2-ctl --stream-mmap --stream-count=36 --verbose 2>&1", timeout=900).stdout
    times = [float(time) for time in re.findall(r"ts: (\d+\.\d+)", log)]
    rate = 30 / (times[-1] - times[-31])
    print(f"{rate:.1f} frames a second")
    assert 29 < rate < 31
