"""What was released keeps working, and what its users stored opens whole.

Each folder here was written by that release's own programs, through tests/support/release.py.
"""
import json
import shutil

import pytest

import release
import saccade
import web

pytestmark = pytest.mark.parametrize(
    "record", sorted(path for path in release.RECORDS.iterdir() if path.name[0].isdigit()),
    ids=lambda path: path.name)


def withdrawn(record, name, offered):
    promised = (record / f"{name}.txt").read_text().splitlines()
    assert promised
    return [line for line in promised if line not in offered]


@pytest.fixture
def state(record, tmp_path):
    return shutil.copytree(record / "state", tmp_path / "state" / "saccade")


def test_options_and_modes(record):
    assert withdrawn(record, "command-line", release.command_line()) == []


def test_commands_and_their_replies(record, daemon):
    assert withdrawn(record, "commands", release.commands(daemon)) == []


def test_timed_stages(record, daemon):
    assert withdrawn(record, "stages", release.stages(daemon)) == []


def test_events_in_batch(record):
    assert withdrawn(record, "batch-events", release.batch_events()) == []


def test_events_of_the_hand_models(record, models, tmp_path):
    assert withdrawn(record, "hand-events", release.hand_events(tmp_path)) == []


def test_live_events(record, daemon):
    assert withdrawn(record, "live-events", release.live_events(daemon)) == []


def test_routes_and_metrics(record, daemon):
    assert withdrawn(record, "routes", release.routes(daemon)) == []


def test_topics(record, daemon, broker):
    assert withdrawn(record, "topics", release.topics(daemon, broker)) == []


def test_every_key_takes_what_it_took(record, daemon):
    rows = release.settings(daemon)
    for old in map(json.loads, (record / "settings.jsonl").read_text().splitlines()):
        new = rows[old["key"]]
        assert {*old.get("words", [])} <= {*new.get("words", [])}, old
        assert new["settable"] >= old["settable"], old
        if "min" in old:
            assert new["min"] <= old["min"] and new["max"] >= old["max"], old


def test_printed_settings_load_and_mean_the_same(record):
    def entries(text):
        section = None
        for line in text.splitlines():
            if line.startswith("["):
                section = line
            elif line:
                yield section, line.partition(" # file")[0].strip()

    done = saccade.run("--batch", "--config", record / "defaults.ini", "--print-config")
    assert (done.returncode, done.stderr) == (0, "")
    assert {*entries((record / "defaults.ini").read_text())} <= {*entries(done.stdout)}


def test_stored_settings_poses_and_token_open_whole(record, state, daemon):
    live = daemon("--config", record / "saccade.ini", "--source", "demo",
                  settings={"web.listen": "127.0.0.1:0"})
    for key, value in {**release.SAVED, "camera.privacy": "on"}.items():
        reply = live.ok(f"get {key}")
        assert (reply["value"], reply["origin"]) == (value, "saved")
    assert live.ok("status")["hands"]["taught"] == [release.POSE]
    assert live.ok("get action.lamp.payload")["value"] == '{"state": "TOGGLE"}'
    token = (record / "state" / "web-token").read_text().split()[-1]
    assert web.Site(live).open("/metrics", token=token).status == 200

    live.ok("set camera.rotate 90")
    live.ok("save")
    before, after = (json.loads((folder / "settings.json").read_text())["settings"]
                     for folder in (record / "state", state))
    assert after == {**before, "camera.rotate": {"value": "90"}}


def test_a_stored_pose_is_still_recognised(record, state, models, tmp_path):
    events = saccade.batch(release.one_hand(tmp_path), "gesture",
                           settings={"gesture.file": state / "gestures.json"})
    assert saccade.frames(events)[-1]["gesture"] == release.POSE
