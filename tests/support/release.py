"""Records what a build offers its users, and what it stores for them.

At each release, add here what is new in it, and run from the project's root:

    python3 tests/support/release.py tests/release/VERSION

An offer is a set of lines, such as "status.devices.camera.state: text". A later build must offer
every one of them.
"""
import io
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

from PIL import Image

import saccade
import web
from broker import Broker

RECORDS = saccade.ROOT / "tests" / "release"
CLASSIC = {"gesture.engine": "classic"}
POSE = "high five"
SAVED = {"threshold.level": "90", "color.target": "#ff8000", "camera.fov": "62.5",
         "overlay.caption": "Café #2; 100%", "pipeline.ring": "raw,sobel,gesture",
         "pipeline.mode": "sobel", "history.pictures": "on", "gesture.zone": "0,0,639,479",
         "kernel.outline.weights": "-1 -1 -1 / -1 8 -1 / -1 -1 -1",
         "mode.edges.stages": "gaussian, outline"}
FILE = """\
[threshold]
level = 100

[action.Lamp]
on = high five
topic = hall/lamp
payload = {"state": "TOGGLE"}   ; as the lamp wants it
"""
SCRIPT = ["help", "help mode", "modes", "mode", "mode next", "mode prev", "mode sobel", "stats",
          "status", "get", "get threshold.level", "get camera", "describe threshold.level",
          "set threshold.level 90", "set pipeline.threads 2", "save", "unset threshold.level",
          "reload", "override", "override off", "pause", "step", "resume", "snapshot",
          "pick color 10 10", "pick skin 530 270", "mode skin-motion", "servo 10 5",
          "servo center", "servo auto", "press 0", "press 1", "press 2", "mode pong", "rematch",
          "mode robot", "robot forward", "robot back", "robot left", "robot right", "robot stop",
          "robot auto", "forget all", "subscribe mode", "privacy on", "privacy off",
          "nonsense", "mode sobol", "get no.such", "set web.listen off", "set", "rematch now",
          "mode raw", "robot stop", "set threshold.level 9", "revert", "dial", "dial 60",
          "lesson check fist", "lesson cancel", "gestures",
          "set kernel.k.weights 1 1 1/1 1 1/1 1 1",
          "set mode.m.stages k, sobel", "filters", "mode m", "mode gaussian,sobel", "mode robot",
          "stick left 1 0", "action set a on call", "action set a command status", "action list",
          "action test a", "action set a run x", "action remove a", "history clear", "history 0"]
ROUTES = ["/", "/snapshot.jpg", "/stream.mjpeg", "/events", "/events?types=gesture,frame&passive",
          "/metrics", "/live", "/snapshot.jpg?view=camera"]
REFUSED = [("Host", "other.example"), ("Origin", "http://other.example"), ("Origin", "null"),
           ("Origin", "http://127.0.0.1:1")]
GUARDS = ["Cache-Control", "X-Content-Type-Options", "Referrer-Policy", "X-Accel-Buffering"]
# What Home Assistant's automations and dashboards know an entity by.
IDENTITY = ["unique_id", "device_class", "entity_category", "command_topic", "options",
            "event_types", "type", "subtype"]


def members(path, value):
    """A line for each member at any depth, with its kind. Null may stand for anything."""
    if isinstance(value, dict):
        return {line for name in value for line in members(f"{path}.{name}", value[name])}
    if isinstance(value, list):
        return {f"{path}: list", *(line for item in value for line in members(f"{path}[]", item))}
    kind = {str: "text", bool: "switch", int: "number", float: "number"}.get(type(value))
    return {path, f"{path}: {kind}"} if kind else {path}


def event_members(events):
    return {line for event in events for line in members(event["event"], event)}


def command_line():
    return {*re.findall(r"--[a-z-]+(?: [A-Z][A-Z.=]+\b)?", saccade.run("--help").stdout),
            *(f"mode {name}" for name in saccade.mode_names())}


def commands(start):
    live = start("--source", "demo", settings=CLASSIC)
    saccade.wait_for(lambda: live.ok("stats")["frames"]["processed"] > 2)
    lines = {f"protocol {live.ok('status')['protocol']}"}
    for line in SCRIPT:
        if line.startswith("pick"):
            saccade.wait_for(lambda: live.ask(line).get("code") != "unavailable")
        reply = live.ask(line)
        # Which stages are timed depends on the mode: see stages().
        if "stages_us" in reply:
            reply["stages_us"] = list(reply["stages_us"].values())
        lines |= {f"{line} gives {reply.get('code', 'ok')}", *members(line.split()[0], reply)}
    return lines


def stages(start):
    """The names under which each mode's work is timed, in "stats" and as labels of a metric."""
    site = web.Site(start("--source", "demo", settings={
        **CLASSIC, **web.SETTINGS, "camera.second": "demo"}))
    lines = set()
    for mode in saccade.mode_names():
        site.daemon.ok(f"mode {mode}")
        timed = saccade.wait_for(lambda: (names := {*site.daemon.ok("stats")["stages_us"]}) >
                                 {"compose"} and names)
        labelled = re.findall('stage="([^"]*)"', " ".join(site.metrics()))
        lines |= {f"{mode} times {name}" for name in timed.intersection(labelled)}
    return lines


def settings(start):
    """Each key's words and limits, and whether the socket may set it."""
    live = start("--source", "demo", settings={
        "action.a.on": "fist", "action.a.command": "status", "mode.m.stages": "k",
        "kernel.k.weights": SAVED["kernel.outline.weights"]})
    return {row["key"]: {name: row[name] for name in ("words", "min", "max", "settable")
                         if row.get(name, []) != []}
            for row in live.ok("describe")["settings"]}


def batch_events():
    lines = set()
    for mode in "temporal", "skin-motion", "color-track", "wireframe", "robot", "patterns":
        lines |= event_members(saccade.batch("demo", mode, "--frames", 3, settings=CLASSIC))
    for mode in "gesture", "pong":
        lines |= event_members(saccade.batch("demo", mode, "--frames", 150, settings=CLASSIC))
    return lines


def hand_events(folder):
    """A still, and a clip in which its hand is held up for a second and then gone."""
    still = one_hand(folder)
    with (folder / "hand.mjpeg").open("wb") as clip:
        for picture in Image.open(still), Image.new("RGB", (640, 480)):
            picture.save(frame := io.BytesIO(), "JPEG", quality=90)
            clip.write(frame.getvalue() * 40)
    waking = {"gesture.wake": "open", "gesture.wake_hold": 300, "gesture.wake_for": 1,
              "pointer.enabled": "on", "action.a.on": "awake", "action.a.command": "status"}
    return event_members([*saccade.batch(clip.name, "gesture"), *saccade.batch(still, "gesture"),
                          *saccade.batch(clip.name, "gesture", settings=waking)])


def live_events(start):
    live = start("--source", "demo", "--mode", "blob", settings=CLASSIC)
    with live.connect() as client:
        lines = {f"event {name}" for name in client.ask("subscribe")["events"]}
    with live.connect() as client:
        client.ask("subscribe frame mode device target-lost target-found rematch teach forget")
        events = [client.next_event("frame")]
        for line, kind in [("privacy on", "device"), ("privacy off", "target-found"),
                           ("set track.min_area 307200", "target-lost"), ("teach fist", "teach"),
                           ("mode pong", "mode"), ("rematch", "rematch"), ("forget all", "forget")]:
            live.ok(line)
            events.append(client.next_event(kind))
        # Last, because it turns recognition on, which adds to frames whatever is seen just then.
        reply = client.ask("subscribe dial")
        while "event" in reply:
            reply = client.read()
        live.ok("dial 60")
        events.append(client.next_event("dial"))
    return lines | event_members(events)


def routes(start):
    site = web.Site(start("--source", "demo", settings={**CLASSIC, **web.SETTINGS}))
    saccade.wait_for(lambda: site.daemon.ok("stats")["frames"]["processed"] > 2)
    lines = {"metric " + re.sub('stage="[^"]*"', "stage=NAME", name) for name in site.metrics()}
    for path, body in [*((path, None) for path in ROUTES), ("/command", b"status")]:
        with site.open(path, body) as reply:
            lines.add(f"{path} gives {reply.status} {reply.headers.get_content_type()}")
    for query in "", f"?token={web.TOKEN}":
        with site.open(f"/metrics{query}", token=None) as reply:
            lines.add(f"/metrics{query} with no header gives {reply.status}")
    for name, value in REFUSED:
        with site.open("/command", b"status", **{name: value}) as reply:
            lines.add(f"{name} {value} gives {reply.status}")
    with site.open("/") as reply:
        lines |= {f"header {name} {reply.getheader(name)}" for name in GUARDS}
    return lines


def topics(start, broker):
    start("--source", "demo", "--mode", "gesture",
          settings={**CLASSIC, **broker.start().settings, "mqtt.pictures": "on"})
    for name in "gesture", "picture", "occupancy":
        broker.wait(f"saccade/hall/{name}")
    saccade.wait_for(lambda: any(each["payload"] == "ON"
                                 for each in broker.heard("saccade/hall/target")))
    for name, payload in ("dial", "60"), ("mode", "sobel"), ("privacy", "ON"):
        broker.publish(f"saccade/hall/{name}/set", payload)
        broker.wait(f"saccade/hall/{name}", payload)
    broker.wait("saccade/hall/camera", "off")
    broker.wait("saccade/hall/target", "OFF")
    broker.wait("saccade/hall/gesture-end")
    lines = set()
    for message in (each for each in broker.heard() if each["topic"] != "probe"):
        topic, payload = message["topic"], message["payload"] or ""
        lines.add(f"{topic} is {'retained' if message['retain'] else 'not retained'}")
        if payload.startswith("{"):
            content = json.loads(payload)
            content.pop("interrupted", None)  # Whether there is one depends on the moment.
            lines |= members(topic, content)
            for name in content.keys() & IDENTITY:
                values = content[name] if isinstance(content[name], list) else [content[name]]
                lines |= {f"{topic} has {name} {value}" for value in values}
        elif topic.endswith(("/availability", "/camera", "/target")):
            lines.add(f"{topic} can be {payload}")
    return lines


def one_hand(folder):
    """A still of the demo scene's right hand."""
    picture = saccade.render("demo", "raw", "--frames", 10, settings={"overlay.enabled": "off"})
    picture[:, :320] = 0
    Image.fromarray(picture).save(folder / "hand.png")
    return folder / "hand.png"


def record_state(start, scratch, record):
    (record / "saccade.ini").write_text(FILE)
    live = start("--config", record / "saccade.ini", "--source", one_hand(scratch),
                 "--mode", "gesture", settings={"web.listen": "127.0.0.1:0"})
    live.ok(f"teach {POSE}")
    saccade.wait_for(lambda: live.ok("status")["hands"]["taught"] == [POSE])
    for line in [*(f"set {key} {value}" for key, value in SAVED.items()),
                 "action set next on call", "action set next command status", "save",
                 "set camera.source demo"]:
        live.ok(line)
    saccade.wait_for(lambda: "demo" in live.ok("status")["devices"]["camera"]["detail"])
    live.ok("history clear")
    live.ok("action test next")
    saccade.wait_for(lambda: any("picture" in each for each in live.ok("history")["events"]))
    live.ok("privacy on")
    stored = live.folder / "state" / "saccade"
    live = start("--source", "demo", "--mode", "gesture", settings={
        **CLASSIC, "gesture.learning": "on", "gesture.file": stored / "gestures.json"})
    saccade.wait_for(lambda: live.ask("press 0")["ok"])
    saccade.wait_for(lambda: "perceptrons" in (stored / "gestures.json").read_text())
    live.stop()
    shutil.copytree(stored, record / "state")


def record_release(record, scratch):
    started, broker = [], Broker(scratch)
    record.mkdir()

    def start(*args, **options):
        if started:
            started[-1].stop()
        started.append(saccade.Daemon(tempfile.mkdtemp(dir=scratch), *args, **options))
        return started[-1]

    try:
        offer = {"command line": command_line(), "commands": commands(start),
                 "batch events": batch_events(), "hand events": hand_events(scratch),
                 "live events": live_events(start), "routes": routes(start),
                 "topics": topics(start, broker), "stages": stages(start)}
        rows = settings(start)
        record_state(start, scratch, record)
    finally:
        broker.stop()
        for each in started:
            each.stop()
    for name, lines in offer.items():
        typed = {line.partition(": ")[0] for line in lines if ": " in line}
        (record / f"{name.replace(' ', '-')}.txt").write_text(
            "".join(f"{line}\n" for line in sorted(lines - typed)))
    (record / "settings.jsonl").write_text(
        "".join(json.dumps({"key": key, **row}) + "\n" for key, row in rows.items()))
    printed = saccade.run("--batch", "--print-config").stdout
    (record / "defaults.ini").write_text(re.sub(r" +# default", "", printed))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        record_release(Path(sys.argv[1]), Path(temporary))
