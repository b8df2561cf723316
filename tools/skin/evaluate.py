#!/usr/bin/python3
"""Scores both skin models, through saccaded --batch, on sets that were left out of training."""
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SACCADE_BUILD", ROOT / "build"))
DATA = Path(os.environ.get("SACCADE_DATA", ROOT.parent / "shared" / "data"))
DARK_LUMA = 64


def score(name: str, model: str) -> tuple[float, float]:
    """Pixel F1 pooled over the set, and the share of dark skin that is found."""
    folder = DATA / "skin" / name
    counts = np.zeros(5)
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([BUILD / "daemon/saccaded", "--batch", "--source", folder / "images",
                        "--mode", "skin", "--set", f"skin.model={model}",
                        "--set", "overlay.enabled=off", "--output", f"{out}/%d.ppm"], check=True)
        for index, file in enumerate(sorted((folder / "images").iterdir())):
            image = Image.open(file)
            scale = min(640 / image.width, 480 / image.height)
            width, height = round(image.width * scale), round(image.height * scale)
            left, top = (640 - width) // 2, (480 - height) // 2
            shown = Image.open(f"{out}/{index}.ppm").convert("L").resize(
                image.size, Image.Resampling.NEAREST, (left, top, left + width, top + height))
            found = np.asarray(shown) > 127
            skin = np.asarray(Image.open(folder / "masks" / f"{file.stem}.png").convert("L")) > 127
            dark = skin & (np.asarray(image.convert("L")) < DARK_LUMA)
            counts += [part.sum() for part in (found & skin, found, skin, found & dark, dark)]
    return 2 * counts[0] / (counts[1] + counts[2]), counts[3] / counts[4]


def main() -> None:
    print("model    set     F1     dark skin found")
    for model in ("learned", "classic"):
        for name in ("hgr", "fasseg"):
            f1, dark = score(name, model)
            print(f"{model:8} {name:7} {f1:.3f}  {dark:.1%}")


if __name__ == "__main__":
    main()
