"""Makes poses that the data lacks by moving real fingers from one hand to another.

Grafted hands keep the landmark models' own errors, which a drawn skeleton would not have. Every
array is indexed by hand, space (image, then world), joint and axis.
"""
import numpy as np
from numpy.typing import NDArray

from pictures import Array

WRIST, THUMB, INDEX, MIDDLE, RING, LITTLE = 0, 1, 5, 9, 13, 17
TIP = 3
FINGERS = (INDEX, MIDDLE, RING, LITTLE)
FOUR_LABELS = ("4-hand", "4", "four")
SCENE_LABELS = ("call", "mute", "peace")
THUMB_OUT_LABELS = ("call", "Y", "L")


def length(vectors: Array) -> Array:
    lengths: Array = np.sqrt((vectors * vectors).sum(axis=-1)) + np.float32(1e-9)
    return lengths


def span(hands: Array, a: int, b: int) -> Array:
    return length(hands[..., a, :] - hands[..., b, :])


def palm_length(hands: Array) -> Array:
    return np.maximum(span(hands, WRIST, MIDDLE), 1.4 * span(hands, INDEX, LITTLE))


def to_palm_frame(hands: Array) -> Array:
    """Wrist at the origin, palm one long and facing +z, for a left hand as for a right."""
    hands = (hands - hands[:, :, :1]) / palm_length(hands)[..., None, None]
    up = hands[:, :, MIDDLE] / length(hands[:, :, MIDDLE])[..., None]
    across = hands[:, :, LITTLE] - hands[:, :, INDEX]
    across -= up * (across * up).sum(axis=-1, keepdims=True)
    across /= length(across)[..., None]
    axes = np.stack([across, up, np.cross(across, up)], axis=2)
    local: Array = np.einsum("hsjk,hsak->hsja", hands, axes)
    tips = [finger + TIP for finger in (THUMB, *FINGERS)]
    local[..., 2] *= np.sign(local[:, :, tips, 2].sum(axis=-1))[..., None]
    return local


def reach(hands: Array) -> Array:
    """For each finger, its tip's distance from the wrist over its knuckle's."""
    return np.stack([span(hands[:, 1], WRIST, f + TIP) / span(hands[:, 1], WRIST, f)
                     for f in FINGERS], axis=1)


def spread(hands: Array) -> Array:
    gaps: Array = np.sum([span(hands, f + TIP, f + 4 + TIP) for f in FINGERS[:3]], axis=0)
    return gaps[:, 0]


def contradicts(hands: Array, poses: NDArray[np.str_], labels: NDArray[np.str_]
                ) -> NDArray[np.bool_]:
    """Rows with a wrong label, or the wrong hand of a picture. hands are as they were read."""
    bent, straight = reach(hands).min(axis=1) < 1.3, reach(hands).max(axis=1) > 1.35
    thumb = span(hands[:, 0], THUMB + TIP, INDEX + 1)
    thumb_out = thumb > 0.6 * palm_length(hands)[:, 0]
    thumb_in = span(hands[:, 0], THUMB + TIP, LITTLE) < 0.7 * palm_length(hands)[:, 0]
    hanging = hands[:, 0, MIDDLE, 1] - hands[:, 0, WRIST, 1] > 0.3 * palm_length(hands)[:, 0]
    wrong: NDArray[np.bool_] = (
        (poses == "open") & (bent | thumb_in & (spread(hands) > palm_length(hands)[:, 0]))
        | (poses == "fist") & (straight | thumb_out)
        | np.isin(labels, SCENE_LABELS) & hanging)
    return wrong


def vary(hands: Array, rng: np.random.Generator) -> Array:
    """Other people and other lenses: fingers of other lengths, on a palm of another width."""
    varied = hands.copy()
    scale = rng.uniform(0.87, 1.1, (len(hands), 1, 1, 1)).astype(np.float32)
    for finger in (THUMB, *FINGERS):
        base = hands[:, :, finger:finger + 1]
        joints = slice(finger + 1, finger + TIP + 1)
        varied[:, :, joints] = base + (hands[:, :, joints] - base) * scale
    varied[..., 0] *= rng.uniform(0.9, 1.12, (len(hands), 1, 1)).astype(np.float32)
    return varied


def graft(hands: Array, donors: Array, finger: int, share: Array | float = 1.0) -> Array:
    """Turns each bone of one finger toward the donor's, by a share of the way."""
    first = WRIST if finger == THUMB else finger
    joints = [first, *range(first + 1, finger + TIP + 1)]
    own, other = (np.diff(each[:, :, joints], axis=2) for each in (hands, donors))
    weight = np.asarray(share, np.float32).reshape(-1, 1, 1, 1)
    bones = own + (other - own) * weight
    wanted = length(own) + (length(other) - length(own)) * weight[..., 0]
    grafted = hands.copy()
    grafted[:, :, joints[1:]] = hands[:, :, [first]] + np.cumsum(
        bones * (wanted / length(bones))[..., None], axis=2)
    return grafted


class Grafter:
    """Draws from hands in the palm frame whose skeletons bear out their labels."""

    def __init__(self, hands: Array, poses: NDArray[np.str_], labels: NDArray[np.str_],
                 weights: Array, rng: np.random.Generator) -> None:
        self.hands, self.weights, self.rng = hands, weights, rng
        straight, curled = reach(hands).min(axis=1) > 1.45, reach(hands).max(axis=1) < 1.15
        self.fists = (poses == "fist") & curled
        self.opens = (poses == "open") & straight
        self.fours = np.isin(labels, FOUR_LABELS) & straight
        self.together = self.opens & (spread(hands) < 0.88)
        self.apart = (self.opens | self.fours) & (spread(hands) > 1.05)
        self.thumbs_out = (np.isin(labels, THUMB_OUT_LABELS) &
                           (span(hands, THUMB + TIP, INDEX).min(axis=1) > 0.55))

    def draw(self, pool: NDArray[np.bool_], count: int) -> Array:
        probability = self.weights.astype(np.float64) * pool
        drawn: Array = self.hands[self.rng.choice(len(probability), count, p=probability / probability.sum())]
        return drawn

    def bend(self, hands: Array, pool: NDArray[np.bool_], low: float, high: float) -> Array:
        donors = self.draw(pool, len(hands))
        share = self.rng.uniform(low, high, len(hands)).astype(np.float32)
        for finger in FINGERS:
            hands = graft(hands, donors, finger, share)
        return hands

    def with_thumb(self, hands: Array, pool: NDArray[np.bool_]) -> Array:
        return graft(hands, self.draw(pool, len(hands)), THUMB)

    def some_fingers(self, pool: NDArray[np.bool_], opposite: NDArray[np.bool_],
                     count: int) -> Array:
        """One to three fingers do the opposite of the rest; most often just one."""
        hands, donors = self.draw(pool, count), self.draw(opposite, count)
        chosen = self.rng.choice([1, 2, 4, 8] * 2 + list(range(1, 15)), count)
        share = self.rng.uniform(0.6, 1, count).astype(np.float32)
        for bit, finger in enumerate(FINGERS):
            hands = graft(hands, donors, finger, (chosen >> bit & 1) * share)
        return graft(hands, donors, THUMB, self.rng.integers(0, 2, count).astype(np.float32))

    def thumbs_up(self, count: int) -> Array:
        hands = np.concatenate([
            self.with_thumb(self.draw(self.fists, count), self.thumbs_out),
            self.bend(self.draw(self.thumbs_out, count), self.fists, 1, 1),
            self.with_thumb(self.draw(self.fists, count), self.opens & self.apart)])
        clear: Array = hands[span(hands, THUMB + TIP, INDEX + 1).mean(axis=1) > 0.55]
        return clear

    def make(self, count: int) -> dict[str, list[Array]]:
        """About count hands of each kind, by pose."""
        return {
            "fist": [self.with_thumb(self.draw(self.fists, count), self.fists),
                     self.bend(self.draw(self.fists, count), self.opens, 0, 0.15)],
            "open": [self.with_thumb(self.draw(self.together, count), self.fours),
                     self.with_thumb(self.draw(self.fours, count), self.opens & self.apart),
                     self.bend(self.draw(self.opens, count), self.together, 0, 1),
                     self.bend(self.draw(self.opens, count), self.fists, 0, 0.2)],
            "other": [self.thumbs_up(count // 2),
                      self.with_thumb(self.draw(self.apart, count), self.fours),
                      self.some_fingers(self.fists, self.opens, count),
                      self.some_fingers(self.opens, self.fists, count),
                      self.bend(self.draw(self.opens, count), self.fists, 0.45, 0.6)],
        }
