"""Describes cameras to tests/unit/video/fake_camera.c, and to rpicam_vid.py."""
import json
import os
import struct
from pathlib import Path

import video

CAPTURE, METADATA, MEDIA_CONTROLLER = 0x04200001, 0x04a00000, 0x20000000


class Fakes:
    def __init__(self, folder):
        self.folder = folder
        self.env = {**video.preload("fake_camera"), "FAKE_CAMERAS": str(folder)}
        self.clips = 0
        folder.mkdir()

    def format(self, fourcc="YUYV", size=(640, 480), rate=30, stride=None, frames=None):
        """The fact that a camera has this format. Its frames show video.red_square by default."""
        stride = 2 * size[0] if stride is None else stride
        self.clips += 1
        path = self.folder / f"clip{self.clips}"
        path.write_bytes(b"".join(struct.pack("<I", len(frame)) + frame
                                  for frame in frames or [video.red_square(*size, stride)]))
        return f"format {fourcc} {size[0]} {size[1]} {rate} {stride} {path}"

    def plug(self, number, *facts, caps=CAPTURE, driver="uvcvideo"):
        draft = self.folder / "draft"
        draft.write_text("".join(f"{fact}\n"
                                 for fact in (f"driver {driver}", f"caps {caps:x}", *facts)))
        draft.rename(self.folder / f"video{number}")

    def unplug(self, number):
        (self.folder / f"video{number}").unlink()

    def calls(self, name):
        """The arguments of each such call so far."""
        path = self.folder / "calls"
        lines = [line.split() for line in path.read_text().splitlines()] if path.exists() else []
        return [(int(first, 16), int(second)) for call, first, second in lines if call == name]


class Picam:
    """A folder with the stand-in for rpicam-vid, which has a Module 3 until told otherwise."""

    def __init__(self, folder):
        self.folder = folder
        self.env = {"PATH": f"{folder}:{os.environ['PATH']}"}
        folder.mkdir()
        (folder / "rpicam-vid").symlink_to(Path(__file__).with_name("rpicam_vid.py"))
        self.set()

    def set(self, **facts):
        (self.folder / "draft").write_text(json.dumps({"modules": ["imx708"], **facts}))
        (self.folder / "draft").rename(self.folder / "rpicam.json")

    def runs(self):
        """The options of each run for frames so far."""
        return [json.loads(line) for line in (self.folder / "runs").read_text().splitlines()]
