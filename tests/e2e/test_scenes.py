"""Patterns, the emblem, captions, Pong and the robot, as drawn."""
import hashlib
import math
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

import footage
import saccade
import video


def digest(picture):
    return hashlib.sha256(picture.tobytes()).hexdigest()[:16]


def pattern(name, frames=1, **settings):
    return saccade.render(None, "patterns", "--frames", frames, settings={
        **video.PLAIN, "patterns.show": name,
        **{k.replace("_", "."): v for k, v in settings.items()}})


# Look at the new pictures, as tools/gallery draws them, before changing these.
@pytest.mark.parametrize("name, overlay, golden", [
    ("checkerboard", "off", "1243b8a0f3d73e9f"),
    ("gradient", "off", "69ba700d6791979d"),
    ("spiral", "off", "84ab95802164f8d8"),
    ("checkerboard", "on", "b65b952c32727336"),
], ids=["checkerboard", "gradient", "spiral", "emblem"])
def test_golden_pictures(name, overlay, golden):
    assert digest(pattern(name, 50, overlay_enabled=overlay)) == golden


@pytest.mark.parametrize("name", ["checkerboard", "gradient", "spiral"])
def test_patterns_keep_to_sixty_four_colours(name):
    assert set(np.unique(pattern(name, 33, patterns_speed=3))) <= {0, 85, 170, 255}


@pytest.mark.parametrize("speed", range(1, 7))
def test_a_speed_is_that_many_quarter_pixels_a_frame(speed):
    first, later = (pattern("checkerboard", frames, patterns_speed=speed) for frames in (1, 9))
    assert (first != later).any()
    assert any((np.roll(first, way * 2 * speed, axis=1) == later).all() for way in (1, -1))


def test_patterns_take_turns():
    kinds = [len(np.unique(pattern("all", frames).reshape(-1, 3), axis=0)) == 2
             for frames in (240, 242, 1080, 1082)]
    assert kinds == [True, False, False, True]


def caption(text):
    return saccade.run("--batch", "--mode", "patterns", "--frames", 1, "--output", "-", "--set",
                       f"overlay.caption={text}", text=False)


def test_every_kind_of_caption_draws_something_of_its_own():
    runs = [caption(text) for text in ("", "Cafe", "Café", "100%", "%n %s %", "%Y", "word " * 100)]
    assert [done.returncode for done in runs] == [0] * len(runs)
    assert len({done.stdout for done in runs}) == len(runs)
    assert caption("%Y").stdout == caption("1970").stdout


def png(width, height, depth=8, interlaced=False, rows=b""):
    def chunk(kind, body):
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I",
                                                                        zlib.crc32(kind + body))

    header = struct.pack(">IIBBBBB", width, height, depth, 2, 0, 0, interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) +
            chunk(b"IEND", b""))


def blue_png(side, depth=8, interlaced=False):
    pixel = bytes(depth // 4) + b"\xff" * (depth // 8)
    passes = [(8, 8), (8, 8), (4, 8), (4, 4), (2, 4), (2, 2), (1, 2)] if interlaced else [(1, 1)]
    return png(side, side, depth, interlaced, b"".join(
        (b"\0" + pixel * (side // across)) * (side // down) for across, down in passes))


@pytest.mark.parametrize("content", [blue_png(64), blue_png(64, 16), blue_png(64, interlaced=True),
                                     blue_png(3000)], ids=["plain", "16-bit", "interlaced", "huge"])
def test_a_users_png_replaces_the_shield(tmp_path, content):
    (tmp_path / "logo.png").write_bytes(content)
    picture = pattern("checkerboard", overlay_enabled="on", emblem_file=tmp_path / "logo.png")
    assert 64 * 64 <= (picture == (0, 0, 255)).all(axis=2).sum() <= 320 * 240


@pytest.mark.parametrize("content", [blue_png(64)[:60], png(90000, 90000), b"GIF89a"],
                         ids=["cut short", "past the limit", "another kind"])
def test_a_bad_png_is_one_line_that_names_it(tmp_path, content):
    (tmp_path / "logo.png").write_bytes(content)
    done = saccade.run("--batch", "--mode", "patterns", "--set", f"emblem.file={tmp_path}/logo.png")
    line, = done.stderr.splitlines()
    assert done.returncode == 2 and "logo.png" in line and "; " in line


def play(data, tmp_path, drops):
    """Pong's events for two real hands beside a face, each frame so far below the middle."""
    person = Image.fromarray(footage.hand(data, "open"))
    person.save(tmp_path / "person.png")
    frame, = saccade.frames(saccade.batch(tmp_path / "person.png", "gesture"))
    x0, y0, x1, y1 = frame["targets"][0]["box"]
    hand = person.crop((x0 - 25, y0 - 25, x1 + 25, y1 + 25)).resize((150, 170))
    top = 240 - 170 * (frame["targets"][0]["y"] - y0 + 25) / (y1 - y0 + 50)
    room = Image.fromarray(footage.EMPTY)
    room.paste(Image.open(min((data / "skin/fasseg").rglob("*.jpg"))).resize((200, 260)), (220, 0))
    parts = []
    for first, second in drops:
        picture = room.copy()
        picture.paste(hand, (30, round(top + first)))
        picture.paste(hand.transpose(Image.Transpose.FLIP_LEFT_RIGHT), (460, round(top + second)))
        parts.append((np.array(picture), 1 / 30))
    return saccade.batch(footage.write_clip(tmp_path / "rally.mjpeg", *parts), "pong",
                         settings={"pong.opponent": "off"})


def test_real_hands_play_a_rally(data, models, tmp_path):
    """They go where the ball went in a game that the computer played without a miss."""
    empty = footage.write_clip(tmp_path / "empty.mjpeg", (footage.EMPTY, 7))
    rehearsal = saccade.frames(saccade.batch(empty, "pong", settings={"pong.skill": 95}))
    drops = [[0.85 * (frame["pong"]["ball"][1] - 240)] * 2 for frame in rehearsal]
    games = [frame["pong"] for frame in saccade.frames(play(data, tmp_path, drops))]
    across = [game["ball"][0] for game in games]
    assert max(across) > 600 and min(across) < 40 < across[-1] and games[-1]["score"] == [0, 0]


def test_the_paddles_follow_real_hands_and_not_the_face(data, models, tmp_path):
    swings = [110 * math.sin(n / 20) for n in range(240)]
    events = play(data, tmp_path, [(swing, -swing) for swing in swings])
    games = [frame["pong"] for frame in saccade.frames(events)][30:]
    left, right = np.array([game["paddles"] for game in games]).T
    # The picture is shown as in a mirror.
    assert np.corrcoef(right, swings[30:])[0, 1] > 0.95 and np.ptp(right) > 150
    assert np.corrcoef(left, swings[30:])[0, 1] < -0.95 and np.ptp(left) > 150
    assert np.ptp([game["ball"][0] for game in games]) > 280
    assert any(event["event"] == "serve" for event in events)


def test_the_robots_eight_headings_point_their_own_ways(daemon, tmp_path):
    (tmp_path / "map.txt").write_text("\n".join(["." * 64] * 63 + ["." * 63 + "^"]))
    running = daemon("--source", "demo", "--mode", "robot", settings={
        **video.PLAIN, "robot.map": tmp_path / "map.txt", "robot.nose_color": "#ff00ff"})
    running.ok("robot stop")
    seen = set()
    for _ in range(8):
        running.ok("robot right")
        robot = saccade.wait_for(lambda: (now := video.frame_events(running, 20)[-1]["robot"])
                                 ["heading"] not in seen and now)
        seen.add(robot["heading"])
        rows, columns = np.nonzero((running.snapshot() == (255, 0, 255)).all(axis=2))
        bearing = math.degrees(math.atan2(columns.mean() + 0.5 - (robot["x"] + 0.5) * 5,
                                          (robot["y"] + 0.5) * 3.75 - rows.mean() - 0.5))
        assert abs((bearing - robot["heading"] + 180) % 360 - 180) < 20
    assert seen == set(range(0, 360, 45))
