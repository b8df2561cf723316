"""Gestures as key presses, through the real uinput driver."""
import numpy as np
import pytest

import recipes
import video

pytestmark = pytest.mark.lab

KEY_PAGEDOWN = 109


def read_keys(name, count):
    import glob
    import struct
    path, = (path for path in glob.glob("/sys/class/input/event*/device/name")
             if open(path).read().strip() == name)
    keys = []
    with open("/dev/input/" + path.split("/")[4], "rb", buffering=0) as device:
        while len(keys) < count:
            kind, code, value = struct.unpack("16xHHi", device.read(24))
            keys += [(code, value)] * (kind == 1)
    return keys


def test_a_gesture_arrives_as_a_key(guest):
    """The page-turning recipe, on the classic engine's fist: emulated, the models miss a swipe."""
    empty = np.full((480, 640, 3), (70, 90, 110), np.uint8)
    fist = empty.copy()
    fist[180:300, 260:380] = (200, 140, 110)
    (guest.share / "fist.mjpeg").write_bytes(video.jpeg(empty) * 30 + video.jpeg(fist) * 30)
    guest.write("/run/keys.ini",
                recipes.block("Swipe to turn pages", "ini").replace("swipe-left", "fist"))
    guest.modprobe("evdev")
    guest.modprobe("uinput")
    daemon = guest.daemon("--config", "/run/keys.ini", "--source", guest.share / "fist.mjpeg",
                          settings={"gesture.engine": "classic"})
    video.wait_frames(daemon)
    assert guest.call(read_keys, "Saccade keys", 2) == [(KEY_PAGEDOWN, 1), (KEY_PAGEDOWN, 0)]
