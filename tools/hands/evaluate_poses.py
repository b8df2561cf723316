#!/usr/bin/python3
"""Measures poses in stills through saccaded; docs/poses.md has the results."""
import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from PIL import Image

import drive
import measures
import pictures
import readings
from pictures import POSES, Picture

Options = argparse.Namespace


def answer(images: Iterable[Image.Image], options: Options) -> list[drive.Event]:
    with tempfile.TemporaryDirectory() as folder:
        for index, image in enumerate(images):
            image.save(f"{folder}/{index:05}.ppm")
        return drive.frames(drive.batch(folder, options.set))


def load(picture: Picture) -> Image.Image:
    return Image.open(picture.path).convert("RGB")


def share(right: int, count: int) -> str:
    return f"{right / count:.1%} ({right} of {count})"


def score(title: str, chosen: list[Picture], frames: list[drive.Event], options: Options) -> None:
    counts, right = Counter(picture.pose for picture in chosen), Counter[str]()
    for picture, frame in zip(chosen, frames, strict=True):
        if (frame["gesture"] or "other") == picture.pose:
            right[picture.pose] += 1
        elif options.verbose:
            print(f"  {picture.path}: {frame['gesture']}",
                  [(hand["pose"], hand["raised"]) for hand in frame["targets"]])
    others, unnamed = counts.pop("other", 0), right.pop("other", 0)
    if counts:
        by_pose = sum(any(hand["pose"] == picture.pose for hand in frame["targets"])
                      for picture, frame in zip(chosen, frames))
        print(f"{title}: {share(right.total(), counts.total())} right,",
              f"{share(by_pose, counts.total())} raised or not;",
              ", ".join(f"{pose} {right[pose]}/{count}" for pose, count in sorted(counts.items())))
    if others:
        print(f"{title}: {share(others - unnamed, others)} of other hands named")
    sys.stdout.flush()


def unseen(name: str, options: Options) -> list[Picture]:
    """Of HaGRID, only what training leaves out."""
    chosen = [picture for picture in pictures.read_set(name)
              if not name.startswith("hagrid") or readings.is_left_out(picture.path.name)]
    return [picture for pose in POSES for picture in
            pictures.thin([each for each in chosen if each.pose == pose], options.most)]


def measure_poses(options: Options) -> None:
    for name in options.sets or ("hagrid_hands", "hagrid_crops", "hagrid_scenes",
                                 *pictures.MEASURING_SETS):
        chosen = unseen(name, options)
        score(name, chosen, answer(map(load, chosen), options), options)


def measure_sideways(options: Options) -> None:
    """Thumbs up and down, and pointing fingers, turned by a right angle: no pose."""
    chosen = [replace(picture, pose="other") for picture in unseen("hagrid_hands", options)
              if picture.pose in ("thumbs-up", "thumbs-down", "point")]
    turned = (load(picture).rotate(90 if index % 2 else -90, expand=True)
              for index, picture in enumerate(chosen))
    score("turned sideways", chosen, answer(turned, options), options)


def measure_teaching(options: Options) -> None:
    """Each label is taught, live, from 20 people, and then shown by others."""
    everyone = unseen("hagrid_crops", options)
    lessons = {"like": "yes", "dislike": "no", "peace": "peace", "three2": "gun", "two_up": "scout"}
    with tempfile.TemporaryDirectory() as folder:
        taught = Options(**{**vars(options), "set": [*options.set, f"gesture.file={folder}/file"]})
        for label, name in lessons.items():
            drive.teach(name, [picture.path for picture in pictures.read_set("hagrid_hands")
                               if picture.label == label][:20], taught.set)
        chosen = [replace(each, pose=lessons.get(each.label, each.pose)) for each in everyone
                  if not each.label.startswith(("peace_", "two_up_"))]
        score("after five lessons", chosen, answer(map(load, chosen), taught), options)


MEASURES = {"poses": measure_poses, "sideways": measure_sideways, "teaching": measure_teaching}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--most", type=int, default=10000, help="pictures of each pose in a set")
    parser.add_argument("--sets", nargs="+", help="data sets, in place of the usual ones")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--verbose", action="store_true", help="list the mistakes")
    options = measures.parse(parser, MEASURES)
    for name in options.measures:
        MEASURES[name](options)


if __name__ == "__main__":
    main()
