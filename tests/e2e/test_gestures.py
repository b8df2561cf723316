"""Both gesture engines. tools/hands/evaluate.py measures them on whole sets."""
import json
import math
import shutil

import numpy as np
import pytest
from PIL import Image, ImageDraw

import footage
import saccade
import video

SKIN, WALL = (200, 140, 110), (70, 90, 110)
CLASSIC = {"gesture.engine": "classic"}


def gestures(source, *args, settings=None):
    return [event["name"] for event in saccade.batch(source, "gesture", *args, settings=settings)
            if event["event"] == "gesture"]


def slide(picture, offsets, path):
    return footage.write_clip(path,
                              *((np.roll(picture, round(x), axis=1), 1 / 30) for x in offsets))


@pytest.fixture
def small_hand(data):
    picture = footage.EMPTY.copy()
    picture[120:360, 160:480] = footage.hand(data, "open")[::2, ::2]
    return picture


@pytest.mark.parametrize("folder, answer",
                         [("hands/linto/fist", "fist"), ("hands/linto/open", "open"),
                          ("hands/hagrid_scenes/other", "call"), ("skin/fasseg", None)])
def test_stills(data, models, tmp_path, folder, answer):
    for path in sorted((data / folder).rglob("*.jpg"))[:6]:
        (tmp_path / path.name).symlink_to(path)
    frames = saccade.frames(saccade.batch(tmp_path, "gesture"))
    assert [frame["gesture"] for frame in frames] == [answer] * 6
    assert all(len(hand["points"]) == 21 for frame in frames for hand in frame["targets"])


def test_a_pose_must_be_held_fires_once_and_forgives_a_blink(data, models, tmp_path):
    fist, empty = footage.hand(data, "fist"), footage.EMPTY
    assert gestures(footage.write_clip(tmp_path / "a.mjpeg", (fist, 0.2), (empty, 1))) == []
    clip = footage.write_clip(tmp_path / "b.mjpeg", (fist, 1), (empty, 0.1), (fist, 1),
                              (empty, 1.5), (np.roll(fist, 40, axis=1), 1))
    assert gestures(clip) == ["fist", "fist"]


def test_a_wave_is_one_event_and_no_swipes(small_hand, models, tmp_path):
    clip = slide(small_hand, (50 * math.sin(n * 0.42) for n in range(60)), tmp_path / "a.mjpeg")
    assert gestures(clip) == ["wave"]


@pytest.mark.parametrize("mirror", ["off", "on"])
@pytest.mark.parametrize("way, name", [(1, "swipe-left"), (-1, "swipe-right")])
def test_a_swipe_is_named_as_the_person_sees_it(small_hand, models, tmp_path, way, name, mirror):
    offsets = way * np.interp(range(75), [4, 14, 24, 44], [-100, 100, 100, -100])
    seen = gestures(slide(small_hand, offsets, tmp_path / "a.mjpeg"),
                    settings={"camera.mirror": mirror})
    assert [each for each in seen if each != "open"] == [name]


def test_a_swipe_does_not_wait_for_a_slow_stroke_back(small_hand, models, tmp_path):
    offsets = np.interp(range(36), [4, 13, 15, 36], [-100, 100, 100, -100])
    assert gestures(slide(small_hand, offsets, tmp_path / "a.mjpeg")) == ["swipe-left"]


def test_a_hand_is_followed_while_it_is_only_a_blur(small_hand, models, tmp_path):
    blur = np.mean([np.roll(small_hand, x, axis=1) for x in range(-30, 31)], 0).astype(np.uint8)
    sweep = [(np.roll(blur, x, axis=1), 2 / 30) for x in range(-80, 151, 70)]
    clip = footage.write_clip(tmp_path / "a.mjpeg", (np.roll(small_hand, -150, axis=1), 0.2),
                              *sweep, (footage.EMPTY, 1))
    assert gestures(footage.write_clip(tmp_path / "b.mjpeg", (blur, 1))) == []
    assert gestures(clip) == ["swipe-left"]


def test_a_hand_that_comes_into_view_is_no_swipe(small_hand, models, tmp_path):
    clip = footage.write_clip(tmp_path / "a.mjpeg", (footage.EMPTY, 1), (small_hand, 1))
    assert gestures(clip) == ["open"]


@pytest.mark.slow
@pytest.mark.unsanitized
def test_at_a_pi_3s_speed_the_picture_keeps_up_and_waves_are_seen(daemon, small_hand, models,
                                                                  tmp_path):
    clip = slide(small_hand, (50 * math.sin(n * math.pi / 10) for n in range(60)),
                 tmp_path / "a.mjpeg")
    running = daemon("--source", clip, "--mode", "gesture",
                     settings={"gesture.precision": "int8", "gesture.threads": 1},
                     env={**video.preload("slow_models"), "SLOW_MODELS": "pi3"})
    with running.connect() as client:
        client.ask("subscribe gesture")
        while client.next_event("gesture")["name"] != "wave":
            pass
    before = running.ok("stats")
    video.wait_frames(running, 90)
    after = running.ok("stats")
    assert after["frames"]["dropped"] - before["frames"]["dropped"] <= 9
    inference = after["inference"]
    assert (inference["precision"], inference["threads"]) == ("int8", 1)
    assert 0 < inference["readings_per_second"] and 0 < inference["max_readings_per_second"] < 60


def test_a_taught_pose_survives_a_restart_and_is_forgotten(daemon, data, models, tmp_path):
    picture = min((data / "hands/subhi/other").iterdir())
    settings = {"gesture.file": tmp_path / "taught.json"}
    assert gestures(picture, settings=settings) == ["four"]
    running = daemon("--source", picture, settings=settings)
    running.ok("teach mine")
    saccade.wait_for(lambda: running.ok("status")["hands"]["taught"] == ["mine"])
    assert running.stop() == 0
    assert json.loads(settings["gesture.file"].read_text())["version"] == 1
    assert gestures(picture, settings=settings) == ["mine"]
    running = daemon("--source", picture, settings=settings)
    running.ok("forget mine")
    assert running.stop() == 0
    assert gestures(picture, settings=settings) == ["four"]


@pytest.mark.parametrize("text, cause", [('{"version": 1, "poses": [{"na', "damaged"),
                                         ('{"version": 2}', "newer")])
def test_a_damaged_gesture_file_is_reported_and_left(daemon, tmp_path, text, cause):
    (tmp_path / "taught.json").write_text(text)
    running = daemon("--source", "demo", settings={"gesture.file": tmp_path / "taught.json"})
    assert "taught.json" in video.wait_device(running, "missing", "hands", cause)
    assert not running.ask("teach mine")["ok"] and not running.ask("forget all")["ok"]
    assert running.stop() == 0 and (tmp_path / "taught.json").read_text() == text


def test_missing_or_damaged_models_are_named_and_classic_takes_over(models, tmp_path):
    def complaint():
        done = saccade.run("--batch", "--source", "demo", "--mode", "gesture", "--frames", 3,
                           "--set", f"gesture.models={tmp_path}/models")
        assert done.returncode == 0 and "classic engine" in done.stderr
        return done.stderr

    assert "fetch-models" in complaint()
    palm = shutil.copytree(saccade.BUILD / "models",
                           tmp_path / "models") / "palm_detection_full.tflite"
    palm.write_bytes(damaged := palm.read_bytes()[:-1] + b"!")
    assert "damaged" in complaint() and palm.read_bytes() == damaged


def glove(fingers):
    picture = Image.new("RGB", (640, 480), WALL)
    pen = ImageDraw.Draw(picture)
    pen.ellipse((260, 220, 380, 340), SKIN)
    for angle in np.radians([-70, -32, -8, 16, 42][:fingers]):
        pen.line((320, 280, 320 + 150 * math.sin(angle), 280 - 170 * math.cos(angle)), SKIN, 22)
    return np.array(picture)


def test_classic_tells_a_fist_an_open_hand_and_a_wave(tmp_path):
    still = footage.write_clip(tmp_path / "a.mjpeg", (glove(0), 0.5))
    assert gestures(still, settings=CLASSIC) == ["fist"]
    assert gestures(still, "--frames", 1, settings=CLASSIC) == []
    assert gestures(footage.write_clip(still, (glove(5), 0.5)), settings=CLASSIC) == ["open"]
    waving = slide(glove(5), (60 * math.sin(n * 0.5) for n in range(45)), still)
    assert gestures(waving, settings=CLASSIC)[-1] == "wave"


def test_classic_is_taught_by_button(daemon, tmp_path):
    clip = footage.write_clip(tmp_path / "a.mjpeg", (glove(0), 0.5))
    settings = {**CLASSIC, "gesture.file": tmp_path / "taught.json"}
    running = daemon("--source", clip, "--mode", "gesture",
                     settings={**settings, "gesture.learning": "on"})
    saccade.wait_for(lambda: running.ask("press 1") and
                     video.frame_events(running, 5)[-1]["gesture"] == "open")
    saccade.wait_for(settings["gesture.file"].exists)
    assert running.stop() == 0
    assert gestures(clip, settings=settings) == ["open"]


@pytest.mark.parametrize("light", [(1.15, 1, 0.75), (0.8, 1, 1.15)], ids=["warm", "cool"])
def test_hands_of_six_tones_are_found_before_a_beige_wall_and_the_wall_is_not(data, models,
                                                                              tmp_path,
                                                                              light):
    tones = [(244, 208, 177), (231, 180, 143), (210, 158, 124), (186, 119, 80), (130, 80, 48),
             (66, 42, 32)]
    hand = np.array(Image.open(min((data / "hands/digits/open").iterdir())).resize((260, 260)),
                    float)
    matte = ((hand[..., :1] - hand[..., 2:] - 12) / 16).clip(0, 1)
    room = np.full((480, 640, 3), (215, 190, 160.0))
    room[60:320, 60:260] = Image.open(min((data / "skin/fasseg").rglob("*.jpg"))).resize((200, 260))
    for number, tone in enumerate([*tones, None]):
        picture = room.copy()
        if tone:
            toned = hand * tone / np.average(hand, (0, 1), matte.repeat(3, 2))
            picture[220:, 340:600] += matte * (toned - picture[220:, 340:600])
        lit = (picture * light).clip(0, 255).astype(np.uint8)
        Image.fromarray(lit).save(tmp_path / f"{number}.png")
    *hands, empty = saccade.frames(saccade.batch(tmp_path, "gesture"))
    assert {tone: frame["gesture"]
            for tone, frame in zip(tones, hands)} == dict.fromkeys(tones, "open")
    assert empty["targets"] == []
