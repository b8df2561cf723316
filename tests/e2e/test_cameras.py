"""Cameras that no virtual driver can play, stood in for by a preloaded shim."""
import errno
import time

import numpy as np
import pytest

import cameras
import video
from saccade import wait_for

AUTO_EXPOSURE, EXPOSURE, MAY_SLOW_DOWN, MAINS = 0x9a0901, 0x9a0902, 0x9a0903, 0x980918
AUTO_WHITE, WHITE = 0x98090c, 0x98091a


@pytest.fixture
def start(daemon, fakes):
    def start(source="auto", **settings):
        return daemon("--source", source, "--mode", "color-track", env=fakes.env,
                      settings={f"camera.{key}": value for key, value in settings.items()})
    return start


@pytest.fixture
def mjpeg(fakes):
    picture = np.full((480, 640, 3), 90, np.uint8)
    picture[120:200, 400:480] = (255, 0, 0)
    return fakes.format("MJPG", stride=0, frames=[video.jpeg(picture)])


def test_a_camera_as_strict_as_libcamerify_gives_frames(start, fakes):
    fakes.plug(0, fakes.format(), "unlisted", driver="libcamera")
    assert video.square(start()) == pytest.approx((440, 160), abs=1)


@pytest.mark.parametrize("driver", ["libcamera", "uvcvideo"])
def test_an_error_flag_that_libcamerify_never_clears_is_believed_once(start, fakes, driver):
    fakes.plug(0, fakes.format(), "flagged 2", driver=driver)
    running = start()
    video.wait_frames(running, 8)
    assert (video.frames(running, "bad") == 2) == (driver == "libcamera")


def test_auto_passes_over_saccades_own_virtual_webcam(daemon, fakes):
    for number in (0, 1):
        fakes.plug(number, fakes.format(), driver="v4l2loopback")
    running = daemon(env=fakes.env, settings={"output.device": "/dev/video0"})
    video.wait_device(running, "ok", saying="/dev/video1")


def test_the_colour_camera_is_chosen_over_metadata_and_infrared(start, fakes):
    fakes.plug(0, caps=cameras.METADATA)
    fakes.plug(1, fakes.format("GREY", stride=640))
    fakes.plug(13, fakes.format(), driver="bcm2835-isp")
    fakes.plug(14, fakes.format())
    assert "/dev/video14" in video.wait_device(start(), "ok")


@pytest.mark.parametrize("source", ["auto", "/dev/video0"])
def test_a_bare_pi_camera_port_gets_one_message_and_few_retries(start, fakes, source):
    fakes.plug(0, fakes.format(), f"start_error {errno.EINVAL}", driver="unicam",
               caps=cameras.CAPTURE | cameras.MEDIA_CONTROLLER)
    began, running = time.monotonic(), start(source)
    video.wait_device(running, "missing", saying="libcamerify")
    time.sleep(1.5)
    assert running.log().count("run saccaded under libcamerify") == 1
    assert len(fakes.calls("start")) <= 5 + time.monotonic() - began


@pytest.mark.parametrize("size, stride", [((640, 480), 1280), ((640, 480), 1344), ((640, 480), 0),
                                          ((320, 240), 640), ((1280, 720), 2560)])
def test_the_drivers_stride_and_size_are_believed(start, fakes, size, stride):
    fakes.plug(0, fakes.format(size=size, stride=stride))
    running, scale = start(), 640 / size[0]
    centre = 400 + size[1] / 12 * scale, 240 - size[1] / 6 * scale
    assert video.square(running) == pytest.approx(centre, abs=2)
    assert "{}x{} YUYV".format(*size) in video.device(running)["detail"]


@pytest.mark.parametrize("rate, chosen", [(30, "YUYV"), (10, "MJPEG")])
def test_the_cheapest_format_at_full_rate_is_chosen(start, fakes, mjpeg, rate, chosen):
    fakes.plug(0, mjpeg, fakes.format(rate=rate))
    assert chosen in video.wait_device(start(), "ok")


def test_short_usb_bandwidth_falls_back_and_says_so(start, fakes, mjpeg):
    fakes.plug(0, fakes.format(), mjpeg, "bandwidth 300000")
    running = start()
    assert video.square(running) == pytest.approx((440, 160), abs=2)
    assert "MJPEG (too little USB bandwidth" in video.device(running)["detail"]


@pytest.mark.parametrize("fact, caps, cause, remedy", [
    (f"start_error {errno.ENOSPC}", cameras.CAPTURE, "USB bandwidth", "another USB controller"),
    (f"start_error {errno.EBUSY}", cameras.CAPTURE, "busy", "other program"),
    (f"open_error {errno.EACCES}", cameras.CAPTURE, "Permission denied", "video group"),
    (f"open_error {errno.EPERM}", cameras.CAPTURE, "not permitted", "DeviceAllow"),
    (f"open_error {errno.ENOENT}", cameras.CAPTURE, "No such file", "connect a camera"),
    ("", cameras.METADATA, "not a camera", "--doctor"),
])
def test_a_refusal_is_one_line_with_cause_and_remedy(start, fakes, fact, caps, cause, remedy):
    fakes.plug(0, fakes.format(), fact, caps=caps)
    running = start("/dev/video0")
    video.wait_device(running, "missing")
    fakes.plug(0, fakes.format())
    video.wait_device(running, "ok")
    line, = [line for line in running.log().splitlines() if cause in line]
    assert remedy in line


def test_short_frames_are_counted_and_never_analysed(start, fakes):
    good, elsewhere = video.red_square(), video.red_square(left=0.125)
    fakes.plug(0, fakes.format(frames=[good, elsewhere[:len(good) // 2]]))
    running = start()
    video.wait_device(running, "ok")
    assert {event["targets"][0]["x"] // 10 for event in video.frame_events(running, 10)} <= {43, 44}
    wait_for(lambda: video.frames(running, "bad") >= 9)


def test_a_camera_that_comes_back_under_another_number_is_found(start, fakes):
    fakes.plug(0, fakes.format())
    running = start()
    video.wait_device(running, "ok")
    fakes.unplug(0)
    video.wait_device(running, "missing")
    fakes.plug(2, fakes.format())
    video.wait_device(running, "ok", saying="/dev/video2")


def test_settings_reach_the_controls(start, fakes):
    ranges = {AUTO_EXPOSURE: (0, 3), EXPOSURE: (1, 100), MAY_SLOW_DOWN: (0, 1), MAINS: (0, 2),
              AUTO_WHITE: (0, 1), WHITE: (2800, 6500)}
    fakes.plug(0, fakes.format(), *(f"control {control:x} {low} {high}"
                                    for control, (low, high) in ranges.items()))
    running = start(exposure=150, white_balance=4000, mains=50)
    video.wait_device(running, "ok")
    assert dict(fakes.calls("control")) == {AUTO_EXPOSURE: 1, EXPOSURE: 100, MAY_SLOW_DOWN: 0,
                                            MAINS: 1, AUTO_WHITE: 0, WHITE: 4000}
    assert "took 100 for camera.exposure, not 150" in running.log()


def test_privacy_stops_the_stream_and_survives_a_restart(start, fakes):
    fakes.plug(0, fakes.format())
    running = start()
    video.wait_device(running, "ok")
    running.ok("privacy on")
    wait_for(lambda: fakes.calls("stop"))
    assert running.stop() == 0
    running = start()
    assert running.ok("status")["privacy"] and running.ok("snapshot")
    assert len(fakes.calls("start")) == 1
    running.ok("privacy off")
    video.wait_device(running, "ok")


def test_the_second_camera_streams_only_while_a_mode_needs_it(start, fakes):
    for number in (0, 2):
        fakes.plug(number, fakes.format())
    running = start(second="auto")
    video.picture(running)
    assert len(fakes.calls("start")) == 1
    running.ok("mode anaglyph")
    wait_for(lambda: len(fakes.calls("start")) == 2)
    running.ok("mode raw")
    wait_for(lambda: len(fakes.calls("stop")) == 1)


@pytest.mark.parametrize("late_ms, skew", [(20, 0), (95, -0.1)])
def test_frames_are_paired_by_when_they_were_taken(start, fakes, late_ms, skew):
    fakes.plug(0, fakes.format(), "late 1")
    fakes.plug(2, fakes.format(), f"late {late_ms}")
    running = start(second="auto")
    running.ok("mode anaglyph")
    video.wait_device(running, "ok", "second-camera")
    seen = [round(event["skew"], 3) for event in video.frame_events(running, 30) if "skew" in event]
    assert max(seen, key=seen.count) == skew
