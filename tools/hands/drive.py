"""Runs saccaded as a user would."""
import contextlib
import json
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from pictures import BUILD

Event = dict[str, Any]
SACCADED = BUILD / "daemon/saccaded"


def set_options(settings: list[str]) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def batch(source: str | Path | bytes, settings: list[str], mode: str = "gesture") -> list[Event]:
    """The source is a folder, an .mp4 file, or the bytes of a Y4M clip."""
    def run(name: str, **stdin: Any) -> list[Event]:
        done = subprocess.run([str(SACCADED), "--batch", "--mode", mode, "--events", "-",
                               "--source",
                               name, *set_options(settings)],
                              check=True, stdout=subprocess.PIPE, **stdin)
        return [json.loads(line) for line in done.stdout.splitlines()]

    if isinstance(source, bytes):
        return run("-", input=source)
    return run(str(source))


def decode_command(paths: list[Path], rate: int = 30, held_s: float = 0.8) -> list[str]:
    """Writes clips as one Y4M stream, with the last frame held. Several share one size and rate."""
    inputs = [word for path in paths for word in ("-threads", "1", "-i", str(path))]
    graph = f"tpad=stop_mode=clone:stop_duration={held_s}"
    if len(paths) > 1:
        fit = ("scale=640:480:force_original_aspect_ratio=decrease,pad=640:480:-1:-1,setsar=1,"
               f"format=yuv420p,fps={rate}")
        graph = ("".join(f"[{i}]{fit}[v{i}];" for i in range(len(paths))) +
                 "".join(f"[v{i}]" for i in range(len(paths))) + f"concat=n={len(paths)},{graph}")
    return ["ffmpeg", "-v", "error", *inputs, "-filter_complex", graph, "-f", "yuv4mpegpipe", "-"]


def batch_video(paths: list[Path], settings: list[str], board: str) -> list[Event]:
    """Plays clips one after another, at the speed of a board or of "none"."""
    speed = [] if board == "none" else ["--board", board]
    with subprocess.Popen(decode_command(paths), stdout=subprocess.PIPE) as decoder:
        done = subprocess.run([str(SACCADED), "--batch", *speed, "--mode", "gesture", "--events",
                               "-", "--source", "-", *set_options(settings)],
                              check=True, stdin=decoder.stdout, stdout=subprocess.PIPE)
    return [json.loads(line) for line in done.stdout.splitlines()]


def live_video(paths: list[Path], settings: list[str], board: str) -> list[Event]:
    """The same in real time, with each run of a model really slowed to the board's speed."""
    command = decode_command(paths)
    command[command.index("-filter_complex") + 1] += ",realtime"
    with tempfile.TemporaryDirectory() as folder, \
            subprocess.Popen(command, stdout=subprocess.PIPE) as decoder:
        options = set_options([f"control.socket={folder}/socket", "display.device=off",
                               "gesture.precision=int8", "gesture.threads=1", *settings])
        done = subprocess.run([str(SACCADED), "--config", "/dev/null", "--mode", "gesture",
                               "--events", "-", "--source", "-", *options],
                              env={"STATE_DIRECTORY": folder, "SLOW_MODELS": board, "LD_PRELOAD":
                                   str(BUILD / "tests/unit/video/slow_models.so")},
                              check=True, stdin=decoder.stdout, capture_output=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def frames(events: list[Event]) -> list[Event]:
    return [event for event in events if event["event"] == "frame"]


def gestures(events: list[Event]) -> list[str]:
    return [event["name"] for event in events if event["event"] == "gesture"]


@contextlib.contextmanager
def live(source: str, settings: list[str]) -> Iterator[tuple[int, Callable[..., Event]]]:
    """A daemon in gesture mode. Gives its process id, and a function that sends it a command."""
    with tempfile.TemporaryDirectory() as folder:
        socket = Path(folder) / "socket"

        def ask(*words: str) -> Event:
            reply: Event = json.loads(subprocess.run(
                [BUILD / "daemon/saccadectl", "--socket", socket, "--json", *words],
                check=True, stdout=subprocess.PIPE).stdout)
            return reply

        options = set_options([f"control.socket={socket}", "display.device=off", *settings])
        with subprocess.Popen([str(SACCADED), "--config", "/dev/null", "--mode", "gesture",
                               "--source", source, *options], env={"STATE_DIRECTORY": folder},
                              stderr=subprocess.DEVNULL) as daemon:
            try:
                while not socket.exists() and daemon.poll() is None:
                    time.sleep(0.05)
                yield daemon.pid, ask
            finally:
                daemon.terminate()


def teach(name: str, paths: list[Path], settings: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for path in paths:
            (Path(folder) / path.name).symlink_to(path)
        with live(folder, settings) as (_, ask):
            ask("teach", name)
            for _ in range(60):
                time.sleep(0.25)
                if name in ask("status")["hands"]["taught"]:
                    return
    raise RuntimeError(f"{name} was not learned")
