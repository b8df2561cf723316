"""Each mode's whole process, beside OpenCV's and beside the limit."""
import itertools
import os

from common import PROGRAMS, SACCADED, Command, Setup, batch, heading, row, run, seconds

WITH_MODELS = {"gesture", "pong", "wireframe"}
NO_PEER = {*WITH_MODELS, "patterns", "robot"}
CHAIN = "gaussian,sobel,threshold"
# The last has sums too large for 16 bits, and so takes the slower of the two vector paths.
KERNELS = {
    "kernel-3x3": "-1 -1 -1  -1 8 -1  -1 -1 -1",
    "kernel-5x5": "2 4 5 4 2  4 9 12 9 4  5 12 15 12 5  4 9 12 9 4  2 4 5 4 2",
    "kernel-5x5-large": "1 4 7 4 1  4 16 26 16 4  7 26 41 26 7  4 16 26 16 4  1 4 7 4 1",
}


def fastest_peer(setup: Setup, mode: str) -> list[Command]:
    """OpenCV with whichever converter and thread count suit it best, if it is installed."""
    def peer(frames: int, choice: tuple[str, int]) -> Command:
        return [PROGRAMS / "opencv", setup.clip(), frames, "kernel" if mode in KERNELS else mode,
                *choice, *KERNELS.get(mode, "").split()]

    if mode in NO_PEER or not (PROGRAMS / "opencv").exists():
        return []
    choices = itertools.product(("opencv", "libyuv"), {1, os.cpu_count() or 1})
    best = min(choices, key=lambda choice: min(seconds(peer(setup.frames // 5, choice))
                                               for _ in range(2)))
    return [peer(setup.frames, best)]


def measure(setup: Setup) -> None:
    clip = setup.clip()
    more = {"anaglyph": ["--set", f"camera.second={clip}"], "channel": [
        "--set", "channel.green=off", "--set", "channel.blue=off"]}
    more |= {name: ["--set", f"kernel.{name}.weights={text}"] for name, text in KERNELS.items()}
    built_in = [line.split()[0] for line in run([SACCADED, "--list-modes", "--batch"]).splitlines()]
    heading("Mode", "Saccade, us", "OpenCV, us", "Times as fast", "Limit, us", "Times the limit")
    for mode in [*built_in, CHAIN, *KERNELS]:
        if setup.only and mode not in setup.only:
            continue
        frames = max(setup.frames // 40, 1) if mode in WITH_MODELS else setup.frames
        times = setup.race([batch(clip, mode, frames, *more.get(mode, [])),
                            [PROGRAMS / "limit", clip, frames], *fastest_peer(setup, mode)])
        ours, limit, *peer = (time * 1e6 / frames for time in times)
        row(f"`{mode}`", f"{ours:.0f}", f"{peer[0]:.0f}" if peer else "-",
            f"{peer[0] / ours:.1f}" if peer else "-", f"{limit:.0f}", f"{ours / limit:.1f}")


def measure_threads(setup: Setup) -> None:
    heading("Whole process", "One thread, us", "Gain from auto")
    for size, mode in itertools.product(("640x480", "1920x1080"), ("sobel", "blob")):
        frames = setup.frames if size == "640x480" else setup.frames // 5
        one, auto = setup.race([
            batch(setup.clip(size, 20), mode, frames, "--set", f"camera.size={size}", "--set",
                  f"pipeline.threads={threads}") for threads in (1, "auto")])
        row(f"`{mode}` from {size}", f"{one * 1e6 / frames:.0f}", f"{one / auto:.2f}")
