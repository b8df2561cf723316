"""Runs in the guest: feeds a v4l2loopback node."""
import fcntl
import itertools
import os
import struct
import threading
import time

S_FMT = 0xc0d05605
VIDEO_OUTPUT = 2


class Feeder:
    """Writes the frames over and over, at rate_hz; with a rate of 0, only those given to write."""

    def __init__(self, node, fourcc, width, height, frames, rate_hz):
        self.fd = os.open(node, os.O_RDWR)
        request = struct.pack("I4xII4sI", VIDEO_OUTPUT, width, height, fourcc.encode(), 1)
        fcntl.ioctl(self.fd, S_FMT, bytearray(request.ljust(208, b"\0")))
        self.frames, self.closing = frames, False
        self.write(frames[0])
        self.thread = threading.Thread(target=self._run, args=[rate_hz])
        self.thread.start()

    def write(self, frame):
        os.write(self.fd, frame)

    def play(self, frames):
        """With no frames, the camera stalls."""
        self.frames = frames

    def _run(self, rate_hz):
        for count in itertools.count() if rate_hz else ():
            time.sleep(1 / rate_hz - time.monotonic() % (1 / rate_hz))
            if self.closing:
                break
            if frames := self.frames:
                self.write(frames[count % len(frames)])

    def close(self):
        if not self.closing:
            self.closing = True
            self.thread.join()
            os.close(self.fd)
