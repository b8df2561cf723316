"""Video files, read and written through saccade-media."""
import json
import subprocess

import numpy as np
import pytest
from PIL import Image

import saccade
import streams
import video
from streams import ffmpeg

pytestmark = streams.needs_ffmpeg
COLORS = np.array([[(220, 30, 30), (30, 200, 60)], [(40, 60, 210), (240, 240, 240)]], np.uint8)
TEST_CARD = "-f", "lavfi", "-i", "testsrc=s=64x48:r=25:d=0.8"


@pytest.fixture
def quarters(tmp_path):
    Image.fromarray(COLORS.repeat(48, 0).repeat(64, 1)).save(tmp_path / "quarters.png")
    return tmp_path / "quarters.png"


def seen(source):
    picture = saccade.render(source, "raw", settings=video.PLAIN)
    return picture[[120, 360]][:, [220, 420]].astype(int)


def times(source, *options):
    return [frame["time"] for frame in saccade.frames(saccade.batch(source, "raw", *options))]


def probe(path):
    return json.loads(subprocess.check_output(["ffprobe", "-v", "error", "-of", "json",
                                               "-show_streams", path]))["streams"][0]


@pytest.mark.parametrize("name, options", [
    ("it's: 100%.mp4", "-pix_fmt yuv420p -vf scale=out_color_matrix=bt709 -colorspace bt709"),
    ("a.MOV", "-pix_fmt yuv444p10le"), ("a.mkv", "-c:v png"), ("a.webm", "-pix_fmt yuv420p"),
    ("a.avi", "-c:v mjpeg -pix_fmt yuvj422p -q:v 2"),
    ("narrow.mp4", "-vf scale=64:96,setsar=2 -pix_fmt yuvj420p")])
def test_each_kind_keeps_its_colours(quarters, name, options):
    assert abs(seen(ffmpeg("-i", quarters, *options.split(), quarters.with_name(name)))
               - COLORS).max() <= 6


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_phones_video_is_turned_as_ffmpeg_turns_it(quarters, tmp_path, degrees):
    clip = ffmpeg("-i", quarters, "-pix_fmt", "yuv420p", tmp_path / "a.mp4")
    data = bytearray(clip.read_bytes())
    cos, sin = {90: (0, 1), 180: (-1, 0), 270: (0, -1)}[degrees]
    matrix = data.index(b"tkhd") + 44
    data[matrix:matrix + 20] = (np.array([cos, sin, 0, -sin, cos]) << 16).astype(">i4").tobytes()
    clip.write_bytes(data)
    expected = seen(ffmpeg("-i", clip, tmp_path / "turned.png"))
    assert abs(expected - COLORS).max() > 100 and abs(seen(clip) - expected).max() <= 6


def test_batch_takes_every_frame_once_at_its_own_time(tmp_path):
    clip = ffmpeg(*TEST_CARD, "-f", "lavfi", "-i", "sine=d=1", "-vsync", "vfr",
                  "-vf", r"select=not(between(n\,5\,9))", "-pix_fmt", "yuv420p", tmp_path / "a.mkv")
    expected = [n / 25 for n in range(20) if not 5 <= n <= 9]
    assert times(clip) == pytest.approx(expected, abs=0.001)
    assert times(clip, "--frames", 17)[15:] == pytest.approx([0.8, 0.84], abs=0.02)


def test_live_it_loops_at_its_own_rate_and_stops_under_privacy(daemon, tmp_path):
    running = daemon("--source", ffmpeg(*TEST_CARD, "-pix_fmt", "yuv420p", tmp_path / "a.mp4"))
    video.wait_device(running, "ok", saying="64x48 H.264")
    events = video.frame_events(running, 25)
    assert events[-1]["time"] - events[0]["time"] > 0.85
    running.ok("privacy on")
    saccade.wait_for(lambda: not streams.children(running.process.pid))


@pytest.mark.parametrize("kind, cause", [("cut", "cannot read it as a video"),
                                         ("sound", "no video"),
                                         ("playlist", "cannot read it as a video")])
def test_what_is_no_video_is_refused_by_name(tmp_path, kind, cause):
    clip = ffmpeg(*(["-f", "lavfi", "-i", "sine=d=0.2"] if kind == "sound" else TEST_CARD),
                  tmp_path / "good.mp4")
    content = {"cut": clip.read_bytes()[:900], "playlist": b"ffconcat version 1.0\nfile good.mp4\n"}
    (tmp_path / "bad.mp4").write_bytes(content.get(kind, clip.read_bytes()))
    done = saccade.run("--batch", "--source", tmp_path / "bad.mp4")
    line, = done.stderr.splitlines()
    assert done.returncode == 1 and "bad.mp4" in line and cause in line


def test_an_mp4_is_written_with_every_frame_and_its_colours(quarters, tmp_path):
    clip = ffmpeg("-loop", 1, "-r", 25, "-i", quarters, "-frames:v", 10, "-pix_fmt", "yuv444p",
                  tmp_path / "a.y4m")
    saccade.batch(clip, "raw", "--output", tmp_path / "out.mp4", settings=video.PLAIN)
    stream = probe(tmp_path / "out.mp4")
    assert [stream[key] for key in ("codec_name", "pix_fmt", "width", "nb_frames", "duration")] == [
        "h264", "yuv420p", 640, "10", "0.400000"]
    assert abs(seen(ffmpeg("-i", tmp_path / "out.mp4", "-frames:v", 1, tmp_path / "a.png"))
               - COLORS).max() <= 6
    done = saccade.run("--batch", "--source", tmp_path / "out.mp4",
                       "--output", tmp_path / "out.mp4")
    assert "in use" in done.stderr and probe(tmp_path / "out.mp4") == stream


@pytest.mark.slow
def test_an_mp4_plays_even_if_the_daemon_is_killed(daemon, tmp_path):
    running = daemon("--source", "demo", "--output", tmp_path / "a.mp4")
    saccade.wait_for((tmp_path / "a.mp4").exists)
    video.wait_frames(running, 10)
    encoder, = streams.children(running.process.pid)
    running.process.kill()
    running.process.wait()
    saccade.wait_for(lambda: not streams.is_running(encoder))
    assert int(probe(tmp_path / "a.mp4")["nb_frames"]) >= 1


def test_a_full_disk_is_an_error(tmp_path):
    (tmp_path / "full.mp4").symlink_to("/dev/full")
    done = saccade.run("--batch", "--source", "demo", "--frames", 3,
                       "--output", tmp_path / "full.mp4")
    assert done.returncode == 1 and "full.mp4" in done.stderr and "space" in done.stderr
