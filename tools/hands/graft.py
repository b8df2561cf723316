"""Makes poses that the data lacks from real hands: turned, or with fingers from other hands.

Such hands keep the landmark models' own errors, which a drawn skeleton would not have. Every array
is indexed by hand, space (image, then world), joint and axis.
"""
import numpy as np
from numpy.typing import NDArray

from pictures import Array

WRIST, THUMB, INDEX, MIDDLE, RING, LITTLE = 0, 1, 5, 9, 13, 17
TIP = 3
FINGERS = (INDEX, MIDDLE, RING, LITTLE)
JITTER_PALMS, WRIST_JITTER_PALMS = 0.03, 0.1
Mask = NDArray[np.bool_]


def length(vectors: Array) -> Array:
    lengths: Array = np.sqrt(np.einsum("...k,...k", vectors, vectors)) + np.float32(1e-9)
    return lengths


def span(hands: Array, a: int, b: int) -> Array:
    return length(hands[..., a, :] - hands[..., b, :])


def palm_length(hands: Array) -> Array:
    return np.maximum(span(hands, WRIST, MIDDLE), 1.4 * span(hands, INDEX, LITTLE))


def normalize(hands: Array) -> Array:
    """The wrist at the origin, and the palm one long."""
    normal: Array = (hands - hands[:, :, :1]) / palm_length(hands)[..., None, None]
    return normal


def rise(hands: Array, a: int, b: int) -> Array:
    """Where the line from one joint to another points: 1 is up and -1 is down."""
    rises: Array = (hands[:, 0, a, 1] - hands[:, 0, b, 1]) / span(hands[:, 0], a, b)
    return rises


def reach(hands: Array) -> Array:
    """For each finger, its tip's distance from the wrist over its knuckle's."""
    reaches: Array = np.stack([span(hands, WRIST, f + TIP) / span(hands, WRIST, f)
                               for f in FINGERS], axis=-1).mean(axis=1)
    return reaches


def spread(hands: Array) -> Array:
    gaps: Array = np.sum([span(hands, f + TIP, f + 4 + TIP) for f in FINGERS[:3]], axis=0)
    return gaps[:, 0]


def palm_axes(hands: Array) -> Array:
    """Across the palm, along it, and out of it, for a left hand as for a right."""
    along = hands[:, :, MIDDLE] / length(hands[:, :, MIDDLE])[..., None]
    across = hands[:, :, LITTLE] - hands[:, :, INDEX]
    across -= along * (across * along).sum(axis=-1, keepdims=True)
    across /= length(across)[..., None]
    out = np.cross(across, along)
    tips = hands[:, :, [finger + TIP for finger in (THUMB, *FINGERS)]].sum(axis=2)
    out *= np.where((tips * out).sum(axis=-1, keepdims=True) < 0, -1, 1).astype(np.float32)
    return np.stack([across, along, out], axis=2)


def turn(hands: Array, angles: Array, axes: tuple[int, int] = (0, 1)) -> Array:
    """In the picture's plane, unless other axes are given."""
    cosine, sine = np.cos(angles)[:, None, None], np.sin(angles)[:, None, None]
    first, second = hands[..., axes[0]], hands[..., axes[1]]
    turned = hands.copy()
    turned[..., axes[0]] = cosine * first - sine * second
    turned[..., axes[1]] = sine * first + cosine * second
    return turned


def hinge(hands: Array, fingers: tuple[int, ...], angles: Array) -> Array:
    """Bends fingers at their knuckles alone, toward the palm."""
    axes = palm_axes(hands)
    hinged = hands.copy()
    for finger in fingers:
        base, joints = hands[:, :, [finger]], slice(finger + 1, finger + TIP + 1)
        own = (hands[:, :, joints] - base) @ axes.swapaxes(2, 3)
        hinged[:, :, joints] = base + turn(own, angles, (1, 2)) @ axes
    return hinged


def narrow(hands: Array, shares: Array) -> Array:
    """Presses the fingers and thumb together: the tips to a share of their spread."""
    axes = palm_axes(hands)
    own = hands @ axes.swapaxes(2, 3)
    middle = own[:, :, [MIDDLE + TIP]]
    height = np.clip(own[..., 1] / middle[..., 1], 0, 1)
    own[..., 0] -= (own[..., 0] - middle[..., 0] * height) * (1 - shares[:, None, None]) * height
    narrowed: Array = own @ axes
    return narrowed


def vary(hands: Array, rng: np.random.Generator) -> Array:
    """Other lengths, jitter and other views. A third are turned far, a third any way up."""
    def uniform(low: float, high: float, *shape: int) -> Array:
        return rng.uniform(low, high, (len(hands), *shape)).astype(np.float32)

    varied = hands.copy()
    scale = uniform(0.9, 1.08, 1, 1, 1)
    for finger in (THUMB, *FINGERS):
        base = hands[:, :, finger:finger + 1]
        joints = slice(finger + 1, finger + TIP + 1)
        varied[:, :, joints] = (base + (hands[:, :, joints] - base) * scale *
                                uniform(0.95, 1.05, 1, 1, 1))
    varied += rng.standard_normal(hands.shape, np.float32) * uniform(0, JITTER_PALMS, 1, 1, 1)
    # The wrist is often hidden, and then it is guessed.
    varied[:, :, WRIST] += rng.standard_normal((len(hands), 2, 3), np.float32) * uniform(
        0, WRIST_JITTER_PALMS, 1, 1)
    far = np.where(uniform(0, 1) < 1 / 3, 3, 1)
    varied = turn(turn(varied, uniform(-0.45, 0.45) * far, (0, 2)), uniform(-0.35, 0.35) * far,
                  (1, 2))
    # Depth is what the models judge worst.
    varied[..., 2] *= uniform(0.55, 1.2, 2, 1)
    varied[..., 0] *= uniform(0.9, 1.12, 1, 1)
    return turn(varied, uniform(-1, 1) * np.where(uniform(0, 1) < 1 / 3, np.pi, 0.35))


def graft(hands: Array, donors: Array, fingers: tuple[int, ...],
          share: Array | float = 1.0) -> Array:
    """Turns each bone of some fingers toward the donor's, by a share of the way."""
    donors = donors @ (palm_axes(donors).swapaxes(2, 3) @ palm_axes(hands))
    weight = np.asarray(share, np.float32).reshape(-1, 1, 1, 1)
    grafted = hands.copy()
    for finger in fingers:
        first = WRIST if finger == THUMB else finger
        joints = [first, *range(first + 1, finger + TIP + 1)]
        own, other = (np.diff(each[:, :, joints], axis=2) for each in (hands, donors))
        bones = own + (other - own) * weight
        wanted = length(own) + (length(other) - length(own)) * weight[..., 0]
        grafted[:, :, joints[1:]] = hands[:, :, [first]] + np.cumsum(
            bones * (wanted / length(bones))[..., None], axis=2)
    return grafted
