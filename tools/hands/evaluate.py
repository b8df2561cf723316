#!/usr/bin/python3
"""Measures gesture recognition through the real programs; docs/gestures.md has the results."""
import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from PIL import Image

import clips
import drive
import pictures
from pictures import Array, Picture

FAR_PALM_WIDTH_PX = 35
Options = argparse.Namespace


def share(right: list[bool]) -> str:
    return f"{np.mean(right):.1%} ({sum(right)} of {len(right)})"


def named(name: str, options: Options) -> list[Picture]:
    return pictures.thin([p for p in pictures.read_set(name) if p.pose != "other"], options.most)


def hold(pixels: Array, options: Options) -> drive.Event:
    """The last frame of a noisy clip, with every gesture that the clip gave."""
    height, width = (side // 2 * 2 for side in pixels.shape[:2])
    backdrop = Image.fromarray(pictures.to_bytes(pixels[:height, :width]))
    events = drive.batch(clips.film(None, lambda _: (0, 0, 0), options.held, 15, backdrop),
                         options.set)
    return {**drive.frames(events)[-1], "gesture": ", ".join(drive.gestures(events))}


def answer(images: Iterable[Array], options: Options) -> list[drive.Event]:
    if options.held:
        return [hold(pixels, options) for pixels in images]
    with tempfile.TemporaryDirectory() as folder:
        for index, pixels in enumerate(images):
            Image.fromarray(pictures.to_bytes(pixels)).save(f"{folder}/{index:05}.ppm")
        return drive.frames(drive.batch(folder, options.set))


def score(title: str, chosen: list[Picture], frames: list[drive.Event], options: Options) -> None:
    right = [(frame["gesture"] or "other") == p.pose
             for p, frame in zip(chosen, frames, strict=True)]
    print(f"{title}: {share(right)} right", flush=True)
    for picture, frame, good in zip(chosen, frames, right):
        if options.verbose and not good:
            print(f"  {picture.path}: {frame['gesture']}",
                  [(hand["pose"], hand["raised"], hand["box"]) for hand in frame["targets"]])


def measure_poses(options: Options) -> None:
    """Fists and open hands, in each light."""
    for name in options.sets or ("linto", "subhi"):
        chosen = named(name, options)
        for light in options.lights:
            frames = answer((pictures.SPOILERS[light](p.load()) for p in chosen), options)
            score(f"{name}, fist and open, {light}", chosen, frames, options)


def measure_others(options: Options) -> None:
    """Other poses, and faces: nothing is the right answer."""
    for name in options.sets or ("linto", "hagrid_scenes", "subhi", "fasseg"):
        if name == "fasseg":
            paths = sorted((pictures.DATA / "skin/fasseg").rglob("*.jpg"))
            chosen = [Picture(path, "other", "face", ()) for path in paths]
        else:
            chosen = [p for p in pictures.read_set(name) if p.pose == "other"]
        chosen = pictures.thin(chosen, options.most)
        score(f"{name}, no gesture", chosen, answer((p.load() for p in chosen), options), options)


def across_the_room(picture: Picture, rng: np.random.Generator) -> Array:
    """The palm is taken to be 0.45 of an open hand's box across its length, and 0.8 of a fist's."""
    x0, y0, x1, y1 = picture.boxes[0]
    palm_px = 0.45 * max(x1 - x0, y1 - y0) if picture.pose == "open" else 0.8 * min(x1 - x0,
                                                                                    y1 - y0)
    small = pictures.resize(picture.load(), min(FAR_PALM_WIDTH_PX / palm_px, 1))
    scene = np.array(clips.room((1280, 720)), np.float32)
    y, x = (rng.integers(0, scene.shape[axis] - small.shape[axis]) for axis in (0, 1))
    scene[y:y + small.shape[0], x:x + small.shape[1]] = small
    return pictures.add_noise(scene, rng, 5)


def measure_far(options: Options) -> None:
    """Hands 3 m away in a noisy 1280x720 room."""
    rng = np.random.default_rng(1)
    for name in options.sets or ("linto", "subhi"):
        chosen = [p for p in named(name, options) if p.boxes]
        frames = answer((across_the_room(p, rng) for p in chosen), options)
        score(f"{name}, fist and open, far", chosen, frames, options)


def measure_movement(title: str, options: Options,
                     make: Callable[[Any, float, float], tuple[Any, float, str]]) -> None:
    rng = np.random.default_rng(options.seed)
    hands = [[p
              for p in pictures.read_set(name) if p.pose == "open" and (p.boxes or name == "rpscv")]
             for name in options.sets or ("linto", "subhi", "rpscv")]
    right: dict[float, list[bool]] = {30: [], 15: [], 7.5: []}
    for index in range(min(options.most, 90)):
        rate, pool = list(right)[index % 3], hands[index // 3 % len(hands)]
        picture, palm_px = pool[rng.integers(len(pool))], rng.uniform(40, 110)
        path, seconds, wanted = make(rng, palm_px, rate)
        clip = clips.film(clips.cut_out(picture, palm_px), path, seconds, rate)
        seen = [name for name in drive.gestures(drive.batch(clip, options.set)) if name != "open"]
        right[rate].append(seen == [wanted])
        if options.verbose and seen != [wanted]:
            print(f"  {index}: {picture.path.name}, palm {palm_px:.0f}, {rate}/s, {path}: {seen}")
    print(f"{title}: {share(sum(right.values(), []))} give exactly one event;",
          ", ".join(f"{share(each)} at {rate}/s" for rate, each in right.items()), flush=True)


def measure_waves(options: Options) -> None:
    """From the wrist or the elbow, 1 to 4 swings a second, and three frames or more a swing."""
    def make(rng: np.random.Generator, palm_px: float, rate: float) -> tuple[Any, float, str]:
        elbow = rng.random() < 0.67
        return clips.Wave(rng.uniform(1, min(4, rate / 3)),
                          rng.uniform(0.1, 0.4) if elbow else rng.uniform(0.25, 0.5),
                          2.5 * palm_px * elbow), 2.9, "wave"

    measure_movement("waves", options, make)


def measure_swipes(options: Options) -> None:
    """Either way, with a return stroke that is as fast or slower, at once or after a pause."""
    def make(rng: np.random.Generator, palm_px: float, rate: float) -> tuple[Any, float, str]:
        way, sweep_s = rng.choice([-1, 1]), rng.uniform(0.25, 0.5)
        path = clips.Swipe(way * min(rng.uniform(2.5, 5) * palm_px, 420), sweep_s,
                           rng.uniform(0, 0.6), sweep_s * rng.uniform(1, 3))
        return path, path.seconds, "swipe-left" if way > 0 else "swipe-right"

    measure_movement("swipes", options, make)


def measure_clips(options: Options) -> None:
    """People who sign, and people who walk about: no waves, and in the room no gestures."""
    for title, pattern in (("signs", "signs/*.mp4"), ("room", "room.mp4")):
        seen: Counter[str] = Counter()
        for path in sorted((pictures.DATA / "clips").glob(pattern)):
            names = drive.gestures(drive.batch(path, options.set))
            seen.update(names)
            if options.verbose and names:
                print(f"  {path.name}: {names}")
        print(f"{title}: {dict(seen) or 'no gestures'}", flush=True)


def measure_teaching(options: Options) -> None:
    """Each other pose of subhi is taught, live, from its first 30 pictures."""
    others = [p for p in pictures.read_set("subhi") if p.pose == "other"]
    labels = sorted({p.label for p in others})
    with tempfile.TemporaryDirectory() as folder:
        taught = Options(**{**vars(options), "set": [*options.set, f"gesture.file={folder}/file"]})
        for label in labels:
            drive.teach(label, [p.path for p in others if p.label == label][:30], taught.set)
        for label in labels:
            rest = [Picture(p.path, label, label, ()) for p in others if p.label == label][30:]
            score(f"taught {label}", rest, answer((p.load() for p in rest), taught), options)
        chosen = named("subhi", options)
        for title, each in (("before", options), ("after", taught)):
            score(f"subhi, fist and open, {title} teaching", chosen,
                  answer((p.load() for p in chosen), each), options)


def measure_faces(options: Options) -> None:
    """The target of skin-motion is a face, and not the hand that the makers boxed."""
    def is_face(picture: Picture, frame: drive.Event) -> bool:
        if not frame["targets"]:
            return False
        x0, y0, x1, y1 = frame["targets"][0]["box"]
        return not any(min(x1, b[2]) - max(x0, b[0]) > 0.7 * (x1 - x0) and
                       min(y1, b[3]) - max(y0, b[1]) > 0.7 * (y1 - y0) for b in picture.boxes)

    chosen = {p.path.name: p for p in pictures.read_set("linto")}
    frames = [frame for pose in ("fist", "open", "other") for frame in drive.frames(drive.batch(
        pictures.DATA / "hands/linto" / pose, ["track.target=face", *options.set], "skin-motion"))]
    print("linto, faces:", share([is_face(chosen[frame["file"]], frame) for frame in frames
                                  if frame["file"] in chosen]))


MEASURES = {"poses": measure_poses, "others": measure_others, "far": measure_far,
            "waves": measure_waves, "swipes": measure_swipes, "clips": measure_clips,
            "teaching": measure_teaching, "faces": measure_faces}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measures", nargs="+", choices=["all", *MEASURES])
    parser.add_argument("--most", type=int, default=10000, help="pictures or clips of each kind")
    parser.add_argument("--sets", nargs="+", help="data sets, in place of the usual ones")
    parser.add_argument("--lights", nargs="+", default=[*pictures.SPOILERS],
                        choices=pictures.SPOILERS)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--held", type=float, metavar="SECONDS",
                        help="show each picture as a clip this long, which must give one event")
    parser.add_argument("--seed", type=int, default=1, help="for the made clips")
    parser.add_argument("--verbose", action="store_true", help="list the mistakes")
    options = parser.parse_args()
    if not pictures.DATA.is_dir():
        sys.exit(f"no data at {pictures.DATA}; set SACCADE_DATA")
    for name in MEASURES if "all" in options.measures else options.measures:
        MEASURES[name](options)


if __name__ == "__main__":
    main()
