"""A held pose in bad light and in company. tools/hands/evaluate_rooms.py measures many people."""
import csv
import itertools

import numpy as np
import pytest
from PIL import Image

import footage
import saccade
import steering
import video

ROWS = np.arange(480)[:, None, None]
LIGHTS = {
    "gray": lambda picture, _: picture.mean(axis=2, keepdims=True).repeat(3, axis=2),
    "dark": lambda picture, _: picture / 8,
    "flicker": lambda picture, n: picture * (0.8 + 0.2 * np.sin(ROWS / 25 + 2.1 * n)),
    "red lamp": lambda picture, _: picture * (1, 0.35, 0.25),
}


def gestures(tmp_path, frames, board=("--board", "pi4")):
    clip = tmp_path / "room.mjpeg"
    clip.write_bytes(b"".join(video.jpeg(np.uint8(frame)) for frame in frames))
    return [event["name"] for event in saccade.batch(clip, "gesture", *board)
            if event["event"] == "gesture"]


def before_a_wall(*hands):
    """Each is a picture, its mask, and the place of its corner."""
    picture = Image.new("RGB", (640, 480), steering.WALL)
    for image, matte, corner in hands:
        picture.paste(image, corner, matte)
    return np.asarray(picture)


@pytest.mark.parametrize("light", ["gray", *(pytest.param(name, marks=pytest.mark.slow)
                                             for name in LIGHTS if name != "gray")])
def test_a_held_fist_fires_once_in_any_light(data, models, tmp_path, light):
    fist = footage.hand(data, "fist")
    assert gestures(tmp_path, (LIGHTS[light](fist, n) for n in range(45))) == ["fist"]


def boxed_hands(data):
    """Fists and open hands in many rooms, cut out at the size of a hand at 1.5 m."""
    folder = data / "hands/subhi"
    rows = [row for row in csv.DictReader((folder / "boxes.csv").read_text().splitlines())
            if row["class"] in ("fist", "open")]
    for row in rows[::len(rows) // 12][:12]:
        x0, y0, x1, y1 = (int(row[key]) for key in ("x0", "y0", "x1", "y1"))
        x, y, half = (x0 + x1) / 2, (y0 + y1) / 2, 0.7 * max(x1 - x0, y1 - y0)
        picture = Image.open(folder / row["file"]).crop((x - half, y - half, x + half, y + half))
        yield row["class"], picture.resize((140, 140))


@pytest.mark.slow
@pytest.mark.parametrize("light", ["gray", "flicker"])
def test_small_hands_that_appear_at_once_are_found_in_bad_light(data, models, tmp_path, light):
    right, clip = 0, tmp_path / "room.mjpeg"
    for pose, hand in boxed_hands(data):
        parts = []
        for picture, count in (before_a_wall(), 9), (before_a_wall((hand, None, (420, 260))), 60):
            lit = [video.jpeg(np.uint8(LIGHTS[light](picture, n))) for n in range(3)]
            parts += itertools.islice(itertools.cycle(lit), count)
        clip.write_bytes(b"".join(parts))
        right += [event["name"] for event in saccade.batch(clip, "gesture")
                  if event["event"] == "gesture"] == [pose]
    assert right >= 11


def test_a_blue_glove_is_a_hand(data, models, tmp_path):
    image, matte = steering.sprite(data, "victory")
    glove = Image.fromarray(np.uint8(np.asarray(image.convert("L"))[..., None] * (0.25, 0.55, 1)))
    assert gestures(tmp_path, [before_a_wall((glove, matte, (220, 140)))] * 45) == ["victory"]


@pytest.mark.slow
def test_four_idle_hands_do_not_keep_out_one_that_gestures(data, models, tmp_path):
    hanging = [each.rotate(180).resize((150, 150)) for each in steering.sprite(data, "open")]
    idle = [(*hanging, (x, y)) for x in (20, 470) for y in (40, 290)]
    meant = (*steering.sprite(data, "victory"), (220, 140))
    frames = [before_a_wall(*idle)] * 30 + [before_a_wall(*idle, meant)] * 45
    assert gestures(tmp_path, frames) == ["victory"]


@pytest.mark.slow
def test_a_poster_fires_once_however_often_it_is_uncovered(data, models, tmp_path):
    poster, passer = footage.hand(data, "fist"), footage.EMPTY
    assert gestures(tmp_path, ([poster] * 30 + [passer] * 30) * 3, board=()) == ["fist"]
