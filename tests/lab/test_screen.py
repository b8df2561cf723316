"""The screen, on real drivers. What it shows is read back from the kernel by another process."""
import subprocess

import numpy as np
import pytest
from PIL import Image

import saccade
import video

pytestmark = pytest.mark.lab

CONNECTOR = "/sys/class/drm/card0-Virtual-1"
UNITS = "/etc/systemd/system"
COLORS = np.array([[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (255, 255, 255)]], np.uint8)


@pytest.fixture(scope="module")
def quarters(tmp_path_factory):
    """A clip of four flat colours, at a rate that leaves the guest time for other things."""
    folder = tmp_path_factory.mktemp("quarters")
    Image.fromarray(COLORS.repeat(240, 0).repeat(320, 1)).save(folder / "a.png")
    subprocess.run(["ffmpeg", "-v", "error", "-r", "4", "-i", folder / "a.png", "-pix_fmt",
                    "yuv444p", folder / "a.y4m"], check=True)
    return folder / "a.y4m"


def start(guest, source, *args, env=None, **settings):
    settings = {f"display.{key}": value for key, value in {"device": "auto", **settings}.items()}
    return guest.daemon("--source", source, *args, env=env, settings={**video.PLAIN, **settings})


def quirky(guest, quirk):
    guest.write("/run/quirk", quirk)
    return {**video.preload("fake_card"), "FAKE_CARD": "/run/quirk"}


def grab(guest, node="/dev/dri/card0"):
    width, height, pitch, bits, memory = guest.use("kms.grab", node)
    rows = np.frombuffer(memory, f"<u{bits // 8}").reshape(height, -1)[:, :width].astype(int)
    fields = [(16, 255), (8, 255), (0, 255)] if bits == 32 else [(11, 31), (5, 63), (0, 31)]
    return np.dstack([(rows >> shift & top) * 255 // top for shift, top in fields])


def showing(guest, daemon, node="/dev/dri/card0"):
    video.wait_device(daemon, "ok", "display")
    video.wait_frames(daemon, 1)
    video.wait_frames(daemon, 2, "displayed")
    return grab(guest, node)


def assert_fitted(screen, colors=COLORS, aspect=4 / 3):
    height, width, _ = screen.shape
    left = round((width - height * aspect) / 2)
    inside = screen[:, left:width - left]
    assert abs(inside[[2, -3]][:, [2, -3]] - colors).max() <= 9
    assert not screen[:, :max(left - 1, 0)].any() and not screen[:, width - left + 1:].any()


def plug(guest, status):
    guest.write(f"{CONNECTOR}/status", status)
    guest.write("/sys/class/drm/card0/uevent", "change")


def only_mode(guest, width, height):
    """Gives the screen an EDID with one mode."""
    clock = (width + 160) * (height + 30) * 60 // 10000
    edid = bytearray(b"\0\xff\xff\xff\xff\xff\xff\0".ljust(128, b"\0"))
    edid[18:25] = [1, 4, 0x80, 0, 0, 0, 2]
    edid[54:66] = [clock & 255, clock >> 8, width & 255, 160, width >> 8 << 4, height & 255, 30,
                   height >> 8 << 4, 48, 32, 0x35, 0]
    edid[71] = 0x1e
    edid[127] = -sum(edid) % 256
    guest.write("/sys/kernel/debug/dri/0/Virtual-1/edid_override", bytes(edid))
    plug(guest, "detect")


def test_a_real_clip_goes_from_camera_to_screen_as_in_batch(guest, data, tmp_path):
    clip = subprocess.run(["ffmpeg", "-v", "error", "-i", data / "clips/signs/asl_help.mp4", "-vf",
                           "scale=640:480,fps=5", "-frames", "6", "-pix_fmt", "yuyv422", "-f",
                           "rawvideo", "-"], check=True, capture_output=True).stdout
    frames = [clip[start:start + 614400] for start in range(0, len(clip), 614400)]
    (tmp_path / "clip.yuyv").write_bytes(clip)
    saccade.batch(tmp_path / "clip.yuyv", "sobel", "--output", tmp_path / "%d.ppm")
    expected = [np.array(Image.open(tmp_path / f"{number}.ppm")) for number in range(6)]
    assert (expected[1] != expected[4]).any()

    guest.modprobe("vkms")
    guest.modprobe("v4l2loopback", "max_buffers=8")
    feeder = guest.use("loopback.Feeder", "/dev/video0", "YUYV", 640, 480, frames, 5)
    daemon = guest.daemon(settings={"display.device": "auto"})
    assert "640x480@59.94 XRGB8888, atomic" in video.wait_device(daemon, "ok", "display")
    video.wait_frames(daemon, 6)
    guest.run([saccade.SACCADECTL, "--socket", daemon.socket, "mode", "sobel"])
    for number in (1, 4):
        feeder.play([frames[number]])
        saccade.wait_for(lambda: (grab(guest) == expected[number]).all(), 60)


def test_every_way_of_driving_it_shows_the_picture(guest, quarters):
    guest.modprobe("vkms")
    daemon = start(guest, quarters)
    assert (showing(guest, daemon) == daemon.snapshot()).all()
    for setting, label in [("format rgb565", "640x480@59.94 RGB565, atomic"),
                           ("atomic off", "RGB565, legacy"),
                           ("mode native", "1024x768@60 RGB565, legacy, scaled by the processor"),
                           ("format auto", "XRGB8888, legacy, scaled by the processor")]:
        daemon.ok(f"set display.{setting}")
        video.wait_device(daemon, "ok", "display", saying=label)
        assert_fitted(showing(guest, daemon))


def test_a_plane_scales_where_it_can(guest, quarters):
    guest.modprobe("vkms", "scaling=1")
    only_mode(guest, 1280, 720)
    daemon = start(guest, quarters, rotate=90)
    video.wait_device(daemon, "ok", "display", saying="scaled by the card")
    assert_fitted(showing(guest, daemon), np.rot90(COLORS, -1), 3 / 4)
    assert "crtc-pos=540x720+370+0" in guest.read("/sys/kernel/debug/dri/0/state")


def test_an_spi_screen_gets_a_fitted_picture(guest, quarters):
    guest.modprobe("vkms")
    only_mode(guest, 480, 320)
    daemon = start(guest, quarters, env=quirky(guest, "spi"))
    assert showing(guest, daemon).shape == (320, 480, 3)
    assert_fitted(grab(guest))
    assert "RGB565" in video.device(daemon, "display")["detail"]


def test_old_busy_and_deaf_drivers_are_coped_with(guest, quarters):
    guest.modprobe("vkms")
    daemon = start(guest, quarters, env=quirky(guest, "old"))
    video.wait_device(daemon, "ok", "display", saying="legacy")
    quirky(guest, "deaf")
    daemon.ok("set display.format xrgb8888")
    video.wait_device(daemon, "missing", "display", saying="does not take new pictures")
    quirky(guest, "busy")
    assert_fitted(showing(guest, daemon))
    assert daemon.log().count("does not take new pictures") == 1


@pytest.mark.parametrize("drivers", [("vgem", "vkms"), ("vkms", "vgem")])
def test_the_card_with_a_screen_is_found_at_any_number(guest, quarters, drivers):
    daemon = start(guest, quarters)
    video.wait_device(daemon, "off", "display", saying="no screen")
    for driver in drivers:
        guest.modprobe(driver)
    node = f"/dev/dri/card{drivers.index('vkms')}"
    video.wait_device(daemon, "ok", "display", saying=node)
    assert_fitted(showing(guest, daemon, node))


def test_a_held_screen_is_named_and_taken_when_free_and_then_given_back(guest, quarters):
    guest.modprobe("vkms")
    desktop = guest.use("kms.Card")
    console = desktop.framebuffer()
    daemon = start(guest, quarters)
    video.wait_device(daemon, "missing", "display", saying="a desktop or another program holds")
    video.wait_frames(daemon, 5)
    assert desktop.framebuffer() == console
    desktop.close()
    assert_fitted(showing(guest, daemon))

    # With the card open here, the kernel will not restore the console by itself.
    bystander = guest.use("kms.Card")
    assert bystander.framebuffer() != console
    assert daemon.stop() == 0
    assert bystander.framebuffer() == console
    assert daemon.log().count("holds the screen") == 1


def listen(path):
    import socket
    server = socket.socket(socket.AF_UNIX)
    server.bind(path)
    return server


def test_auto_leaves_the_screen_to_a_desktop_that_is_enabled_or_running(guest, quarters):
    guest.modprobe("vkms")
    guest.write("/run/lightdm.service", "")
    guest.write("/run/multi-user.target", "")
    guest.run(f"ln -s /run/lightdm.service {UNITS}/display-manager.service")
    try:
        daemon = start(guest, quarters)
        video.wait_device(daemon, "off", "display", saying="a desktop is enabled")
        assert "/dev/dri" not in guest.run(f"ls -l /proc/{daemon.process.pid()}/fd").stdout

        guest.run(f"ln -s /run/multi-user.target {UNITS}/default.target")
        video.wait_device(daemon, "ok", "display")
        guest.call(listen, "/run/wayland-0")
        video.wait_device(daemon, "off", "display", saying="a desktop is running")
    finally:
        guest.run(f"rm -f {UNITS}/display-manager.service {UNITS}/default.target /run/wayland-0")


@pytest.mark.parametrize("cycles", [2, pytest.param(20, marks=pytest.mark.slow)])
def test_unplugging_in_mid_flip_stops_nothing_and_leaks_nothing(guest, quarters, cycles):
    guest.modprobe("vkms")
    plug(guest, "off")
    daemon = start(guest, quarters, "--mode", "patterns")
    video.wait_device(daemon, "missing", "display", saying="no screen is connected")

    def connect():
        plug(guest, "detect")
        video.wait_device(daemon, "ok", "display")
        video.wait_frames(daemon, 3, "displayed")

    def cycle():
        connect()
        plug(guest, "off")
        video.wait_device(daemon, "missing", "display")
        assert video.frame_events(daemon, 2)

    # Each slot of the mailbox gets its memory with its first frame.
    daemon.assert_no_growth(cycle, cycles, lambda: video.wait_frames(daemon, 5, "captured"))
    assert daemon.log().count("no screen is connected") == cycles + 2
    connect()
    assert grab(guest).any()
