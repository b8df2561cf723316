"""Buttons, switches, LEDs and timed pulses on gpio-sim, through both versions of libgpiod."""
import functools
import re
import shlex
import subprocess

import pytest

import board
import lab
import saccade
from board import mode, value, wait_for_device
from saccade import wait_for

pytestmark = pytest.mark.lab

# Emulation stretches a bounce, so contacts are given longer than usual to settle.
BUTTONS = {"panel.button0": 17, "panel.button1": 27, "panel.button2": 22, "panel.debounce": 150}


@pytest.fixture(scope="module", params=["installed", pytest.param("2", marks=pytest.mark.slow)])
def program(request, tmp_path_factory):
    """The daemon as it was built, or linked again with Debian 13's libgpiod."""
    if request.param == "installed":
        return saccade.SACCADED
    root, folder = lab.prepare("root", "trixie"), tmp_path_factory.mktemp("libgpiod2")
    (folder / "gpiod.h").symlink_to(root / "usr/include/gpiod.h")
    link = shlex.split(subprocess.check_output(
        ["ninja", "-C", saccade.BUILD, "-t", "commands", "-s", "daemon/saccaded"], text=True))
    link = [str(root / "usr/lib/x86_64-linux-gnu/libgpiod.a") if "libgpiod.so" in word else word
            for word in link]
    # Given first, these definitions keep the archive's own from being linked.
    at = link.index("-o")
    link[at:at + 2] = ["-o", folder / "saccaded", "-D_GNU_SOURCE", f"-I{folder}",
                       f"-I{saccade.ROOT}/lib", saccade.ROOT / "lib/io/bus/gpio_v2.c"]
    subprocess.run(link, cwd=saccade.BUILD, check=True)
    return folder / "saccaded"


@pytest.fixture
def start(guest, program):
    return functools.partial(board.start, guest, program=program)


@pytest.mark.parametrize("number", [0, 4, 15])
def test_a_bouncing_press_changes_the_mode_once(guest, start, number):
    with board.Pins(guest, decoys=number) as pins:
        assert pins.name == f"gpiochip{number}"
        daemon = start(BUTTONS, "grayscale")
        wait_for_device(daemon, "panel", "ok")
        with daemon.connect() as client:
            client.ask("subscribe mode")
            pins.drive(27, 0, 1, then_s=0.3)  # Too short to be a press.
            pins.click(27)
            pins.click(22)
            daemon.ok("mode sobel")
            assert [client.next_event("mode")["name"] for _ in range(3)] == [
                "threshold", "grayscale", "sobel"]


def test_a_press_is_not_lost_while_the_daemon_is_held_up(guest, start):
    with board.Pins(guest) as pins:
        daemon = start(BUTTONS)
        wait_for_device(daemon, "panel", "ok")
        daemon.process.send_signal(19)
        pins.click(27)
        daemon.process.send_signal(18)
        wait_for(lambda: mode(daemon) == "channel")


def test_switches_set_their_settings_from_the_start(guest, start):
    with board.Pins(guest) as pins:
        daemon = start({"panel.switches": "5=channel.red, 6=camera.mirror",
                        "panel.active_high": "on", "camera.mirror": "on"})
        wait_for(lambda: value(daemon, "camera.mirror") == "off")
        pins.drive(6, 1, 0, 1)
        wait_for(lambda: value(daemon, "camera.mirror") == "on")
        assert value(daemon, "channel.red") == "off"


def test_the_leds_point_to_the_target(guest, start):
    leds = {"panel.led_left": 23, "panel.led_right": 24, "panel.led_up": 25, "panel.led_down": 16}
    with board.Pins(guest) as pins:
        def lit():
            return [pins.level(pin) for pin in leds.values()]

        daemon = start({**leds, "servo.stale_after": 5000}, "color-track")
        wait_for(lambda: lit() == [0, 1, 0, 1])
        daemon.ok("set camera.rotate 180")
        wait_for(lambda: lit() == [1, 0, 1, 0])
        daemon.ok("mode raw")
        wait_for(lambda: lit() == [0, 0, 0, 0])


def test_a_chip_that_goes_and_comes_back(guest, start):
    with board.Pins(guest) as pins:
        daemon = start(BUTTONS)
        wait_for_device(daemon, "panel", "ok")
        pins.unplug()
        wait_for_device(daemon, "panel", "missing")
        pins.plug()
        wait_for_device(daemon, "panel", "ok")
        pins.click(27)
        wait_for(lambda: mode(daemon) == "channel")
        assert "choose a free pin" in wait_for_device(start(BUTTONS), "panel", "missing")


def test_timed_pulses_have_the_right_lengths(program):
    """In a timed guest of its own, since one that lasted would slow the other tests."""
    def lengths_us():
        report = guest.run([saccade.ROOT / "tools" / "servo-jitter", 1]).stdout
        return [int(length) for length in re.findall(r"pulses of (\d+) us", report)]

    with lab.Guest(timed=True) as guest, board.Pins(guest):
        daemon = board.start(guest, {"servo.driver": "gpio"}, program=program)
        assert "pinctrl-rp1" in wait_for_device(daemon, "servo", "ok")
        daemon.ok("servo 60 -30")
        wait_for(lambda: lengths_us() == pytest.approx([2100, 1200], abs=150))
        assert daemon.stop() == 0
