"""Clips of one real hand that moves and changes its pose, for the dial and the pointer."""
import functools

import numpy as np
from PIL import Image

import video

# One student's hand, upright before a white wall.
SHAPES = {"open": "open/5_*", "pinch": "other/9_*", "victory": "other/2_*"}
PALM_PX = 80
WALL = (205, 205, 210)


@functools.cache
def sprite(data, shape):
    folder = data / "hands/digits"
    path = min(folder.glob(SHAPES[shape]))
    image = Image.open(path).convert("RGB").resize((200, 200), Image.Resampling.BICUBIC)
    redness = np.asarray(image, float) @ [1, 0, -1]
    return image, Image.fromarray(((redness - 10) * 20).clip(0, 255).astype(np.uint8))


def write_clip(data, path, *steps):
    """Each step is (shape, right, up, seconds): the hand moves steadily by so many palms, in the
    picture's directions, from the middle. A shape of None is no hand. Returns the path."""
    place, frames = np.array([220.0, 130.0]), []
    for shape, right, up, seconds in steps:
        count = round(30 * seconds)
        for _ in range(count):
            place += np.array([right, -up]) * PALM_PX / count
            picture = Image.new("RGB", (640, 480), WALL)
            if shape:
                image, matte = sprite(data, shape)
                picture.paste(image, (round(place[0]), round(place[1])), matte)
            frames.append(video.jpeg(np.asarray(picture)))
    path.write_bytes(b"".join(frames))
    return path
