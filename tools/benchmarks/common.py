"""What the benchmarks share: real frames, timing by turns, and tables."""
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
PROGRAMS = BUILD / "tools/benchmarks"
SACCADED = BUILD / "daemon/saccaded"

Command = Sequence[object]


@dataclass
class Setup:
    scratch: Path
    data: Path
    video: Path | None
    rounds: int
    frames: int
    only: list[str]

    def clip(self, size: str = "640x480", frames: int = 60) -> Path:
        """A raw YUYV clip of the video, or of the demo scene when there is none."""
        path = self.scratch / f"{size}-{frames}.yuyv"
        if path.exists():
            return path
        if not shutil.which("ffmpeg"):
            sys.exit("tools/bench: ffmpeg makes the clips; run 'tools/setup bench'")
        video = self.video or self.scratch / "demo.y4m"
        if not video.exists():
            run(batch("demo", "raw", 60, "--set", "overlay.enabled=off", "--output", video))
        run(["ffmpeg", "-v", "error", "-i", video, "-frames", frames, "-s", size,
             "-pix_fmt", "yuyv422", "-f", "rawvideo", path])
        return path

    def race(self, commands: Sequence[Command]) -> list[float]:
        """Each command's median seconds. They take turns, so that all meet the same noise."""
        return [statistics.median(times) for times in
                zip(*([seconds(command) for command in commands] for _ in range(self.rounds)))]


def run(command: Command) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, text=True, capture_output=True)
    if done.returncode:
        sys.exit(f"tools/bench: '{' '.join(words)}' failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def seconds(command: Command) -> float:
    start = time.perf_counter()
    run(command)
    return time.perf_counter() - start


def batch(source: object, mode: str, frames: int, *more: object) -> Command:
    output = [] if "--output" in more else ["--output", "null"]
    return [SACCADED, "--batch", "--source", source, "--mode", mode, "--frames", frames, *output,
            *more]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*names: str) -> None:
    print()
    row(*names)
    print("|---" * len(names) + "|")
