"""The pose classifier's training examples: real readings, and hands that are made from them."""
from collections import Counter

import numpy as np

import graft
from graft import FINGERS, INDEX, LITTLE, MIDDLE, RING, THUMB, TIP, Mask
from pictures import Array
from readings import Readings

# Which of the four fingers each pose holds straight; a dash is either. The network learns shapes,
# so a thumbs-down is a thumbs-up to it.
STRAIGHT = {"fist": "0000", "open": "1111", "thumbs-up": "0000", "victory": "1100",
            "point": "1000", "ok": "-111", "rock": "1001", "call": "0001", "three": "1110",
            "four": "1111"}
REAL_OF_A_POSE, MADE_OF_A_KIND = 10000, 2500


def thumb_gap(hands: Array) -> Array:
    """In palms, from the thumb's tip to the nearest of the index finger's lower joints."""
    gaps: Array = np.min([graft.span(hands, THUMB + TIP, INDEX + k).mean(axis=1) for k in range(3)],
                         axis=0)
    return gaps


class Examples:
    def __init__(self, real: Readings, rng: np.random.Generator) -> None:
        self.rng, self.labels = rng, real.labels
        self.hands = graft.normalize(real.skeletons)
        self.poses = np.where(real.poses == "thumbs-down", "thumbs-up", real.poses)
        # A large set of one person must not drown a small set of another.
        groups = list(zip(real.sets, real.labels))
        sizes = Counter(groups)
        self.weights = np.array([sizes[group] ** -0.5 for group in groups])
        self.weights[np.char.startswith(real.sets, "hagrid")] *= 2
        self.weights[self.contradicts()] = 0

    def fits(self, pattern: str, curled_below: float, straight_above: float) -> Mask:
        reach = graft.reach(self.hands)
        fitting: Mask = np.all([reach[:, i] > straight_above if state == "1" else
                                reach[:, i] < curled_below
                                for i, state in enumerate(pattern) if state != "-"], axis=0)
        return fitting

    def contradicts(self) -> Mask:
        """Rows with a wrong label, or the wrong hand of a picture."""
        wrong = np.zeros(len(self.hands), bool)
        for pose, pattern in STRAIGHT.items():
            wrong |= (self.poses == pose) & ~self.fits(pattern, 1.45, 1.15)
        thumb_in = graft.span(self.hands[:, 0], THUMB + TIP, LITTLE) < 0.7
        wrong |= (self.poses == "open") & thumb_in & (graft.spread(self.hands) > 1)
        wrong |= (self.poses == "fist") & (thumb_gap(self.hands) > 0.55)
        # A hand that means nothing may still be flat or closed. Only its height tells.
        wrong |= (self.labels == "no_gesture") & (self.fits("1111", 0, 1.65) |
                                                  self.fits("0000", 1.15, 0))
        # Likewise, an index finger alone is the shape of a point, whichever way it points.
        wrong |= (self.poses == "other") & (self.labels != "L") & self.fits("1000", 1.25, 1.45)
        return wrong

    def clear(self, pose: str) -> Mask:
        """Hands whose skeletons bear out their label."""
        rows: Mask = (self.poses == pose) & self.fits(STRAIGHT[pose], 1.15, 1.4)
        return rows

    def draw(self, pool: Mask, count: int = MADE_OF_A_KIND) -> Array:
        chances = self.weights * pool
        drawn: Array = self.hands[self.rng.choice(len(chances), count, p=chances / chances.sum())]
        return drawn

    def mix(self, hosts: Mask | Array, donors: Mask, fingers: tuple[int, ...], low: float = 1,
            high: float = 1) -> Array:
        hands = self.draw(hosts.astype(bool)) if hosts.ndim == 1 else hosts.astype(np.float32)
        return graft.graft(hands, self.draw(donors, len(hands)), fingers,
                           self.rng.uniform(low, high, len(hands)).astype(np.float32))

    def uniform(self, low: float, high: float) -> Array:
        return self.rng.uniform(low, high, MADE_OF_A_KIND).astype(np.float32)

    def unnamed_fingers(self) -> list[Array]:
        """Every set of straight fingers that is no pose, with the thumb in and out."""
        made = []
        fist, flat = self.clear("fist"), self.clear("open")
        for pattern in sorted({f"{bits:04b}" for bits in range(16)} - {*STRAIGHT.values(), "0111"}):
            straight = tuple(f for f, state in zip(FINGERS, pattern) if state == "1")
            curled = tuple(f for f in FINGERS if f not in straight)
            made += [self.mix(self.draw(fist, 400), flat, straight, 0.8, 1),
                     self.mix(self.draw(flat, 400), fist, curled, 0.7, 1)]
        return made

    def made(self) -> dict[str, list[Array]]:
        fist, flat, thumb, point, four, call, victory, rock = map(
            self.clear, ("fist", "open", "thumbs-up", "point", "four", "call", "victory", "rock"))
        together = flat & (graft.spread(self.hands) < 0.88)
        apart = flat & (graft.spread(self.hands) > 1.05)
        tucked = fist & (thumb_gap(self.hands) < 0.3)
        thumb_out = apart & (thumb_gap(self.hands) > 0.65)
        # HaGRID shows the back of the hand only with two fingers up, or all.
        back = np.char.endswith(self.labels, "_inverted") & self.fits("1100", 1.15, 1.4)
        letter_l = self.mix(point, thumb_out, (THUMB,))
        return {
            # Thumbs-up hands are seen from the side and from the knuckles, as few fists are.
            "fist": [self.mix(thumb, tucked, (THUMB,)), self.mix(thumb, tucked, (THUMB,)),
                     self.mix(back, fist, (INDEX, MIDDLE)), self.mix(fist, flat, FINGERS, 0, 0.2),
                     self.mix(fist, thumb, FINGERS),
                     self.mix(fist, together, (THUMB,), 0.3, 0.8)],
            "open": [self.mix(together, four, (THUMB,)), self.mix(four, thumb_out, (THUMB,)),
                     self.mix(flat, together, FINGERS, 0, 1),
                     self.mix(flat, fist, FINGERS, 0, 0.2),
                     graft.narrow(self.draw(together), self.uniform(0.6, 1)),
                     graft.hinge(self.draw(flat), FINGERS, self.uniform(-0.3, 0.7))],
            "thumbs-up": [self.mix(fist, thumb & (thumb_gap(self.hands) > 0.6), (THUMB,)),
                          self.mix(thumb, flat, FINGERS, 0, 0.3)],
            "point": [self.mix(tucked, point, (INDEX,)), self.mix(back, point, (MIDDLE,)),
                      self.mix(self.mix(back, point, (MIDDLE,)), fist, (THUMB,)),
                      self.mix(point, flat, (MIDDLE, RING, LITTLE), 0, 0.3),
                      self.mix(point, thumb, (MIDDLE, RING, LITTLE)),
                      self.mix(point, together, (THUMB,), 0.3, 1),
                      self.mix(point, thumb, (THUMB,), 0.2, 0.6),
                      graft.hinge(self.draw(point), (INDEX,), self.uniform(0, 1.3)),
                      self.mix(self.labels == "0", point, (INDEX,)),  # The letter D.
                      self.mix(self.mix(thumb, tucked, (THUMB,)), point, (INDEX,))],
            "victory": [graft.hinge(self.draw(victory), (INDEX, MIDDLE), self.uniform(0, 0.9))],
            "rock": [self.mix(rock, thumb_out, (THUMB,)), self.mix(back, rock, (MIDDLE, LITTLE))],
            "three": [self.mix(back & victory, self.clear("three"), (RING,))],
            "four": [self.mix(apart, four, (THUMB,))],
            "other": [*self.unnamed_fingers(),
                      self.mix(flat, fist, FINGERS, 0.4, 0.65),
                      self.mix(flat, fist, (THUMB, *FINGERS), 0.4, 0.65),
                      self.mix(thumb, flat, FINGERS, 0.5, 0.7),
                      graft.hinge(self.draw(flat), FINGERS, self.uniform(1, 1.5)),
                      graft.hinge(self.mix(flat, fist, FINGERS, 0.25, 0.4), FINGERS,
                                  self.uniform(0, 0.6)),
                      self.mix(point, fist, (INDEX,), 0.4, 0.65),
                      self.mix(call, tucked, (THUMB,)),
                      letter_l[thumb_gap(letter_l) > 0.75],
                      self.mix(victory, thumb_out, (THUMB,)),
                      self.mix(point, flat, (MIDDLE, RING, LITTLE), 0.6, 0.75)],
        }

    def by_pose(self) -> dict[str, Array]:
        made = self.made()
        return {pose: np.concatenate([
            self.draw(self.poses == pose, REAL_OF_A_POSE * (2 if pose == "other" else 1)),
            *made.get(pose, [])]) for pose in ("other", *STRAIGHT)}
