"""Clips in which a photograph of a real hand is held up, and moved."""
import numpy as np
from PIL import Image

import footage

SIDE = 220


def scene(data, pose, x=320, y=240):
    """An empty room with a hand whose picture is centred there."""
    path = sorted((data / "hands/hagrid_hands" / pose).iterdir())[0]
    hand = Image.open(path).convert("RGB")
    hand = hand.resize([round(side * SIDE / max(hand.size)) for side in hand.size])
    room = Image.fromarray(footage.EMPTY)
    room.paste(hand, (round(x - hand.width / 2), round(y - hand.height / 2)))
    return np.array(room)


def move(data, pose, start, end, seconds):
    """Parts for footage.write_clip, in which the hand goes steadily from start to end."""
    return [(scene(data, pose, *at), 1 / 30) for at in np.linspace(start, end, round(30 * seconds))]


def raise_hand(data, pose, seconds=1.5):
    """The pose is held low, raised by 160 pixels, and held again."""
    return [(scene(data, pose, y=320), 1.5), *move(data, pose, (320, 320), (320, 160), seconds),
            (scene(data, pose, y=160), 1)]
