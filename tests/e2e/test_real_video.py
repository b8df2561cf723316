"""Real people at a Pi 4's speed. tools/hands/evaluate.py measures all of the clips."""
import json
import subprocess

import numpy as np
import pytest

import saccade


def play(path, *options, settings=None):
    """The events of a clip whose last frame is held for a moment."""
    clip = subprocess.run(["ffmpeg", "-v", "error", "-i", path, "-vf",
                           "tpad=stop_mode=clone:stop_duration=0.8", "-f", "yuv4mpegpipe", "-"],
                          check=True, stdout=subprocess.PIPE).stdout
    done = saccade.run("--batch", "--board", "pi4", "--source", "-", "--mode", "gesture",
                       "--events", "-", *saccade.set_options(settings), *options,
                       input=clip, text=False)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def names(events):
    return [event["name"] for event in events if event["event"] == "gesture"]


@pytest.mark.parametrize("clip, expected", [
    ("kard/wave/a03_s02_e02", ["wave"]),
    ("home/wave/coipo_sample_5", ["wave"]),
    ("webcam/swipe-right/left_swipe_009", ["swipe-right"]),
    ("kard/arc/a02_s05_e02", []),
    pytest.param("home/swipe-right/ryker_swipe_left_Trim", ["swipe-right"],
                 id="a hand that waits edge on", marks=pytest.mark.slow),
])
def test_a_real_movement_gives_itself_alone(data, models, clip, expected):
    assert names(play(data / "video" / f"{clip}.mp4")) == expected


@pytest.mark.parametrize("mirror", ["off", "on"])
def test_a_gesture_names_the_persons_own_hand_and_side(data, models, mirror):
    events = play(data / "video/kard/swipe-right/a01_s02_e02.mp4",
                  settings={"camera.mirror": mirror})
    begun, ended = (event for event in events if event["event"].startswith("gesture"))
    assert (begun["name"], begun["hand"]) == (ended["name"], ended["hand"]) == ("swipe-right",
                                                                                "right")
    assert begun["id"] == ended["id"] and 0.5 <= begun["confidence"] <= 1
    assert (begun["x"] < 320) == (mirror == "off")
    hand = next(hand for hand in saccade.frames(events)[36]["targets"] if hand["id"] == begun["id"])
    assert hand["hand"] == "right" and hand["raised"] and hand["confidence"] >= 0.5
    world = np.array(hand["world"])
    assert world.shape == (21, 3) and 0.06 < np.linalg.norm(world[9] - world[0]) < 0.12


def test_a_board_gives_the_same_events_on_every_run(data, models):
    path = data / "video/webcam/swipe-left/right_swipe_002.mp4"
    assert play(path) == play(path, settings={"pipeline.threads": 1})
    assert play(path) != play(path, "--board", "pi3")


@pytest.mark.slow
def test_everyday_acts_give_next_to_nothing(data, models):
    lines = subprocess.run([saccade.ROOT / "tools/hands/evaluate.py", "everyday", "--every", "7"],
                           check=True, text=True, stdout=subprocess.PIPE).stdout
    assert int(lines.split(": ")[1].split()[0]) <= 2, lines
