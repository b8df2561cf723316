"""What --output and --events get, and what happens when nobody reads them."""
import json
import signal
import subprocess

import numpy as np
import pytest
from PIL import Image

import footage
import saccade
import video

CAMERA = {"output.view": "camera"}


def stripes(width, height):
    """Lines one pixel wide, which survive no scaling, under a red top left corner."""
    picture = np.zeros((height, width, 3), np.uint8)
    picture[:, ::2] = 255
    picture[:height // 4, :width // 4] = 255, 0, 0
    return picture


def saved(path, picture):
    Image.fromarray(picture).save(path)
    return path


@pytest.mark.parametrize("mode", ["sobel", "pong"])
def test_the_camera_view_is_the_plain_frame_at_full_detail(tmp_path, mode):
    source = saved(tmp_path / "in.ppm", picture := stripes(1280, 720))
    settings = {**CAMERA, "output.size": "1280x720", "gesture.engine": "classic"}
    assert (saccade.render(source, mode, settings=settings) == picture).all()


@pytest.mark.parametrize("turns, mirror", [(0, True), (1, False), (2, False), (3, True)])
def test_it_is_turned_and_mirrored_as_the_settings_say(tmp_path, turns, mirror):
    source = saved(tmp_path / "in.ppm", picture := stripes(320, 240))
    expected = np.rot90(picture, -turns)[:, ::-1 if mirror else 1]
    shown = saccade.render(source, "raw", settings={
        **CAMERA, "output.size": "320x320", "camera.rotate": 90 * turns, "camera.mirror": mirror})
    inside = np.s_[:, 40:280] if turns % 2 else np.s_[40:280]
    assert (shown[inside] == expected).all()
    shown[inside] = 0
    assert not shown.any()


@pytest.mark.parametrize("size", ["1921x1080", "1920x1920", "641x480", "0x0"])
def test_a_size_past_the_limits_is_refused(size):
    done = saccade.run("--batch", "--check", "--set", f"output.size={size}")
    assert done.returncode == 2 and "output.size" in done.stderr


@pytest.mark.parametrize("mode, turns", [("sobel", 0), ("pong", 0), ("raw", 1)])
def test_the_framed_view_puts_a_face_in_the_upper_middle(data, models, tmp_path, mode, turns):
    room = np.full((1080, 1920, 3), 110, np.uint8)
    room[300:780, 1000:1640] = footage.hand(data, "fist")
    source = saved(tmp_path / "room.ppm", np.rot90(room, turns))
    saved(tmp_path / "framed.ppm", saccade.render(source, mode, settings={
        "output.view": "framed", "camera.rotate": 90 * turns}))
    found = saccade.batch(tmp_path / "framed.ppm", "skin-motion", settings={"track.target": "face"})
    face, = saccade.frames(found)[-1]["targets"]
    assert abs(face["x"] - 320) < 30 and 160 < face["y"] < 220
    assert 0.25 < (face["box"][3] - face["box"][1]) / 480 < 0.4


def test_the_framed_view_holds_a_whole_group(data, models, tmp_path):
    """Each face has a coloured patch below it, which zooming in makes larger."""
    room = np.full((720, 1280, 3), 110, np.uint8)
    face = Image.open(min(data.glob("skin/fasseg/**/*.jpg"))).resize((180, 230))
    colours = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 0, 255)]
    for index, colour in enumerate(colours):
        left = 160 + 220 * index
        room[200:430, left:left + 180] = face
        room[430:440, left + 80:left + 100] = colour
    framed = saccade.render(saved(tmp_path / "room.ppm", room), "raw", settings={
        "output.view": "framed", "output.size": "1280x720"})
    for colour in colours:
        assert (abs(framed.astype(int) - colour).max(axis=2) < 30).sum() > 200, colour


def test_a_live_run_writes_as_many_frames_as_were_asked_for(tmp_path):
    done = saccade.run("--source", "demo", "--config", "/dev/null", "--frames", 6, "--output",
                       tmp_path / "%d.ppm", "--events", "-", *saccade.set_options({
                           **CAMERA, "output.size": "320x240", "display.device": "off",
                           "control.socket": "off"}), env={"XDG_STATE_HOME": tmp_path})
    assert done.returncode == 0, done.stderr
    events = saccade.frames(map(json.loads, done.stdout.splitlines()))
    assert [event["frame"] for event in events] == list(range(6))
    assert [Image.open(path).size for path in tmp_path.glob("*.ppm")] == [(320, 240)] * 6


def test_a_clip_keeps_its_size_when_the_view_changes(daemon, tmp_path):
    live = daemon("--source", "demo", "--output", clip := tmp_path / "out.y4m",
                  settings={**CAMERA, "output.size": "160x120"})
    saccade.wait_for(clip.exists)
    live.ok("set output.view picture")
    video.wait_frames(live, 3)
    assert live.stop() == 0
    header, frames = clip.read_bytes().split(b"\n", 1)
    assert b"W160 H120" in header and len(frames) % (len("FRAME\n") + 3 * 160 * 120) == 0


@pytest.mark.parametrize("option", ["--output", "--events"])
def test_a_reader_that_stops_holds_up_nothing(daemon, option):
    live = daemon("--mode", "patterns", "--source", "demo", option, "-", stdout=subprocess.PIPE,
                  pipesize=4096)
    with live.process.stdout:
        video.wait_frames(live, 80)
        assert live.snapshot().any()
        live.process.send_signal(signal.SIGTERM)
        assert live.process.wait(30) == 0
    assert f"nothing is reading {option}" in live.log()


@pytest.mark.parametrize("option", ["--output", "--events"])
def test_a_reader_that_leaves_ends_the_run(daemon, option):
    live = daemon("--source", "demo", option, "-", stdout=subprocess.PIPE)
    live.process.stdout.close()
    assert live.process.wait(30) == 1 and "Broken pipe" in live.log()


def test_a_node_that_is_no_webcam_is_a_missing_device(daemon, tmp_path):
    (precious := tmp_path / "notes").write_text("keep")
    live = daemon("--source", "demo", settings={"output.device": precious})
    video.wait_device(live, "missing", "output", saying="v4l2loopback")
    assert precious.read_text() == "keep"


def test_the_live_framed_view_moves_in_on_a_face(daemon, data, models, tmp_path):
    def newest():
        written = sorted(tmp_path.glob("out*.ppm"))[:-1]
        return np.array(Image.open(written[-1])) if written else room

    room = np.full((720, 1280, 3), 110, np.uint8)
    room[200:680, 500:1140] = footage.hand(data, "fist")
    daemon("--source", saved(tmp_path / "room.ppm", room), "--output", tmp_path / "out%05d.ppm",
           settings={"output.view": "framed", "output.size": "128x72"})
    saccade.wait_for(lambda: (newest() == 110).all(axis=2).mean() < 0.4, 60)
