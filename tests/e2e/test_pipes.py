"""Y4M and MJPEG that come through a pipe, or change while they play."""
import contextlib
import os
import subprocess
import threading
import time

import numpy as np
import pytest

import saccade
import video


def header(width=64, height=48, rate=30):
    return b"YUV4MPEG2 W%d H%d F%d:1 Cmono XCOLORRANGE=FULL\n" % (width, height, rate)


def frame(level, width=64, height=48):
    return b"FRAME\n" + bytes([level]) * width * height


def level(running):
    return int(running.snapshot()[240, 320, 0])


class Camera(threading.Thread):
    """Writes 30 frames a second, each as bright as .level is then, and catches up when held up."""

    def __init__(self, fd, rate):
        super().__init__(daemon=True)
        self.fd, self.rate, self.level, self.count, self.is_on = fd, rate, 50, 0, True
        self.start()

    def run(self):
        began = time.monotonic()
        with contextlib.suppress(BrokenPipeError), open(self.fd, "wb", 0) as pipe:
            pipe.write(header(rate=self.rate))
            while self.is_on:
                pipe.write(frame(self.level))
                self.count += 1
                time.sleep(max(0, began + self.count / 30 - time.monotonic()))

    def show(self, level, frames):
        self.level, goal = level, self.count + frames
        saccade.wait_for(lambda: self.count > goal)


@pytest.fixture
def piped(daemon):
    """Starts a daemon on standard input; returns it and the pipe's other end."""
    def start():
        ours, theirs = os.pipe()[::-1]
        running = daemon("--source", "-", "--mode", "raw", settings=video.PLAIN, stdin=theirs)
        os.close(theirs)
        return running, ours
    return start


def test_a_camera_that_is_faster_than_its_header_gives_its_newest_frame(piped):
    running, pipe = piped()
    camera = Camera(pipe, rate=1)
    camera.show(50, 30)
    camera.show(200, 1)
    written = camera.count
    saccade.wait_for(lambda: level(running) == 200)
    assert camera.count - written < 270  # Held to its header, it would be 900 frames behind.


@pytest.mark.parametrize("away, back", [("privacy on", "privacy off"),
                                        ("set camera.source demo", "unset camera.source")])
def test_the_pipe_is_there_again_with_no_frame_from_the_time_between(piped, away, back):
    running, pipe = piped()
    camera = Camera(pipe, rate=5)
    video.wait_device(running, "ok")
    running.ok(away)
    video.wait_device(running, *(["off"] if "privacy" in away else ["ok", "camera", "demo"]))
    camera.show(200, 8)
    camera.show(100, 1)
    running.ok(back)
    video.wait_device(running, "ok", saying="standard input")
    video.wait_frames(running, 1)
    assert level(running) == 100
    camera.is_on = False
    assert running.process.wait(30) == 0


def test_a_file_that_is_poured_in_plays_whole_at_its_rate(tmp_path):
    began = time.monotonic()
    running = saccade.Daemon(tmp_path, "--source", "-", "--events", tmp_path / "events",
                             stdin=subprocess.PIPE)
    running.process.communicate(header(rate=100) + frame(9) * 120, timeout=60)
    assert running.process.returncode == 0 and time.monotonic() - began > 1.1


@pytest.mark.parametrize("cut", [0, 1000])
@pytest.mark.parametrize("through", ["pipe", "file"])
def test_a_writer_that_starts_again_at_another_size(tmp_path, through, cut):
    first = header() + frame(50) * 3
    clip = first[:len(first) - cut] + header(32, 32, 10) + frame(200, 32, 32) * 4
    (tmp_path / "a.y4m").write_bytes(clip)
    saccade.run("--batch", "--source", "-" if through == "pipe" else tmp_path / "a.y4m", "--mode",
                "raw", "--set", "overlay.enabled=off", "--output", tmp_path / "%d.ppm",
                input=clip, text=False, check=True)
    shown = [set(path.read_bytes()[20:]) for path in sorted(tmp_path.glob("*.ppm"))]
    assert shown == [{50}] * (2 if cut else 3) + [{0, 200}] * 4


@pytest.mark.parametrize("how", ["written over", "renamed over"])
def test_a_playing_clip_is_replaced(daemon, tmp_path, how):
    (tmp_path / "a.y4m").write_bytes(header() + frame(50) * 3000)
    running = daemon("--source", tmp_path / "a.y4m", "--mode", "raw", settings=video.PLAIN)
    video.wait_device(running, "ok", saying="64x48")
    new = tmp_path / ("a.y4m" if how == "written over" else "new")
    new.write_bytes(header(80, 60) + frame(200, 80, 60) * 300)
    new.rename(tmp_path / "a.y4m")
    video.wait_device(running, "ok", saying="80x60")
    assert (video.picture(running) == 200).all()


@pytest.mark.slow
def test_mjpeg_at_a_frame_every_two_seconds_is_a_slow_camera(piped):
    running, pipe = piped()
    for _ in range(4):
        os.write(pipe, video.jpeg(np.zeros((48, 64, 3), np.uint8)))
        time.sleep(2)
    assert video.frames(running) == 4 and "no frames" not in running.log()
    video.wait_device(running, "missing", saying="sends no frames")
    os.close(pipe)
    assert running.process.wait(30) == 0
