"""Network cameras, against real servers on loopback."""
import os
import re
import signal
import ssl
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

import saccade
import streams
import video
from saccade import wait_for

pytestmark = streams.needs_ffmpeg
RECOVERY_S = 3


@pytest.fixture(scope="module")
def clips(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clips")
    return {size: streams.red_square(folder / f"{size[0]}.mp4", size, seconds=120)
            for size in ((320, 240), (480, 360))}


@pytest.fixture
def rtsp():
    server = streams.Rtsp()
    yield server
    server.stop()


@pytest.fixture
def mjpeg():
    server = streams.Mjpeg()
    yield server
    server.stop()


@pytest.fixture
def watch(daemon):
    return lambda address: daemon("--source", address, "--mode", "color-track")


def resident_kb(pid):
    return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1])


@pytest.mark.parametrize("codec, name", [
    ("h264", "H.264"), pytest.param("h265", "H.265", marks=pytest.mark.slow)])
def test_rtsp_with_a_password(watch, rtsp, tmp_path, codec, name):
    running = watch(rtsp.start(streams.red_square(tmp_path / "a.mp4", codec=codec), codec))
    assert video.square(running) == pytest.approx((440, 160), abs=2)
    assert video.device(running)["detail"] == f"{rtsp.address('***')}, 320x240 {name}"


def test_http_mjpeg_changes_size_and_closes_under_privacy(watch, mjpeg):
    running = watch(mjpeg.address())
    video.wait_device(running, "ok", saying="320x240 MJPEG")
    mjpeg.show((960, 720))
    video.wait_device(running, "ok", saying="960x720")
    assert video.square(running) == pytest.approx((440, 160), abs=2)
    running.ok("privacy on")
    wait_for(lambda: not mjpeg.viewers and not streams.children(running.process.pid))
    running.ok("privacy off")
    video.wait_device(running, "ok")


@pytest.mark.parametrize("password", [streams.PASSWORD, "s3cr-wrong"], ids=["right", "wrong"])
def test_the_password_is_shown_nowhere(daemon, mjpeg, tmp_path, password):
    address = mjpeg.address(password, "stream?user=me&pwd=s3cr3t")
    running = daemon("--source", address, "--set", f"camera.second={address}",
                     "--events", tmp_path / "events")
    video.wait_device(running, "ok" if password == streams.PASSWORD else "missing")
    shown = [running.ask(line) for line in ("status", "get", "describe camera.source", "save",
                                            f"set camera.source {address}")]
    for pid in [running.process.pid, *streams.children(running.process.pid)]:
        shown += [Path(f"/proc/{pid}/{name}").read_bytes() for name in ("cmdline", "environ")]
    running.stop()
    shown += [running.log(), (tmp_path / "events").read_text()]
    for words in (["--print-config"], ["--doctor"], ["--batch", "--frames", 1, "--events", "-"],
                  [address], ["--set", f"camera.sorce={address}"], [f"--sorce={address}"]):
        done = saccade.run("--source", address, *words, env={**os.environ, "HOME": str(tmp_path)})
        shown += [done.stdout, done.stderr]
    assert [each for each in shown if "s3cr" in str(each)] == []
    assert "admin:***@" in str(shown[1])


def test_each_mistake_in_an_address_has_its_remedy(rtsp, mjpeg, clips):
    rtsp.start(clips[320, 240])
    cases = {rtsp.address("wrong"): "user name or password",
             rtsp.address(path="x"): "no such stream",
             mjpeg.address(path=""): "not of a web page", "ftp://127.0.0.1/a": "use rtsp://"}
    for address, words in cases.items():
        done = saccade.run("--batch", "--source", address)
        assert done.returncode == 1 and words in done.stderr, done.stderr
    rtsp.stop()
    assert "Connection refused" in saccade.run("--batch", "--source", rtsp.address()).stderr


def test_a_killed_server_or_decoder_is_recovered_from(watch, rtsp, clips):
    running = watch(rtsp.start(clips[320, 240]))
    video.wait_device(running, "ok")
    rtsp.stop()
    video.wait_device(running, "missing", saying="cannot connect")
    rtsp.start(clips[480, 360])
    video.wait_device(running, "ok", saying="480x360")
    decoder, = streams.children(running.process.pid)
    os.kill(decoder, signal.SIGKILL)
    wait_for(lambda: "saccade-media stopped (Killed)" in running.log())
    assert video.square(running) == pytest.approx((440, 160), abs=2)
    decoder, = streams.children(running.process.pid)
    running.process.kill()
    running.process.wait()
    wait_for(lambda: not streams.is_running(decoder))


def test_a_daemon_with_no_such_source_loads_none_of_ffmpeg(daemon):
    pid = daemon("--source", "demo").process.pid
    assert "libav" not in Path(f"/proc/{pid}/maps").read_text() and not streams.children(pid)


@pytest.mark.slow
def test_rtsps_and_https_with_a_cameras_own_certificate(rtsp, mjpeg, clips, tmp_path):
    pem = tmp_path / "camera.pem"
    pem.write_bytes(subprocess.check_output(
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=camera -keyout - -out -".split()))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    mjpeg.get_request = lambda: (context.wrap_socket(mjpeg.socket.accept()[0], True), ("", 0))
    for address in (rtsp.start(clips[320, 240], "h264", pem), mjpeg.address()):
        events = saccade.batch(address.replace("://", "s://"), "color-track", "--frames", 3)
        assert saccade.frames(events)[2]["targets"][0]["x"] == pytest.approx(440, abs=2)


@pytest.mark.slow
def test_a_stream_joined_long_before_its_key_frame_is_waited_for(watch, rtsp, tmp_path):
    whole = streams.encode(tmp_path / "a.mp4", "-f", "lavfi", "-i", "testsrc=s=160x120:r=30:d=20",
                           key_frames=120)
    running = watch(rtsp.start(whole))
    video.picture(running)
    decoder, = streams.children(running.process.pid)
    late = streams.ffmpeg("-i", whole, "-c", "copy", "-bsf:v", r"noise=drop=lt(n\,3)",
                          tmp_path / "late.mp4")
    rtsp.stop()
    rtsp.start(late)
    video.wait_frames(running, 10)
    assert streams.children(running.process.pid) == [decoder]
    assert video.frames(running, "bad") == 0


@pytest.mark.slow
def test_a_wrong_password_is_not_tried_over_and_over(watch, mjpeg):
    video.wait_device(watch(mjpeg.address("wrong")), "missing", saying="password")
    tried = mjpeg.requests
    time.sleep(3)
    assert mjpeg.requests == tried


@pytest.mark.slow
def test_a_camera_that_never_answers_its_old_connections_is_back_in_time(watch, mjpeg):
    running = watch(mjpeg.address())
    video.picture(running)
    mjpeg.is_hung = True
    video.wait_device(running, "missing", saying="sends no frames")
    wait_for(lambda: mjpeg.viewers)
    time.sleep(1)
    mjpeg.is_hung, began = False, time.monotonic()
    video.wait_device(running, "ok")
    assert time.monotonic() - began < RECOVERY_S


@pytest.mark.slow
def test_a_frame_every_two_seconds_is_a_slow_camera(watch, mjpeg):
    mjpeg.interval = 2
    running = watch(mjpeg.address())
    video.wait_frames(running, 4)
    assert "no frames" not in running.log() and "it hung" not in running.log()


@pytest.mark.slow
def test_a_real_wave_over_rtsp_runs_an_action(daemon, rtsp, data, models, tmp_path):
    wave = data / "video/home/wave/shaurya_wave.mp4"
    clip = streams.encode(tmp_path / "wave.mp4", "-i", wave, repeats=20)
    (tmp_path / "a.ini").write_text(f"[camera]\nsource = {rtsp.start(clip)}\n"
                                    f"[action.hello]\non = wave\nrun = touch {tmp_path}/waved\n")
    daemon("--config", tmp_path / "a.ini")
    wait_for((tmp_path / "waved").exists, 90)


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["kill", "stall", "resize", "kill-decoder", "hang-decoder"])
def test_recovery_a_hundred_times_over(watch, rtsp, clips, fault):
    sizes = list(clips)
    running = watch(rtsp.start(clips[sizes[0]]))
    pid, took, memory, files = running.process.pid, [], [], []
    for turn in range(int(os.environ.get("SACCADE_RECOVERIES", 100))):
        video.wait_device(running, "ok")
        video.wait_frames(running, 15)
        decoder, = streams.children(pid)
        memory.append((resident_kb(pid), resident_kb(decoder)))
        files.append(len(os.listdir(f"/proc/{pid}/fd")))
        if fault == "stall":
            rtsp.freeze(True)
            video.wait_device(running, "missing")
            rtsp.freeze(False)
        elif fault.endswith("decoder"):
            os.kill(decoder, signal.SIGKILL if fault == "kill-decoder" else signal.SIGSTOP)
        else:
            rtsp.stop()
            rtsp.start(clips[sizes[fault == "resize" and turn % 2 == 0]])
        began = time.monotonic()
        video.wait_frames(running, 5, "captured")  # More than can have been on their way.
        took.append(time.monotonic() - began)
    first, last = (np.median(part, axis=0) for part in np.array_split(memory[2:], 3)[::2])
    print(f"{fault}: median {np.median(took):.2f} s, worst {max(took):.2f} s; kB {first} to {last}")
    assert ("it hung" in running.log()) == (fault == "hang-decoder")
    assert max(took) < RECOVERY_S and max(files) - min(files) <= 2
    assert saccade.is_sanitized() or (last - first < 2000).all()


@pytest.mark.slow
def test_lag_after_ten_minutes_is_what_it_was_at_the_start(daemon, rtsp, tmp_path):
    seconds, bits = int(os.environ.get("SACCADE_LAG_SECONDS", 600)), 16
    numbers = np.arange(30 * (seconds + 120))[:, None] >> np.arange(bits) & 1
    (tmp_path / "bars").write_bytes((255 * numbers).astype(np.uint8).tobytes())
    clip = streams.encode(tmp_path / "a.mp4", "-f", "rawvideo", "-pix_fmt", "gray", "-s",
                          f"{bits}x1", "-r", 30, "-i", tmp_path / "bars",
                          "-vf", "scale=128:96:flags=neighbor")
    running = daemon("--source", rtsp.start(clip), "--mode", "raw", settings=video.PLAIN)

    def lag():
        """Plus a constant: the clock, less the time that the picture's bars spell."""
        bars = running.snapshot()[240, 20::40, 0] > 128
        return time.monotonic() - bars @ (1 << np.arange(bits)) / 30

    video.wait_frames(running, 60)
    before = min(lag() for _ in range(20))
    time.sleep(seconds)
    after = min(lag() for _ in range(20))
    print(f"lag grew by {after - before:.3f} s in {seconds} s")
    assert after - before < 0.1
