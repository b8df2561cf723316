"""Capture from real drivers: vivid, vimc and v4l2loopback."""
import re

import numpy as np
import pytest

import saccade
import video

pytestmark = pytest.mark.lab

BARS = video.BARS * 255
SMALL = {**video.PLAIN, "camera.size": "320x180", "camera.rate": 10}
VIVID = "/sys/bus/platform/drivers/vivid"


def load_vivid(guest, *options):
    """A webcam at /dev/video0, and a multi-planar one at /dev/video1."""
    guest.modprobe("vivid", "n_devs=2", "node_types=0x1,0x1", "multiplanar=1,2", "num_inputs=1,1",
                   "input_types=0,0", *options)


def control(guest, settings, node=0):
    guest.run(["v4l2-ctl", "-d", node, "-c", settings])


def assert_bars(picture, gray=False):
    bars = BARS @ (0.2126, 0.7152, 0.0722) if gray else BARS  # vivid's gray is BT.709's.
    seen = picture[[130, 240, 350]][:, 40::80]
    assert abs(seen - bars.reshape(8, -1)).max() <= 4, seen[1]


def switch_format(daemon, code, name):
    daemon.ok(f"set camera.format {code}")
    video.wait_device(daemon, "ok", saying=f" {name}")
    video.wait_frames(daemon)
    return video.picture(daemon)


def start_on_bars(guest, node):
    load_vivid(guest)
    control(guest, "test_pattern=1,osd_text_mode=2", node)
    return guest.daemon("--source", f"/dev/video{node}", settings=SMALL)


@pytest.mark.parametrize("node, formats", [
    (0, {"yuyv": "YUYV", "uyvy": "UYVY", "nv12": "NV12", "yuv420": "YUV420", "rgb565": "RGB565",
         "rgb444": "RGB444", "rgb24": "RGB24", "grey": "GREY", "YV12": "YV12", "422P": "YUV422",
         "XR24": "XRGB8888"}),
    (1, {"YUYV": "YUYV", "NM12": "NV12", "YM12": "YUV420"}),
    (0, {"BA81": "BA81", "YVYU": "YVYU", "BGR3": "BGR3"}),
], ids=["single-planar", "multi-planar", "through libv4lconvert"])
def test_each_format_shows_the_colour_bars(guest, node, formats):
    daemon = start_on_bars(guest, node)
    for code, name in formats.items():
        assert_bars(switch_format(daemon, code, name), gray=name == "GREY")


def test_padded_strides_show_the_colour_bars(guest):
    load_vivid(guest)
    control(guest, "test_pattern=1,osd_text_mode=2")
    daemon = guest.daemon("--source", "/dev/video0", settings=SMALL,
                          env=video.preload("padded_camera"))
    for name in ("YUYV", "UYVY", "NV12", "YUV420", "RGB565", "RGB444", "RGB24", "GREY"):
        assert_bars(switch_format(daemon, name, name), gray=name == "GREY")
    assert re.search(r"Bytes per Line *: 1032", guest.run("v4l2-ctl -V").stdout)


def test_range_and_matrix_are_the_drivers(guest):
    load_vivid(guest)
    control(guest, "test_pattern=0,osd_text_mode=2,y_cbcr_encoding=2,quantization=1")
    picture = video.picture(guest.daemon("--source", "auto", settings=SMALL))
    assert abs(picture[240, 120::80] - BARS[1:] * 0.75).max() <= 4


def test_a_sensor_is_given_the_nodes_format_and_controls(guest):
    guest.modprobe("vimc_ov7670")
    name = guest.run("grep -l 'Raw Capture 1' /sys/class/video4linux/*/name").stdout
    node = "/dev/" + name.split("/")[-2]
    daemon = guest.daemon("--source", node, settings={
        **SMALL, "camera.controls": "test_pattern=1, show_information=2"})
    assert video.wait_device(daemon, "ok").endswith("320x180 RGB24")
    video.wait_frames(daemon)
    assert_bars(video.picture(daemon))


def test_an_ov7670s_first_two_frames_are_dropped(guest):
    guest.modprobe("vimc_ov7670")
    guest.write("/sys/kernel/tracing/events/v4l2/v4l2_dqbuf/enable", 1)
    dequeued = {}
    for name in ("Raw Capture 0", "Raw Capture 1"):
        node = guest.run(f"grep -l '{name}' /sys/class/video4linux/*/name").stdout.split("/")[-2]
        guest.write("/sys/kernel/tracing/trace", "")
        guest.run([saccade.SACCADED, "--batch", "--frames", 1, "--source", f"/dev/{node}",
                   "--set", "camera.size=32x16"])
        dequeued[name] = guest.read("/sys/kernel/tracing/trace").count("v4l2_dqbuf")
    guest.write("/sys/kernel/tracing/events/v4l2/v4l2_dqbuf/enable", 0)
    assert dequeued["Raw Capture 1"] >= 3, dequeued


def test_mjpeg_without_huffman_tables_is_read_and_torn_frames_are_skipped(guest, tmp_path):
    bars = np.repeat(BARS, 80, axis=0).astype(np.uint8)
    whole = video.jpeg(np.tile(bars, (480, 1, 1)))
    bare = whole[:whole.index(b"\xff\xc4")] + whole[whole.index(b"\xff\xda"):]
    torn = video.jpeg(np.random.default_rng(1).integers(0, 99, (480, 640, 3), np.uint8))[:9000]
    guest.modprobe("v4l2loopback", "max_buffers=8")
    feeder = guest.use("loopback.Feeder", "/dev/video0", "MJPG", 640, 480, [bare], 5)
    daemon = guest.daemon("--source", "auto", settings=video.PLAIN)
    assert video.wait_device(daemon, "ok").endswith("640x480 MJPEG")
    video.wait_frames(daemon, 4)
    feeder.play([bare + bytes(500), torn, torn])
    video.wait_frames(daemon, 3, "bad")
    (tmp_path / "whole.mjpeg").write_bytes(whole)
    picture = video.picture(daemon)
    assert_bars(picture)
    assert (picture == saccade.render(tmp_path / "whole.mjpeg", "raw", settings=video.PLAIN)).all()


def test_a_stall_is_reported_once_and_ends_by_itself(guest):
    guest.modprobe("v4l2loopback")
    frames = [video.flat(126, 160, 120)]
    feeder = guest.use("loopback.Feeder", "/dev/video0", "YUYV", 160, 120, frames, 10)
    daemon = guest.daemon("--source", "/dev/video0", settings=video.PLAIN)
    assert (video.picture(daemon) == 128).all()
    feeder.play([])
    video.wait_device(daemon, "missing", saying="sends no frames")
    assert daemon.snapshot().std() > 5, "a card, not the frozen picture"
    feeder.play(frames)
    assert (video.picture(daemon) == 128).all()
    assert daemon.log().count("sends no frames") == 1


def test_flagged_frames_and_driver_errors_are_survived(guest):
    daemon = start_on_bars(guest, 0)
    video.wait_device(daemon, "ok")
    control(guest, "inject_v4l2_buf_flag_error=1")
    saccade.wait_for(lambda: video.frames(daemon, "bad") == 1)
    control(guest, "inject_vidioc_reqbufs_error=1,inject_vidioc_streamon_error=1")
    control(guest, "inject_fatal_streaming_error=1")
    saccade.wait_for(lambda: "cannot start camera" in daemon.log())
    assert_bars(video.picture(daemon))


def test_a_busy_or_forbidden_camera_is_named_and_taken_when_it_is_free(guest):
    load_vivid(guest)
    rival = guest.start("exec v4l2-ctl -v width=320,height=180 --stream-mmap")
    saccade.wait_for(lambda: "<" in rival.log.read_text())
    daemon = guest.daemon("--source", "auto", settings=SMALL, wrapper=[
        "setpriv", "--reuid=nobody", "--inh-caps=-all"], program=guest.public(saccade.SACCADED))
    video.wait_device(daemon, "missing",
                      saying="Permission denied; add the user to the video group")
    guest.run("chmod a+rw /dev/video0")
    video.wait_device(daemon, "missing", saying="busy; stop the other program")
    rival.kill()
    video.wait_device(daemon, "ok")


def test_a_late_camera_is_followed_through_its_link_to_a_new_number(guest):
    link = "/dev/v4l/by-id/usb-Camera-video-index0"
    daemon = guest.daemon("--source", link, settings=SMALL)
    video.wait_device(daemon, "missing", saying="connect a camera")
    load_vivid(guest)
    guest.run(f"mkdir -p /dev/v4l/by-id && ln -sf ../../video0 {link}")
    video.wait_device(daemon, "ok")
    guest.write(f"{VIVID}/unbind", "vivid.0")
    video.wait_device(daemon, "missing")
    guest.run(f"ln -sf ../../video1 {link}")
    guest.write(f"{VIVID}/bind", "vivid.0")
    video.wait_device(daemon, "ok")
    assert "/dev/video1" in guest.run(f"ls -l /proc/{daemon.process.pid()}/fd").stdout
    guest.run("rm -r /dev/v4l")


@pytest.mark.parametrize("cycles", [3, pytest.param(100, marks=pytest.mark.slow)])
def test_unplugging_leaks_nothing(guest, cycles):
    guest.modprobe("vivid", "node_types=0x1", "num_inputs=1", "input_types=0")
    daemon = guest.daemon("--source", "auto", settings=SMALL)

    def cycle():
        video.wait_device(daemon, "ok", saying="/dev/video0")
        guest.write(f"{VIVID}/unbind", "vivid.0")
        video.wait_device(daemon, "missing")
        guest.write(f"{VIVID}/bind", "vivid.0")

    daemon.assert_no_growth(cycle, cycles, lambda: video.wait_frames(daemon, 5))
    assert daemon.log().count("no camera was found") == cycles + 1
