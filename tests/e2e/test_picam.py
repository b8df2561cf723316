"""Pi camera modules, with a stand-in for rpicam-vid."""
import math
import os

import pytest

import cameras
import saccade
import streams
import video


@pytest.fixture
def pi(tmp_path):
    return cameras.Picam(tmp_path / "bin")


@pytest.fixture
def start(daemon, fakes, pi):
    def start(source="picam", **settings):
        return daemon("--source", source, "--mode", "color-track", env={**fakes.env, **pi.env},
                      settings={f"camera.{key}": value for key, value in settings.items()})
    return start


@pytest.mark.parametrize("module, mode, degrees", [
    ("ov5647", "1296:972", 53), ("imx219", "1640:1232", 62), ("imx708", "2304:1296", 52),
    ("imx708_wide", "2304:1296", 86)])
def test_each_module_shows_its_full_width(start, pi, module, mode, degrees):
    """It cannot show 0.1.0's narrow view: 0.1.0 does not run rpicam-vid, which is played here."""
    pi.set(modules=[module])
    running = start()
    assert video.square(running) == pytest.approx((440, 160), abs=1)
    detail = video.device(running)["detail"]
    assert module in detail
    assert any(f"({each} degrees)" in detail for each in (degrees, degrees + 1))
    run, = pi.runs()
    assert (run["mode"], run["autofocus_mode"], run["preload"]) == (mode, "continuous", None)


def test_a_width_that_would_be_padded_is_not_asked_for(start):
    running = start(size="320x240")
    assert video.square(running) == pytest.approx((440, 160), abs=2)
    running.ok("set overlay.enabled off")
    running.ok("mode raw")
    assert abs(video.picture(running)[400] - 90).max() <= 1  # Full range, and no padding.


def test_settings_reach_it(start, pi):
    pi.set(modules=["imx219", "imx708"])
    running = start("picam:1", exposure=100, white_balance=3200, mains=60, rate=15,
                    controls="lens_position=2, hue=3, gain=4, gain=5")
    video.wait_device(running, "ok", saying="imx708")
    expected = {"camera": 1, "shutter": "10000", "awb": "tungsten", "flicker_period": "8333us",
                "framerate": 15, "lens_position": "2", "autofocus_mode": None, "gain": "4"}
    assert {key: pi.runs()[0][key] for key in expected} == expected
    assert "no control hue" in running.log()


def test_auto_takes_a_webcam_first_and_a_module_otherwise(start, fakes):
    fakes.plug(0, fakes.format(), driver="unicam", caps=cameras.CAPTURE | cameras.MEDIA_CONTROLLER)
    fakes.plug(1, fakes.format())
    running = start("auto")
    video.wait_device(running, "ok", saying="/dev/video1")
    fakes.unplug(1)
    video.wait_device(running, "ok", saying="imx708 at picam:0")


@pytest.mark.slow
def test_two_eyes_on_auto_take_two_modules(start, pi):
    pi.set(modules=["imx219", "imx708"])
    running = start("auto", second="auto")
    running.ok("mode anaglyph")
    video.wait_device(running, "ok", saying="picam:0")
    video.wait_device(running, "ok", "second-camera", saying="picam:1")


@pytest.mark.parametrize("fault, cause", [
    ({"busy": True}, "busy; stop the other program"),
    ({"frames": 0}, "stopped (Device timeout detected); check its ribbon"),
    pytest.param({"modules": []}, "no Pi camera 0", marks=pytest.mark.slow)])
def test_a_fault_is_named_once_and_recovered_from(start, pi, fault, cause):
    pi.set(**fault)
    running = start()
    video.wait_device(running, "missing", saying=cause)
    pi.set()
    assert video.square(running) == pytest.approx((440, 160), abs=1)
    assert running.log().count(cause) == 1 and len(streams.children(running.process.pid)) == 1


@pytest.mark.slow
def test_a_slow_start_is_waited_for(start, pi):
    pi.set(delay=6)
    running = start()
    assert running.ok("status")
    video.wait_device(running, "ok")
    assert len(pi.runs()) == 1


def test_privacy_ends_it_even_if_it_will_not_stop(start, pi):
    pi.set(stubborn=True)
    running = start()
    video.wait_device(running, "ok")
    running.ok("privacy on")
    saccade.wait_for(lambda: not streams.children(running.process.pid))


def test_it_does_not_outlive_a_daemon_that_is_killed(start):
    running = start()
    video.wait_device(running, "ok")
    child, = streams.children(running.process.pid)
    running.process.kill()
    running.process.wait()
    saccade.wait_for(lambda: not streams.is_running(child))


def test_a_module_counts_as_a_camera_and_the_doctor_describes_it(fakes, pi, tmp_path):
    env = {**os.environ, **fakes.env, **pi.env, "HOME": str(tmp_path)}
    assert saccade.run("--has-camera", env=env).returncode == 0
    report = saccade.run("--doctor", "--source", "picam:1", env=env).stdout
    assert "picam:0, imx708: sensor mode 2304x1296, 52 degrees across" in report
    assert "PROBLEM  there is no Pi camera 1" in report
    pi.set(modules=[])
    assert saccade.run("--has-camera", env=env).returncode == 1


@pytest.mark.parametrize("source", ["auto", "picam"])
def test_without_rpicam_vid_a_module_is_found_and_the_package_named(fakes, tmp_path, source):
    fakes.plug(0, fakes.format(), driver="unicam", caps=cameras.CAPTURE | cameras.MEDIA_CONTROLLER)
    env = {**fakes.env, "PATH": str(tmp_path)}
    assert saccade.run("--has-camera", env=env).returncode == 0
    done = saccade.run("--batch", "--source", source, env=env)
    assert done.returncode == 1 and "rpicam-apps" in done.stderr


@pytest.mark.parametrize("settings, degrees", [({}, 85.6), ({"camera.fov": 60}, 60)])
def test_its_angle_of_view_reaches_the_mount_unless_one_is_set(pi, monkeypatch, settings, degrees):
    pi.set(modules=["imx708_wide"])
    monkeypatch.setenv("PATH", pi.env["PATH"])
    events = saccade.batch("picam", "color-track", "--frames", 2, settings={
        "servo.driver": "sim", "servo.stale_after": 5000, "camera.rate": 2, **settings})
    to_square = math.degrees(math.atan(120 / 320 * math.tan(math.radians(degrees / 2))))
    assert saccade.frames(events)[-1]["servo"]["pan"] == pytest.approx(to_square, abs=1.5)
