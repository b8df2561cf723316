"""Network cameras on loopback, and videos for them to serve."""
import base64
import contextlib
import http.server
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

import saccade
import video

USER, PASSWORD = "admin", "s3cr@t#/?x"
HELPER = saccade.BUILD / "daemon" / "media" / "saccade-media"
ENCODERS = {"h264": ["-c:v", "libx264", "-bf", 0],
            "h265": ["-c:v", "libx265", "-x265-params", "log-level=none:bframes=0",
                     "-tag:v", "hvc1"]}

needs_ffmpeg = pytest.mark.skipif(not HELPER.exists() or not shutil.which("ffmpeg"),
                                  reason="needs ffmpeg, and a build with its libraries")


def ffmpeg(*args, **options):
    subprocess.run(["ffmpeg", "-v", "error", "-y", *map(str, args)], check=True, **options)
    return Path(args[-1])


def encode(path, *source, codec="h264", repeats=0, key_frames=30):
    """Encodes as a camera does, by default with a key frame each second."""
    once = ffmpeg(*source, "-an", *ENCODERS[codec], "-preset", "ultrafast", "-g", key_frames,
                  "-pix_fmt", "yuv420p", path.with_suffix(".once.mp4"))
    return ffmpeg("-stream_loop", repeats, "-i", once, "-c", "copy", path)


def red_square(path, size=(320, 240), codec="h264", seconds=120):
    return encode(path, "-f", "lavfi", "-i", "color=0x5a5a5a:s={}x{}:r=30:d=1".format(*size), "-vf",
                  "drawbox=iw*5/8:ih/4:iw/8:ih/6:red:fill", codec=codec, repeats=seconds)


def children(pid):
    """The process ids of a process's children, the uncollected too."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Rtsp:
    """GStreamer's RTSP server. It keeps its port from one start to the next."""

    def __init__(self):
        self.port, self.process = 0, None

    def start(self, clip, codec="h264", *certificate):
        self.process = subprocess.Popen(
            [sys.executable, Path(__file__).with_name("rtsp_server.py"), str(self.port), clip,
             codec, USER, PASSWORD, *certificate], stdout=subprocess.PIPE)
        self.port = int(self.process.stdout.readline())
        return self.address()

    def address(self, password=PASSWORD, path="stream"):
        return f"rtsp://{USER}:{password}@127.0.0.1:{self.port}/{path}"

    def freeze(self, frozen):
        os.kill(self.process.pid, signal.SIGSTOP if frozen else signal.SIGCONT)

    def stop(self):
        if self.process:
            self.process.kill()
            self.process.communicate()
        self.process = None


class MjpegHandler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        camera = self.server
        camera.requests += 1
        secret = base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()
        if self.headers["Authorization"] != f"Basic {secret}":
            self.begin(401, "WWW-Authenticate", 'Basic realm="camera"')
        elif self.path == "/":
            page = b"<html>A page about the camera.</html>"
            self.begin(200, "Content-Length", len(page))
            self.wfile.write(page)
        else:
            camera.viewers.add(self)
            with contextlib.suppress(OSError):
                self.stream(camera)
            camera.viewers.remove(self)

    def begin(self, status, *header):
        self.send_response(status)
        self.send_header(*header)
        self.end_headers()

    def stream(self, camera):
        if not camera.is_hung:
            self.begin(200, "Content-Type", "multipart/x-mixed-replace; boundary=frame")
        while not camera.is_hung:
            frame = camera.frame
            self.wfile.write(b"--frame\r\nContent-Type: image/jpeg\r\nContent-Length: %d\r\n\r\n"
                             % len(frame) + frame + b"\r\n")
            time.sleep(camera.interval)
        self.rfile.read()  # A connection that met the hang is never answered again.

    def log_message(self, *_):
        pass


class Mjpeg(http.server.ThreadingHTTPServer):
    """An HTTP camera with a password."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), MjpegHandler)
        self.viewers, self.requests, self.is_hung, self.interval = set(), 0, False, 1 / 30
        self.show((320, 240))
        threading.Thread(target=self.serve_forever, args=[0.02]).start()

    def show(self, size):
        width, height = size
        picture = np.full((height, width, 3), 90, np.uint8)
        picture[height // 4:height * 5 // 12, width * 5 // 8:width * 3 // 4] = (255, 0, 0)
        self.frame = video.jpeg(picture)

    def address(self, password=PASSWORD, path="stream"):
        return f"http://{USER}:{password}@127.0.0.1:{self.server_port}/{path}"

    def stop(self):
        self.shutdown()
        self.server_close()
