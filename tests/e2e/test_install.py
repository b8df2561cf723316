"""What is installed: the unit, the manuals, completion, and the daemon's talk with systemd."""
import json
import os
import re
import shutil
import socket
import subprocess
from pathlib import Path

import pytest

import install
import saccade

UNIT = saccade.BUILD / "systemd" / "saccade.service"
BASH_COMPLETION = Path("/usr/share/bash-completion/bash_completion")


def test_generated_files_match_the_tables():
    done = subprocess.run([saccade.ROOT / "tools" / "generate-docs", "--check"], text=True,
                          capture_output=True)
    assert done.returncode == 0, done.stderr


def test_every_event_and_command_is_documented():
    tables = json.loads(subprocess.check_output([saccade.BUILD / "docs" / "dump-tables"]))
    events = (saccade.ROOT / "docs" / "socket.md").read_text().partition("## Events")[2]
    assert [event for event in tables["events"] if f"`{event}`" not in events] == []
    assert [row for row in tables["commands"] if not row["usage"].startswith(row["name"])] == []


def test_the_example_file_shows_the_real_defaults(tmp_path):
    example = saccade.ROOT / "config" / "saccade.ini"
    uncommented = re.sub(r"^#(\w+ =)", r"\1", example.read_text().partition("\n#[")[0],
                         flags=re.M)
    (tmp_path / "all.ini").write_text(uncommented)
    listings = [saccade.run("--batch", "--print-config", "--config", path).stdout
                for path in (example, tmp_path / "all.ini")]
    assert "# default" not in listings[1] and "# file" not in listings[0]
    assert re.sub(" +# default", "", listings[0]) == re.sub(" +# file .*", "", listings[1])


def test_the_unit_allows_every_kind_of_device():
    unit = UNIT.read_text()
    for kind in ("char-video4linux", "char-drm", "char-gpiochip", "char-i2c", "char-input",
                 "/dev/uinput", "char-media", "char-dma_heap"):
        assert f"\nDeviceAllow={kind} r" in unit
    assert not re.search("^(ProtectKernelTunables|Private(Devices|Users|Network))", unit, re.M)


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs systemd-analyze")
def test_the_units_exposure_is_low():
    report = subprocess.check_output(["systemd-analyze", "security", "--offline=true", UNIT],
                                     text=True)
    assert float(re.search(r"exposure level for .*: ([\d.]+)", report)[1]) <= 2.5


def test_systemd_hears_ready_and_pings_while_the_camera_is_missing(daemon, tmp_path):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind(str(tmp_path / "notify"))
        systemd.settimeout(30)

        def hear(part):
            return saccade.wait_for(lambda: part in (said := systemd.recv(4096).decode()) and said)

        live = daemon("--source", "/dev/no-camera",
                      env={"NOTIFY_SOCKET": tmp_path / "notify", "WATCHDOG_USEC": "4000000"})
        hear("READY=1")
        assert "/dev/no-camera" in hear("Missing camera")
        hear("WATCHDOG=1")
        hear("WATCHDOG=1")
        live.ok("set camera.source demo")
        saccade.wait_for(lambda: "Missing camera" not in hear("STATUS="))
        live.ok("mode gaussian,sobel")
        hear("Mode gaussian,sobel")
        live.process.terminate()
        hear("STOPPING=1")


def test_the_doctor_carries_on_past_bad_settings_and_gives_fixes(tmp_path):
    (tmp_path / "a.ini").write_text("[camera]\nsource = /dev/no-camera\nmiror = on\n"
                                    f"[gesture]\nmodels = {tmp_path}\n")
    done = saccade.run("--doctor", "--config", tmp_path / "a.ini", env={"HOME": tmp_path})
    assert done.returncode == 2
    assert re.findall(r"^[A-Z]\w+$", done.stdout, re.M) == [
        "Settings", "Cameras", "Screens", "GPIO", "PWM", "I2C", "Models", "Permissions"]
    problems = re.findall(r"PROBLEM +(.*)", done.stdout)
    for words, problem in zip(["camera.mirror?", "/dev/no-camera", "hands"], problems, strict=True):
        assert words in problem and "; " in problem


def test_the_doctor_times_the_models_and_lists_warnings(tmp_path, models):
    (tmp_path / "a.ini").write_text("[action.lamp]\non = swipe-lfet\nrun = true\n")
    done = saccade.run("--doctor", "--config", tmp_path / "a.ini", "--source", "demo",
                       "--set", "gesture.threads=2", env={"HOME": tmp_path})
    assert re.search(r"precision \w+, 2 threads, \d+ hand readings a second", done.stdout)
    assert done.returncode == 0 and done.stdout.count("swipe-lfet") == 1


@pytest.mark.skipif(not BASH_COMPLETION.exists(), reason="needs bash-completion")
@pytest.mark.parametrize("line, expected", [
    ("saccadectl stat", "status stats"), ("saccadectl --json mode sob", "sobel"),
    ("saccadectl set threshold.", "threshold.level"), ("saccadectl watch mode fr", "frame"),
    ("saccadectl --socket SOCKET set color.match h", "hamming"),
    ("saccadectl --socket SOCKET set camera.mirror o", "on off"),
    ("saccaded --doc", "--doctor"), ("saccaded --set camera.mir", "camera.mirror="),
])
def test_completion(daemon, line, expected):
    if "SOCKET" in line:
        line = line.replace("SOCKET", str(daemon("--source", "demo").socket))
    script = f""". {BASH_COMPLETION}; . {saccade.ROOT}/config/completion.bash
        COMP_WORDS=($1) COMP_LINE=$1 COMP_POINT=${{#1}}; COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
        _${{1%% *}} ${{1%% *}}; echo "${{COMPREPLY[@]}}" """
    env = {**os.environ, "PATH": f"{saccade.SACCADED.parent}:{os.environ['PATH']}"}
    done = subprocess.run(["bash", "-c", script, "bash", line], env=env, text=True,
                          capture_output=True)
    assert done.stdout.split() == expected.split(), done.stderr


def assert_sees_an_open_hand(prefix, data):
    done = subprocess.run([prefix / "bin" / "saccaded", "--batch", "--mode", "gesture", "--set",
                           "gesture.engine=landmarks", "--source", install.open_hand(data),
                           "--events", "-"], cwd="/", text=True, capture_output=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert saccade.frames(map(json.loads, done.stdout.splitlines()))[0]["gesture"] == "open"


def test_meson_install_keeps_edited_settings(tmp_path):
    prefix = install.with_meson(tmp_path)
    for path in ("bin/saccadectl", "lib/systemd/system/saccade.service",
                 "libexec/saccade/saccade-media",
                 "share/bash-completion/completions/saccadectl"):
        assert (prefix / path).is_file()
    subprocess.run([prefix / "bin/saccaded", "--batch", "--source", "demo", "--frames", "1",
                    "--output", tmp_path / "a.mp4"], check=True)
    settings = tmp_path / "etc" / "saccade" / "saccade.ini"
    assert "[camera]" in settings.read_text()
    settings.write_text("mine")
    install.with_meson(tmp_path)
    assert settings.read_text() == "mine"


@pytest.mark.slow
def test_a_fresh_clone_installs_with_its_models(tmp_path, data):
    clone, prefix = tmp_path / "clone", tmp_path / "prefix"
    for command in (["git", "clone", "-q", saccade.ROOT, clone],
                    ["meson", "setup", clone / "build", clone, "--prefix", prefix,
                     "-Dtests=disabled", "-Ddebug=false"],
                    ["meson", "install", "-C", clone / "build"]):
        subprocess.run(command, check=True)
    shutil.rmtree(clone)
    assert_sees_an_open_hand(prefix, data)


@pytest.mark.slow
def test_the_package_holds_the_models_and_the_manuals(tmp_path, data):
    subprocess.run(["dpkg", "--extract", install.package("host"), tmp_path], check=True)
    assert {page.name for page in tmp_path.glob("usr/share/man/*/*")} == {
        "saccaded.8.gz", "saccadectl.1.gz", "saccade.ini.5.gz"}
    assert (tmp_path / "usr/libexec/saccade/saccade-media").is_file()
    assert_sees_an_open_hand(tmp_path / "usr", data)
