#!/usr/bin/python3
"""Measures gestures on real video through saccaded; docs/gestures.md has the results."""
import argparse
import csv
import os
import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import drive
import pictures
from pictures import DATA, POSES, Picture

Options = argparse.Namespace
MOVEMENTS = ("wave", "swipe-left", "swipe-right")


@dataclass(frozen=True)
class Clip:
    path: Path
    source: str
    label: str
    seconds: float


def read_clips(options: Options, labels: tuple[str, ...], *sources: str) -> list[Clip]:
    clips = [Clip(index.parent / row["file"], index.parent.name, row["class"],
                  float(row["seconds"]))
             for index in sorted(DATA.glob("video/*/index.csv"))
             for row in csv.DictReader(index.read_text().splitlines())]
    return [clip for clip in clips
            if clip.label in labels and (not sources or clip.source in sources)][::options.every]


def play(clips: list[Clip], options: Options) -> list[list[str]]:
    """The gestures of each clip. Many end abruptly, so the last frame is held for 0.8 s."""
    return play_joined([[clip] for clip in clips], options)


def play_joined(films: list[list[Clip]], options: Options, *settings: str) -> list[list[str]]:
    def one(film: list[Clip]) -> list[str]:
        run = drive.live_video if options.live else drive.batch_video
        return drive.gestures(run([clip.path for clip in film], [*options.set, *settings],
                                  options.board))

    with ThreadPoolExecutor(1 if options.live else options.jobs) as pool:
        return list(pool.map(one, films))


def report(title: str, clips: list[Clip], seen: list[list[str]],
           counts: Callable[[Clip, list[str]], bool], listed: bool | None) -> None:
    """Says how many clips count, and lists those that do (True) or do not (False)."""
    marks = [counts(clip, names) for clip, names in zip(clips, seen, strict=True)]
    print(f"{title}: {sum(marks)} of {len(marks)} ({sum(marks) / len(marks):.0%})", flush=True)
    for clip, names, mark in zip(clips, seen, marks):
        if mark == listed:
            print(f"  {clip.path.relative_to(DATA)}: {names}")


def movements_in(names: list[str]) -> list[str]:
    return [name for name in names if name in MOVEMENTS]


def measure_movements(options: Options) -> None:
    for title, labels in (("waves", MOVEMENTS[:1]), ("swipes", MOVEMENTS[1:])):
        clips = read_clips(options, labels)
        seen = play(clips, options)
        report(f"{title} that give exactly their movement", clips, seen,
               lambda clip, names: movements_in(names) == [clip.label],
               False if options.verbose else None)
        report(f"{title} that give a pose besides", clips, seen,
               lambda _, names: movements_in(names) != names, options.verbose or None)


def measure_others(options: Options) -> None:
    for label in ("arc", "no-swipe"):
        clips = read_clips(options, (label,))
        report(f"{label} clips that give a swipe", clips, play(clips, options),
               lambda _, names: any(name.startswith("swipe") for name in names),
               options.verbose or None)


def measure_held(options: Options) -> None:
    clips = read_clips(options, POSES)
    report("held poses that give themselves and nothing else", clips, play(clips, options),
           lambda clip, names: set(names) == {clip.label}, False if options.verbose else None)


def count_gestures(title: str, clips: list[Clip], options: Options) -> None:
    seen = play(clips, options)
    total = Counter(name for names in seen for name in names)
    minutes = sum(clip.seconds for clip in clips) / 60
    print(f"{title}: {total.total()} gestures in {minutes:.1f} minutes", dict(total), flush=True)
    for clip, names in zip(clips, seen):
        if options.verbose and names:
            print(f"  {clip.path.relative_to(DATA)}: {names}")


def measure_everyday(options: Options) -> None:
    room = Clip(DATA / "clips/room.mp4", "room", "none", 139)
    count_gestures("everyday acts", [*read_clips(options, ("none",), "kard", "daily"), room],
                   options)


def measure_signing(options: Options) -> None:
    count_gestures("signing", read_clips(options, ("none",), "signing"), options)


def measure_waking(options: Options) -> None:
    """Each clip of a gesture is played after one of the real clips of an open hand."""
    wakes = read_clips(Options(every=1), ("open",))
    clips = [clip for clip in read_clips(options, (*POSES, *MOVEMENTS)) if clip.label != "open"]
    seen = play_joined([[wakes[i % len(wakes)], clip] for i, clip in enumerate(clips)], options,
                       "gesture.wake=open")
    report("gestures that get through after waking", clips, seen,
           lambda clip, names: clip.label in names, False if options.verbose else None)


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
        DATA / "hands/linto" / pose, ["track.target=face", *options.set], "skin-motion"))]
    right = [is_face(chosen[frame["file"]], frame) for frame in frames if frame["file"] in chosen]
    print(f"linto, faces: {sum(right)} of {len(right)}")


MEASURES = {"movements": measure_movements, "others": measure_others, "held": measure_held,
            "everyday": measure_everyday, "signing": measure_signing, "waking": measure_waking,
            "faces": measure_faces}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measures", nargs="+", choices=["all", *MEASURES])
    parser.add_argument("--board", default="pi4", help="pi4, pi3, or none for endless speed")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take each Nth clip")
    parser.add_argument("--live", action="store_true",
                        help="in real time, with the models really slowed; needs an idle machine")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--verbose", action="store_true", help="list the mistakes")
    options = parser.parse_args()
    if not (DATA / "video").is_dir():
        sys.exit(f"no video at {DATA}; set SACCADE_DATA")
    for name in MEASURES if "all" in options.measures else options.measures:
        MEASURES[name](options)


if __name__ == "__main__":
    main()
