"""docs/recipes.md, block by block. The key press is in tests/lab/test_keys.py."""
import json
import os
import re
import signal
import subprocess

import footage
import recipes
import saccade


def save(folder, title):
    (folder / "recipe.ini").write_text(recipes.block(title, "ini"))
    return "--config", folder / "recipe.ini"


def test_the_lamp_gets_what_its_automation_waits_for(daemon, broker, data, models, tmp_path):
    title = "A lamp, through Home Assistant"
    topic, member, payload = re.search(r"topic: (\S+).*value_json\.(\w+).*payload: (\S+)",
                                       recipes.block(title, "yaml"), re.S).groups()
    broker.start()
    daemon(*save(tmp_path, title), "--source", footage.one_fist(data, tmp_path),
           settings={key: broker.settings[key] for key in ("mqtt.host", "mqtt.port")})
    assert json.loads(broker.wait(topic)["payload"])[member] == payload


def test_the_follow_cam_turns_toward_a_face(data, models, tmp_path):
    picture = footage.EMPTY.copy()
    picture[:, 200:] = footage.hand(data, "fist")[:, :440]
    clip = footage.write_clip(tmp_path / "face.mjpeg", (picture, 1))
    done = saccade.run(*save(tmp_path, "A follow-cam"), "--batch", "--source", clip, "--events",
                       "-")
    last = json.loads(done.stdout.splitlines()[-1])
    assert last["targets"][0]["x"] > 400 and last["servo"]["pan"] > 5


def test_a_script_reads_gestures(daemon, models):
    env = {**os.environ, "SACCADE_SOCKET": str(daemon("--source", "demo").socket),
           "PATH": f"{saccade.SACCADECTL.parent}:{os.environ['PATH']}"}
    with subprocess.Popen(["timeout", "60", "sh", "-c", recipes.block("Events in a script", "sh")],
                          env=env, text=True, stdout=subprocess.PIPE,
                          start_new_session=True) as script:
        line = script.stdout.readline()
        os.killpg(script.pid, signal.SIGTERM)
    assert line in ("saw open\n", "saw wave\n")
