"""What was released keeps working, and what its users stored opens whole.

Each folder here was written by that release's own programs, through tests/support/release.py.
"""
import base64
import json
import re
import shutil

import pytest

import release
import saccade
import web

RECORDS = sorted(path for path in release.RECORDS.iterdir() if path.name[0].isdigit())


def promised(name):
    """The lines of that file in every release."""
    lines = [line for record in RECORDS for line in (record / name).read_text().splitlines()]
    assert lines
    return lines


def withdrawn(name, offered):
    return sorted({*promised(f"{name}.txt")} - offered)


@pytest.fixture(params=RECORDS, ids=lambda path: path.name)
def record(request):
    return request.param


@pytest.fixture
def state(record, tmp_path):
    return shutil.copytree(record / "state", tmp_path / "state" / "saccade")


def test_options_and_modes():
    assert withdrawn("command-line", release.command_line()) == []


def test_commands_and_their_replies(daemon):
    assert withdrawn("commands", release.commands(daemon)) == []


def test_timed_stages(daemon):
    assert withdrawn("stages", release.stages(daemon)) == []


def test_events_in_batch():
    assert withdrawn("batch-events", release.batch_events()) == []


def test_events_of_the_hand_models(models, tmp_path):
    assert withdrawn("hand-events", release.hand_events(tmp_path)) == []


def test_live_events(daemon):
    assert withdrawn("live-events", release.live_events(daemon)) == []


def test_routes_and_metrics(daemon):
    assert withdrawn("routes", release.routes(daemon)) == []


def test_topics(daemon, broker):
    assert withdrawn("topics", release.topics(daemon, broker)) == []


def test_every_key_takes_what_it_took(daemon):
    rows = release.settings(daemon)
    for old in map(json.loads, promised("settings.jsonl")):
        new = rows[old["key"]]
        assert {*old.get("words", [])} <= {*new.get("words", [])}, old
        assert new["settable"] >= old["settable"], old
        if "min" in old:
            assert new["min"] <= old["min"] and new["max"] >= old["max"], old


def test_printed_defaults_load_and_are_still_the_defaults(record):
    def entries(text):
        section = None
        for line in text.splitlines():
            if line.startswith("["):
                section = line
            elif line:
                yield section, re.split(" # (?:file|default)", line)[0].strip()

    for options in ["--config", record / "defaults.ini"], []:
        done = saccade.run("--batch", *options, "--print-config")
        assert (done.returncode, done.stderr) == (0, "")
        assert {*entries((record / "defaults.ini").read_text())} <= {*entries(done.stdout)}


def test_stored_settings_poses_and_token_open_whole(record, state, daemon):
    live = daemon("--config", record / "saccade.ini", "--source", "demo",
                  settings={"web.listen": "127.0.0.1:0"})
    before = json.loads((record / "state" / "settings.json").read_text())["settings"]
    assert before["camera.privacy"]["value"] == "on"
    for key, saved in before.items():
        reply = live.ok(f"get {key}")
        assert (reply["value"], reply["origin"]) == (saved["value"], "saved")
    assert live.ok("status")["hands"]["taught"] == [release.POSE]
    assert live.ok("get action.lamp.payload")["value"] == '{"state": "TOGGLE"}'
    token = (record / "state" / "web-token").read_text().split()[-1]
    assert web.Site(live).open("/metrics", token=token).status == 200

    live.ok("set camera.rotate 90")
    live.ok("save")
    after = json.loads((state / "settings.json").read_text())["settings"]
    assert after == {**before, "camera.rotate": {"value": "90"}}


@pytest.mark.parametrize("record", [each for each in RECORDS if (each / "state/history").exists()],
                         ids=lambda path: path.name)
def test_stored_history_opens_whole(record, state, daemon):
    _, *stored = map(json.loads, (record / "state/history/events.jsonl").read_text().splitlines())
    live = daemon("--config", record / "saccade.ini", "--source", "demo")
    assert live.ok("history")["events"][:len(stored)] == stored
    live.ok("privacy off")
    picture = min((record / "state/history").glob("*.jpg"))
    reply = live.ok(f"history picture {picture.stem}")
    assert base64.b64decode(reply["jpeg"]) == picture.read_bytes()


def test_a_stored_pose_is_still_recognised(record, state, models, tmp_path):
    events = saccade.batch(release.one_hand(tmp_path), "gesture",
                           settings={"gesture.file": state / "gestures.json"})
    assert saccade.frames(events)[-1]["gesture"] == release.POSE
