#!/usr/bin/python3
"""Measures held poses in bad light and crowded rooms; docs/poses.md has the results."""
import argparse
import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

import drive
import measures
import pictures
import staging
from staging import Hand

RATE, EMPTY_FRAMES, HELD_FRAMES = 10, 5, 20
LABELS = ("fist", "palm", "like", "dislike", "peace", "one", "ok", "rock", "call", "three", "four",
          "stop")
IDLE_PLACES = ((80, 110), (560, 110), (80, 380), (560, 380))
NITRILE = np.array([0.3, 0.7, 1.35])


def steady(frame: Image.Image, _: int) -> Image.Image:
    return frame


def tinted(*gains: float) -> Callable[[Image.Image, int], Image.Image]:
    table = [min(round(level * gain), 255) for gain in gains for level in range(256)]
    return lambda frame, _: frame.point(table)


def flickering(frame: Image.Image, number: int) -> Image.Image:
    """Rolling bands that take away up to 40% of the light."""
    gains = 0.8 + 0.2 * np.sin(np.arange(frame.height, dtype=np.float32) / 25 + number * 2.1)
    return Image.fromarray((np.asarray(frame) * gains[:, None, None]).astype(np.uint8))


@dataclass
class Room:
    light: Callable[[Image.Image, int], Image.Image] = steady
    gloved: bool = False
    crowded: bool = False
    size: tuple[int, int] = staging.SIZE
    palm_px: float = 55


ROOMS = {
    "plain": Room(),
    "gray": Room(lambda frame, _: frame.convert("L").convert("RGB")),
    "dark": Room(tinted(1 / 8, 1 / 8, 1 / 8)),
    "flicker": Room(flickering),
    "red-lamp": Room(tinted(1, 0.35, 0.25)),
    "blue-lamp": Room(tinted(0.35, 0.55, 1.1)),
    "gloves": Room(gloved=True),
    "crowded": Room(crowded=True),
    "far": Room(size=(1280, 720), palm_px=35),
}


def outline(hand: Hand, width_palms: float) -> Image.Image:
    """A mask of the palm, and of the bones drawn thick."""
    mask, radius = Image.new("L", hand.image.size), width_palms * hand.palm_px / 2
    draw = ImageDraw.Draw(mask)
    draw.polygon([tuple(hand.points[joint]) for joint in (0, 1, 2, 5, 9, 13, 17)], 255)
    for base in range(1, 21, 4):
        draw.line([tuple(hand.points[joint]) for joint in (0, *range(base, base + 4))], 255,
                  round(2 * radius))
    for x, y in hand.points:
        draw.ellipse((x - radius, y - radius, x + radius, y + radius), 255)
    return mask


def in_glove(hand: Hand) -> Hand:
    blue = np.asarray(hand.image.convert("L"), np.float32)[..., None] * NITRILE
    return replace(hand, image=Image.composite(
        Image.fromarray(pictures.to_bytes(blue)), hand.image,
        outline(hand, 0.24).filter(ImageFilter.GaussianBlur(1))))


def paste(frame: Image.Image, hand: Hand, at: tuple[float, float], palm_px: float,
          rim_palms: float) -> None:
    """The hand, and so much of its photo around it."""
    side = round(5 * palm_px)
    corner = np.floor(np.array(at) - side / 2)
    image, mask = (hand.placed(each, (side, side), at - corner, palm_px)
                   for each in (hand.image, outline(hand, 2 * rim_palms)))
    frame.paste(image, (int(corner[0]), int(corner[1])), mask)


@functools.cache
def idle_hands() -> list[Hand]:
    return staging.find_hands(staging.left_out("hagrid_crops", "no_gesture")[:12])


def film(hand: Hand, room: Room, seed: int) -> Iterator[Image.Image]:
    """The hand appears at once, with no motion to call for a search, and sways by a pixel."""
    rng = np.random.default_rng(seed)
    x, y = rng.uniform(0.35, 0.65, 2) * room.size
    idle = [idle_hands()[(seed + i) % len(idle_hands())] for i in range(4 * room.crowded)]
    held = in_glove(hand) if room.gloved else hand
    for number in range(EMPTY_FRAMES + HELD_FRAMES):
        frame, sway = staging.room(room.size).copy(), np.sin(number / 3)
        for other, (left, top) in zip(idle, IDLE_PLACES):
            paste(frame, other, (left + 3 * sway, top), 0.8 * room.palm_px, 0.6)
        if number >= EMPTY_FRAMES:
            paste(frame, held, (x + sway, y), room.palm_px, 1.5)
        yield room.light(frame, number)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--most", type=int, default=4, help="people for each of 12 labels")
    parser.add_argument("--board", default="pi4")
    parser.add_argument("--verbose", action="store_true", help="list the mistakes")
    options = measures.parse(parser, ROOMS)
    hands = staging.find_hands([picture for label in LABELS for picture in
                                staging.left_out("hagrid_hands", label)[:options.most]])
    for name in options.measures:
        right = 0
        for seed, hand in enumerate(hands):
            events = staging.play(film(hand, ROOMS[name], seed), RATE, options.board, [])
            right += drive.gestures(events) == [hand.picture.pose]
            if options.verbose and drive.gestures(events) != [hand.picture.pose]:
                print(f"  {seed} {hand.picture.path.name}: {drive.gestures(events)}",
                      [(each["pose"], each["state"])
                       for each in drive.frames(events)[-1]["targets"]])
        print(f"{name}: {right} of {len(hands)} give their pose, once, and no other", flush=True)


if __name__ == "__main__":
    main()
