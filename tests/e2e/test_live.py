"""Long and busy runs. The live ones are most telling under the sanitizers."""
import itertools
import os
import random
import re
import signal
import subprocess
import threading
import time
import traceback
from pathlib import Path

import numpy as np
import pytest

import cameras
import footage
import saccade
import streams
import video
import web

SOAK_SECONDS = float(os.environ.get("SACCADE_SOAK_SECONDS", 600))
CHANGES = {"threshold.level": range(256), "pipeline.threads": ["auto", 1, 2, 7],
           "pipeline.simd": ["auto", "off"], "camera.rotate": [0, 90, 180, 270],
           "camera.mirror": ["on", "off"], "skin.model": ["learned", "classic"],
           "gesture.engine": ["auto", "classic"], "track.target": ["skin", "hand", "face"],
           "color.target": ["red", "#ff8000"], "servo.controller": ["smooth", "classic"],
           "camera.size": ["640x480", "320x240"], "overlay.enabled": ["on", "off"],
           "camera.source": ["demo", "picam"], "output.view": ["picture", "camera", "framed"],
           "output.size": ["640x480", "320x180", "1280x720"], "gesture.wake": ["off", "open"],
           "dial.pose": ["off", "fist"], "history.pictures": ["on", "off"]}
COMMANDS = ["status", "stats", "snapshot", "override", "rematch", "press 0", "press 1", "press 2",
            "pause", "step", "resume", "resume", "pick color 320 240", "pick skin 320 240", "save",
            "reload", "servo 10 -5", "servo auto", "robot left", "robot auto", "teach soak",
            "forget all", "privacy on", "privacy off", "privacy off", "unset camera.source",
            "unset camera.source", "revert output", "mode gaussian,sobel", "gestures", "dial 30",
            "dial 70", "lesson cancel", "stick left 1 -1", "calibrate", "history 20",
            "history clear", "action list", "action set soak on target-found",
            "action set soak command dial 10", "action test soak", "action remove soak"]
SETTINGS_FILE = """
[servo]
driver = sim
[camera]
second = {clip}
[action.lost]
on = target-lost
cooldown = 0
run = /bin/true
"""


def meddle(running, site, modes, seed, stop, failures):
    chance = random.Random(seed)
    try:
        while not stop.wait(chance.uniform(0, 0.1)):
            key = chance.choice(list(CHANGES))
            kind = chance.randrange(8)
            if kind == 0:
                running.ok(f"mode {chance.choice(modes)}")
            elif kind == 1:
                running.ok(f"set {key} {chance.choice(CHANGES[key])}")
            elif kind == 2:
                with running.connect() as client:
                    assert client.ask("subscribe frame mode gesture")["ok"]
            elif kind == 3:
                site.open(chance.choice(["/stream.mjpeg", "/events", "/metrics"])).close()
            elif kind == 4 and chance.random() < 0.2:
                running.process.send_signal(signal.SIGHUP)
            else:
                assert "ok" in running.ask(chance.choice(COMMANDS))
    except Exception:
        failures.append(traceback.format_exc())


def churn(running, seconds, seed):
    stop, failures = threading.Event(), []
    shared = running, web.Site(running), saccade.mode_names()
    clients = [threading.Thread(target=meddle, args=(*shared, 3 * seed + n, stop, failures))
               for n in range(3)]
    for client in clients:
        client.start()
    time.sleep(seconds)
    stop.set()
    for client in clients:
        client.join()
    assert not failures, "\n".join([*failures, running.log()])
    for command in ("privacy off", "resume", "mode raw"):
        running.ok(command)
    video.wait_frames(running, 5)


def resident_kb(running):
    status = Path(f"/proc/{running.process.pid}/status").read_text()
    return int(re.search(r"RssAnon:\s+(\d+)", status)[1])


@pytest.fixture
def running(daemon, tmp_path):
    """Every kind of source that needs no device, a recording, actions and the web page."""
    clip = streams.red_square(tmp_path / "second.mp4", seconds=0)
    (tmp_path / "saccade.ini").write_text(SETTINGS_FILE.format(clip=clip))
    camera = streams.Mjpeg()
    # ASan holds freed memory back, which would look like growth.
    env = {**cameras.Picam(tmp_path / "bin").env, "ASAN_OPTIONS": "quarantine_size_mb=8"}
    yield daemon("--config", tmp_path / "saccade.ini", "--output", tmp_path / "out.mp4",
                 "--events", os.devnull, env=env,
                 settings={**web.SETTINGS, "camera.source": camera.address()})
    camera.stop()


def assert_ends_clean(running):
    helpers = streams.children(running.process.pid)
    assert running.stop() == 0, running.log()
    assert not any(map(streams.is_running, helpers))
    streams.ffmpeg("-sseof", -1, "-i", running.folder / "out.mp4", "-f", "null", "-")


def test_every_mode_runs_live(daemon):
    running = daemon("--source", "demo", settings={"servo.driver": "sim"})
    for mode in saccade.mode_names():
        running.ok(f"mode {mode}")
        assert running.snapshot().shape[:2] == (480, 640)
        assert running.ok("status")["mode"] == mode
    assert running.stop() == 0, running.log()
    assert not running.socket.exists()


@streams.needs_ffmpeg
def test_random_use_ends_clean(running):
    churn(running, 8, seed=1)
    assert_ends_clean(running)


@pytest.mark.slow
@streams.needs_ffmpeg
def test_long_random_use_keeps_memory_flat(running):
    sizes = []
    for seed in range(10):
        churn(running, SOAK_SECONDS / 10, seed)
        sizes.append(resident_kb(running))
    print("resident kB:", sizes)
    assert_ends_clean(running)
    assert min(sizes[7:]) <= 1.1 * max(sizes[1:4])


@pytest.mark.slow
def test_a_million_frames_take_the_memory_of_a_thousand(tmp_path):
    clip = tmp_path / "clip.yuyv"
    clip.write_bytes(b"".join(video.red_square(left=n / 16) for n in range(12)))

    # The peak that wait4 gives would start from this process's own, and so hide a small leak.
    def peak_kb(frames):
        with subprocess.Popen([saccade.SACCADED, "--batch", "--source", clip, "--mode",
                               "color-track", "--frames", str(frames + 100_000), "--events", "-",
                               "--output", "null"], stdout=subprocess.PIPE) as process:
            lines = (line for line in process.stdout if line.startswith(b'{"event":"frame"'))
            assert next(itertools.islice(lines, frames, None), None)
            status = Path(f"/proc/{process.pid}/status").read_text()
            process.terminate()
            process.communicate()
        assert process.returncode == 0
        return int(re.search(r"VmHWM:\s+(\d+)", status)[1])

    assert peak_kb(1_000_000) <= peak_kb(1000) + 512


@pytest.mark.unsanitized
@pytest.mark.parametrize("mode", ["sobel", "temporal", "blob", "color-track", "patterns", "robot"])
def test_a_frame_allocates_nothing(tmp_path, mode):
    def allocations(frames):
        done = saccade.run("--batch", "--source", clip, "--mode", mode, "--frames", frames,
                           "--output",
                           "null", "--events", "/dev/null", "--set", "camera.mirror=on",
                           env=video.preload("count_allocations"))
        return int(done.stderr.split()[-1])

    clip = tmp_path / "clip.yuyv"
    clip.write_bytes(video.red_square() + video.red_square(left=0.5))
    assert 0 < allocations(5) == allocations(100)


def test_the_first_snapshot_after_a_time_unwatched_is_of_the_present(daemon, tmp_path):
    dark, bright = (np.full((48, 64, 3), level, np.uint8) for level in (40, 200))
    clip = footage.write_clip(tmp_path / "a.mjpeg", (dark, 2.5), (bright, 300))
    running = daemon("--source", clip, "--mode", "raw", settings={"overlay.enabled": "off"})
    video.wait_frames(running, 80)
    running.ok("pause")
    assert np.abs(running.snapshot().astype(int) - 200).max() <= 2
