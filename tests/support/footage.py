"""Short clips of real hands, made from the data folder."""
import numpy as np
from PIL import Image

import video

EMPTY = np.full((480, 640, 3), 110, np.uint8)


def hand(data, pose, index=0):
    """A webcam picture of someone who holds up a pose beside their face."""
    path = sorted((data / "hands/linto" / pose).iterdir())[index]
    return np.array(Image.open(path).convert("RGB").resize((640, 480)))


def write_clip(path, *parts):
    """Writes MJPEG from parts of (picture, seconds), and returns the path."""
    path.write_bytes(b"".join(video.jpeg(picture) * round(30 * seconds)
                              for picture, seconds in parts))
    return path
