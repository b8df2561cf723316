"""The settings file, the command line, and what `save` keeps."""
import configparser
import json
import os
import random
import resource
import signal
import threading

import pytest

import saccade

CLEAN = """\
[camera]
mirror = on
fov = 62.5
[threshold]
level = 80
[color]
target = #ff8000
"""


def printed(*args, **options):
    done = saccade.run("--print-config", *args, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def values(text):
    parser = configparser.ConfigParser(inline_comment_prefixes=["# "], interpolation=None)
    parser.read_string(text)
    return {f"{section}.{key}": value for section in parser.sections()
            for key, value in parser[section].items()}


@pytest.fixture
def ini(tmp_path):
    path = tmp_path / "saccade.ini"
    path.write_text(CLEAN)
    return path


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "state" / "saccade" / "settings.json"
    path.parent.mkdir(parents=True)
    return path


@pytest.fixture
def start(daemon, ini):
    """Stops the last daemon, and starts another on the same file and state."""
    started = []

    def restart(*args, **options):
        if started and started[-1].process.poll() is None:
            assert started[-1].stop() == 0
        started.append(daemon("--config", ini, "--source", "demo", *args, **options))
        return started[-1]

    return restart


def level(live):
    reply = live.ok("get threshold.level")
    return reply["value"], reply["origin"]


@pytest.mark.parametrize("content", [
    b"\xef\xbb\xbf" + CLEAN.replace("\n", "\r\n").encode(),
    CLEAN.replace("\n", "\r\n").encode("utf-16"),
    CLEAN.encode("utf-16-be"),
    CLEAN.replace("\n", "\r").encode(),
    ("# caf\xe9\n" + CLEAN).encode("latin-1"),
    CLEAN.upper().encode(),
    CLEAN.replace("\n", "\n \t").rstrip().encode(),
    CLEAN.replace(" =", ":").encode(),
    CLEAN.replace("\n", " ; a=b \\\n").encode(),
    CLEAN.replace("\n", "\n# C:\\pictures\\\n").encode(),
    CLEAN.replace("\n", "#note\n").encode(),
    CLEAN.replace("= on", "= Yes").replace("= 80", "= 080").replace(".5", ",5").encode(),
    CLEAN.replace("= on", "= 'true'").replace("#ff8000", '"#FF8000"').encode(),
    b"camera.mirror=on\ncamera.fov=62.5\nthreshold.level=80\ncolor.target=#ff8000",
], ids=["bom-crlf", "notepad-utf16", "utf16-be", "cr", "latin-1", "capitals", "indented", "colons",
        "comments", "backslashes", "touching-comments", "spellings", "quotes", "full-keys"])
def test_a_file_as_people_save_it_reads_as_meant(ini, content):
    ini.write_bytes(content)
    read = values(printed("--batch", "--config", ini))
    assert [read[key] for key in ("camera.mirror", "camera.fov", "threshold.level",
                                  "color.target")] == ["on", "62.5", "80", "#ff8000"]


def test_every_error_is_reported_at_once_in_order(ini):
    ini.write_text("[threshold]\nlevel = 300\nlevle = 3\nlevel = 4\njunk\n[camera]\nfov = 30fps\n"
                   "[display]\nmirror = on\n[skin]\nluma_min = 7\n[action.lamp]\nrnu = x\n"
                   "[kernel.blur]\nweights = 1 1\n")
    done = saccade.run("--batch", "--config", ini, "--check", "--set", "camera.rotate=45")
    assert done.returncode == 2
    expected = [(":2:", "0 to 255"), (":3:", "threshold.level?"), (":4:", "line 2"),
                (":5:", "key = value"), (":7:", "30fps"), (":9:", "camera.mirror?"),
                (":11:", "skin.luma_max"), (":13:", "action.lamp.run?"),
                (":15:", "kernel.blur.weights"), ("", "camera.rotate")]
    for line, (place, words) in zip(done.stderr.splitlines(), expected, strict=True):
        assert words in line and (not place or f"{ini}{place}" in line)


@pytest.mark.parametrize("kind", ["missing", "folder", "binary", "endless"])
def test_what_is_not_a_settings_file_is_refused_by_name(tmp_path, kind):
    path = {"folder": tmp_path, "endless": "/dev/zero"}.get(kind, tmp_path / "x.ini")
    if kind == "binary":
        path.write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    done = saccade.run("--batch", "--config", path, "--check")
    assert done.returncode == 2 and str(path) in done.stderr and done.stderr.count("\n") == 1


def test_check_loads_the_files_that_settings_name(tmp_path):
    (tmp_path / "bad.obj").write_text("f 1 2 3\n")
    done = saccade.run("--batch", "--check", "--set", f"wireframe.model={tmp_path}/bad.obj")
    assert done.returncode == 2 and "bad.obj" in done.stderr


@pytest.mark.parametrize("args, words", [
    (["--sorce", "demo"], "--source?"), (["--mode"], "needs NAME"), (["clip.y4m"], "--source"),
    (["--frames", "0"], "--frames"), (["--frames", "1,000"], "--frames"),
    (["--set", "threshold.level"], "KEY=VALUE"), (["--mode", "sobol"], "sobel"),
    (["--check", "--doctor"], "one at a time"), (["-x"], "--help"),
])
def test_bad_usage_is_one_line_and_status_2(args, words):
    done = saccade.run("--batch", *args)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert words in done.stderr


def test_printed_settings_read_back_with_origins_and_no_secrets(ini, tmp_path):
    ini.write_text(CLEAN + "[mqtt]\npassword = hunter2\n[action.Lamp]\non = fist\n"
                           "run = /bin/echo \"a # b\" 'c;d' # note\n")
    text = printed("--batch", "--config", ini, "--set", "camera.fov=70", "--source", "a #1.png")
    lines = [" ".join(line.split()) for line in text.splitlines()]
    assert {f"level = 80 # file {ini}:5", "fov = 70 # option", "rotate = 0 # default"} <= {*lines}
    assert "hunter2" not in text

    (tmp_path / "again.ini").write_text(text)
    again = printed("--batch", "--config", tmp_path / "again.ini")

    def bare(listing):
        return [line.rpartition(" # ")[0].strip() for line in listing.splitlines()
                if "password" not in line]

    assert bare(again) == bare(text)
    assert "run = \"/bin/echo \"\"a # b\"\" 'c;d'\"" in bare(again)


def test_the_users_file_is_found_but_not_in_batch(tmp_path, saved):
    (tmp_path / "saccade").mkdir()
    (tmp_path / "saccade" / "saccade.ini").write_text(CLEAN)
    saved.write_text('{"version": 1, "settings": {"camera.rotate": {"value": "90"}}}')
    for state in {"XDG_STATE_HOME": saved.parents[1]}, {"STATE_DIRECTORY": saved.parent}:
        env = {"XDG_CONFIG_HOME": tmp_path, **state}
        live, batch = values(printed(env=env)), values(printed("--batch", env=env))
        assert (live["threshold.level"], live["camera.rotate"]) == ("80", "90")
        assert (batch["threshold.level"], batch["camera.rotate"]) == ("128", "0")


def test_precedence_and_later_edits(start, ini):
    live = start()
    live.ok("set threshold.level 10")
    assert level(live) == ("10", "live")
    live = start()
    assert level(live) == ("80", "file")

    live.ok("set threshold.level 20")
    live.ok("save")
    assert ini.read_text() == CLEAN
    assert level(start("--set", "threshold.level=30")) == ("30", "option")
    ini.write_text(CLEAN.replace("62.5", "50").replace("= 80", "= 080 # the same"))
    assert level(start()) == ("20", "saved")

    ini.write_text(CLEAN.replace("= 80", "= 90"))
    assert level(start()) == ("90", "file")
    ini.write_text(CLEAN)
    assert level(start()) == ("80", "file")


def test_unset_forgets_the_saved_value_too(start):
    live = start()
    live.ok("set threshold.level 20")
    live.ok("set camera.rotate 90")
    live.ok("save")
    assert live.ok("unset threshold.level")["value"] == "80"
    live = start()
    assert level(live) == ("80", "file") and live.ok("get camera.rotate")["value"] == "90"


def test_reload_applies_a_whole_file_or_nothing(start, ini):
    live = start()
    live.ok("set threshold.level 20")
    live.ok("mode sobel")
    before = live.ok("get")
    ini.write_text(CLEAN.replace("= 80", "= 90").replace("62.5", "wide") + "junk\n")
    refusal = live.ask("reload")
    assert not refusal["ok"] and len(refusal["problems"]) == 2
    live.process.send_signal(signal.SIGHUP)
    saccade.wait_for(lambda: f"{ini}:8" in live.log())
    assert live.ok("get") == before

    ini.write_text(CLEAN.replace("= 80", "= 90"))
    assert live.ok("reload")["changed"] == ["threshold.level"]
    assert live.ok("status")["mode"] == "sobel"
    ini.write_text("")
    live.process.send_signal(signal.SIGHUP)
    saccade.wait_for(lambda: level(live) == ("128", "default"))


def test_a_change_that_breaks_a_rule_is_refused(start):
    live = start()
    assert "skin.luma_max" in live.ask("set skin.luma_min 7")["error"]
    assert live.ok("get skin.luma_min")["origin"] == "default"


@pytest.mark.parametrize("content", ["", '{"version": 1, "sett', "\0" * 64, "[]",
                                     '{"version": 2, "settings": []}'])
def test_a_damaged_or_newer_state_file_is_reported_and_left(start, saved, content):
    saved.write_text(content)
    live = start()
    assert str(saved) in live.log()
    live.ok("set threshold.level 20")
    assert "move it away" in live.ask("save")["error"]
    assert saved.read_text() == content
    saved.unlink()
    live.ok("save")


def test_saved_values_that_no_longer_fit_do_not_stop_the_daemon(start, saved, ini):
    ini.write_text("[skin]\nluma_max = 3\n")
    kept = {"skin.luma_min": "5", "threshold.level": "20", "future.key": "1",
            "camera.fov": "999", "camera.second": "/etc/hostname"}
    saved.write_text(json.dumps({"version": 1, "settings": {
        key: {"value": value} for key, value in kept.items()}}))
    live = start()
    assert live.log().count("ignoring") == len(live.ok("reload")["problems"]) == 4
    assert level(live) == ("20", "saved") and live.ok("get camera.second")["origin"] == "default"
    live.ok("set camera.rotate 90")
    live.ok("save")
    assert {*json.loads(saved.read_text())["settings"]} == {*kept, "camera.rotate"}


def test_a_failed_write_keeps_the_old_state(start, saved):
    live = start()
    live.ok("set threshold.level 20")
    live.ok("save")
    before = saved.read_bytes()
    live.ok("set threshold.level 30")
    resource.prlimit(live.process.pid, resource.RLIMIT_FSIZE, (8, resource.RLIM_INFINITY))
    assert str(saved) in live.ask("save")["error"]
    resource.prlimit(live.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    assert saved.read_bytes() == before and [*saved.parent.glob("settings*")] == [saved]
    assert level(live) == ("30", "live")


def test_a_kill_during_a_save_loses_nothing(start):
    chance = random.Random(1)
    live = start()
    for _ in range(5):
        with live.connect() as client:
            try:
                for value in range(10**6):
                    client.ask(f"set threshold.level {value % 256}")
                    assert client.ask("save")["ok"]
                    confirmed = value
                    if value == 0:
                        threading.Timer(chance.uniform(0, 0.1), live.process.kill).start()
            except (ConnectionError, json.JSONDecodeError):
                live.process.wait()
        live = start()
        assert level(live) in [(str(each % 256), "saved") for each in (confirmed, confirmed + 1)]


def test_the_files_dates_do_not_matter(start, ini):
    live = start()
    live.ok("set threshold.level 20")
    live.ok("save")
    os.utime(ini, (2**31 - 1,) * 2)
    assert level(start()) == ("20", "saved")
    ini.write_text(CLEAN.replace("= 80", "= 90"))
    os.utime(ini, (0, 0))
    assert level(start()) == ("90", "file")


def test_a_closed_pipe_is_an_error_not_a_signal():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as closed:
        done = saccade.run("--batch", "--print-config", capture_output=False, stdout=closed)
    assert done.returncode == 1


@pytest.mark.parametrize("damage", [
    lambda text: text[:-9], lambda text: "", lambda text: text.replace('"on"', '"o?"'),
    lambda text: text.replace('"version": 1', '"version": 2')],
    ids=["cut", "empty", "value", "newer"])
def test_privacy_outlasts_damage_to_what_was_saved(start, saved, damage):
    live = start()
    live.ok("privacy on")
    assert live.stop() == 0
    saved.write_text(damage(saved.read_text()))
    live = start()
    status = live.ok("status")
    assert status["privacy"] and str(saved) in status["warnings"][0]
    live.ok("revert")
    live.ok("reload")
    assert live.ok("status")["privacy"] and live.ok("stats")["frames"]["captured"] == 0
    saved.unlink()
    live.ok("privacy off")
    assert live.ok("status")["warnings"] == []
    saccade.wait_for(lambda: live.ok("stats")["frames"]["captured"])


@pytest.mark.parametrize("text", [
    "[mqtt]\npassword hunter2==", "[mqtt]\npassword\thunter2:a", "[mqtt]\nhunter2==",
    "[mqtt]\npassword\"hunter2=a\"", "[web]\ntoken a.hunter2=", "mqtt.password hunter2=a",
    "[action.a]\npayload hunter2=a", "[camera]\nsource rtsp://me:hunter2@camera/?a=b",
    "[action.a]\nrun curl a.hunter2#.b=c"])
def test_a_line_with_no_separator_does_not_print_its_secret(ini, text):
    ini.write_text(text)
    done = saccade.run("--batch", "--config", ini, "--check", "--set", "mqtt.password hunter2")
    assert done.returncode == 2 and f"{ini}:" in done.stderr and "hunter2" not in done.stderr


@pytest.mark.parametrize("key, value", [
    ("action.a.payload", '{"message":"Motion at door #2"}'), ("action.a.payload", ";x"),
    ("overlay.caption", "%H:%M:%S " * 59 + "%H:%M:%S")], ids=["hash", "semicolon", "percent"])
def test_values_with_comment_marks_and_percent_signs_are_whole(start, ini, key, value):
    ini.write_text(f"{key}={value}\n[action.a]\non = fist\ntopic = t\n")
    assert start().ok(f"get {key}")["value"] == value


def test_two_daemons_that_share_a_state_folder_lose_nothing(daemon, tmp_path):
    """It cannot reach 0.1.0's race: it takes many keys to show, and 0.1.0 has no [kernel.NAME]."""
    def save_each(live, key):
        for value in range(1, 31):
            live.ok(f"set kernel.{key}{value // 2}.{('offset', 'divisor')[value % 2]} {value}")
            replies.append(live.ask("save"))

    replies, threads = [], []
    for key in "ab":
        live = daemon("--source", "demo")
        live.socket = live.socket.rename(tmp_path / f"{key}.sock")
        threads.append(threading.Thread(target=save_each, args=(live, key)))
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert [reply["ok"] for reply in replies] == [True] * 60
    assert len(json.loads((tmp_path / "state/saccade/settings.json").read_text())["settings"]) == 60


def test_get_shows_what_is_unsaved_and_revert_undoes_it(start):
    live = start()
    live.ok("set temporal.dead_zone 20")
    live.ok("save")
    for line in "temporal.dead_zone 30", "threshold.level 80", "camera.rotate 90":
        live.ok(f"set {line}")
    assert live.ok("get temporal.dead_zone") == {
        "ok": True, "key": "temporal.dead_zone", "label": "Dead zone", "value": "30",
        "default": "16", "origin": "live", "saved": False}
    assert live.ok("get")["unsaved"] == ["temporal.dead_zone", "camera.rotate"]
    live.ok("revert temporal")
    reply = live.ok("get")
    assert (reply["settings"]["temporal.dead_zone"], reply["origins"]["temporal.dead_zone"],
            reply["unsaved"]) == ("20", "saved", ["camera.rotate"])
    assert live.ask("revert temporel")["code"] == "not-found"


def test_a_saved_action_gets_no_more_trust_than_the_socket(start, saved, ini):
    ini.write_text("[action.lamp]\non = fist\nrun = /bin/true\n")
    kept = {"action.lamp.on": "open", "action.mine.on": "open", "action.mine.run": "/bin/true",
            "action.mine.command": "status", "action.mine.key": "a"}
    saved.write_text(json.dumps({"version": 1, "settings": {
        key: {"value": value} for key, value in kept.items()}}))
    live = start()
    assert [live.ok(f"get {key}")["value"] for key in kept] == ["fist", "open", "", "status", ""]
    assert live.log().count("ignoring") == 3


def test_a_name_that_is_no_gesture_is_a_warning_everywhere(start, ini, tmp_path):
    ini.write_text("[gesture]\nonly = fist, swipe-lfet\nwake = Open\n[dial]\npose = pnich\n")
    wanted = [f"{ini}:2: gesture.only: there is no gesture 'swipe-lfet'; did you mean swipe-left?",
              f"{ini}:5: dial.pose: there is no gesture 'pnich'"]
    check, doctor = (saccade.run("--config", ini, "--source", "demo", task,
                                 env={"XDG_STATE_HOME": tmp_path})
                     for task in ("--check", "--doctor"))
    live = start()
    assert check.returncode == 0 and len(live.ok("status")["warnings"]) == 2
    for text in check.stderr, doctor.stdout, live.log(), str(live.ok("status")["warnings"]):
        assert all(warning in text for warning in wanted), text
    live.ok("set gesture.only all")
    assert len(live.ok("status")["warnings"]) == 1


@pytest.mark.parametrize("only, warnings", [("fist open", 0), ("fist, open", 0), ("fist opne", 1)])
def test_a_list_of_gestures_may_be_split_by_spaces(only, warnings):
    done = saccade.run("--batch", "--check", "--set", f"gesture.only={only}")
    assert done.stderr.count("did you mean open?") == len(done.stderr.splitlines()) == warnings


def test_an_action_names_a_chain_as_people_type_it(ini):
    ini.write_text("[action.a]\non = target-found\nmode = Skin, blob\ncommand = status\n")
    events = saccade.batch("demo", "skin,blob", "--config", ini, "--frames", 3)
    assert [event["name"] for event in events if event["event"] == "action"] == ["a"]
