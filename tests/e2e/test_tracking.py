"""The mount follows: in a closed loop through standard input, and on clips."""
import subprocess

import numpy as np
import pytest

import rig
import saccade

EXAMPLES = sorted((saccade.ROOT / "config" / "examples").glob("*.ini"))


@pytest.mark.parametrize("pan, tilt, settings", [
    (20, 0, {}), (0, -20, {}), (-20, 10, {"camera.mirror": "on"})])
def test_a_step_is_caught_quickly(pan, tilt, settings):
    run = rig.close_loop(rig.step(pan, tilt), 2, settings=settings)
    assert run.settling_s(0.5) <= 0.6
    assert run.overshoot_deg() <= 2


def test_smooth_follows_a_swing_that_classic_trails():
    assert rig.close_loop(rig.swing, 7).rms_deg() <= 3
    assert 8 < rig.close_loop(rig.swing, 7, settings={"servo.controller": "classic"}).rms_deg() < 14


def test_pictures_twice_as_late_as_stated():
    assert rig.close_loop(rig.step(), 4, delay_s=0.133).settling_s(0.5) <= 2


@pytest.mark.parametrize("fov, delay_s", [(20, 0.133), (110, 0.067), *[
    pytest.param(fov, delay_s, marks=pytest.mark.slow)
    for fov in (20, 26, 36, 50, 75, 90, 110) for delay_s in (0.066, 0.134)]])
def test_any_angle_of_view_on_default_settings(fov, delay_s):
    run = rig.close_loop(rig.step(fov / 3, -fov / 6), 3.5, delay_s=delay_s, fov_deg=fov)
    assert run.settling_s(0.5) <= 2


def test_a_lost_target_is_waited_for_then_found_again():
    run = rig.close_loop(rig.lost_and_found, 9)
    assert np.ptp(run.command[(run.time > 1.3) & (run.time < 3.9)], axis=0).max() == 0
    assert not run.command[(run.time > 5) & (run.time < 7)].any()
    assert run.settling_s(7) <= 1


@pytest.mark.parametrize("controller", ["smooth", "classic"])
@pytest.mark.parametrize("mirror", ["off", "on"])
def test_reversed_servos_stay_within_their_limits(controller, mirror):
    run = rig.close_loop(rig.step(10, 8), 2, gearing=(-1, -1), settings={
        "servo.controller": controller, "camera.mirror": mirror,
        "servo.pan_max": 12, "servo.tilt_max": 6})
    assert run.command.max(axis=0) == pytest.approx([12, 6], abs=0.1)
    assert (run.command <= [12, 6]).all()


def test_limits_that_leave_out_the_centre():
    run = rig.close_loop(lambda time: (0, -5) if time < 1 else None, 5,
                         settings={"servo.tilt_min": 10, "servo.tilt_max": 60})
    assert (run.command[:, 1] == 10).all()


def test_the_virtual_mount_keeps_the_demo_ball_near_the_middle(daemon):
    def mean_offset_px(driver):
        live = daemon("--source", "demo", "--mode", "color-track",
                      settings={"servo.driver": driver})
        with live.connect() as client:
            client.ask("subscribe frame")
            lines = [client.next_event("frame") for _ in range(90)]
        live.stop()
        return np.mean([abs(line["targets"][0]["x"] - 320)
                        for line in lines[30:] if line["targets"]])

    assert mean_offset_px("sim") < mean_offset_px("off") / 2


def test_calibrate_applies_what_it_finds_and_gives_the_mount_back(daemon):
    live = daemon("--source", "demo", settings={"servo.driver": "sim", "camera.fov": 25})
    live.ok("servo 10 5")
    saccade.wait_for(lambda: live.ok("status")["servo"]["pan"] == 10)
    reply = live.ok("calibrate")
    assert reply["fov"] == pytest.approx(60, rel=0.1)
    assert (reply["pan"], reply["tilt"], reply["reversed"]) == ("right", "right", [])
    assert live.ok("status")["calibration"]["fov"] == reply["fov"]
    assert float(live.ok("get camera.fov")["value"]) == reply["fov"]
    saccade.wait_for(lambda: live.ok("status")["servo"]["pan"] == 10)
    live.ok("privacy on")
    assert "privacy" in live.ask("calibrate")["error"]


@pytest.mark.slow
def test_calibrate_without_a_mount_or_without_frames_changes_nothing(daemon):
    live = daemon("--source", "demo")
    assert "did not move" in live.ask("calibrate")["error"]
    live.ok("pause")
    assert "no camera frames" in live.ask("calibrate")["error"]
    assert float(live.ok("get camera.fov")["value"]) == 60
    assert not live.ok("status")["servo"]["manual"]


@pytest.mark.slow
@pytest.mark.parametrize("view", ["picture", "framed"])
def test_the_mount_leaves_a_portrait_for_a_person(data, models, tmp_path, view):
    portrait, person = sorted((data / "skin/fasseg/images").iterdir())[5:11:5]
    clip = tmp_path / "room.y4m"
    subprocess.run([
        "ffmpeg", "-v", "error", "-i", data / "clips/room.mp4", "-i", portrait, "-i", person,
        "-filter_complex", "[0]trim=end_frame=1,loop=-1:1,fps=10,scale=640:480[room];"
        "[1]scale=100:140[portrait];[2]scale=130:180[person];[room][portrait]overlay=480:40[hung];"
        "[hung][person]overlay=90+40*sin(2*t):200:enable='gt(t,2)'",
        "-t", "6", "-pix_fmt", "yuv420p", clip], check=True)
    lines = saccade.frames(saccade.batch(clip, "skin-motion", "--output", "null",
                                         settings={"track.target": "face", "output.view": view}))
    assert lines[15]["targets"][0]["x"] > 320
    assert all(line["targets"][0]["x"] < 320 for line in lines[45:])


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_example_settings_are_valid(example):
    done = saccade.run("--check", "--config", example)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("settings, complaint", [
    ({"servo.tilt_min": 40}, "servo.tilt_min (40) is above servo.tilt_max (30)"),
    ({"servo.frequency": 2000}, "40 to 330"),
    ({"servo.pan_pulse_min": 2500}, "invert"),
    ({"servo.driver": "pca9685", "servo.pan_channel": 1}, "are the same"),
    ({"servo.driver": "pantilthat", "servo.tilt_channel": 2}, "has no channel 2"),
    ({"servo.i2c_address": "0x80"}, "i2cdetect"),
    ({"panel.button0": 5, "panel.switches": "5=camera.mirror"}, "GPIO5 twice"),
    ({"panel.switches": "5=camera.miror"}, "camera.mirror"),
    ({"panel.switches": "5=servo.pan_invert"}, "cannot follow a switch"),
    ({"ov7670.registers": "13=e7, 14"}, "'14' is not REGISTER=VALUE"),
])
def test_impossible_wiring_is_refused(settings, complaint):
    done = saccade.run("--check", *saccade.set_options(settings))
    assert done.returncode == 2
    assert complaint in done.stderr


def test_limits_and_wiring_cannot_be_changed_over_the_socket(daemon):
    live = daemon("--source", "demo")
    for line in ("servo.tilt_max 90", "servo.pan_center 20", "servo.pan_invert on"):
        assert live.ask(f"set {line}")["code"] == "forbidden"
    assert live.ok("servo 12.5 -99") == {"ok": True, "manual": True, "pan": 12.5, "tilt": -30}


def test_a_real_ball_is_followed_and_not_the_hand_or_the_wall(data, tmp_path):
    subprocess.run(["ffmpeg", "-v", "error", "-i", data / "clips/orange_bounce.mp4",
                    tmp_path / "ball.y4m"], check=True)
    frames = saccade.frames(saccade.batch(tmp_path / "ball.y4m", "color-track",
                                          settings={"color.target": "orange"}))
    targets = [frame["targets"] for frame in frames]
    assert all(len(each) == 1 and each[0]["id"] == 1 for each in targets[:128])
    assert all(each[0]["x"] < 350 and each[0]["area"] < 100 ** 2 for each in targets[:128])
    assert not any(targets[140:]), "the ball has rolled out of view"
