"""MQTT, against a real broker."""
import json
import subprocess

import pytest

import footage
import saccade
import video
from saccade import wait_for

BASE = "saccade/hall"
# From the pages for each MQTT integration in Home Assistant's documentation: required, optional.
COMMON = {"name", "unique_id", "availability_topic", "device", "origin", "icon", "entity_category"}
PLATFORMS = {
    "event": ({"state_topic", "event_types"}, {"device_class"}),
    "binary_sensor": ({"state_topic"}, {"device_class"}),
    "sensor": ({"state_topic"}, set()),
    "select": ({"command_topic", "options"}, {"state_topic"}),
    "switch": ({"command_topic"}, {"state_topic"}),
}


def start(daemon, broker, source="demo", **settings):
    settings = {f"mqtt.{key}": value for key, value in settings.items()}
    return daemon("--source", source, settings={**broker.settings, **settings})


def test_a_real_fist_gives_exactly_one_message(daemon, broker, data, models, tmp_path):
    running = start(daemon, broker.start(), footage.one_fist(data, tmp_path))
    wait_for(lambda: video.frames(running, "captured") > 150)
    [message] = broker.heard(f"{BASE}/gesture")
    assert json.loads(message["payload"])["event_type"] == "fist"
    assert not message["retain"]


def test_discovery_describes_each_entity_and_its_topics_carry_valid_states(daemon, broker):
    start(daemon, broker.start())
    broker.wait("homeassistant/switch/saccade_hall/privacy/config")
    found = {each["topic"].split("/")[1]: each for each in broker.heard()
             if each["topic"].endswith("/config")}
    assert found.keys() == PLATFORMS.keys() and all(each["retain"] for each in found.values())
    configs = {platform: json.loads(each["payload"]) for platform, each in found.items()}
    for platform, (required, optional) in PLATFORMS.items():
        assert required <= configs[platform].keys() <= required | optional | COMMON
        assert configs[platform]["device"]["identifiers"] == ["saccade_hall"]
        broker.wait(configs[platform]["availability_topic"], "online")
    assert len({config["unique_id"] for config in configs.values()}) == len(configs)
    assert {"fist", "open", "wave", "swipe-left",
            "swipe-right"} <= {*configs["event"]["event_types"]}
    assert broker.wait(configs["select"]["state_topic"])["payload"] in configs["select"]["options"]
    for platform in ("binary_sensor", "switch"):
        assert broker.wait(configs[platform]["state_topic"])["payload"] in ("ON", "OFF")


def test_mode_and_privacy_are_commands_and_nothing_else_is(daemon, broker):
    broker.start().publish(f"{BASE}/mode/set", "emboss", "-r")
    running = start(daemon, broker)
    video.wait_device(running, "ok", "mqtt")
    broker.wait(f"{BASE}/availability", "online")
    for payload in ("blob\nprivacy on", "nonsense", "x" * 5000, "sobel"):
        broker.publish(f"{BASE}/mode/set", payload)
    broker.wait(f"{BASE}/mode", "sobel")
    assert {each["payload"] for each in broker.heard(f"{BASE}/mode")} == {"raw", "sobel"}
    assert not running.ok("status")["privacy"]
    broker.publish(f"{BASE}/privacy/set", "ON")
    broker.wait(f"{BASE}/privacy", "ON")
    video.wait_device(running, "off")


@pytest.mark.parametrize("ending", ["kill", "terminate"])
def test_it_is_offline_after_a_crash_or_a_stop(daemon, broker, ending):
    running = start(daemon, broker.start())
    broker.wait(f"{BASE}/availability", "online")
    getattr(running.process, ending)()
    running.process.wait()
    assert broker.wait(f"{BASE}/availability", "offline")["retain"]


def test_a_restart_is_survived_and_what_was_missed_is_not_replayed(daemon, broker, models):
    running = start(daemon, broker.start())
    video.wait_device(running, "ok", "mqtt")
    broker.stop()
    video.wait_device(running, "missing", "mqtt")
    with running.connect() as client:
        client.ask("subscribe gesture")
        missed = client.next_event("gesture")
    broker.start().wait(f"{BASE}/availability", "online")
    broker.wait("homeassistant/event/saccade_hall/gesture/config")
    broker.wait(f"{BASE}/gesture")
    assert json.loads(broker.heard(f"{BASE}/gesture")[0]["payload"])["time"] > missed["time"]


def test_two_daemons_on_one_machine_do_not_clash(daemon, broker, tmp_path):
    start(daemon, broker.start(), id="auto")
    (tmp_path / "second").mkdir()
    second = saccade.Daemon(tmp_path / "second", "--source", "demo",
                            settings={**broker.settings, "mqtt.id": "auto"})
    try:
        wait_for(lambda: len({each["topic"] for each in broker.heard()
                              if each["payload"] == "online"}) == 2)
        video.wait_frames(second, 30)
        assert "offline" not in [each["payload"] for each in broker.heard()]
    finally:
        assert second.stop() == 0


@pytest.mark.parametrize("password, authority, state, saying", [
    ("hunter2", "broker", "ok", ""),
    ("hunter3", "broker", "missing", "mqtt.password"),
    ("hunter2", "stranger", "missing", "mqtt.ca_file")])
def test_a_password_over_tls(daemon, broker, tmp_path, password, authority, state, saying):
    for name in ("broker", "stranger"):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj",
                        f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout",
                        f"{name}.key", "-out", f"{name}.crt"],
                       cwd=tmp_path, check=True, capture_output=True)
    subprocess.run(["mosquitto_passwd", "-c", "-b", tmp_path / "users", "eye", "hunter2"],
                   check=True)
    broker.start(f"password_file {tmp_path}/users", f"certfile {tmp_path}/broker.crt",
                 f"keyfile {tmp_path}/broker.key")
    running = start(daemon, broker, port=broker.guarded_port, tls="on", username="eye",
                    password=password, ca_file=tmp_path / f"{authority}.crt")
    video.wait_device(running, state, "mqtt", saying)
    assert password not in running.log()
