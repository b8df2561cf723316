#!/usr/bin/python3
"""Fits the learned skin model to the training sets, and writes lib/vision/skin_model.c.

Skin is what lies under the hands and the cheeks that the daemon's own models find (model-labelled),
with the UCI skin pixels. The background is whole pictures. Each band of luma gets the octagon of
chroma that holds most of its skin for the least of its background.
"""
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SACCADE_BUILD", ROOT / "build"))
DATA = Path(os.environ.get("SACCADE_DATA", ROOT.parent / "shared" / "data"))

Array = NDArray[Any]

# Pictures read from each set, and its weight as skin and as background. The sets with many people
# and many rooms count most; plain backdrops say nothing about rooms.
SETS = {
    "hagrid_scenes": (500, 4, 4),
    "subhi": (120, 1, 1),
    "fivefingers": (120, 1, 1),
    "digits": (120, 1, 0),
    "aslletters": (60, 0.5, 0.5),
}
UCI_WEIGHT = 1
PIXELS_A_PICTURE = 1500
# Dark skin is scarce in these sets, so each pixel also counts as if it reflected less light.
DIMMINGS = {1.0: 1.0, 0.6: 0.3, 0.35: 0.15}
# Each band keeps this share of its own skin, so that dark skin is served as well as light.
SKIN_KEPT = 0.79
BURNT_LEVEL = 225
BANDS = 16
BONES = [(0, 1, 2, 3), (5, 6, 7), (9, 10, 11), (13, 14, 15), (17, 18, 19)]
PALM = (0, 1, 5, 9, 13, 17)


def find(files: list[Path], *options: str) -> list[list[dict[str, Any]]]:
    """The daemon's targets in each picture."""
    with tempfile.TemporaryDirectory() as folder:
        for index, file in enumerate(files):
            Path(folder, f"{index:05}.jpg").symlink_to(file)
        lines = subprocess.check_output([BUILD / "daemon/saccaded", "--batch", "--source", folder,
                                         "--events", "-", *options])
    return [event["targets"] for event in map(json.loads, lines.splitlines())
            if event["event"] == "frame"]


def label(size: tuple[int, int], hands: list[dict[str, Any]], faces: list[dict[str, Any]]) -> Array:
    """True on palms, fingers and cheeks."""
    scale = min(640 / size[0], 480 / size[1])
    picture = Image.new("1", (640, 480))
    draw = ImageDraw.Draw(picture)
    for hand in hands:
        points = [(x, y) for x, y in hand["points"]]
        draw.polygon([points[i] for i in PALM], fill=1)
        width = round(float(np.hypot(*np.subtract(points[0], points[9]))) / 10)
        for bone in BONES:
            draw.line([points[i] for i in bone], fill=1, width=width)
    for face in faces:
        x0, y0, x1, y1 = face["box"]
        draw.rectangle((x0 + 0.22 * (x1 - x0), y0 + 0.38 * (y1 - y0),
                        x1 - 0.22 * (x1 - x0), y0 + 0.6 * (y1 - y0)), fill=1)
    left, top = (640 - size[0] * scale) / 2, (480 - size[1] * scale) / 2
    return np.asarray(picture.resize(size, box=(max(left, 0), max(top, 0), min(640 - left, 640),
                                                min(480 - top, 480))))


def sample_set(name: str, count: int) -> tuple[Array, Array]:
    """RGB samples of skin and of whole pictures."""
    kept = BUILD / f"skin-samples-{name}-{count}.npz"
    if not kept.exists():
        files = sorted((DATA / "hands" / name).glob("*/*.jpg"))
        files = [files[i * len(files) // count] for i in range(count)]
        rng = np.random.default_rng(1)
        skin, rest = [], []
        for file, hands, faces in zip(files, find(files, "--mode", "gesture"),
                                      find(files, "--mode", "skin-motion", "--set",
                                           "track.target=face"), strict=True):
            image = Image.open(file).convert("RGB")
            pixels, mask = np.asarray(image), label(image.size, hands, faces)
            if mask.any():
                skin.append(rng.choice(pixels[mask], PIXELS_A_PICTURE))
                rest.append(rng.choice(pixels[~mask], PIXELS_A_PICTURE))
        np.savez(kept, np.concatenate(skin), np.concatenate(rest))
    with np.load(kept) as samples:
        return samples["arr_0"], samples["arr_1"]


def histogram(rgb: Array) -> Array:
    """Shares by band of luma, Cb and Cr, in limited-range BT.601."""
    matrix = np.array([[65.481, -37.797, 112], [128.553, -74.203, -93.786], [24.966, 112, -18.214]])
    total = np.zeros(BANDS << 16)
    for dimming, weight in DIMMINGS.items():
        y, cb, cr = np.rint(rgb * dimming @ matrix / 255 + [16, 128, 128]).astype(int).T
        total += weight * np.bincount(y >> 4 << 16 | cb << 8 | cr, minlength=BANDS << 16)
    shares: Array = total.reshape(BANDS, 256, 256) / total.sum()
    return shares


def unburnt(skin: Array) -> Array:
    """Burnt-out skin is as white as a lamp or a window, and must not teach that white is skin."""
    kept: Array = skin[skin.min(axis=1) < BURNT_LEVEL]
    return kept


def best_octagon(axes: Array, gain: Array) -> Array:
    """The bounds that enclose the most gain, found one axis at a time."""
    bounds = np.array([[0, 255]] * len(axes))
    for axis in list(range(len(axes)))[::-1] * 4:
        bounds[axis] = 0, 255
        inside = encloses(bounds, axes)
        below = np.append(0, np.cumsum(np.bincount(axes[axis][inside], gain[inside], 256)))
        end = max(int(np.argmax(below - np.minimum.accumulate(below))), 1)
        bounds[axis] = end - 1 - int(np.argmin(below[:end][::-1])), end - 1
    return bounds


def encloses(bounds: Array, axes: Array) -> Array:
    inside: Array = ((axes >= bounds[:, :1]) & (axes <= bounds[:, 1:])).all(axis=0)
    return inside


def fit_band(skin: Array, rest: Array) -> Array:
    """Raises the price of background until only SKIN_KEPT of the skin is worth holding."""
    if skin.sum() < 0.001:
        return np.array([[255, 0]] * 4)
    cb, cr = np.nonzero(skin + rest)
    axes = np.array([cb, cr, (cb + cr + 1) // 2, (256 - cb + cr) // 2])
    skin, rest = skin[cb, cr] / skin.sum(), rest[cb, cr] / rest.sum()
    bounds = best_octagon(axes, skin)
    for price in np.geomspace(0.05, 3, 40):
        tighter = best_octagon(axes, skin - price * rest)
        if skin[encloses(tighter, axes)].sum() < SKIN_KEPT:
            break
        bounds = tighter
    return bounds


def main() -> None:
    uci = np.loadtxt(DATA / "skin/uci/Skin_NonSkin.txt", dtype=int)
    skin = UCI_WEIGHT * histogram(unburnt(uci[uci[:, 3] == 1, 2::-1]))
    rest = UCI_WEIGHT * histogram(uci[uci[:, 3] == 2, 2::-1])
    for name, (count, skin_weight, rest_weight) in SETS.items():
        samples = sample_set(name, count)
        skin = skin + skin_weight * histogram(unburnt(samples[0]))
        rest = rest + rest_weight * histogram(samples[1])
    model = np.array([fit_band(s / skin.sum(), r) for s, r in zip(skin, rest)])
    sides = ["".join("\t\t{ " + ", ".join(f"{level:3}" for level in axis) + " },\n"
                     for axis in side)
             for side in model.transpose(2, 1, 0)]
    (ROOT / "lib/vision/skin_model.c").write_text(
        "/* Written by tools/skin/train.py. "
        "A row is an axis of chroma, a column a band of luma. */\n"
        '#include "vision/skin_model.h"\n\n/* clang-format off */\n'
        "const struct sc_octagons sc_skin_model = {\n"
        f"\t.low = {{\n{sides[0]}\t}},\n\t.high = {{\n{sides[1]}\t}},\n}};\n"
        "/* clang-format on */\n")


if __name__ == "__main__":
    main()
