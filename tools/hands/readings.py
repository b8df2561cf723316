"""Skeletons of the labelled sets, read once by hand-probe and kept in the build folder."""
import json
import subprocess
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import pictures
from pictures import Array, Picture

CACHE = pictures.BUILD / "hand-readings"
MOST_OF_A_LABEL = 200  # HaGRID aside, a set's pictures are much alike.
Hand = list[list[float]]  # Each reading's presence, and then its points.


@dataclass
class Readings:
    """Several rows for each picture."""
    skeletons: Array  # Row, image or world, joint, axis.
    poses: NDArray[np.str_]
    labels: NDArray[np.str_]
    files: NDArray[np.str_]
    sets: NDArray[np.str_]

    def select(self, rows: NDArray[np.bool_]) -> "Readings":
        return Readings(*(getattr(self, field.name)[rows] for field in fields(self)))


def is_left_out(file: str) -> bool:
    """A fifth of HaGRID's pictures, by the part of their name that its three sets share."""
    return zlib.crc32(file.rsplit("_", 1)[-1][:8].encode()) % 5 == 0


def spoil(pixels: Array, rng: np.random.Generator) -> Array:
    """Far away, dim, tinted, blurred and noisy, by chance."""
    small = pictures.resize(pixels, min(1, rng.uniform(110, 260) / max(pixels.shape)))
    tint = rng.uniform(0.7, 1.2, 3).astype(np.float32) * np.float32(rng.uniform(0.3, 1))
    return pictures.add_noise(pictures.blur(small, int(rng.choice([1, 3, 5]))) * tint, rng,
                              rng.uniform(0, 4))


def labelled_hand(hands: list[Hand], picture: Picture, scale: float) -> Array | None:
    """The hand in the makers' box; where they drew none, the one that is held highest."""
    best, best_height = None, np.inf
    for hand in hands:
        rows = np.array([row[1:] for row in hand if row[0] > 0.5], np.float32).reshape(-1, 2, 21, 3)
        x, y = rows[0, 0, :, :2].mean(axis=0) / scale
        inside = any(x0 <= x <= x1 and y0 <= y <= y1 for x0, y0, x1, y1 in picture.boxes)
        if (inside or not picture.boxes) and y < best_height:
            best, best_height = rows, y
    return best


def views(name: str) -> Iterator[tuple[Picture, Array, float]]:
    """Each picture's pixels and their scale. HaGRID's are small and soft enough as they are."""
    rng = np.random.default_rng(1)
    chosen = pictures.read_set(name)
    if not name.startswith("hagrid"):
        chosen = [picture for label in sorted({each.label for each in chosen}) for picture in
                  pictures.thin([each for each in chosen if each.label == label], MOST_OF_A_LABEL)]
    for index, picture in enumerate(chosen):
        clean = picture.load()
        yield picture, clean, 1
        if index % 2 and not name.startswith("hagrid"):
            spoiled = spoil(clean, rng)
            yield picture, spoiled, spoiled.shape[1] / clean.shape[1]


def probe_set(name: str) -> Iterator[tuple[Picture, Array]]:
    command = [pictures.BUILD / "tools/hands/hand-probe", pictures.BUILD / "models"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as probe:
        assert probe.stdin and probe.stdout
        for picture, pixels, scale in views(name):
            image = Image.fromarray(pictures.to_bytes(pixels))
            probe.stdin.write(b"%d %d\n" % image.size + image.tobytes("raw", "BGRX"))
            probe.stdin.flush()
            rows = labelled_hand(json.loads(probe.stdout.readline()), picture, scale)
            if rows is not None:
                yield picture, rows


def save(name: str, found: list[tuple[Picture, Array]]) -> None:
    each = [picture for picture, rows in found for _ in rows]
    CACHE.mkdir(exist_ok=True)
    np.savez(CACHE / f"{name}.npz", skeletons=np.concatenate([rows for _, rows in found]),
             poses=[p.pose for p in each], labels=[p.label for p in each],
             files=[p.path.name for p in each], sets=[name] * len(each))


def load(names: list[str]) -> Readings:
    for name in names:
        if not (CACHE / f"{name}.npz").exists():
            save(name, list(probe_set(name)))
    kept = [np.load(CACHE / f"{name}.npz") for name in names]
    return Readings(*(np.concatenate([each[field.name] for each in kept])
                      for field in fields(Readings)))
