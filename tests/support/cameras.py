"""Describes cameras to tests/unit/video/fake_camera.c."""
import struct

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
