"""Clips of waves and swipes, made by moving real hands with motion blur over a real room."""
import functools
import io
import math
import subprocess
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

import pictures
from pictures import Picture

SIZE = (640, 480)
SHUTTER_S = 1 / 50
SUBFRAMES = 4
PALMS_IN_A_HAND = 2.0

# At a time in seconds: the wrist's x and y, and the hand's lean in radians clockwise.
Path = Callable[[float], tuple[float, float, float]]


@functools.cache
def room(size: tuple[int, int] = SIZE) -> Image.Image:
    """An empty room with a skin-coloured floor."""
    png = subprocess.run(["ffmpeg", "-v", "error", "-i", pictures.DATA / "clips/room.mp4",
                          "-frames:v", "1", "-f", "image2pipe", "-c:v", "png", "-"],
                         check=True, stdout=subprocess.PIPE).stdout
    return Image.open(io.BytesIO(png)).convert("RGB").resize(size, Image.Resampling.BICUBIC)


def cut_out(picture: Picture, palm_px: float) -> Image.Image:
    """An upright hand with a soft edge, in YCbCr and alpha, its wrist near the bottom middle."""
    image = Image.open(picture.path).convert("RGB")
    if picture.boxes:
        x0, y0, x1, y1 = picture.boxes[0]
        rim = (y1 - y0) // 8
        image = image.crop((x0 - rim, y0 - rim, x1 + rim, y1 + rim))
        matte = Image.new("L", image.size)
        ImageDraw.Draw(matte).rounded_rectangle(
            (rim / 2, rim / 2, image.width - rim / 2, image.height - rim / 2), 3 * rim, 255)
        matte, hand_px = matte.filter(ImageFilter.GaussianBlur(rim / 4)), y1 - y0
    elif "digits" in picture.path.parts:  # Before a white wall.
        pixels = np.asarray(image, np.float32)
        matte = Image.fromarray(pictures.to_bytes(pixels @ np.array([16, 0, -16]) - 192))
        hand_px = 85
    else:  # On a green cloth, pointing left.
        image = image.transpose(Image.Transpose.ROTATE_270)
        pixels = np.asarray(image, np.float32)
        matte = Image.fromarray(pictures.to_bytes(pixels @ np.array([16, -16, 0]) + 160))
        hand_px = 240
    scale = PALMS_IN_A_HAND * palm_px / hand_px
    sprite = Image.merge("RGBA", (*image.convert("YCbCr").split(), matte))
    return sprite.resize((round(sprite.width * scale), round(sprite.height * scale)),
                         Image.Resampling.BILINEAR)


def paint(canvas: Image.Image, sprite: Image.Image,
          places: list[tuple[float, float, float]]) -> None:
    reach = math.hypot(sprite.width / 2, sprite.height)
    left, top = (round(min(place[axis] for place in places) - reach) for axis in (0, 1))
    size = (round(max(x for x, _, _ in places) + reach) - left,
            round(max(y for _, y, _ in places) + reach / 2) - top)
    behind = canvas.crop((left, top, left + size[0], top + size[1]))
    mean = behind
    for count, (x, y, lean) in enumerate(places, 1):
        c, s, dx, dy = math.cos(lean), math.sin(lean), left - x, top - y
        moved = sprite.transform(size, Image.Transform.AFFINE,
                                 (c, s, c * dx + s * dy + sprite.width / 2,
                                  -s, c, c * dy - s * dx + sprite.height * 0.9))
        over = behind.copy()
        over.paste(moved, mask=moved)
        mean = Image.blend(mean, over, 1 / count)
    canvas.paste(mean, (left, top))


def film(sprite: Image.Image | None, path: Path, seconds: float, rate: float,
         backdrop: Image.Image | None = None) -> bytes:
    """A Y4M clip with sensor noise."""
    rng = np.random.default_rng(1)
    width, height = (backdrop or room()).size
    still = Image.merge("RGB", (backdrop or room()).convert("YCbCr").split())
    noise = rng.normal(0, 3, (height + 64, width + 64)).round().astype(np.int16)
    parts = [b"YUV4MPEG2 W%d H%d F%d:2 Ip C420jpeg XCOLORRANGE=FULL\n" % (width, height, rate * 2)]
    for frame in range(round(seconds * rate)):
        canvas = still.copy()
        times = [frame / rate + SHUTTER_S * (i / (SUBFRAMES - 1) - 0.5) for i in range(SUBFRAMES)]
        if sprite:
            paint(canvas, sprite, list(dict.fromkeys(map(path, times))))
        luma, *chroma = canvas.split()
        x, y = rng.integers(0, 64, 2)
        noisy = (np.asarray(luma) + noise[y:y + height, x:x + width]).clip(0, 255)
        parts += [b"FRAME\n", noisy.astype(np.uint8).tobytes(),
                  *(plane.reduce(2).tobytes() for plane in chroma)]
    return b"".join(parts)


def ease(share: float) -> float:
    return (1 - math.cos(math.pi * min(max(share, 0), 1))) / 2


@dataclass
class Wave:
    """Swings about a joint that lies arm_px below the wrist."""
    hertz: float
    lean: float
    arm_px: float
    start_s: float = 0.2
    length_s: float = 2

    def __call__(self, time: float) -> tuple[float, float, float]:
        phase = self.hertz * min(max(time - self.start_s, 0), self.length_s)
        lean = self.lean * math.sin(2 * math.pi * phase)
        return (320 + self.arm_px * math.sin(lean),
                330 + self.arm_px * (1 - math.cos(lean)), lean)


@dataclass
class Swipe:
    """Sweeps across, waits, and comes back."""
    across_px: float
    sweep_s: float
    pause_s: float
    return_s: float
    start_s: float = 0.25

    @property
    def seconds(self) -> float:
        return self.start_s + self.sweep_s + self.pause_s + self.return_s + 0.8

    def __call__(self, time: float) -> tuple[float, float, float]:
        time -= self.start_s
        share = (ease(time / self.sweep_s) - 0.5
                 - ease((time - self.sweep_s - self.pause_s) / self.return_s))
        return (320 + self.across_px * share, 330 + 0.2 * abs(self.across_px) * share ** 2,
                math.copysign(0.5, self.across_px) * share)
