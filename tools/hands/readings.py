"""Skeletons of the training sets, read by hand-probe and kept in the build folder."""
import json
import subprocess
from dataclasses import dataclass

import numpy as np
from PIL import Image

import pictures
from pictures import Array, Picture

CACHE = pictures.BUILD / "hand-readings"
MOST_OF_A_POSE = 250


@dataclass
class Readings:
    """Several rows for each picture."""
    skeletons: Array  # Row, image or world, joint, axis.
    poses: list[str]
    labels: list[str]
    files: list[str]


def spoil(pixels: Array, rng: np.random.Generator) -> Array:
    """Far away, dim, tinted, blurred and noisy, by chance."""
    small = pictures.resize(pixels, min(1, rng.uniform(110, 260) / max(pixels.shape)))
    tint = rng.uniform(0.7, 1.2, 3).astype(np.float32) * np.float32(rng.uniform(0.3, 1))
    return pictures.add_noise(pictures.blur(small, int(rng.choice([1, 3, 5]))) * tint, rng,
                              rng.uniform(0, 4))


def labelled_hand(hands: list[list[list[float]]], picture: Picture, scale: float) -> Array | None:
    """The hand in the makers' box; where they drew none, the one that is held highest."""
    best, best_height = None, np.inf
    for hand in hands:
        rows = np.array([row[1:] for row in hand if row[0] > 0.5], np.float32).reshape(-1, 2, 21, 3)
        x, y = rows[0, 0, :, :2].mean(axis=0) / scale
        inside = any(x0 <= x <= x1 and y0 <= y <= y1 for x0, y0, x1, y1 in picture.boxes)
        if (inside or not picture.boxes) and y < best_height:
            best, best_height = rows, y
    return best


def probe_set(name: str) -> list[tuple[Picture, Array]]:
    rng = np.random.default_rng(1)
    everything = pictures.read_set(name)
    most = MOST_OF_A_POSE * (2 if name == "hagrid_scenes" else 1)
    chosen = [picture for pose in ("fist", "open", "other") for picture in
              pictures.thin([each for each in everything if each.pose == pose], most)]
    found = []
    command = [pictures.BUILD / "tools/hands/hand-probe", pictures.BUILD / "models"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as probe:
        assert probe.stdin and probe.stdout
        for index, picture in enumerate(chosen):
            clean = picture.load()
            # The scenes' hands are small and soft already.
            spoiled = [spoil(clean, rng)] if index % 2 and name != "hagrid_scenes" else []
            for pixels in [clean, *spoiled]:
                image = Image.fromarray(pictures.to_bytes(pixels))
                probe.stdin.write(b"%d %d\n" % image.size + image.tobytes("raw", "BGRX"))
                probe.stdin.flush()
                rows = labelled_hand(json.loads(probe.stdout.readline()), picture,
                                     image.width / clean.shape[1])
                if rows is not None:
                    found.append((picture, rows))
    return found


def load(name: str) -> Readings:
    path = CACHE / f"{name}.npz"
    if not path.exists():
        found = probe_set(name)
        each = [picture for picture, rows in found for _ in rows]
        CACHE.mkdir(exist_ok=True)
        np.savez(path, skeletons=np.concatenate([rows for _, rows in found]),
                 poses=[p.pose for p in each], labels=[p.label for p in each],
                 files=[p.path.name for p in each])
    with np.load(path) as kept:
        return Readings(kept["skeletons"], *(kept[key].tolist()
                                             for key in ("poses", "labels", "files")))
