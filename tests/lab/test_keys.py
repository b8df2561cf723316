"""Gestures as key presses and as a pointer, through the real uinput driver."""
import struct

import numpy as np
import pytest

import recipes
import saccade
import steering
import video
from saccade import wait_for

pytestmark = pytest.mark.lab

KEY_PAGEDOWN, BUTTON, WHEEL, X, Y = (1, 109), (1, 0x110), (2, 8), (3, 0), (3, 1)
AXIS_MAX = 32767
PATIENCE_S = 1200


def find_node(name):
    import glob
    return ["/dev/input/" + path.split("/")[4]
            for path in glob.glob("/sys/class/input/event*/device/name")
            if open(path).read().strip() == name]


class Recorder:
    """What an input device sends from now on, as ((type, code), value)."""

    def __init__(self, guest, name):
        [node] = wait_for(lambda: guest.call(find_node, name), 120)
        self.reader = guest.start(f"exec cat {node} 2>/dev/null")

    def events(self):
        raw = self.reader.log.read_bytes()
        return [((kind, code), value) for kind, code, value in
                struct.iter_unpack("16xHHi", raw[:len(raw) // 24 * 24]) if kind]

    def values(self, code):
        return [value for each, value in self.events() if each == code]


@pytest.fixture
def pointing(timed_guest, data, models):
    """Starts the pointer's recipe on a clip. On this guest's clock the models keep up."""
    def start(*steps):
        timed_guest.modprobe("evdev")
        timed_guest.modprobe("uinput")
        timed_guest.write("/run/slides.ini", recipes.block("Slides and a pointer", "ini"))
        clip = steering.write_clip(data, timed_guest.share / "hand.mjpeg", *steps)
        daemon = timed_guest.daemon("--config", "/run/slides.ini", "--source", clip,
                                    settings={"camera.privacy": "on", "gesture.precision": "int8"})
        recorder = Recorder(timed_guest, "Saccade pointer")
        daemon.ok("privacy off")
        return daemon, recorder
    return start


def test_a_gesture_arrives_as_a_key(guest):
    """The page-turning recipe, on the classic engine's fist: emulated, the models miss a swipe."""
    empty = np.full((480, 640, 3), (70, 90, 110), np.uint8)
    fist = empty.copy()
    fist[180:300, 260:380] = (200, 140, 110)
    (guest.share / "fist.mjpeg").write_bytes(video.jpeg(empty) * 30 + video.jpeg(fist) * 30)
    guest.write("/run/keys.ini",
                recipes.block("Swipe to turn pages", "ini").replace("swipe-left", "fist"))
    guest.modprobe("evdev")
    guest.modprobe("uinput")
    guest.daemon("--config", "/run/keys.ini", "--source", guest.share / "fist.mjpeg",
                 settings={"gesture.engine": "classic"})
    keys = Recorder(guest, "Saccade keys")
    wait_for(lambda: len(keys.events()) >= 2, 120)
    assert keys.events()[:2] == [(KEY_PAGEDOWN, 1), (KEY_PAGEDOWN, 0)]


def test_a_key_is_bound_and_tried_over_the_socket_and_a_missing_driver_is_retried(guest):
    daemon = guest.daemon("--mode", "patterns", settings={"actions.editable": "key"})
    daemon.ok("action set a on camera-back")
    daemon.ok("action set a key ctrl+volumeup")
    assert "modprobe uinput" in daemon.ask("action test a")["error"]
    guest.modprobe("evdev")
    guest.modprobe("uinput")
    keys = Recorder(guest, "Saccade keys")
    wait_for(lambda: daemon.ok("action test a") and len(keys.events()) >= 4, 120)
    assert keys.events()[:4] == [((1, 29), 1), ((1, 115), 1), ((1, 115), 0), ((1, 29), 0)]


@pytest.mark.parametrize("device, settings", [
    ("pointer", {"pointer.enabled": "on"}),
    ("keys", {"action.a.on": "camera-lost", "action.a.key": "space"})], ids=["pointer", "key"])
def test_without_access_the_group_is_named(guest, device, settings):
    guest.modprobe("uinput")
    daemon = guest.daemon("--mode", "patterns", settings=settings,
                          wrapper=["setpriv", "--reuid", "65534", "--regid", "65534",
                                   "--clear-groups"], program=guest.public(saccade.SACCADED))
    video.wait_device(daemon, "missing", device, "uinput group")


@pytest.mark.slow
def test_a_hand_moves_clicks_drags_and_scrolls_and_lets_go_when_it_is_lost(pointing):
    """The middle is where the hand is first seen, so it waits there while the models load."""
    _, pointer = pointing(("open", 0, 0, 2), ("open", -0.6, 0.4, 0.6), ("open", 0, 0, 0.6),
                          ("pinch", 0, 0, 0.5), ("victory", 0, 0, 0.8), ("victory", 0, -0.8, 0.6),
                          ("victory", 0, 0, 0.4), ("open", 0, 0, 0.6),
                          ("pinch", 0, 0, 0.9), ("pinch", 1, 0, 0.6), ("pinch", 0, 0, 0.2),
                          (None, 0, 0, 5))
    wait_for(lambda: len(pointer.values(BUTTON)) >= 4, PATIENCE_S)
    place, buttons = {X: 0.5, Y: 0.5}, []
    for code, value in pointer.events():
        place[code] = value / AXIS_MAX
        if code == BUTTON:
            buttons.append((value, place[X], place[Y]))
    print(buttons, pointer.values(WHEEL))
    (down, x, y), click_end, drag, drop = buttons
    # The screen is four palms by three. A drag starts within a sixth of a palm.
    assert (down, x, y) == pytest.approx((1, 0.5 + 0.6 / 4, 0.5 - 0.4 / 3), abs=0.02)
    assert click_end == pytest.approx((0, x, y), abs=0.002)
    assert drag == pytest.approx((1, x, y), abs=0.02)
    assert not drop[0] and 5 / 6 / 4 - 0.01 < drag[1] - drop[1] < 1 / 4 + 0.01
    assert sum(pointer.values(WHEEL)) == pytest.approx(-0.8 * 5, abs=1)


@pytest.mark.slow
def test_the_button_is_let_go_under_privacy_in_a_pause_and_at_exit(pointing):
    daemon, pointer = pointing(("pinch", 0, 0, 1))

    def expect(*states):
        wait_for(lambda: pointer.values(BUTTON) == [*states], PATIENCE_S)

    for done, (stop, go_on) in enumerate([("privacy on", "privacy off"), ("pause", "resume")]):
        expect(*[1, 0] * done, 1)
        daemon.ok(stop)
        expect(*[1, 0] * (done + 1))
        daemon.ok(go_on)
    expect(1, 0, 1, 0, 1)
    assert daemon.stop() == 0
    expect(1, 0, 1, 0, 1, 0)
