"""anaglyph and wireframe."""
import itertools
import math

import numpy as np
import pytest
from PIL import Image

import saccade
import video

HALF_BASELINE = 30
FOCAL = 320 / math.tan(math.radians(30))


@pytest.mark.parametrize("scene", ["Teddy", "Motorcycle"])
def test_the_anaglyph_is_within_a_level_of_the_formula(data, tmp_path, scene):
    left, right = (np.array(Image.open(data / "stereo" / scene / name).convert("RGB")
                            .resize((640, 480))) for name in ("im0.png", "im1.png"))
    for name, picture in {"left": left, "right": right, "both": np.hstack([left, right])}.items():
        Image.fromarray(picture).save(tmp_path / f"{name}.png")
    expected = np.dstack([left @ (0, 0.7, 0.3), right[..., 1:]])
    for first, second in [("left.png", tmp_path / "right.png"), ("both.png", "side-by-side")]:
        seen = saccade.render(tmp_path / first, "anaglyph",
                              settings={**video.PLAIN, "camera.second": second})
        assert abs(seen - expected).max() <= 1


def views(x, y, d, rng):
    """Both cameras' noisy pictures of a dot, side by side, as a raw gray frame."""
    rows, columns = np.ogrid[:480, :640]
    pictures = []
    for camera_x in (-HALF_BASELINE, HALF_BASELINE):
        apart = np.hypot(columns + 0.5 - 320 - FOCAL * (x - camera_x) / d,
                         rows + 0.5 - 240 + FOCAL * y / d)
        pictures.append(40 + 215 * (9 - apart).clip(0, 2) / 2 + rng.normal(0, 4, apart.shape))
    return np.hstack(pictures).clip(0, 255).astype(np.uint8).tobytes()


def watch(folder, places, *args):
    rng = np.random.default_rng(1)
    (folder / "dots.grey").write_bytes(b"".join(views(*place, rng) for place in places))
    return saccade.frames(saccade.batch(folder / "dots.grey", "wireframe", *args, settings={
        "camera.size": "1280x480", "camera.second": "side-by-side"}))


def test_the_dot_is_placed_within_two_percent_of_its_distance(tmp_path):
    places = [(across * d, up * d, d) for across, up, d in itertools.product(
        (-0.35, 0.01, 0.33), (-0.3, 0.02, 0.35), (200, 430, 900, 1300, 60 * FOCAL / 20))]
    for (x, y, d), frame in zip(places, watch(tmp_path, places), strict=True):
        assert math.dist((x, y, d), [frame["dot"][axis] for axis in "xyd"]) <= 0.02 * d


def test_a_dot_at_eight_half_baselines_turns_the_model_once_a_second(tmp_path):
    frames = watch(tmp_path, [(8 * HALF_BASELINE, 0, 600)], "--frames", 31)
    turned = np.unwrap([frame["view"]["p"] for frame in frames], period=360)
    assert abs(turned[-1] - turned[0]) == pytest.approx(360, rel=0.02)


def test_without_a_dot_the_model_holds_still(tmp_path):
    frames = watch(tmp_path, [(5000, 0, 600)], "--frames", 5)
    assert all(frame["dot"] is None and frame["view"] == frames[0]["view"] for frame in frames)


@pytest.mark.parametrize("key, text, complaint", [
    ("wireframe.model", "v 0 0 0\r\nv 1 0 0\r\nf 1 2 9\r\n", "3"),
    ("robot.map", "...\n.#.\n", "start"),
    ("robot.map", ">" + "#" * 200 + "\n", "128"),
])
def test_a_bad_model_or_map_is_refused_by_name(tmp_path, key, text, complaint):
    (tmp_path / "mine.txt").write_text(text)
    done = saccade.run("--check", "--config", "/dev/null", "--set", f"{key}=mine.txt", cwd=tmp_path)
    assert done.returncode == 2 and "mine.txt" in done.stderr and complaint in done.stderr
