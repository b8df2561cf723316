"""Built-in and taught poses. tools/hands/evaluate_poses.py measures them on whole sets."""
import contextlib
import json
import shutil
from pathlib import Path

import pytest
from PIL import Image

import footage
import saccade
import video

# Saccade 0.1.0 wrote this when it was taught "peace" on a victory sign.
RELEASED_FILE = Path(__file__).parents[1] / "fuzz/seeds/taught/victory-0.1.0.json"
POSES = ["fist", "open", "thumbs-up", "thumbs-down", "victory", "point", "ok", "rock", "call",
         "three", "four"]


def photos(data, pose, count=1):
    """Passes over the first, since the first fist is a far-off figure's."""
    return sorted((data / "hands/hagrid_hands" / pose).iterdir())[1:1 + count]


def names(folder, pictures, settings=None):
    """The gesture in each picture, which is a path or an image."""
    folder.mkdir()
    for number, picture in enumerate(pictures):
        (Image.open(picture) if isinstance(picture, Path) else picture).save(
            folder / f"{number:02}.png")
    return [frame["gesture"]
            for frame in saccade.frames(saccade.batch(folder, "gesture", settings=settings))]


@pytest.fixture
def settings(tmp_path):
    return {"gesture.file": tmp_path / "gestures.json"}


@pytest.fixture
def classroom(tmp_path, data, models, settings):
    """Starts daemons that share one file, each looking at a photo of a pose."""
    started = []

    def start(pose):
        folder = tmp_path / f"daemon{len(started)}"
        folder.mkdir()
        started.append(saccade.Daemon(folder, "--source", photos(data, pose)[0], settings=settings))
        return started[-1]

    yield start
    assert [each.stop() for each in started] == [0] * len(started)


def teach(*lessons):
    """Gives each (daemon, name) its lesson, all at once. Returns what their results say."""
    def result(client):
        assert client.next_event("teach")["state"] == "running"
        lesson = client.next_event("teach")
        assert lesson["state"] == "learned", lesson
        return lesson.get("detail", "")

    with contextlib.ExitStack() as stack:
        clients = [stack.enter_context(running.connect()) for running, _ in lessons]
        for client, (running, name) in zip(clients, lessons):
            client.ask("subscribe teach")
            running.ok(f"teach {name}")
        return [result(client) for client in clients]


def test_each_pose_is_named_in_a_photo_and_a_sideways_thumb_is_not(data, models, tmp_path):
    pictures = [picture for pose in POSES for picture in photos(data, pose, 2)]
    sideways = Image.open(photos(data, "thumbs-up")[0]).rotate(90)
    *seen, last = names(tmp_path / "photos", [*pictures, sideways])
    assert [set(pair) - {None} for pair in zip(seen[::2], seen[1::2])] == [{pose} for pose in POSES]
    assert last is None


def test_two_daemons_teach_yes_and_no_into_one_file(classroom, data, settings, tmp_path):
    """It cannot show 0.1.0 swap the two: 0.1.0 already fails it by losing one daemon's pose."""
    up, down = classroom("thumbs-up"), classroom("thumbs-down")
    details = teach((up, "yes"), (down, "no"))
    assert up.stop() == 0 and down.stop() == 0
    stored = json.loads(settings["gesture.file"].read_text())
    assert sorted(pose["name"] for pose in stored["poses"]) == ["no", "yes"]
    pictures = photos(data, "thumbs-up", 3) + photos(data, "thumbs-down", 3)
    taught = names(tmp_path / "taught", pictures, settings)
    assert taught == [{"thumbs-up": "yes", "thumbs-down": "no"}.get(name, name)
                      for name in names(tmp_path / "untaught", pictures)]
    assert taught[:3].count("yes") >= 2 and taught[3:].count("no") >= 2
    assert details == ["It hides the built-in 'thumbs-up'.", "It hides the built-in 'thumbs-down'."]


@pytest.mark.slow
def test_forgetting_in_one_daemon_keeps_what_another_taught(classroom, settings):
    first, second = classroom("victory"), classroom("ok")
    teach((first, "peace"), (second, "fine"))
    first.ok("forget all")
    assert first.stop() == 0 and second.stop() == 0
    stored = json.loads(settings["gesture.file"].read_text())
    assert [pose["name"] for pose in stored["poses"]] == ["fine"]


@pytest.mark.slow
def test_a_second_name_for_one_shape_is_warned_of_and_holds(classroom, data, settings, tmp_path):
    """It cannot show 0.1.0's names take turns: 0.1.0 finds no hand in so close a crop."""
    running = classroom("victory")
    teach((running, "peace"))
    assert "overlaps 'peace'" in teach((running, "victory"))[0]
    assert running.stop() == 0
    assert names(tmp_path / "photos", photos(data, "victory", 4), settings) == ["victory"] * 4


def test_a_victory_sign_taught_to_the_first_release_keeps_its_name(data, models, settings,
                                                                   tmp_path):
    shutil.copy(RELEASED_FILE, settings["gesture.file"])
    pictures = photos(data, "victory", 4) + photos(data, "fist") + photos(data, "open")
    assert names(tmp_path / "photos", pictures, settings) == ["peace"] * 4 + ["fist", "open"]


def test_privacy_fails_a_lesson(daemon, models):
    running = daemon("--source", "demo")
    with running.connect() as client:
        client.ask("subscribe teach")
        running.ok("teach mine")
        assert client.next_event("teach")["state"] == "running"
        running.ok("privacy on")
        lesson = client.next_event("teach")
    assert lesson["state"] == "failed" and "privacy" in lesson["detail"]


def test_a_file_of_too_many_poses_is_over_the_limit(daemon, settings):
    pose = json.loads(RELEASED_FILE.read_text())["poses"][0]
    settings["gesture.file"].write_text(json.dumps(
        {"version": 1, "poses": [{**pose, "name": f"pose{n}"} for n in range(33)]}))
    video.wait_device(daemon("--source", "demo", settings=settings), "missing", "hands",
                      "33 poses, over the limit of 32")


def test_gestures_lists_the_catalogue_and_what_was_taught(daemon, models, settings):
    shutil.copy(RELEASED_FILE, settings["gesture.file"])
    running = daemon("--source", "demo", settings={**settings, "gesture.only": "ok, wave, peace"})
    listed = running.ok("gestures")["gestures"]
    assert [each["name"] for each in listed] == [*POSES, "wave", "swipe-left", "swipe-right",
                                                 "peace"]
    assert [(each["name"], each["kind"]) for each in listed if each["enabled"]] == [
        ("ok", "pose"), ("wave", "movement"), ("peace", "taught")]
    assert all(len(each["points"]) == 21 and each["description"] for each in listed[:-1])


@pytest.mark.slow
def test_a_lesson_says_what_it_does_to_other_names(daemon, data, models, tmp_path):
    clip = footage.write_clip(tmp_path / "fist.mjpeg", (footage.hand(data, "fist"), 0.1))
    running = daemon("--source", clip)
    assert "hides the built-in 'fist'" in teach((running, "punch"))[0]
    assert "also a built-in" in teach((running, "open"))[0]
    assert "replaces the pose taught as 'punch'" in teach((running, "Punch"))[0]
