"""The control socket as a transport, and saccadectl."""
import contextlib
import io
import json
import os
import socket
import stat
import subprocess
import threading

import pytest
from PIL import Image

import saccade


@pytest.fixture
def live(daemon):
    return daemon("--source", "demo")


def ctl(live, *words, **options):
    return subprocess.run([saccade.SACCADECTL, "--socket", live.socket, *words],
                          **{"capture_output": True, "text": True, "timeout": 60, **options})


def start_again(live, path):
    return saccade.run("--source", "demo", "--config", os.devnull, "--set", "display.device=off",
                       "--set", f"control.socket={path}", env={"XDG_STATE_HOME": live.folder})


def test_the_socket_is_private_and_goes_with_the_daemon(daemon):
    live = daemon("--source", "demo", umask=0)
    assert stat.S_IMODE(live.socket.stat().st_mode) in (0o600, 0o660)
    assert live.stop() == 0 and not live.socket.exists()


def test_a_second_daemon_is_refused_and_a_stale_socket_replaced(live, daemon):
    done = start_again(live, live.socket)
    assert done.returncode == 1 and "already running" in done.stderr
    live.ok("status")
    live.process.kill()
    live.process.wait()
    assert live.socket.exists()
    daemon("--source", "demo").ok("status")


def test_a_path_that_cannot_be_a_socket_is_explained(live):
    (precious := live.folder / "notes.txt").write_text("keep")
    assert "not a socket" in start_again(live, precious).stderr and precious.read_text() == "keep"
    assert "107 bytes" in start_again(live, live.folder / ("x" * 120)).stderr


def test_saccadectl_finds_the_users_daemon(tmp_path):
    env = {**os.environ, "XDG_RUNTIME_DIR": tmp_path, "XDG_STATE_HOME": tmp_path}
    env.pop("RUNTIME_DIRECTORY", None)
    with subprocess.Popen([saccade.SACCADED, "--config", os.devnull, "--source", "demo", "--set",
                           "display.device=off", "--mode", "sobel"], env=env) as process:
        try:
            saccade.wait_for((tmp_path / "saccade" / "control.sock").exists)
            assert subprocess.check_output([saccade.SACCADECTL, "get", "pipeline.mode"],
                                           env=env) == b"sobel\n"
        finally:
            process.terminate()


def test_every_line_gets_one_reply_in_order(live):
    with live.connect() as client:
        client.socket.sendall(b"get threshold.level\r\n" + b"x" * 20000 + b"\nsta\0tus\n\xff\xfe\n"
                              b"\nget camera.")
        assert [client.read()["ok"] for _ in range(5)] == [True, False, False, False, False]
        assert client.ask("fov")["key"] == "camera.fov"


def test_a_client_that_half_closes_is_still_served(live):
    with live.connect() as client:
        client.socket.sendall(b"status\nsnapshot")
        client.socket.shutdown(socket.SHUT_WR)
        assert "mode" in client.read() and "png" in client.read()
        assert client.lines.read() == b""
    with live.connect() as client:
        client.socket.sendall(b"subscribe mode\n")
        client.socket.shutdown(socket.SHUT_WR)
        assert client.read()["ok"]
        live.ok("mode sobel")
        assert client.read()["event"] == "mode"
    with live.connect() as client:
        client.socket.sendall(b"status\nset threshold.level 7\n")
    saccade.wait_for(lambda: live.ok("get threshold.level")["value"] == "7")


def test_frames_come_only_when_named(live):
    with live.connect() as plain, live.connect() as frames:
        plain.ask("subscribe")
        frames.ask("subscribe frame")
        assert [frames.read()["event"] for _ in range(3)] == ["frame"] * 3
        live.ok("mode sobel")
        while (event := plain.read()["event"]) != "mode":
            assert event != "frame"


def test_the_socket_cannot_name_a_path_or_a_program(daemon):
    live = daemon("--source", "demo", settings={"mqtt.password": "hunter2"})
    rows = live.ok("describe")["settings"]
    closed = [row["key"] for row in rows
              if row["type"] == "path" or row["key"].startswith(("web.", "mqtt."))]
    for key in [*closed, "action.new.run", "servo.pan_min"]:
        assert live.ask(f"set {key} {live.folder}/x")["code"] == "forbidden", key
    assert not live.ask(f"snapshot {live.folder}/x")["ok"] and not (live.folder / "x").exists()
    live.ok("set camera.source demo")
    assert "hunter2" not in json.dumps([rows, live.ok("get"), live.ok("get mqtt.password")])


def test_silent_clients_cannot_lock_anyone_out(live):
    descriptors = f"/proc/{live.process.pid}/fd"
    with live.connect() as subscriber:
        subscriber.ask("subscribe mode")
        before = len(os.listdir(descriptors))
        with contextlib.ExitStack() as stack:
            for _ in range(300):
                stack.enter_context(live.connect()).socket.sendall(b"sta")
            live.ok("mode sobel")
            assert subscriber.read()["event"] == "mode"
            assert len(os.listdir(descriptors)) <= before + 256
        saccade.wait_for(lambda: len(os.listdir(descriptors)) <= before)


@pytest.mark.parametrize("flood", [b"snapshot\n", b"status\n", b"x",
                                   b"set threshold.level 1\nsave\nset threshold.level 2\nsave\n"])
@pytest.mark.parametrize("reads", [True, False])
def test_a_flood_holds_up_neither_frames_nor_others(live, flood, reads):
    def repeat(action):
        with contextlib.suppress(OSError):
            while action():
                pass

    with live.connect() as flooder, live.connect() as other:
        flooder.socket.sendall(flood * 1000)
        threads = [threading.Thread(target=repeat, args=[action]) for action in (
            lambda: flooder.socket.sendall(flood * 1000) is None,
            lambda: reads and flooder.socket.recv(1 << 20))]
        for thread in threads:
            thread.start()
        try:
            assert all(live.ask("status")["ok"] for _ in range(20))
            other.ask("subscribe frame")
            numbers = [other.read()["frame"] for _ in range(5)]
            assert numbers == sorted({*numbers})
        finally:
            flooder.socket.shutdown(socket.SHUT_RDWR)
            for thread in threads:
                thread.join()


def test_saccadectl_output_and_exit_status(live):
    assert ctl(live, "set", "color.target", "#ff8000").stdout == "color.target = #ff8000\n"
    assert ctl(live, "get", "color.target").stdout == "#ff8000\n"
    assert "threshold.level = 128\n" in ctl(live, "get").stdout
    assert json.loads(ctl(live, "status", "--json").stdout)["protocol"] == 1
    assert "\nsobel " in ctl(live, "modes").stdout and "\nset KEY VALUE" in ctl(live, "help").stdout
    for words, status, message in [
        (["stauts"], 2, "'status'?"), (["wacth"], 2, "watch?"), (["mode", "sobol"], 2, "sobel"),
        (["get", "treshold.level"], 2, "threshold.level?"), (["--jsn", "status"], 2, "--help"),
        (["set", "threshold.level", "-1"], 2, "0 to 255"), (["status\nsave"], 2, "line break"),
        (["set", "web.listen", "off"], 1, "file"), (["snapshot", "/dev/full"], 1, "/dev/full"),
        (["--socket", live.folder / "none", "status"], 3, "start saccaded"), ([], 2, "Usage"),
    ]:
        done = ctl(live, *words)
        assert (done.returncode, done.stdout) == (status, "") and message in done.stderr, words


def test_saccadectl_writes_the_snapshot(live):
    name = ctl(live, "snapshot", cwd=live.folder).stdout.strip()
    for source in live.folder / name, io.BytesIO(ctl(live, "snapshot", "-", text=False).stdout):
        assert Image.open(source).convert("RGB").size == (640, 480)


def test_saccadectl_watches_until_the_daemon_goes(live):
    with subprocess.Popen([saccade.SACCADECTL, "--socket", live.socket, "watch", "frame", "mode"],
                          stdout=subprocess.PIPE, text=True) as watcher:
        try:
            assert "mode=raw" in watcher.stdout.readline()
            live.ok("mode sobel")
            assert "sobel" in next(line for line in watcher.stdout if line.split()[1] == "mode")
        finally:
            live.stop()
        watcher.stdout.read()
    assert watcher.returncode == 3


def test_every_command_has_a_usage_that_begins_with_its_name(daemon):
    rows = daemon("--source", "demo").ok("help")["commands"]
    assert [row["usage"].partition(" ")[0] for row in rows] == [row["name"] for row in rows]
