"""Commands beside a busy engine, and what privacy and pauses do to work under way."""
import itertools
import statistics
import time

import pytest

import footage
import saccade
import video

CLASSIC = {"gesture.engine": "classic"}


def seconds(client, line):
    start = time.monotonic()
    assert client.ask(line)["ok"]
    return time.monotonic() - start


def test_status_and_privacy_do_not_wait_for_an_overloaded_analysis(daemon, tmp_path):
    clip = tmp_path / "4k.y4m"
    clip.write_bytes(b"YUV4MPEG2 W3840 H2160 F60:1 C420\n"
                     + 2 * (b"FRAME\n" + bytes([128]) * (3840 * 2160 * 3 // 2)))
    live = daemon("--source", clip, "--mode", "median", "--output", "null", settings={
        "pipeline.simd": "off", "pipeline.threads": 1, "output.view": "camera",
        "output.size": "1920x1080"})
    statuses, privacies = [], []
    with live.connect() as client:
        for _ in range(3):
            live.ok("privacy off")
            video.wait_frames(live, 2)
            statuses += [seconds(client, "status") for _ in range(3)]
            privacies.append(seconds(client, "privacy on"))
            stopped = client.ask("status")["frames"]
            assert live.snapshot().std() > 5, "a card, not the gray frame"
            assert client.ask("status")["frames"] == stopped
    stats = live.ok("stats")
    frame_s = sum(stage["median"] for stage in stats["stages_us"].values()) / 1e6
    print(f"frame {frame_s:.3f} s, status {max(statuses):.3f} s, privacy {max(privacies):.3f} s")
    assert stats["frames"]["dropped"] > 0
    # Waiting for the frame would take half of one, on any machine and under any load.
    assert statistics.median(statuses) < frame_s / 4
    assert min(privacies) < max(frame_s / 2, 0.05)


def test_a_pause_holds_the_frame_and_a_step_takes_one(daemon):
    live = daemon("--source", "demo")
    video.wait_frames(live)
    live.ok("pause")
    held, picture = live.ok("status")["frames"], live.snapshot()
    live.ok("mode grayscale")
    assert (gray := live.snapshot())[..., 0].any() and (gray[..., 0] == gray[..., 2]).all()
    live.ok("mode raw")
    assert (live.snapshot() == picture).all() and live.ok("status")["frames"] == held
    live.ok("step")
    saccade.wait_for(lambda: live.ok("status")["frames"] > held)
    assert (live.snapshot() != picture).any() and live.ok("status")["frames"] == held + 1


@pytest.mark.parametrize("command, reason", [("privacy on", "privacy"),
                                             ("lesson cancel", "called off")])
def test_a_lesson_that_is_cut_short_fails_at_once(daemon, tmp_path, command, reason):
    live = daemon("--source", footage.write_clip(tmp_path / "empty.mjpeg", (footage.EMPTY, 0.1)),
                  settings=CLASSIC)
    video.wait_frames(live)
    assert live.ok("lesson check fist") and live.ok("status")["lesson"] is None
    assert live.ask("lesson check all")["code"] == "invalid"
    with live.connect() as client:
        client.ask("subscribe teach")
        live.ok("teach fist")
        live.ok(command)
        lesson = live.ok("status")["lesson"]
        assert lesson["state"] == "failed" and reason in lesson["detail"]
        assert [client.read()["state"] for _ in range(2)] == ["running", "failed"]


def test_privacy_ends_a_gesture_and_says_that_nobody_left(daemon, data, models, tmp_path):
    clip = footage.write_clip(tmp_path / "fist.mjpeg", (footage.hand(data, "fist"), 0.1))
    live = daemon("--source", clip)
    with live.connect() as client:
        client.ask("subscribe gesture gesture-end target-lost")
        began = client.next_event("gesture")
        frame = video.frame_events(live, 1)[0]
        assert frame["mode"] == "raw" and began["id"] in [hand["id"] for hand in frame["hands"]]
        live.ok("privacy on")
        lost, ended = client.read(), client.read()
    assert lost["event"] == "target-lost" and lost["interrupted"] and ended["interrupted"]
    assert (ended["event"], ended["name"], ended["id"]) == ("gesture-end", "fist", began["id"])


def test_the_dial_is_set_announced_and_drawn(daemon, tmp_path):
    live = daemon("--source", footage.write_clip(tmp_path / "empty.mjpeg", (footage.EMPTY, 0.1)))
    plain = video.picture(live)
    assert live.ok("status")["dial"] == 50
    with live.connect() as client:
        client.ask("subscribe dial")
        assert live.ok("dial 79,6")["dial"] == 80
        assert client.read().items() >= {"value": 80, "change": 30, "id": 0}.items()
    values = itertools.cycle((81, 80))
    saccade.wait_for(lambda: live.ok(f"dial {next(values)}") and (live.snapshot() != plain).any())
    for bad in ("101", "-1", "up"):
        assert live.ask(f"dial {bad}")["code"] == "invalid"
    saccade.wait_for(lambda: (live.snapshot() == plain).all())


def test_the_waking_state_is_in_the_status_and_the_picture(daemon, tmp_path):
    live = daemon("--source", footage.write_clip(tmp_path / "empty.mjpeg", (footage.EMPTY, 0.1)),
                  "--mode", "gesture", settings=CLASSIC)
    plain = video.picture(live)
    assert live.ok("status")["awake"] is None
    live.ok("set gesture.wake open")
    assert (live.snapshot() != plain).any() and live.ok("status")["awake"] is False


def test_a_stick_steers_and_then_springs_back(daemon):
    def headings(count):
        return {event["robot"]["heading"] for event in video.frame_events(live, count)}

    live = daemon("--source", "demo", "--mode", "robot")
    live.ok("robot stop")
    first = headings(1)
    saccade.wait_for(lambda: live.ok("stick left 1 0") and headings(1) != first)
    saccade.wait_for(lambda: len(headings(30)) == 1)
    assert live.ask("stick left 2 0")["code"] == "invalid"
    live.ok("mode raw")
    assert live.ask("stick left 1 0")["code"] == "unavailable"


@pytest.mark.parametrize("words, remedy", [(["--board", "pi4"], "--batch"),
                                           (["--batch", "--board", "pi9"], "pi4 or pi3")])
def test_a_board_is_for_batch_alone(words, remedy):
    done = saccade.run(*words)
    assert done.returncode == 2 and remedy in done.stderr
