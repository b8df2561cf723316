#!/usr/bin/python3
"""Trains the pose classifier and writes lib/gesture/pose_weights.c."""
import argparse
from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import graft
import pictures
import readings
from graft import FINGERS, INDEX, LITTLE, THUMB, TIP, WRIST
from pictures import Array

POSES = ("other", "fist", "open")  # In the order of enum sc_pose.
HIDDEN = 32
STEPS, BATCH = 3000, 256
GRAFTS_OF_A_KIND, REAL_DRAWS = 3000, 36000
OUTPUT = pictures.ROOT / "lib/gesture/pose_weights.c"

# Distances alone: they are the same for either hand, however it is turned.
PAIRS = [
    *(pair for f in FINGERS for pair in ((WRIST, f + TIP), (WRIST, f + 1), (f, f + TIP),
                                         (f, f + 2), (THUMB + TIP, f), (THUMB + TIP, f + 1),
                                         (THUMB + TIP, f + TIP))),
    *((f + joint, f + 4 + joint) for f in FINGERS[:3] for joint in (1, TIP)),
    (INDEX, LITTLE), (INDEX + TIP, LITTLE + TIP), (WRIST, THUMB + TIP),
    (THUMB + 1, THUMB + TIP), (THUMB + 2, INDEX), (THUMB + 2, LITTLE),
]


def features(hands: Array) -> Array:
    spans = np.stack([graft.span(hands, a, b) for a, b in PAIRS], axis=-1)
    scaled: Array = spans / graft.palm_length(hands)[..., None]
    return scaled.reshape(len(hands), -1)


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
    shapes = [(inputs.shape[1], HIDDEN), (HIDDEN,), (HIDDEN, len(POSES)), (len(POSES),)]
    model = Classifier([rng.normal(0, 0.1, shape).astype(np.float32) for shape in shapes])
    speeds, energies = ([np.zeros_like(layer) for layer in model.layers] for _ in range(2))
    for step in range(STEPS):
        rows = rng.integers(0, len(inputs), BATCH)
        batch = inputs[rows] + rng.standard_normal((BATCH, inputs.shape[1]), np.float32) * 0.15
        truth = np.eye(len(POSES), dtype=np.float32)[classes[rows]]
        hidden = model.hidden(batch)
        probability = model.probability(hidden)
        error = (probability - truth) * (probability * truth).sum(axis=1, keepdims=True) ** 0.25 / BATCH
        back = error @ model.layers[2].T * (hidden > 0)
        slopes = [batch.T @ back, back.sum(axis=0), hidden.T @ error, error.sum(axis=0)]
        for layer, slope, speed, energy in zip(model.layers, slopes, speeds, energies):
            slope += 3e-4 * layer
            speed += 0.1 * (slope - speed)
            energy += 0.01 * (slope * slope - energy)
            layer -= 0.005 * (1 - step / STEPS) * speed / (np.sqrt(energy) + 1e-8)
    model.layers[0] /= deviation[:, None]
    model.layers[1] -= mean @ model.layers[0]
    return model


def train(names: list[str]) -> Classifier:
    rng = np.random.default_rng(1)
    sets = [readings.load(name) for name in names]
    hands = np.concatenate([each.skeletons for each in sets])
    poses = np.concatenate([each.poses for each in sets])
    labels = np.concatenate([each.labels for each in sets])
    # A large set of one person must not drown a small set of another.
    groups = [(name, pose) for name, each in zip(names, sets) for pose in each.poses]
    sizes = Counter(groups)
    weights = np.array([sizes[group] ** -0.5 for group in groups], np.float32)
    weights[graft.contradicts(hands, poses, labels)] = 0

    # Depth is what the models judge worst.
    hands[..., 2] *= rng.uniform(0.7, 1.2, (len(hands), 2, 1)).astype(np.float32)
    grafter = graft.Grafter(graft.to_palm_frame(hands), poses, labels, weights, rng)
    made = grafter.make(GRAFTS_OF_A_KIND)
    for pose in POSES:
        made[pose].append(grafter.draw(poses == pose, REAL_DRAWS // len(POSES)))
    parts = [(POSES.index(pose), part) for pose in POSES for part in made[pose]]
    return fit(np.concatenate([features(graft.vary(part, rng)) for _, part in parts]),
               np.concatenate([np.full(len(part), index) for index, part in parts]), rng)


def report(model: Classifier, name: str) -> None:
    held = readings.load(name)
    answers = model.probability(model.hidden(features(held.skeletons))).argmax(axis=1)
    right = np.array(POSES)[answers] == np.array(held.poses)
    labels = np.array(held.labels)
    sound = ~graft.contradicts(held.skeletons, np.array(held.poses), labels)
    by_label = {label: right[sound & (labels == label)].mean() for label in sorted(set(labels))}
    weak = ", ".join(f"{label} {share:.0%}" for label, share in by_label.items() if share < 0.97)
    print(f"{name}: {right.mean():.1%} of single readings right, and {right[sound].mean():.1%} of "
          f"those that fit their label; weakest: {weak or 'none'}")


def c_list(items: list[str], per_line: int, indent: str) -> str:
    return "".join(indent + ", ".join(items[i:i + per_line]) + ",\n"
                   for i in range(0, len(items), per_line))


def c_numbers(values: Array) -> str:
    if values.ndim == 1:
        return c_list([f"{value:.4f}f" for value in values], 8, "\t\t")
    return "".join("\t\t{\n" + c_numbers(row) + "\t\t},\n" for row in values)


def write(model: Classifier, names: list[str]) -> None:
    members = zip(("hidden", "hidden_bias", "output", "output_bias"), model.layers)
    OUTPUT.write_text(
        f"/*\n * Written by tools/hands/train_poses.py from the sets\n * {', '.join(names)}.\n */\n"
        '#include "gesture/pose_weights.h"\n\n/* clang-format off */\n'
        "const struct sc_pose_weights sc_pose_weights = {\n\t.pairs = {\n"
        + c_list([f"{{ {a}, {b} }}" for a, b in PAIRS], 7, "\t\t") + "\t},\n"
        + "".join(f"\t.{name} = {{\n{c_numbers(layer.T)}\t}},\n" for name, layer in members)
        + "};\n/* clang-format on */\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--without", nargs="+", default=[], choices=pictures.TRAINING_SETS,
                        help="leave these sets out, so that they can be measured")
    parser.add_argument("--cross-check", action="store_true",
                        help="write nothing; leave each set out in turn and score it")
    options = parser.parse_args()
    names = [name for name in pictures.TRAINING_SETS if name not in options.without]
    if options.cross_check:
        for name in names:
            report(train([other for other in names if other != name]), name)
    else:
        write(train(names), names)


if __name__ == "__main__":
    main()
