"""Actions, from the settings file to their effects."""
import json
import os
import re
import shutil
import socket
import subprocess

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
    wait_for(lambda: notes(tmp_path, "seen").count("free") >= 3 and
             {"brief", "cooled"} <= {*notes(tmp_path, "seen")})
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


def test_a_program_may_be_written_as_in_a_shell(start, tmp_path):
    (tmp_path / "my tools").mkdir()
    script = note(tmp_path, "seen").removeprefix("run = ")
    shutil.copy(script, tmp_path / "my tools/lights")
    lines = {"spaced": f'"{tmp_path}/my tools/lights"', "home": "~/seen.sh on",
             "json": script + r' "{\"on\":true}"', "typo": f'"{tmp_path}/my tools/lihgts"'}
    running = start("".join(f"[action.{name}]\non = target-found\ncooldown = 600\nrun = {line}\n"
                            for name, line in lines.items()), env={"HOME": str(tmp_path)})
    wait_for(lambda: sorted(notes(tmp_path, "seen")) == ["home", "json", "on", "spaced",
                                                         '{"on":true}'])
    wait_for(lambda: "spaces" in running.log().partition("action typo: cannot run")[2])


def test_a_program_does_not_inherit_the_cameras_shim(start, fakes, tmp_path):
    assert fakes.env["LD_PRELOAD"]
    start(f"[action.a]\non = target-found\n{note(tmp_path, 'seen', '${LD_PRELOAD-unset}')}\n",
          env=fakes.env)
    assert wait_for(lambda: notes(tmp_path, "seen"))[0] == "unset"


def test_privacy_and_a_change_of_mode_are_nobody_leaving(start, tmp_path):
    run = note(tmp_path, "seen")
    running = start(f"[action.gone]\non = target-lost\n{run}\n"
                    f"[action.here]\non = target-found\ncooldown = 0\n{run}\n",
                    footage.write_clip(tmp_path / "red.mjpeg", (RED, 1)))

    def wait_for_arrivals(count):
        wait_for(lambda: notes(tmp_path, "seen").count("here") == count and not children(running))

    wait_for_arrivals(1)
    with running.connect() as client:
        client.ask("subscribe target-lost")
        for count, away, back in (2, "privacy on", "privacy off"), (3, "mode raw",
                                                                    "mode color-track"):
            running.ok(away)
            assert client.read()["event"] == "target-lost"
            running.ok(back)
            wait_for_arrivals(count)
    assert "gone" not in notes(tmp_path, "seen")


@pytest.mark.slow
def test_a_stalled_camera_is_nobody_leaving(start, tmp_path):
    run = note(tmp_path, "seen")
    running = start(f"[action.gone]\non = target-lost\n{run}\n"
                    f"[action.here]\non = target-found\n{run}\n"
                    f"[action.stalled]\non = camera-lost\nhold = 0.5\n{run}\n",
                    "-", stdin=subprocess.PIPE, bufsize=0)
    with running.process.stdin as camera:
        wait_for(lambda: camera.write(video.jpeg(RED)) and notes(tmp_path, "seen"))
        wait_for(lambda: "stalled" in notes(tmp_path, "seen"))
    assert notes(tmp_path, "seen") == ["here", "stalled"]


def test_a_lamp_ends_on_after_its_target_blinks(start, tmp_path):
    def wait_level(level):
        wait_for(lambda: running.ok("get threshold.level")["value"] == level)

    running = start("[action.on]\non = target-found\ncommand = set threshold.level 200\n"
                    "[action.off]\non = target-lost\ncommand = set threshold.level 10\n",
                    footage.write_clip(tmp_path / "red.mjpeg", (RED, 0.1)))
    wait_level("200")
    running.ok("set track.min_area 307200")
    wait_level("10")
    running.ok("unset track.min_area")
    wait_level("200")


@pytest.mark.slow
@pytest.mark.parametrize("command, acts", [("mode sobel", False), ("reload", True)])
def test_a_hold_ends_with_its_mode_and_outlasts_a_reload(start, fakes, tmp_path, command, acts):
    run = note(tmp_path, "seen")
    ini = (f"[action.held]\non = camera-back\nmode = raw\nhold = 3\n{run}\n"
           f"[action.later]\non = camera-back\nhold = 4\n{run}\n")
    running = start(ini, "auto", "raw", env=fakes.env)
    video.wait_device(running, "missing")
    (tmp_path / "saccade.ini").write_text(
        f"[action.new]\non = camera-lost\ncommand = status\n{ini}")
    fakes.plug(0, fakes.format())
    video.wait_device(running, "ok")
    running.ok(command)
    wait_for(lambda: "later" in notes(tmp_path, "seen"))
    assert ("held" in notes(tmp_path, "seen")) == acts


def test_batch_reports_each_act_at_its_time_and_does_nothing(tmp_path):
    clip = footage.write_clip(tmp_path / "red.mjpeg", (footage.EMPTY, .5), (RED, 1),
                              (footage.EMPTY, 1))
    (tmp_path / "saccade.ini").write_text(
        f"[action.a]\non = target-found\nhold = 0.2\nrepeat = 0.5\n{note(tmp_path, 'seen')}\n"
        "command = mode sobel\n")
    events = saccade.batch(clip, "color-track", "--config", tmp_path / "saccade.ini")
    [found] = [each["time"] for each in events if each["event"] == "target-found"]
    acts = [each for each in events if each["event"] == "action"]
    assert [each["time"] - found for each in acts] == pytest.approx([0.2, 0.7], abs=0.04)
    assert {(each["name"], each["cause"], each["dry"]) for each in acts} == {
        ("a", "target-found", True)}
    assert events[-1]["mode"] == "color-track" and not notes(tmp_path, "seen")


def test_an_unknown_name_is_a_warning_everywhere(start, tmp_path):
    running = start("[action.a]\non = swipe-lfet\ncommand = mode next\n"
                    "[action.b]\non = fist, open\ncommand = mode sobl\n")
    reports = [running.log(), str(running.ok("status")["warnings"])]
    for task in ("--check", "--doctor"):
        done = saccade.run(task, "--config", tmp_path / "saccade.ini",
                           env={**os.environ, "XDG_STATE_HOME": str(tmp_path)})
        assert done.returncode == 0
        reports.append(done.stdout + done.stderr)
    for report in reports:
        assert re.search(r"ini:2: .*swipe-lfet.*swipe-left.*fist, open.*own.*sobl.*sobel", report,
                         re.S), report


def test_every_word_that_mode_takes_is_no_warning(start):
    running = start("".join(f"[action.{word}]\non = fist\ncommand = mode {word}\n"
                            for word in ("next", "prev", "previous")))
    assert running.ok("status")["warnings"] == []


def test_a_chain_with_targets_needs_no_hands_for_them(start):
    running = start("[action.a]\non = target-found\ncommand = status\n",
                    mode="color-threshold,blob")
    wait_for(lambda: "action a" in running.log())
    assert not running.ok("status")["recognizing"]


def test_check_names_a_damaged_gesture_file_before_the_pose_that_it_held(tmp_path):
    (tmp_path / "poses.json").write_text("{")
    done = saccade.run("--batch", "--check", *saccade.set_options({
        "gesture.file": tmp_path / "poses.json", "action.a.on": "mine", "action.a.key": "a"}))
    assert done.returncode == 0 and re.search("poses.json.*'mine'", done.stderr, re.S)


def test_an_action_with_a_space_in_its_name_can_be_tried(start):
    running = start("[action.hall lamp]\non = camera-lost\ncommand = mode sobel\n")
    running.ok("action test hall lamp")
    assert running.ok("status")["mode"] == "sobel"


def test_a_wrong_key_is_one_error(tmp_path):
    (tmp_path / "saccade.ini").write_text("[action.a]\non = fist\nkey = click\n")
    done = saccade.run("--check", "--config", tmp_path / "saccade.ini")
    [error] = done.stderr.splitlines()
    assert done.returncode == 2 and "no such key 'click'" in error


def listed(running):
    return {each["name"]: each for each in running.ok("action list")["actions"]}


def test_an_action_is_made_tried_kept_and_removed_over_the_socket(start):
    running = start("")
    assert not running.ok("action set Edges on target-found")["action"]["complete"]
    assert "does nothing" in running.ask("action test edges")["error"]
    running.ok("action set edges on camera-back")
    running.ok("action set edges command set threshold.level {value}")
    with running.connect() as client:
        client.ask("subscribe action")
        running.ok("action test edges")
        assert client.read().items() >= {"name": "edges", "cause": "test"}.items()
    assert running.ok("get threshold.level")["value"] == "50"
    for line in ("edges on target-found", "edges command mode sobel", "half hold 2"):
        running.ok(f"action set {line}")
    wait_for(lambda: running.ok("status")["mode"] == "sobel")
    running.ok("save")
    running.ok("action set unsaved on fist")
    assert running.stop() == 0

    running = start("")
    assert listed(running).keys() == {"edges", "half"}
    wait_for(lambda: running.ok("status")["mode"] == "sobel")
    running.ok("action remove edges")
    running.ok("save")
    assert running.stop() == 0
    assert listed(start("")).keys() == {"half"}


def test_nothing_from_outside_binds_or_tries_a_kind_that_is_not_editable(start, tmp_path):
    run = note(tmp_path, "seen")
    running = start(f"[actions]\neditable = Topic command\n[action.own]\non = camera-back\n{run}\n"
                    "[action.keys]\non = camera-back\nkey = a\n"
                    "[action.relay]\non = target-found\ncommand = action test own\n")
    script = run.removeprefix("run = ")
    before = listed(running)
    running.ok("action set mine on camera-back")
    for line in (f"action set mine run {script}", f"action set mine RUN {script}",
                 f"action set mine.run {script} x", f"action set a b.run {script}",
                 f"set action.mine.run {script}", "action set mine key a", "set action.mine.key a",
                 "action set own on target-found", "action set OWN on target-found",
                 "set action.own.on target-found", "unset action.own.on", "action remove own",
                 "action test own", "action test keys", "action test relay", "action test mine",
                 "set actions.editable key", "unset actions.editable"):
        assert not running.ask(line)["ok"], line
        running.ok(f"action set mine command {line}")
        assert not running.ask("action test mine")["ok"], line
        running.ok('action set mine command ""')
    assert "editable = topic, command, key" in running.ask("action set mine key a")["error"]
    running.ok("action set mine topic lamp/set")
    running.ok("action remove mine")
    assert listed(running) == before and not notes(tmp_path, "seen")


def test_switching_to_the_demo_scene_runs_no_program(start, tmp_path):
    empty = footage.write_clip(tmp_path / "empty.mjpeg", (footage.EMPTY, 1))
    running = start(f"[action.a]\non = target-found\n{note(tmp_path, 'seen')}\n", empty)
    with running.connect() as client:
        client.ask("subscribe action")
        running.ok("set camera.source demo")
        assert "demo scene" in client.read()["error"]
    assert not notes(tmp_path, "seen")


def test_saved_settings_get_no_more_trust_than_the_socket(start, tmp_path):
    run = note(tmp_path, "seen")
    saved = {"action.a.on": "target-found", "action.a.run": run.removeprefix("run = "),
             "action.a.key": "a", "action.own.on": "target-found", "actions.editable": "key",
             "action.b.on": "target-lost", "action.b.command": "mode sobel"}
    (tmp_path / "state/saccade").mkdir(parents=True)
    (tmp_path / "state/saccade/settings.json").write_text(json.dumps(
        {"version": 1, "settings": {key: {"value": value} for key, value in saved.items()}}))
    running = start(f"[action.own]\non = camera-back\n{run}\n")
    wait_for(lambda: running.ok("status")["mode"] == "sobel")
    actions = listed(running)
    assert (actions["a"]["run"], actions["a"]["key"], actions["own"]["on"]) == (
        "", "", "camera-back")
    assert "action own: on" not in running.log() and not notes(tmp_path, "seen")


def test_a_kind_that_is_taken_off_the_list_stops_at_a_reload(start, tmp_path):
    running = start("[actions]\neditable = key\n")
    running.ok("action set a on fist")
    running.ok("action set a key f5")
    (tmp_path / "saccade.ini").write_text("[actions]\neditable = none\n")
    running.ok("reload")
    assert not running.ask("action test a")["ok"]
    video.wait_device(running, "off", "keys")
    (tmp_path / "saccade.ini").write_text("[actions]\neditable = command, run\n")
    assert "run can never be editable" in running.ask("reload")["error"]


@pytest.mark.unsanitized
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
