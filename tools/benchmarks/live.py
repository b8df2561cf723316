"""The live daemon at 30 frames a second: lag, memory, start-up, and what gestures cost."""
import contextlib
import json
import re
import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from common import BUILD, PROGRAMS, ROOT, SACCADED, Setup, heading, row, run

WATCH_S = 9


class Daemon:
    def __init__(self, pid: int, link: socket.socket) -> None:
        self.folder, self.lines = Path(f"/proc/{pid}"), link.makefile("rw")

    def ask(self, line: str) -> Any:
        print(line, file=self.lines, flush=True)
        return json.loads(self.lines.readline())

    def events(self, kinds: str) -> Iterator[Any]:
        self.ask(f"subscribe {kinds}")
        return map(json.loads, self.lines)

    def private_mb(self) -> float:
        return int(re.findall(r"RssAnon:\s*(\d+)", (self.folder / "status").read_text())[0]) / 1024

    def busy_ms(self) -> float:
        return sum(int(path.read_text().split()[0])
                   for path in self.folder.glob("task/*/schedstat")) / 1e6

    def ms_a_frame(self) -> float:
        time.sleep(5)  # The first search of the whole room is over.
        before = self.busy_ms()
        time.sleep(WATCH_S)
        return (self.busy_ms() - before) / WATCH_S / 30


@contextlib.contextmanager
def start(setup: Setup, source: Path, mode: str) -> Iterator[Daemon]:
    path = setup.scratch / "socket"
    with subprocess.Popen([SACCADED, "--config", "/dev/null", "--source", source, "--mode", mode,
                           "--output", "null", "--set", f"control.socket={path}", "--set",
                           "display.device=off"], env={"STATE_DIRECTORY": str(setup.scratch)},
                          stderr=subprocess.DEVNULL) as process, \
            socket.socket(socket.AF_UNIX) as link:
        try:
            while link.connect_ex(str(path)) and process.poll() is None:
                time.sleep(0.001)
            yield Daemon(process.pid, link)
        finally:
            process.terminate()


def measure(setup: Setup) -> None:
    clip = setup.clip()
    heading("Live mode", "First frame, ms", "Lag at the 99th percentile, ms", "Private memory, MB")
    for mode in ("sobel", "blob", "gesture", "pong"):
        began = time.perf_counter()
        with start(setup, clip, mode) as daemon:
            while not daemon.ask("stats")["frames"]["processed"]:
                time.sleep(0.001)
            first_ms = (time.perf_counter() - began) * 1000
            time.sleep(WATCH_S + 4)
            row(f"`{mode}`", f"{first_ms:.0f}", daemon.ask("stats")["lag_ms"]["p99"],
                f"{daemon.private_mb():.1f}")


def measure_hands(setup: Setup) -> None:
    if not (setup.data / "hands").is_dir() or not any((BUILD / "models").glob("*.tflite")):
        print("\nThe cost of gestures is skipped: it needs the hand models and the data folder.")
        return
    sys.path.insert(0, str(ROOT / "tools/hands"))
    clips, pictures = __import__("clips"), __import__("pictures")
    hand = clips.cut_out(next(p for p in pictures.read_set("linto") if p.pose == "open"), 80)
    clip = setup.scratch / "hands.y4m"
    palm_ms, landmarks_ms = map(float, run([PROGRAMS / "models", BUILD / "models"]).split())

    heading("`gesture`, all threads", "ms a frame", "The model on every frame, ms", "Share")
    for name, sprite, path, peer_ms in [
            ("A still room with noise, against the palm model", None, lambda _: (0, 0, 0), palm_ms),
            ("A hand that sways, against the full landmark model", hand,
             clips.Wave(0.5, 0.4, 200, 0, 4), landmarks_ms)]:
        clip.write_bytes(clips.film(sprite, path, 4, 30))
        with start(setup, clip, "gesture") as daemon:
            cost_ms = daemon.ms_a_frame()
        row(name, f"{cost_ms:.2f}", f"{peer_ms:.1f}", f"{cost_ms / peer_ms:.0%}")

    if setup.video:
        with start(setup, setup.clip(), "gesture") as daemon:
            cost_ms = daemon.ms_a_frame()
        row(f"{setup.video.name}, against the full landmark model", f"{cost_ms:.2f}",
            f"{landmarks_ms:.1f}", f"{cost_ms / landmarks_ms:.0%}")

    # The hand is in view for frames 90 to 119 of every 120.
    clip.write_bytes(clips.film(hand, lambda now: (400, 330 if now > 2.98 else 900, 0), 4, 30))
    with start(setup, clip, "gesture") as daemon:
        delays_ms, seen = [], False
        for event in daemon.events("frame"):
            if event["targets"] and not seen:
                delays_ms.append((event["frame"] % 120 - 90) * 1000 / 30)
            seen = bool(event["targets"])
            if event["frame"] >= 5 * 120:
                break
    print(f"\nA hand that enters is found in {statistics.median(delays_ms):.0f} ms (median of "
          f"{len(delays_ms)}; slowest {max(delays_ms):.0f}).")
