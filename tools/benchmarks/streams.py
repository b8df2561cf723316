"""What a 720p network camera costs, beside ffmpeg decoding the same stream."""
import contextlib
import os
import subprocess
import sys
import time
from pathlib import Path

from common import ROOT, SACCADED, Command, Setup, heading, row, run

SERVER = ROOT / "tests/support/rtsp_server.py"
RATE_HZ, SETTLE_S, ROUND_S = 30, 4, 2


def cpu_seconds(pid: int) -> float:
    """Of a process, with its threads and its running children."""
    total = 0.0
    for path in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            fields = path.read_text().rpartition(")")[2].split()
            if pid in (int(path.parent.name), int(fields[1])):
                total += (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
    return total


def start(stack: contextlib.ExitStack, command: Command) -> "subprocess.Popen[bytes]":
    process = stack.enter_context(subprocess.Popen(
        [str(word) for word in command], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL))
    stack.callback(process.terminate)
    return process


def daemon(setup: Setup, name: str, source: object) -> Command:
    return ["env", f"XDG_STATE_HOME={setup.scratch / name}", SACCADED, "--config", os.devnull,
            "--source", source, "--mode", "color-track", "--set", "display.device=off",
            "--set", f"control.socket={setup.scratch / name}.sock"]


def make_clips(setup: Setup, encoder: Command) -> tuple[Path, Path]:
    """The stream, at a camera's 2 Mbit/s, and its frames already decoded."""
    once, looped, decoded = (setup.scratch / name for name in ("once.mp4", "loop.mp4", "720p.y4m"))
    ffmpeg = ["ffmpeg", "-v", "error", "-y"]
    run([*ffmpeg, "-f", "rawvideo", "-pix_fmt", "yuyv422", "-s", "1280x720", "-r", RATE_HZ,
         "-i", setup.clip("1280x720"), *encoder, "-preset", "veryfast", "-b:v", "2M",
         "-pix_fmt", "yuv420p", once])
    run([*ffmpeg, "-stream_loop", 20 + 2 * setup.rounds, "-i", once, "-c", "copy", looped])
    run([*ffmpeg, "-i", once, decoded])
    return looped, decoded


def measure_codec(setup: Setup, codec: str, encoder: Command) -> list[float]:
    """Processor milliseconds a frame. All three run at once, and so meet the same noise."""
    looped, decoded = make_clips(setup, encoder)
    with contextlib.ExitStack() as stack:
        server = start(stack, [sys.executable, SERVER, 0, looped, codec, "bench", "bench"])
        port = server.stdout.readline().strip() if server.stdout else b""
        if not port:
            sys.exit("tools/bench: the RTSP server did not start; run 'tools/setup test'")
        address = f"rtsp://bench:bench@127.0.0.1:{int(port)}/stream"
        racers = [start(stack, command) for command in (
            daemon(setup, "stream", address), daemon(setup, "decoded", decoded),
            ["ffmpeg", "-rtsp_transport", "tcp", "-threads", 1, "-i", address, "-f", "null", "-"])]
        time.sleep(SETTLE_S)
        began, before = time.monotonic(), [cpu_seconds(each.pid) for each in racers]
        time.sleep(ROUND_S * setup.rounds)
        if any(each.poll() is not None for each in racers):
            sys.exit("tools/bench: a reader of the stream stopped early")
        frames = RATE_HZ * (time.monotonic() - began)
        spent = [cpu_seconds(each.pid) - first for each, first in zip(racers, before)]
    return [1000 * seconds / frames for seconds in spent]


def measure(setup: Setup) -> None:
    heading("720p over RTSP", "Saccade, ms", "From decoded frames, ms", "ffmpeg, ms",
            "The difference, times ffmpeg")
    encoders: dict[str, Command] = {
        "h264": ["-c:v", "libx264", "-bf", 0],
        "h265": ["-c:v", "libx265", "-x265-params", "log-level=none:bframes=0", "-tag:v", "hvc1"]}
    for codec, encoder in encoders.items():
        ours, pipeline, peer = measure_codec(setup, codec, encoder)
        row(f"H.{codec[1:]}", f"{ours:.2f}", f"{pipeline:.2f}", f"{peer:.2f}",
            f"{(ours - pipeline) / peer:.2f}")
