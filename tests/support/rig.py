"""A pan/tilt mount and camera, modelled apart from Saccade, that closes the loop over a pipe."""
import json
import math
import subprocess
from dataclasses import dataclass

import numpy as np

import saccade

RATE = 30
SUBSTEPS = 10
GRAY = np.array([110, 128, 128], np.uint8)
RED = np.array([81, 90, 240], np.uint8)


def ball_frame(*places, radius=24):
    """A Y4M frame with a red ball at each place."""
    planes = [np.full((480 // scale, 640 // scale), level) for scale, level in zip((1, 2, 2), GRAY)]
    for x, y in places:
        for plane, scale, level in zip(planes, (1, 2, 2), RED):
            rows, columns = np.ogrid[:plane.shape[0], :plane.shape[1]]
            across = ((columns + 0.5) * scale - 0.5 - x).astype(np.float32)
            down = ((rows + 0.5) * scale - 0.5 - y).astype(np.float32)
            plane[across ** 2 + down ** 2 <= radius ** 2] = level
    return b"FRAME\n" + b"".join(plane.tobytes() for plane in planes)


def clip_header(rate=RATE):
    return f"YUV4MPEG2 W640 H480 F{rate}:1 Ip C420jpeg\n".encode()


@dataclass
class Run:
    """One row a frame; target, camera and command have a column for pan and one for tilt."""
    time: np.ndarray
    target: np.ndarray
    camera: np.ndarray
    command: np.ndarray

    def settling_s(self, since_s):
        """How long after since_s the camera came within 2 degrees for good."""
        astray = self.time[np.abs(self.camera - self.target).max(axis=1) > 2]
        return astray.max(initial=since_s) + 1 / RATE - since_s

    def overshoot_deg(self):
        final = self.target[-1]
        return max(((self.camera - final) * np.sign(final)).max(), 0)

    def rms_deg(self):
        return math.sqrt(((self.camera - self.target) ** 2).sum(axis=1).mean())


def close_loop(target, seconds, delay_s=0.067, gearing=(1, 1), settings=None, fov_deg=60):
    """Follows target(time), which gives pan and tilt in degrees, or None while it is hidden.

    The mount turns at up to 300 degrees a second, 40 ms behind its command times its gearing.
    """
    command = [saccade.SACCADED, "--batch", "--source", "-", "--mode", "color-track",
               "--events", "-", *saccade.set_options(settings)]
    step_s = 1 / RATE / SUBSTEPS
    camera, rows = [np.zeros(2)], []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(clip_header())
        for frame in range(round(seconds * RATE)):
            exposed = max(frame * SUBSTEPS - round(delay_s / step_s), 0)
            process.stdin.write(_view(target(exposed * step_s + 1e-9), camera[exposed], fov_deg))
            process.stdin.flush()
            while (event := json.loads(process.stdout.readline()))["event"] != "frame":
                pass
            aim = np.array([event["servo"]["pan"], event["servo"]["tilt"]])
            rows.append((frame / RATE, target(frame / RATE) or (math.nan,) * 2, camera[-1], aim))
            for _ in range(SUBSTEPS):
                move = (aim * gearing - camera[-1]) * (1 - math.exp(-step_s / 0.04))
                camera.append(camera[-1] + np.clip(move, -300 * step_s, 300 * step_s))
        process.communicate()
    assert process.returncode == 0
    return Run(*map(np.array, zip(*rows)))


def _view(target, camera, fov_deg):
    if target is None or np.abs(target - camera).max() > 60:
        return ball_frame()
    focal_px = 320 / math.tan(math.radians(fov_deg / 2))
    right, up = focal_px * np.tan(np.radians(target - camera))
    return ball_frame((319.5 + right, 239.5 - up))


def step(pan=20, tilt=0):
    """Straight ahead for half a second, then here."""
    return lambda time: (pan, tilt) if time >= 0.5 else (0, 0)


def lost_and_found(time):
    return (-15, 5) if time < 1 else (20, -5) if time >= 7 else None


def swing(time):
    return (20 * math.sin(2 * math.pi * 0.3 * time), 0)
