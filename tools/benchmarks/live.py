"""The live daemon at 30 frames a second: lag, memory and start-up."""
import contextlib
import json
import re
import socket
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from common import SACCADED, Setup, heading, row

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


@contextlib.contextmanager
def start(setup: Setup, source: Path, mode: str, output: bool = True) -> Iterator[Daemon]:
    """With output, every picture is composed, as it is for a screen."""
    path = setup.scratch / "socket"
    with subprocess.Popen([SACCADED, "--config", "/dev/null", "--source", source, "--mode", mode,
                           *(["--output", "null"] if output else []),
                           "--set", f"control.socket={path}", "--set", "display.device=off"],
                          env={"STATE_DIRECTORY": str(setup.scratch)},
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
