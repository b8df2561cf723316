#!/usr/bin/python3
"""Trains the pose classifier and writes lib/gesture/pose_weights.c."""
import argparse
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import graft
import pictures
import readings
from examples import Examples
from graft import FINGERS, INDEX, LITTLE, MIDDLE, THUMB, TIP, WRIST
from pictures import POSES, Array

HIDDEN = 64
STEPS, BATCH = 24000, 256
OUTPUT = pictures.ROOT / "lib/gesture/pose_weights.c"

# Distances and slopes are the same for either hand, and in a mirror.
PAIRS = [
    *(pair for f in FINGERS for pair in ((WRIST, f + TIP), (WRIST, f + 1), (f, f + TIP),
                                         (f, f + 2), (THUMB + TIP, f), (THUMB + TIP, f + 1),
                                         (THUMB + TIP, f + TIP))),
    *((f + joint, f + 4 + joint) for f in FINGERS[:3] for joint in (1, TIP)),
    (INDEX, LITTLE), (INDEX + TIP, LITTLE + TIP), (WRIST, THUMB + TIP),
    (THUMB + 1, THUMB + TIP), (THUMB + 2, INDEX), (THUMB + 2, LITTLE),
    (INDEX, MIDDLE), (INDEX + 2, MIDDLE + 2), (THUMB + TIP, INDEX + 2), (WRIST, MIDDLE),
]
SLOPES = [(WRIST, MIDDLE), (LITTLE, INDEX), (THUMB + 1, THUMB + TIP), (INDEX, INDEX + TIP)]


def features(hands: Array) -> Array:
    """As gather_inputs() in lib/gesture/pose.c."""
    hands = graft.normalize(hands)
    starts, ends = np.array(PAIRS).T
    lines = hands[:, :, starts] - hands[:, :, ends]
    return np.concatenate([graft.length(lines).reshape(len(hands), -1),
                           graft.length(lines[:, 0, :, :2]),
                           np.stack([graft.rise(hands, a, b) for a, b in SLOPES], axis=1)], axis=1)


@dataclass
class Classifier:
    layers: list[Array]  # Hidden weights and biases, then the output's.

    def hidden(self, inputs: Array) -> Array:
        units: Array = np.maximum(inputs @ self.layers[0] + self.layers[1], 0)
        return units

    def probability(self, hidden: Array) -> Array:
        logits = hidden @ self.layers[2] + self.layers[3]
        powers: Array = np.exp(logits - logits.max(axis=1, keepdims=True))
        powers /= powers.sum(axis=1, keepdims=True, dtype=np.float32)
        return powers


def fit(inputs: Array, classes: NDArray[np.int64], rng: np.random.Generator) -> Classifier:
    """Adam on a loss that gives up on rows it cannot explain: some skeletons are simply wrong."""
    mean, deviation = inputs.mean(axis=0), inputs.std(axis=0) + np.float32(0.05)
    inputs = (inputs - mean) / deviation
    inputs += rng.standard_normal(inputs.shape, np.float32) * 0.1
    shapes = [(inputs.shape[1], HIDDEN), (HIDDEN,), (HIDDEN, len(POSES)), (len(POSES),)]
    model = Classifier([rng.normal(0, 0.1, shape).astype(np.float32) for shape in shapes])
    speeds, energies = ([np.zeros_like(layer) for layer in model.layers] for _ in range(2))
    for step in range(STEPS):
        rows = rng.integers(0, len(inputs), BATCH)
        batch, truth = inputs[rows], np.eye(len(POSES), dtype=np.float32)[classes[rows]]
        hidden = model.hidden(batch)
        probability = model.probability(hidden)
        trust = (probability * truth).sum(axis=1, keepdims=True) ** 0.25
        error = (probability - truth) * trust / BATCH
        back = error @ model.layers[2].T * (hidden > 0)
        slopes = [batch.T @ back, back.sum(axis=0), hidden.T @ error, error.sum(axis=0)]
        for layer, slope, speed, energy in zip(model.layers, slopes, speeds, energies):
            slope += 1e-4 * layer
            speed += 0.1 * (slope - speed)
            energy += 0.01 * (slope * slope - energy)
            layer -= 0.005 * (1 - step / STEPS) * speed / (np.sqrt(energy) + 1e-8)
            # Subnormal numbers would slow every later step.
            layer[abs(layer) < 1e-9] = 1e-9
    model.layers[0] /= deviation[:, None]
    model.layers[1] -= mean @ model.layers[0]
    return model


def train(real: readings.Readings) -> Classifier:
    rng = np.random.default_rng(1)
    parts = Examples(real, rng).by_pose()
    return fit(np.concatenate([features(graft.vary(part, rng)) for part in parts.values()]),
               np.concatenate([np.full(len(part), POSES.index(pose))
                               for pose, part in parts.items()]), rng)


def typical_hand(real: readings.Readings, pose: str) -> Array:
    """Of HaGRID's hands in a pose, the nearest to their median, with all mirrored alike."""
    rows = (real.poses == pose) & (real.sets == "hagrid_hands") & ~np.char.startswith(
        real.labels, "stop") & ~np.char.endswith(real.labels, "inverted")
    hands = graft.normalize(real.skeletons[rows])
    x = hands[:, 0, :, 0]
    sideways = pose in ("thumbs-up", "thumbs-down", "call")
    hands[(x[:, MIDDLE] if sideways else x[:, INDEX] - x[:, LITTLE]) > 0, :, :, 0] *= -1
    offsets = graft.length(hands - np.median(hands, axis=0))
    typical: Array = hands[(offsets ** 2).sum(axis=(1, 2)).argmin()]
    return typical


def c_hand(pose: str, hand: Array) -> str:
    spaces = (c_list([f"{{ {x:.2f}f, {y:.2f}f, {z:.2f}f }}" for x, y, z in points], 3)
              for points in hand)
    return (f"\t[SC_GESTURE_{pose.upper().replace('-', '_')}] = {{ {{\n"
            + "\t}, {\n".join(spaces) + "\t} },\n")


def c_list(items: list[str], per_line: int) -> str:
    return "".join("\t\t" + ", ".join(items[i:i + per_line]) + ",\n"
                   for i in range(0, len(items), per_line))


def c_pairs(pairs: list[tuple[int, int]]) -> str:
    return c_list([f"{{ {a}, {b} }}" for a, b in pairs], 7)


def c_numbers(values: Array) -> str:
    if values.ndim == 1:
        return c_list([f"{value:.4f}f" for value in values], 8)
    return "".join("\t\t{\n" + c_numbers(row) + "\t\t},\n" for row in values)


def write(model: Classifier, real: readings.Readings) -> None:
    members = zip(("hidden", "hidden_bias", "output", "output_bias"), model.layers)
    OUTPUT.write_text(
        '/* Written by tools/hands/train_poses.py. docs/poses.md credits the data. */\n'
        '#include "gesture/pose_weights.h"\n\n/* clang-format off */\n'
        "const struct sc_skeleton sc_typical_hands[SC_POSE_COUNT] = {\n"
        + "".join(c_hand(pose, typical_hand(real, pose)) for pose in POSES[1:])
        + "};\n\nconst struct sc_pose_weights sc_pose_weights = {\n"
        f"\t.pairs = {{\n{c_pairs(PAIRS)}\t}},\n\t.slopes = {{\n{c_pairs(SLOPES)}\t}},\n"
        + "".join(f"\t.{name} = {{\n{c_numbers(layer.T)}\t}},\n" for name, layer in members)
        + "};\n/* clang-format on */\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--without", nargs="+", default=[], choices=pictures.TRAINING_SETS,
                        help="leave these sets out too, so that they can be measured")
    options = parser.parse_args()
    real = readings.load([name for name in pictures.TRAINING_SETS if name not in options.without])
    left_out = np.array([readings.is_left_out(file) for file in real.files])
    real = real.select(~(left_out & np.char.startswith(real.sets, "hagrid")))
    write(train(real), real)


if __name__ == "__main__":
    main()
