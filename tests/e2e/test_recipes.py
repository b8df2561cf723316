"""docs/recipes.md, block by block. The real devices are in tests/lab/test_keys.py."""
import base64
import io
import json
import os
import re
import signal
import subprocess
import urllib.request

import pytest
from PIL import Image

import footage
import home_assistant
import posing
import recipes
import saccade
import video
import web
from saccade import wait_for


def save(folder, title):
    (folder / "recipe.ini").write_text(recipes.block(title, "ini"))
    return "--config", folder / "recipe.ini"


def address(broker):
    return {key: broker.settings[key] for key in ("mqtt.host", "mqtt.port")}


def dry_run(folder, title, *parts):
    """The events of the recipe on a clip, and the names of its acts."""
    events = saccade.batch(footage.write_clip(folder / "clip.mjpeg", *parts), "raw",
                           *save(folder, title))
    return events, [each["name"] for each in events if each["event"] == "action"]


def first_line(running, title):
    env = {**os.environ, "SACCADE_SOCKET": str(running.socket),
           "PATH": f"{saccade.SACCADECTL.parent}:{os.environ['PATH']}"}
    with subprocess.Popen(["timeout", "60", "sh", "-c", recipes.block(title, "sh")],
                          env=env, text=True, stdout=subprocess.PIPE,
                          start_new_session=True) as script:
        line = script.stdout.readline()
        os.killpg(script.pid, signal.SIGTERM)
    return line


LAMP = "A lamp that wakes, toggles and dims"
GAP = (footage.EMPTY, 0.6)


def test_the_lamp_ignores_a_fist_until_it_is_woken(data, models, tmp_path):
    fist = (posing.scene(data, "fist"), 0.8)
    events, acts = dry_run(tmp_path, LAMP, fist, GAP, (posing.scene(data, "open"), 1.5), GAP, fist)
    assert acts == ["toggle"]
    assert [each["event"] for each in events
            if each["event"] in ("awake", "action")] == ["awake", "action"]


@pytest.mark.slow
def test_the_lamp_is_dimmed_through_a_broker_and_the_dial_is_set_back(daemon, broker, data, models,
                                                                      tmp_path):
    def show(*parts):
        """Each scene stays until it has had its effect, however busy the machine is."""
        return footage.write_clip(tmp_path / "next.mjpeg", *parts).rename(tmp_path / "clip.mjpeg")

    running = daemon(*save(tmp_path, LAMP), "--source", show(GAP),
                     settings={**address(broker.start()), "gesture.wake_for": 600})
    broker.wait("saccade/lounge/awake", "OFF")
    show((posing.scene(data, "open"), 1))
    broker.wait("saccade/lounge/awake", "ON")
    show(GAP, (posing.scene(data, "fist"), 4))
    broker.wait("cmnd/lamp/POWER", "TOGGLE")
    low, *rising, (high, _) = posing.raise_hand(data, "point", 4)
    with running.connect() as client:
        client.ask("subscribe gesture")
        show(low)
        wait_for(lambda: client.next_event("gesture")["name"] == "point")
    show(low, *rising, (high, 30))
    wait_for(lambda: int(broker.wait("cmnd/lamp/Dimmer")["payload"]) > 80)
    running.ok("set gesture.wake_for 1")
    show(GAP)
    broker.wait("saccade/lounge/awake", "OFF")
    levels = [int(each["payload"]) for each in broker.heard("cmnd/lamp/Dimmer")]
    assert len(levels) > 3 and levels == sorted(levels) and levels[-1] > 80
    broker.wait("saccade/lounge/dial", str(levels[-1]))

    subprocess.run(recipes.block(LAMP, "sh").replace("-h broker.local", " ".join(broker.address)),
                   shell=True, check=True)
    broker.wait("saccade/lounge/dial", "20")
    assert running.ok("status")["dial"] == 20
    assert len(broker.heard("cmnd/lamp/Dimmer")) == len(levels)


@pytest.mark.slow
def test_media_keys_follow_poses_and_the_volume_follows_the_dial(data, models, tmp_path):
    poses = [part for pose in ("open", "thumbs-up", "thumbs-down")
             for part in ((posing.scene(data, pose), 1.3), GAP)]
    turn = posing.raise_hand(data, "fist")
    events, acts = dry_run(tmp_path, "Media keys and volume", *poses, *turn, *turn[::-1], GAP, GAP)
    assert acts[-1] == "recentre"
    acts = [name for name in acts if name != "recentre"]
    top = max(each["value"] for each in events if each["event"] == "dial")
    steps = (top - 50) // 5
    assert steps > 5 and acts[:3 + steps] == ["play", "next", "previous", *["louder"] * steps]
    assert set(acts[3 + steps:]) == {"quieter"} and abs(len(acts) - 3 - 2 * steps) <= 1


@pytest.mark.slow
def test_slides_turn_while_a_thumb_is_held_and_a_hand_points(data, models, tmp_path):
    events, acts = dry_run(tmp_path, "Slides and a pointer", *posing.raise_hand(data, "open"), GAP,
                           (posing.scene(data, "thumbs-up"), 2.5), GAP,
                           (posing.scene(data, "thumbs-down"), 1))
    heights = [each["y"] for each in events if each["event"] == "pointer"]
    assert acts == ["forward", "forward", "back"] and heights[0] - min(heights) > 0.3


def test_home_assistant_gets_the_last_gesture_and_the_live_picture(daemon, broker, data, models,
                                                                   tmp_path):
    title = "The picture in Home Assistant"
    clip = footage.write_clip(tmp_path / "clip.mjpeg", GAP, (footage.hand(data, "fist"), 2))
    running = daemon(*save(tmp_path, title), "--source", clip,
                     settings={**address(broker.start()), "web.listen": "127.0.0.1:0"})
    image = wait_for(lambda: home_assistant.discovered(broker).get(("image", "picture")))
    assert Image.open(io.BytesIO(broker.wait(image["image_topic"])["bytes"])).size == (320, 240)

    fields = dict(line.split(": ") for line in recipes.block(title, "text").splitlines())
    login = base64.b64encode(f"{fields['Username']}:{fields['Password']}".encode()).decode()
    host = re.search(r"127\.0\.0\.1:\d+", video.wait_device(running, "ok", "web"))[0]
    for field, read in (("MJPEG URL", web.read_part), ("Still Image URL", lambda got: got.read())):
        request = urllib.request.Request(fields[field].replace("raspberrypi.local:8640", host),
                                         headers={"Authorization": f"Basic {login}"})
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            assert Image.open(io.BytesIO(read(reply))).size == (640, 480)


def test_the_lamp_gets_what_its_automation_waits_for(daemon, broker, data, models, tmp_path):
    title = "A lamp, through Home Assistant"
    topic, member, payload = re.search(r"topic: (\S+).*value_json\.(\w+).*payload: (\S+)",
                                       recipes.block(title, "yaml"), re.S).groups()
    daemon(*save(tmp_path, title), "--source", posing.fist_again_and_again(data, tmp_path),
           settings=address(broker.start()))
    assert json.loads(broker.wait(topic)["payload"])[member] == payload


def test_the_follow_cam_turns_toward_a_face(data, models, tmp_path):
    picture = footage.EMPTY.copy()
    picture[:, 200:] = footage.hand(data, "fist")[:, :440]
    clip = footage.write_clip(tmp_path / "face.mjpeg", (picture, 1))
    done = saccade.run(*save(tmp_path, "A follow-cam"), "--batch", "--source", clip, "--events",
                       "-")
    last = json.loads(done.stdout.splitlines()[-1])
    assert last["targets"][0]["x"] > 400 and last["servo"]["pan"] > 5


def test_the_follow_cam_gives_a_call_its_wide_picture(tmp_path):
    (tmp_path / "recipe.ini").write_text(recipes.block("A follow-cam", "ini", 1))
    picture = saccade.render("demo", "raw", "--config", tmp_path / "recipe.ini", "--frames", 2)
    assert picture.shape == (720, 1280, 3)


def test_a_script_reads_gestures(daemon, models):
    line = first_line(daemon("--source", "demo"), "Events in a script")
    assert line in ("saw open\n", "saw wave\n")


def test_a_script_reads_hands(daemon, data, models, tmp_path):
    clip = footage.write_clip(tmp_path / "clip.mjpeg", (posing.scene(data, "point"), 1))
    side, _, x, y = first_line(daemon("--source", clip), "Hands in a script").split()
    assert side in ("left", "right") and abs(float(x) - 320) < 70 and 130 < float(y) < 220
