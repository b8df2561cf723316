"""Actions, from the settings file to their effects."""
import json
import os
import shutil
import socket

import pytest

import footage
import saccade
import video
import web
from saccade import wait_for

RED = footage.EMPTY.copy()
RED[200:280, 280:360] = (255, 0, 0)


@pytest.fixture
def start(daemon, tmp_path):
    """Starts color-track on a clip in which a red square shows for half of every second."""
    def start(ini, source=None, mode="color-track", **options):
        (tmp_path / "saccade.ini").write_text(ini)
        source = source or footage.write_clip(tmp_path / "blink.mjpeg", (footage.EMPTY, .5),
                                              (RED, .5))
        return daemon("--config", tmp_path / "saccade.ini", "--source", source, "--mode", mode,
                      cwd=tmp_path, **options)
    return start


def note(folder, name, words="$SACCADE_ACTION"):
    """A run line for a script that adds these words to a file."""
    (folder / f"{name}.sh").write_text(
        f'#!/bin/sh\nprintf "%s\\n" "{words}" "$@" >>{folder}/{name}\n')
    (folder / f"{name}.sh").chmod(0o755)
    (folder / name).touch()
    return f"run = {folder}/{name}.sh"


def notes(folder, name):
    return (folder / name).read_text().splitlines()


def children(running):
    tasks = f"/proc/{running.process.pid}/task"
    return [pid for task in os.listdir(tasks)
            for pid in open(f"{tasks}/{task}/children").read().split()]


def test_a_wave_goes_to_the_next_mode_from_a_mode_that_ignores_hands(start, models):
    running = start("[action.next]\non = wave\ncommand = mode next\ncooldown = 600\n", "demo",
                    "sobel")
    wait_for(lambda: running.ok("status")["mode"] == "sharpen")


def test_a_program_gets_the_event_and_its_words_without_a_shell(start, tmp_path):
    run = note(tmp_path, "seen", "$SACCADE_JSON")
    start(f"[action.a]\non = target-found\ncooldown = 600\n{run} 'two words' $HOME *>x\n")
    event, *words = wait_for(lambda: notes(tmp_path, "seen"))
    assert json.loads(event)["event"] == "target-found"
    assert words == ["two words", "$HOME", "*>x"]


def test_hold_cooldown_and_mode_each_hold_an_action_back(start, tmp_path):
    rules = {"free": "cooldown = 0", "cooled": "cooldown = 600", "held": "hold = 20",
             "brief": "hold = 0.1\ncooldown = 600", "elsewhere": "mode = sobel"}
    run = note(tmp_path, "seen")
    start("[actions]\nmax_programs = 8\n" + "".join(
        f"[action.{name}]\non = target-found\n{rule}\n{run}\n" for name, rule in rules.items()))
    wait_for(lambda: notes(tmp_path, "seen").count("free") >= 3)
    assert sorted(name for name in notes(tmp_path, "seen") if name != "free") == ["brief", "cooled"]


def test_a_camera_that_is_lost_and_back(start, fakes, tmp_path):
    run = note(tmp_path, "seen", "$SACCADE_EVENT")
    start(f"[action.a]\non = camera-lost\n{run}\n[action.b]\non = camera-back\n{run}\n",
          "auto", env=fakes.env)
    wait_for(lambda: notes(tmp_path, "seen") == ["camera-lost"])
    fakes.plug(0, fakes.format())
    wait_for(lambda: notes(tmp_path, "seen") == ["camera-lost", "camera-back"])


def test_programs_are_capped_and_ended_at_their_time_limit(start):
    hang = f"on = target-found\ncooldown = 0\ntimeout = 1.5\nrun = {shutil.which('sleep')} 600\n"
    running = start("[actions]\nmax_programs = 2\n" + "".join(f"[action.a{n}]\n{hang}"
                                                              for n in range(4)))
    seen = set()
    while len(seen) < 4:
        now = wait_for(lambda: children(running))
        assert len(now) <= 2
        seen.update(now)
    assert running.stop() == 0
    assert not [pid for pid in seen if os.path.exists(f"/proc/{pid}")]


def test_an_action_publishes_its_own_message(start, broker):
    start("[action.lamp]\non = target-lost\ntopic = lamp/set\npayload = OFF\n",
          settings=broker.start().settings)
    assert not broker.wait("lamp/set", "OFF")["retain"]


def test_actions_are_bound_only_in_the_file_and_never_run_in_batch(start, tmp_path):
    running = start(f"[action.a]\non = camera-back\n{note(tmp_path, 'seen')}\n")
    for key in ("action.a.run", "action.b.run", "actions.max_programs"):
        assert not running.ask(f"set {key} 1")["ok"]
    saccade.batch(tmp_path / "blink.mjpeg", "color-track", "--config", tmp_path / "saccade.ini",
                  settings={"action.a.on": "target-found"})
    assert not notes(tmp_path, "seen")


def test_a_hung_program_a_dead_broker_and_stalled_viewers_drop_no_frame(start):
    """Frames are counted at a slow rate, so that a busy machine does not matter."""
    with socket.create_server(("127.0.0.1", 0)) as silent_broker:
        running = start(
            f"[action.a]\non = target-found\ntimeout = 600\nrun = {shutil.which('sleep')} 600\n"
            "topic = lamp/set\n", "demo",
            settings={**web.SETTINGS, "mqtt.host": "127.0.0.1", "camera.rate": 10,
                      "mqtt.port": silent_broker.getsockname()[1]})
        site = web.Site(running)
        stalled = [site.stall() for _ in range(10)]
        wait_for(lambda: children(running))
        dropped, stream = video.frames(running, "dropped"), site.open("/stream.mjpeg")
        assert len({web.read_part(stream) for _ in range(40)}) > 30
        assert video.frames(running, "dropped") == dropped
        assert site.metrics()["saccade_web_viewers"] == len(stalled) + 1
