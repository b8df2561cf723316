#!/usr/bin/python3
"""Measures the dial and the pointer through saccaded, with photos of hands moved by a program."""
import argparse

import numpy as np

import drive
import measures
import staging
from staging import SIZE, Hand, Series

RATE = 30
PALMS_PX = (40, 60, 85)
Options = argparse.Namespace


def find_hands(label: str, options: Options) -> list[Hand]:
    return staging.find_hands(staging.left_out("hagrid_hands", label)[:options.most])


def run(hand: Hand, palm_px: float, path: Series, settings: list[str],
        options: Options) -> list[drive.Event]:
    """path has a row for each frame: palms to the right of the picture's middle, and above it."""
    places = np.array(SIZE) / 2 + path * (1, -1) * palm_px
    return staging.play((hand.placed(hand.image, SIZE, at, palm_px, (110, 110, 110))
                         for at in places), RATE, options.board, settings)


def eased(*stops: tuple[float, float]) -> tuple[Series, Series]:
    """Each frame's time and place, on a smooth way through stops of (seconds, place)."""
    seconds, places = np.array(stops).T
    times = np.arange(0, seconds[-1], 1 / RATE)
    leg, part = np.divmod(np.interp(times, seconds, range(len(stops))), 1)
    return times, np.interp(leg + (1 - np.cos(np.pi * part)) / 2, range(len(stops)), places)


def shown(events: list[drive.Event], kind: str, member: str, times: Series, first: float) -> Series:
    """The last reported value, at each frame."""
    values = np.full(len(times), first, float)
    for event in events:
        if event["event"] == kind:
            values[round(event["time"] * RATE):] = event[member]
    return values


def delay_ms(wanted: Series, got: Series) -> float:
    """The shift in time that fits best."""
    frames, shifts = np.arange(len(got)), np.arange(0, 15, 0.05)
    errors = [np.std(np.interp(frames - shift, frames, wanted) - got) for shift in shifts]
    return float(shifts[np.argmin(errors)] * 1000 / RATE)


def summarize(title: str, values: list[float]) -> None:
    print(f"{title}: median {np.median(values):.3g}, worst {max(values):.3g} ({len(values)} clips)")


def measure_dial(options: Options) -> None:
    """Still, up, still, down, still; then the arm drops out of the picture, still in its pose."""
    times, up = eased((0, -0.3), (1.5, -0.3), (2.5, 1.2), (3.5, 1.2), (5, -1.2), (6, -1.2),
                      (6.6, -8), (7.4, -8))
    wanted = 50 + 25 * (up - up[0])
    resting = (times < 1.5) | (times > 2.9) & (times < 3.5) | (times > 5.4) & (times < 6)
    rows = []
    for index, hand in enumerate(find_hands("fist", options)):
        events = run(hand, PALMS_PX[index % 3], np.c_[0 * up, up], ["dial.pose=fist"], options)
        got, end = shown(events, "dial", "value", times, 50), np.flatnonzero(times < 6)[-1]
        changed = np.diff(got, prepend=50) != 0
        rows.append((max(abs(got - wanted)[resting].max(), abs(got[-1] - wanted[end])),
                     delay_ms(wanted[:end], got[:end]), changed[resting].sum(),
                     changed[end:].sum()))
        if options.verbose:
            print(f"  {hand.picture.path.name}: {rows[-1]}")
    for title, values in zip(("points off at rest", "delay in ms", "changes while still",
                              "changes while leaving"), zip(*rows)):
        summarize(f"dial, {title}", list(values))


def measure_pointer(options: Options) -> None:
    """Still, across, back, and still."""
    times, right = eased((0, 0), (3, 0), (3.7, 1.5), (4.7, -1.5), (6.2, 0), (8.5, 0))
    moving = (times > 2.5) & (times < 6.7)
    rows = []
    for index, hand in enumerate(find_hands("palm", options)):
        events = run(hand, PALMS_PX[index % 3], np.c_[right, 0 * right], ["pointer.enabled=on"],
                     options)
        x, y = (shown(events, "pointer", axis, times, np.nan) for axis in "xy")
        # Against the best scale, since the reach is counted in the hand's measured palms.
        scale = np.ptp(x[moving]) / np.ptp(right)
        rows.append((100 * max(np.ptp(axis[part]) for axis in (x, y) for part in
                               ((times > 1.5) & (times < 3), times > 7)),
                     delay_ms(-scale * right[moving], x[moving]),
                     sum(event.get("down", False) for event in events)))
        if options.verbose:
            print(f"  {hand.picture.path.name}: {rows[-1]}")
    for title, values in zip(("shake in % of the screen, peak to peak", "delay in ms",
                              "false presses"), zip(*rows)):
        summarize(f"pointer, {title}", list(values))


MEASURES = {"dial": measure_dial, "pointer": measure_pointer}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--most", type=int, default=12, help="people")
    parser.add_argument("--board", default="pi4")
    parser.add_argument("--verbose", action="store_true", help="list each clip's figures")
    options = measures.parse(parser, MEASURES)
    for name in options.measures:
        MEASURES[name](options)


if __name__ == "__main__":
    main()
