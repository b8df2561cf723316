#!/usr/bin/python3
"""Fits the classic engine's first weights and writes lib/gesture/classic/perceptron_weights.c.

That engine is for plain backgrounds, so it learns from the hands of rpscv and digits, which come
off theirs cleanly: held still, waved, and carried across, which is no gesture.
"""
import numpy as np
from numpy.typing import NDArray
from PIL import Image

import clips
import drive
import pictures

CLASSES = ("fist", "open", "wave", "none")
CLIPS_OF_A_KIND, RATE = 60, 30
# A lesson moves an activation by about 5000, which at this scale sways only a close call.
ACTIVATION_PER_LOGIT = 2500
OUTPUT = pictures.ROOT / "lib/gesture/classic/perceptron_weights.c"

Table = NDArray[np.float64]


def features(frames: list[drive.Event]) -> Table:
    """As lib/gesture/classic/classic.c measures them, but from 0 to 1."""
    rows: list[list[float]] = []
    reversals: list[float] = []
    followed, direction, turn_x, last_x = None, 0, 0, 0
    for time, blob in ((frame["time"], blob) for frame in frames for blob in frame["targets"]):
        x, (x0, y0, x1, y1) = blob["x"], blob["box"]
        if blob["id"] != followed:
            followed, direction, turn_x, last_x, reversals = blob["id"], 0, x, x, []
        if (x - turn_x) * direction > 0:
            turn_x = x
        elif abs(x - turn_x) >= 12:
            reversals += [time] * abs(direction)
            direction, turn_x = np.sign(x - turn_x), x
        width, height = x1 - x0 + 1, y1 - y0 + 1
        rows.append([blob["area"] / (width * height), abs(x - last_x) * RATE / 960,
                     blob["area"] / 76800, width / height / 2,
                     sum(time - each <= 1.2 for each in reversals) / 4])
        last_x = x
    return np.array(rows).reshape(-1, 5).clip(0, 1)


def examples(name: str, rng: np.random.Generator) -> Table:
    sets = ["rpscv"] if name == "fist" else ["rpscv", "digits"]
    hands = [p for each in sets for p in pictures.thin(
        [p for p in pictures.read_set(each) if p.pose == ("fist" if name == "fist" else "open")],
        60)]
    wall, parts = Image.new("RGB", clips.SIZE, (70, 90, 110)), []
    for _ in range(CLIPS_OF_A_KIND):
        palm_px = rng.uniform(50, 150)
        path: clips.Path = clips.Wave(0.7, rng.uniform(0, 0.03), 2.5 * palm_px)
        seconds, settled_s = 0.5, 0.0
        if name == "wave":
            path, seconds, settled_s = clips.Wave(rng.uniform(1, 4), rng.uniform(0.15, 0.4),
                                                  2.5 * palm_px), 2, 1.1
        elif name == "none":
            path, seconds, settled_s = clips.Swipe(300, 0.8, 1, 1, 0), 0.6, 0.2
        clip = clips.film(clips.cut_out(hands[rng.integers(len(hands))], palm_px), path, seconds,
                          RATE, wall)
        frames = drive.frames(drive.batch(clip, ["gesture.engine=classic"]))
        parts.append(features(frames)[round(settled_s * RATE):])
    return np.concatenate(parts)


def fit(inputs: Table, classes: NDArray[np.int64]) -> Table:
    """Softmax regression by Newton's method, with no gesture pinned at an activation of 0."""
    truth, shares = np.eye(len(CLASSES))[classes], 1 / np.bincount(classes)[classes]
    weights = np.zeros((len(CLASSES), inputs.shape[1]))
    for _ in range(300):
        for index in range(len(CLASSES) - 1):
            powers = np.exp(inputs @ weights.T)
            chance = powers[:, index] / powers.sum(axis=1)
            slope = inputs.T @ (shares * (chance - truth[:, index])) + 1e-4 * weights[index]
            curve = inputs.T * (shares * chance * (1 - chance)) @ inputs + 1e-3 * np.eye(len(slope))
            weights[index] -= np.linalg.solve(curve, slope) / 2
    return weights


def main() -> None:
    rng = np.random.default_rng(1)
    parts = [examples(name, rng) for name in CLASSES]
    inputs = np.pad(np.concatenate(parts), ((0, 0), (0, 1)), constant_values=1)
    classes = np.repeat(range(len(CLASSES)), [len(part) for part in parts])
    weights = fit(inputs, classes)
    answers = (inputs @ weights.T).argmax(axis=1)
    for index, name in enumerate(CLASSES):
        print(f"{name}: {np.mean(answers[classes == index] == index):.0%} of its own frames")
    scaled = weights[:-1] * ACTIVATION_PER_LOGIT / [255, 255, 255, 255, 255, 1]
    OUTPUT.write_text(
        "/* Written by tools/hands/fit_classic.py from the sets rpscv and digits. */\n"
        '#include "gesture/classic/perceptron.h"\n\n'
        "const struct sc_perceptrons sc_fitted_perceptrons = { {\n"
        + "".join("\t{ " + ", ".join(f"{value:.1f}f" for value in row) + " },\n" for row in scaled)
        + "} };\n")


if __name__ == "__main__":
    main()
