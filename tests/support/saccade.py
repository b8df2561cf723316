"""Runs the built programs as a user would."""
import base64
import io
import json
import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SACCADE_BUILD", ROOT / "build")).resolve()
DATA = Path(os.environ.get("SACCADE_DATA", ROOT.parent / "shared" / "data"))
SACCADED = BUILD / "daemon" / "saccaded"
SACCADECTL = BUILD / "daemon" / "saccadectl"


def set_options(settings):
    return [word for key, value in (settings or {}).items() for word in ("--set", f"{key}={value}")]


def run(*args, **options):
    """Runs saccaded to its end, capturing text unless told otherwise."""
    options = {"capture_output": True, "text": True, "timeout": 300, **options}
    return subprocess.run([SACCADED, *map(str, args)], **options)


def is_sanitized():
    return b"san_init" in SACCADED.read_bytes()


def why_no_models():
    """None if this build can run the hand models."""
    if "SC_HAVE_INFERENCE 1" not in (BUILD / "build_config.h").read_text():
        return "built without XNNPACK; run tools/setup"
    if not (BUILD / "models" / "hand_landmark_full.tflite").exists():
        return f"no hand models; run tools/fetch-models {BUILD / 'models'}"
    return None


def mode_names():
    return [line.split()[0] for line in run("--batch", "--list-modes").stdout.splitlines()]


def batch(source, mode, *args, settings=None):
    """Returns the events of a batch run, which must succeed."""
    source_option = ["--source", source] if source else []
    done = run("--batch", *source_option, "--mode", mode, "--events", "-",
               *set_options(settings), *args)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def frames(events):
    return [event for event in events if event["event"] == "frame"]


def render(source, mode, *args, settings=None):
    """Returns the last picture of a batch run, as rows of RGB."""
    with tempfile.TemporaryDirectory() as folder:
        batch(source, mode, "--output", f"{folder}/out.ppm", *args, settings=settings)
        return np.array(Image.open(f"{folder}/out.ppm"))


def wait_for(condition, timeout=30):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < deadline, "timed out waiting for a condition"
        time.sleep(0.02)
    return value


class Client:
    """One connection to the control socket."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(30)
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise
        self.lines = self.socket.makefile("rb")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.lines.close()
        self.socket.close()

    def read(self):
        return json.loads(self.lines.readline())

    def ask(self, line):
        self.socket.sendall(line.encode() + b"\n")
        return self.read()

    def next_event(self, kind):
        while (event := self.read()).get("event") != kind:
            pass
        return event


class Daemon:
    """A live daemon with its own socket and state folder, and no screen unless settings say so."""
    patience_s = 60

    def __init__(self, folder, *args, settings=None, env=None, **options):
        self.folder = Path(folder)
        self.socket = self.folder / "control.sock"
        self.log_path = self.folder / "daemon.log"
        settings = {"control.socket": self.socket, "display.device": "off", **(settings or {})}
        env = {**os.environ, "XDG_STATE_HOME": str(self.folder / "state"),
               "XDG_CONFIG_HOME": str(self.folder / "config"), **(env or {})}
        env.pop("STATE_DIRECTORY", None)
        with self.log_path.open("w") as log:
            self.process = subprocess.Popen([SACCADED, *set_options(settings), *map(str, args)],
                                            stderr=log, env=env, **options)
        try:
            wait_for(self._answers)
        except BaseException:
            self.process.kill()
            raise

    def _answers(self):
        assert self.process.poll() is None, self.log()
        try:
            return self.ask("status")["ok"]
        except (FileNotFoundError, ConnectionError):
            return False

    def connect(self):
        return Client(self.socket)

    def ask(self, line):
        with self.connect() as client:
            return client.ask(line)

    def ok(self, line):
        reply = self.ask(line)
        assert reply["ok"], reply
        return reply

    def snapshot(self):
        return np.array(Image.open(io.BytesIO(base64.b64decode(self.ok("snapshot")["png"]))))

    def log(self):
        return self.log_path.read_text()

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(30)
        finally:
            self.process.kill()
