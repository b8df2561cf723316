"""Frames and checks shared by the tests of cameras and screens."""
import io
import os

import numpy as np
from PIL import Image

import saccade

SHIMS = saccade.BUILD / "tests" / "unit" / "video"
PLAIN = {"overlay.enabled": "off"}
# The colour bars of the kernel's test cameras.
BARS = np.array([(1, 1, 1), (1, 1, 0), (0, 1, 1), (0, 1, 0), (1, 0, 1), (1, 0, 0), (0, 0, 1),
                 (0, 0, 0)])


def preload(shim):
    """The environment that puts a shim of tests/unit/video before the C library."""
    return {"LD_PRELOAD": str(SHIMS / f"{shim}.so"),
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"}


def red_square(width=640, height=480, stride=0, left=0.625):
    """A YUYV frame: on gray, a red square centred at (440, 160) of the picture by default."""
    pairs = np.full((height, max(stride, 2 * width) // 4, 4), (90, 128, 90, 128), np.uint8)
    pairs[:, width // 2:] = (81, 90, 81, 240)  # Padding that would show if it were read.
    x, y, side = int(left * width), height // 4, height // 6
    pairs[y:y + side, x // 2:(x + side) // 2] = (81, 90, 81, 240)
    return pairs.tobytes()


def flat(luma, width=640, height=480):
    return bytes([luma, 128]) * width * height


def jpeg(picture):
    Image.fromarray(picture).save(buffer := io.BytesIO(), "JPEG", quality=90, subsampling=1)
    return buffer.getvalue()


def device(daemon, name="camera"):
    return daemon.ok("status")["devices"].get(name, {"state": "off", "detail": ""})


def wait_device(daemon, state, name="camera", saying=""):
    """Waits for a device to be in this state with a detail that says this; returns the detail."""
    def reached():
        found = device(daemon, name)
        return found["state"] == state and saying in found["detail"] and found

    try:
        return saccade.wait_for(reached, daemon.patience_s)["detail"]
    except AssertionError as error:
        raise AssertionError(f"{name} is {device(daemon, name)}:\n{daemon.log()}") from error


def frames(daemon, kind="processed"):
    return daemon.ok("stats")["frames"][kind]


def wait_frames(daemon, count=2, kind="processed"):
    goal = frames(daemon, kind) + count
    saccade.wait_for(lambda: frames(daemon, kind) >= goal, daemon.patience_s)


def frame_events(daemon, count):
    with daemon.connect() as client:
        assert client.ask("subscribe frame")["ok"]
        return [client.next_event("frame") for _ in range(count)]


def picture(daemon):
    """The picture, once the camera works and a frame of it has been through."""
    wait_device(daemon, "ok")
    wait_frames(daemon)
    return daemon.snapshot().astype(int)


def square(daemon):
    """Where a colour mode finds the red square."""
    wait_device(daemon, "ok")
    target, = frame_events(daemon, 2)[-1]["targets"]
    return target["x"], target["y"]
