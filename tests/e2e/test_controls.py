"""The dial and the pointer, steered by a real hand at a Pi 4's speed."""
import numpy as np
import pytest

import saccade
import steering


def events(data, tmp_path, kind, settings, *steps):
    clip = steering.write_clip(data, tmp_path / "hand.mjpeg", *steps)
    return [event for event in saccade.batch(clip, "gesture", "--board", "pi4", settings=settings)
            if event["event"] == kind]


def test_a_palm_up_turns_the_dial_by_a_quarter_and_letting_go_does_not(data, models, tmp_path):
    turns = events(data, tmp_path, "dial", {"dial.pose": "victory"}, ("victory", 0, 0, 0.8),
                   ("victory", 0, 1, 0.6), ("victory", 0, 0, 0.2), ("open", 0, -1, 0.4))
    assert turns[-1]["value"] == pytest.approx(75, abs=5)
    assert all(turn["change"] > 0 for turn in turns)


@pytest.mark.slow
@pytest.mark.parametrize("frames", [18, 19, 20])
def test_the_pointer_clicks_in_place_and_is_released_by_a_lost_hand(data, models, tmp_path, frames):
    """The fingers close at each point between two readings."""
    moves = events(data, tmp_path, "pointer", {"pointer.enabled": "on"}, ("open", 0, 0, 0.6),
                   ("open", -1, 0, 0.6), ("open", 0, 0, frames / 30), ("pinch", 0, 0, 0.4),
                   (None, 0, 0, 1))
    press = next(index for index, move in enumerate(moves) if move["down"])
    assert moves[press]["x"] - moves[0]["x"] == pytest.approx(0.25, abs=0.04)
    clicking = [move for move in moves if move["time"] > 1.5]
    for axis in "xy":
        assert np.ptp([move[axis] for move in clicking]) < 0.002
    assert not moves[-1]["down"]


def test_another_pose_ends_before_the_same_hand_takes_the_dial(data, models, tmp_path):
    clip = steering.write_clip(data, tmp_path / "hand.mjpeg", ("open", 0, 0, 1.5),
                               ("victory", 0, 0, 1.5), ("victory", 0, 1, 0.6))
    told = [(event["event"], event.get("name")) for event in
            saccade.batch(clip, "gesture", "--board", "pi4", settings={"dial.pose": "victory"})
            if event["event"] in ("gesture", "gesture-end", "dial")]
    assert told[:4] == [("gesture", "open"), ("gesture-end", "open"), ("gesture", "victory"),
                        ("dial", None)]
