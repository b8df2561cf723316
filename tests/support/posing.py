"""Clips in which a photograph of a real hand is held up, and moved."""
import functools
import itertools

import numpy as np
from PIL import Image

import footage

SIDE = 220
CHOICE = {"thumbs-down": 2}  # The first two are against a cheek.


@functools.cache
def photograph(data, pose):
    """The square pictures are those that are cropped to the hand."""
    pictures = map(Image.open, sorted((data / "hands/hagrid_hands" / pose).iterdir()))
    square = (each for each in pictures if each.width == each.height)
    return next(itertools.islice(square, CHOICE.get(pose, 0), None)).resize((SIDE, SIDE))


def scene(data, pose, x=320, y=240):
    """An empty room with a hand whose picture is centred there."""
    room = Image.fromarray(footage.EMPTY)
    room.paste(photograph(data, pose), (round(x - SIDE / 2), round(y - SIDE / 2)))
    return np.array(room)


def fist_again_and_again(data, folder):
    """A short clip for a live daemon, which loops it: a busy machine may miss a round."""
    return footage.write_clip(folder / "fist.mjpeg", (footage.EMPTY, 1),
                              (footage.hand(data, "fist"), 2), (footage.EMPTY, 1))


def move(data, pose, start, end, seconds):
    """Parts for footage.write_clip, in which the hand goes steadily from start to end."""
    return [(scene(data, pose, *at), 1 / 30) for at in np.linspace(start, end, round(30 * seconds))]


def raise_hand(data, pose, seconds=1.5):
    """The pose is held low, raised by 160 pixels, and held again."""
    return [(scene(data, pose, y=320), 1.5), *move(data, pose, (320, 320), (320, 160), seconds),
            (scene(data, pose, y=160), 1)]
