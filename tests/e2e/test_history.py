"""The history, through the daemon. Its limits are in tests/unit/actions/history.c."""
import base64
import io

import numpy as np
import pytest
from PIL import Image

import footage
import video
from saccade import wait_for

CHIME = {"action.chime.on": "camera-back", "action.chime.command": "status"}


def kept(running, kind):
    return [each for each in running.ok("history")["events"] if each["event"] == kind]


def pictures(folder):
    return list(folder.glob("state/saccade/history/*.jpg"))


def test_it_survives_a_kill_and_can_be_cleared(daemon, tmp_path):
    running = daemon("--source", "demo", settings=CHIME)
    video.wait_device(running, "ok")
    running.ok("action test chime")
    [act] = wait_for(lambda: kept(running, "action"))
    assert act["name"] == "chime" and act["wall"] and kept(running, "device")
    wait_for(lambda: running.ok("history 1")["events"] == running.ok("history")["events"][-1:])
    wait_for(lambda: any("chime" in path.read_text() for path in tmp_path.glob("state/**/*.jsonl")))
    running.process.kill()
    running.process.wait()

    running = daemon("--source", "demo")
    assert kept(running, "action") == [act]
    for line in ("history -1", "history 1.5", "history clear all", "history picture 7"):
        assert not running.ask(line)["ok"]
    running.ok("history clear")
    assert not kept(running, "action")
    assert not any("chime" in path.read_text() for path in tmp_path.glob("state/**/*.jsonl"))


def test_it_keeps_the_newest_thousand_in_order(daemon):
    running = daemon("--source", "demo", settings=CHIME)
    video.wait_device(running, "ok")
    with running.connect() as client, running.connect() as listener:
        listener.ask("subscribe action")
        sent = [client.ask("action test chime") and listener.read() for _ in range(1100)]
    assert running.ok("history 99999999999999999999")["events"] == sent[-1000:]


@pytest.fixture
def fists(data, models, tmp_path):
    """A fist in two places, since one that never moves fires only once."""
    fist = footage.hand(data, "fist")
    return footage.write_clip(tmp_path / "fists.mjpeg", (footage.EMPTY, 0.5), (fist, 1.5),
                              (footage.EMPTY, 0.7), (fist[:, ::-1], 1.5))


def test_a_picture_is_kept_only_when_asked_and_shows_the_hand(daemon, data, fists, tmp_path):
    running = daemon("--source", fists, "--mode", "gesture")
    assert "picture" not in wait_for(lambda: kept(running, "gesture"))[0]
    running.ok("set history.pictures on")
    [gesture, *_] = wait_for(lambda: [each for each in kept(running, "gesture")[1:]
                                      if "picture" in each])
    assert "picture" not in kept(running, "gesture")[0]
    jpeg = base64.b64decode(running.ok(f"history picture {gesture['picture']}")["jpeg"])
    picture = np.array(Image.open(io.BytesIO(jpeg))).astype(int)
    fist = footage.hand(data, "fist")[::2, ::2]
    assert min(np.median(abs(picture - each)) for each in (fist, fist[:, ::-1])) < 8
    rows, columns = np.nonzero(picture[:210, :, 1] - picture[:210, :, 0] > 80)
    assert columns.min() < gesture["x"] / 2 < columns.max() < columns.min() + 80
    assert rows.min() < gesture["y"] / 2 < rows.max()

    running.ok("privacy on")
    assert not running.ask(f"history picture {gesture['picture']}")["ok"]
    assert pictures(tmp_path)
    running.ok("set history.pictures off")
    wait_for(lambda: not pictures(tmp_path))
