"""What Home Assistant accepts by MQTT discovery.

The keys and rules are those of the schemas in homeassistant/components/mqtt of its source. It
silently drops keys that it does not know, so here they are errors.
"""
import json
import re

ENTITY = {"name", "unique_id", "availability_topic", "device", "origin", "icon", "entity_category"}
# Required and optional keys.
COMPONENTS = {
    "event": ({"state_topic", "event_types"}, ENTITY | {"device_class", "availability_template"}),
    "binary_sensor": ({"state_topic"}, ENTITY | {"device_class"}),
    "sensor": ({"state_topic"}, ENTITY),
    "select": ({"command_topic", "options"}, ENTITY | {"state_topic"}),
    "switch": ({"command_topic"}, ENTITY | {"state_topic"}),
    "number": ({"command_topic"}, ENTITY | {"state_topic", "min", "max", "step"}),
    "image": ({"image_topic"}, ENTITY | {"content_type"}),
    "device_automation": ({"automation_type", "device", "topic", "type", "subtype"},
                          {"payload", "value_template", "origin"}),
}
TOPIC = re.compile(r"homeassistant/(\w+)/[\w-]+/([\w-]+)/config", re.ASCII)


def check(component, config):
    required, optional = COMPONENTS[component]
    assert required <= config.keys() <= required | optional
    assert config["device"]["identifiers"]
    assert config["device"].keys() <= {"identifiers", "name", "model", "sw_version"}
    assert {"name"} <= config["origin"].keys() <= {"name", "sw_version"}
    assert ":" in config.get("icon", ":")
    assert config.get("entity_category") in (None, "config", "diagnostic")
    assert config.get("min", 0) < config.get("max", 100) and config.get("step", 1) >= 0.001
    assert not any(set(value) & set("+#") for key, value in config.items() if "topic" in key)
    if component == "device_automation":
        assert config["automation_type"] == "trigger"
        assert "{" not in config["payload"], "a trigger's payload is run as a template"


def discovered(broker):
    """Maps (component, object) to each present payload, having checked them all."""
    found = {}
    for message in broker.heard():
        if message["topic"].startswith("homeassistant/"):
            assert message["retain"]
            found[TOPIC.fullmatch(message["topic"]).groups()] = message["payload"]
    configs = {key: json.loads(payload) for key, payload in found.items() if payload}
    for (component, _), config in configs.items():
        check(component, config)
    names = [(component, config.get("unique_id") or (config["type"], config["subtype"]))
             for (component, _), config in configs.items()]
    assert len(set(names)) == len(names)
    return configs


def triggers(broker):
    """Maps each gesture to its device trigger."""
    return {config["subtype"]: config for (component, _), config in discovered(broker).items()
            if component == "device_automation"}
