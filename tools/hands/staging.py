"""Photos of people whom training leaves out, made into noisy clips for saccaded."""
import functools
import io
import json
import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import drive
import pictures
import readings
from pictures import Picture

SIZE = (640, 480)
NOISE_SIGMA = 3
Series = NDArray[np.float64]


@dataclass
class Hand:
    picture: Picture
    image: Image.Image
    points: Series  # In the image.

    @property
    def center(self) -> Series:
        center: Series = self.points[[0, 5, 9, 13, 17]].mean(axis=0)
        return center

    @property
    def palm_px(self) -> float:
        """Its length, or what its width says of that where it is foreshortened."""
        return float(max(np.linalg.norm(self.points[9] - self.points[0]),
                         1.4 * np.linalg.norm(self.points[17] - self.points[5])))

    def placed(self, image: Image.Image, size: tuple[int, int], at: Series, palm_px: float,
               fill: tuple[int, ...] | int = 0) -> Image.Image:
        """An image that lies over this hand's, scaled and moved to put the palm at a place."""
        scale = self.palm_px / palm_px
        left, top = self.center - scale * at
        return image.transform(size, Image.Transform.AFFINE, (scale, 0, left, 0, scale, top),
                               Image.Resampling.BILINEAR, fillcolor=fill)


@functools.cache
def room(size: tuple[int, int]) -> Image.Image:
    """An empty room with a skin-coloured floor."""
    png = subprocess.run(["ffmpeg", "-v", "error", "-i", pictures.DATA / "clips/room.mp4",
                          "-frames:v", "1", "-f", "image2pipe", "-c:v", "png", "-"],
                         check=True, stdout=subprocess.PIPE).stdout
    return Image.open(io.BytesIO(png)).convert("RGB").resize(size, Image.Resampling.BICUBIC)


def left_out(name: str, label: str) -> list[Picture]:
    return [picture for picture in pictures.read_set(name)
            if picture.label == label and readings.is_left_out(picture.path.name)]


def find_hands(chosen: list[Picture]) -> list[Hand]:
    """Saccade's own reading of each still gives the joints. Those that show no hand are dropped."""
    images = [Image.open(picture.path).convert("RGB") for picture in chosen]
    with tempfile.TemporaryDirectory() as folder:
        for index, image in enumerate(images):
            padded = Image.new("RGB", SIZE)
            padded.paste(image.resize((SIZE[1], SIZE[1]), Image.Resampling.BICUBIC))
            padded.save(f"{folder}/{index:05}.ppm")
        frames = drive.frames(drive.batch(folder, []))
    return [Hand(picture, image, np.array(frame["targets"][0]["points"])[:, :2]
                 * image.size / SIZE[1])
            for picture, image, frame in zip(chosen, images, frames) if frame["targets"]]


def play(frames: Iterable[Image.Image], rate: int, board: str,
         settings: list[str]) -> list[drive.Event]:
    """Adds a sensor's noise to frames of one size, and returns the events that they give."""
    rng, parts = np.random.default_rng(1), []
    noise = rng.normal(0, NOISE_SIGMA, (800, 1400)).round().astype(np.int16)
    for frame in frames:
        luma, *chroma = frame.convert("YCbCr").split()
        x, y = rng.integers(0, 64, 2)
        noisy = (np.asarray(luma) + noise[y:y + frame.height, x:x + frame.width]).clip(0, 255)
        parts += [b"FRAME\n", noisy.astype(np.uint8).tobytes(),
                  *(plane.reduce(2).tobytes() for plane in chroma)]
    header = b"YUV4MPEG2 W%d H%d F%d:1 Ip C420jpeg XCOLORRANGE=FULL\n" % (*frame.size, rate)
    done = subprocess.run([str(drive.SACCADED), "--batch", "--board", board, "--mode", "gesture",
                           "--events", "-", "--source", "-", *drive.set_options(settings)],
                          input=b"".join([header, *parts]), check=True, stdout=subprocess.PIPE)
    return [json.loads(line) for line in done.stdout.splitlines()]
