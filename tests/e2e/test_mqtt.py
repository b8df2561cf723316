"""MQTT, against a real broker."""
import json
import subprocess

import pytest
from PIL import Image

import footage
import home_assistant
import posing
import saccade
import video
from saccade import wait_for

BASE = "saccade/hall"


def start(daemon, broker, source="demo", **settings):
    settings = {f"mqtt.{key}": value for key, value in settings.items()}
    return daemon("--source", source, settings={**broker.settings, **settings})


def wait_for_discovery(broker):
    broker.wait("homeassistant/switch/saccade_hall/privacy/config")
    return home_assistant.discovered(broker)


def test_a_real_fist_gives_one_message_one_trigger_and_one_end(daemon, broker, data, models,
                                                               tmp_path):
    start(daemon, broker.start(), posing.fist_again_and_again(data, tmp_path))
    assert json.loads(broker.wait(f"{BASE}/gesture-end")["payload"])["name"] == "fist"
    [message] = broker.heard(f"{BASE}/gesture")
    assert json.loads(message["payload"])["event_type"] == "fist"
    trigger = home_assistant.triggers(broker)["fist"]
    [fired] = broker.heard(trigger["topic"])
    assert fired["payload"] == trigger["payload"]
    assert not message["retain"] and not fired["retain"] and not broker.heard(f"{BASE}/picture")


def test_discovery_describes_each_entity_and_its_topics_carry_valid_states(daemon, broker):
    running = start(daemon, broker.start(), pictures="on")
    configs = wait_for_discovery(broker)
    assert {component for component, _ in configs} == home_assistant.COMPONENTS.keys()
    for (component, _), config in configs.items():
        assert config["device"]["identifiers"] == ["saccade_hall"]
        if component != "device_automation":
            broker.wait(config["availability_topic"], "online")
        if component in ("binary_sensor", "switch"):
            assert broker.wait(config["state_topic"])["payload"] in ("ON", "OFF")
    assert {each["name"] for each in running.ok("gestures")["gestures"]} == {
        *configs["event", "gesture"]["event_types"]} == home_assistant.triggers(broker).keys()
    broker.wait(configs["number", "dial"]["state_topic"], "50")
    for mode in ("sobel", "gaussian,sobel"):
        running.ok(f"mode {mode}")
        broker.wait(configs["select", "mode"]["state_topic"], mode)
        assert mode in home_assistant.discovered(broker)["select", "mode"]["options"]


def test_a_face_and_no_hand_is_occupancy_and_no_target(daemon, broker, data, models, tmp_path):
    face = footage.EMPTY.copy()
    face[120:360, 230:410] = Image.open(min(data.glob("skin/fasseg/**/*.jpg"))).resize((180, 240))
    running = start(daemon, broker.start(), footage.write_clip(tmp_path / "face.mjpeg", (face, 1)))
    [sensor] = [config for config in wait_for_discovery(broker).values()
                if config.get("device_class") == "occupancy"]
    broker.wait(sensor["state_topic"], "ON")
    assert broker.wait(f"{BASE}/target")["payload"] == "OFF"
    running.ok("privacy on")
    broker.wait(sensor["state_topic"], "OFF")


def test_a_restart_cannot_make_the_gesture_entity_repeat_itself(daemon, broker):
    """Home Assistant restores the last event of an entity that was unavailable."""
    start(daemon, broker.start())
    entity = wait_for_discovery(broker)["event", "gesture"]
    assert entity.get("availability_template") == "{{ 'online' }}"


def test_without_commands_there_is_nothing_to_steer(daemon, broker):
    start(daemon, broker.start(), commands="off")
    configs = wait_for_discovery(broker)
    assert ("sensor", "dial") in configs
    assert not [config for config in configs.values() if "command_topic" in config]


def test_what_an_earlier_run_described_is_withdrawn(daemon, broker):
    mine, theirs = (f"homeassistant/device_automation/saccade_{name}/old/config"
                    for name in ("hall", "attic"))
    broker.start().publish(mine, "{}", "-r")
    broker.publish(theirs, "{}", "-r")
    start(daemon, broker)
    wait_for(lambda: not broker.heard(mine)[-1]["payload"])
    assert len(broker.heard(theirs)) == 1


def test_a_taught_pose_comes_and_goes_whatever_its_name(daemon, broker, data, models, tmp_path):
    name = "så {{ 1 }}/#"
    clip = footage.write_clip(tmp_path / "hand.mjpeg", (footage.hand(data, "open"), 1))
    running = start(daemon, broker.start(), clip)

    def is_listed():
        return name in home_assistant.discovered(broker)["event", "gesture"]["event_types"]

    wait_for_discovery(broker)
    running.ok(f"teach {name}")
    wait_for(is_listed)
    running.ok(f"forget {name}")
    wait_for(lambda: not is_listed() and name not in home_assistant.triggers(broker))
    assert any(json.loads(each["payload"]).get("subtype") == name for each in broker.heard()
               if "/device_automation/" in each["topic"] and each["payload"])


def test_mode_privacy_and_the_dial_are_commands_and_nothing_else_is(daemon, broker):
    broker.start().publish(f"{BASE}/mode/set", "emboss", "-r")
    running = start(daemon, broker)
    video.wait_device(running, "ok", "mqtt")
    broker.wait(f"{BASE}/availability", "online")
    for payload in ("blob\nprivacy on", "nonsense", "x" * 5000, "sobel"):
        broker.publish(f"{BASE}/mode/set", payload)
    broker.wait(f"{BASE}/mode", "sobel")
    assert {each["payload"] for each in broker.heard(f"{BASE}/mode")} == {"raw", "sobel"}
    assert not running.ok("status")["privacy"]
    broker.publish(f"{BASE}/action/set", "list")
    for payload in ("101", "loud", "20.0"):
        broker.publish(f"{BASE}/dial/set", payload)
    broker.wait(f"{BASE}/dial", "20")
    assert {each["payload"] for each in broker.heard(f"{BASE}/dial")} == {"50", "20"}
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
