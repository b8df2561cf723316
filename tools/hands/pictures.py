"""The labelled sets of real hands, and the ways in which a bad camera spoils them."""
import csv
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SACCADE_BUILD", ROOT / "build")).resolve()
DATA = Path(os.environ.get("SACCADE_DATA", ROOT.parent / "shared" / "data"))

# In the order of enum sc_gesture, with "other" for none.
_CATALOG = re.findall(r'\[SC_GESTURE_\w+\] = { "([a-z-]+)"',
                      (ROOT / "lib/gesture/catalog.c").read_text())
POSES = ("other", *_CATALOG[:_CATALOG.index("wave")])

# Only these may shape the weights that ship.
TRAINING_SETS = ("subhi", "rpscv", "digits", "fivefingers", "aslletters", "hagrid_scenes",
                 "hagrid_hands", "hagrid_crops")
MEASURING_SETS = ("linto", "eduart", "torchlit")

# Some sets file every pose but fist and open under "other". The makers' labels tell them apart.
POSE_OF_LABEL = {
    "subhi": {"1-hand": "point", "2-hand": "victory", "4-hand": "four"},
    "rpscv": {"scissors": "victory"},
    "digits": {"1": "point", "2": "victory", "4": "four", "6": "three", "9": "ok"},
    "fivefingers": {"one": "point", "two": "victory", "three": "three", "four": "four"},
    "aslletters": {"D": "point", "F": "ok", "V": "victory", "W": "three", "Y": "call"},
    "hagrid_scenes": {"call": "call", "peace": "victory"},
    "linto": {"callme": "call", "handup": "point", "iloveyou": "rock", "ok": "thumbs-up",
              "okay": "ok", "vectory": "victory"},
}
# Filed under "other", though they show a pose or nearly: an open hand, a point at the lips, a
# victory sign with the thumb between the fingers, and a count that is sometimes ok.
MISFILED_LABELS = ("thanks", "mute", "K", "3-hand")

Array = NDArray[np.float32]
Box = tuple[int, int, int, int]


@dataclass(frozen=True)
class Picture:
    path: Path
    pose: str  # A pose of the catalogue, or other.
    label: str  # The makers' own.
    boxes: tuple[Box, ...]

    def load(self) -> Array:
        return np.asarray(Image.open(self.path).convert("RGB"), dtype=np.float32)


def read_set(name: str) -> list[Picture]:
    folder = DATA / "hands" / name
    boxes: dict[str, list[Box]] = {}
    if (folder / "boxes.csv").exists():
        for row in csv.DictReader((folder / "boxes.csv").read_text().splitlines()):
            x0, y0, x1, y1 = (int(row[key]) for key in ("x0", "y0", "x1", "y1"))
            boxes.setdefault(row["file"], []).append((x0, y0, x1, y1))
    rows = csv.DictReader((folder / "index.csv").read_text().splitlines())
    poses = POSE_OF_LABEL.get(name, {})
    return [Picture(folder / row["file"], poses.get(row["source_label"], row["class"]),
                    row["source_label"], tuple(boxes.get(row["file"], ())))
            for row in rows if row["source_label"] not in MISFILED_LABELS]


def thin(pictures: list[Picture], most: int) -> list[Picture]:
    """An evenly spaced part of a list."""
    if len(pictures) <= most:
        return pictures
    return [pictures[i * len(pictures) // most] for i in range(most)]


def to_bytes(pixels: Array) -> NDArray[np.uint8]:
    return np.clip(pixels + 0.5, 0, 255).astype(np.uint8)


def resize(pixels: Array, scale: float) -> Array:
    image = Image.fromarray(to_bytes(pixels))
    size = (max(round(image.width * scale), 1), max(round(image.height * scale), 1))
    return np.asarray(image.resize(size, Image.Resampling.BILINEAR), dtype=np.float32)


def add_noise(pixels: Array, rng: np.random.Generator, sigma: float) -> Array:
    return pixels + rng.standard_normal((*pixels.shape[:2], 1), dtype=np.float32) * sigma


def blur(pixels: Array, length: int) -> Array:
    """Sideways motion blur."""
    padded = np.pad(pixels, ((0, 0), (length // 2, length // 2), (0, 0)), mode="edge")
    total = np.zeros_like(pixels)
    for shift in range(length):
        total += padded[:, shift:shift + pixels.shape[1]]
    return total / np.float32(length)


SPOILERS: dict[str, Callable[[Array], Array]] = {
    "clean": lambda pixels: pixels,
    "dark": lambda pixels: pixels / np.float32(3),
    "warm": lambda pixels: pixels * np.array([1.2, 0.95, 0.65], dtype=np.float32),
    "cool": lambda pixels: pixels * np.array([0.7, 0.95, 1.25], dtype=np.float32),
    "blur": lambda pixels: blur(pixels, 9),
}
