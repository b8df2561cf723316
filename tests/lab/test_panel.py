"""The potentiometer and input devices, on the kernel's drivers."""
import pytest

import board
import saccade
from board import mode, start, value, wait_for_device
from saccade import wait_for

pytestmark = pytest.mark.lab

ADS1115 = 0x48
KEY, AXIS = 1, 3
KEY_W, KEY_RIGHT, KEY_DOWN, KEY_PAGEUP, BTN_SOUTH, BTN_TR, ABS_Y = 17, 106, 108, 104, 304, 311, 1


def test_the_knob_sets_the_modes_value_only_when_turned(guest):
    def turn_to(reading):
        bus.set(ADS1115, 0, int.from_bytes(reading.to_bytes(2, "big"), "little"), "w")

    bus = board.Bus(guest, ADS1115)
    daemon = start(guest, {"panel.knob": "ads1115", "panel.knob_bus": board.STUB,
                           "panel.knob_channel": 1}, "threshold")
    wait_for_device(daemon, "knob", "ok")
    assert bus.get(ADS1115, 1, "w") == 0x8352
    assert value(daemon, "threshold.level") == "128"
    turn_to(26400)
    wait_for(lambda: value(daemon, "threshold.level") == "255")

    # After a brown-out the result is 0 and the set-up is the chip's default.
    bus.set(ADS1115, 1, 0x8385, "w")
    wait_for(lambda: bus.get(ADS1115, 1, "w") == 0x8352)
    wait_for_device(daemon, "knob", "ok")
    daemon.ok("set threshold.level 77")
    for reading in (26300, 26390, 26250):
        turn_to(reading)
    assert value(daemon, "threshold.level") == "77"
    daemon.ok("mode color-threshold")
    turn_to(2500)
    wait_for(lambda: value(daemon, "color.target") == "green")


def test_the_knob_through_the_kernels_iio_driver(guest):
    bus = board.Bus(guest, ADS1115)
    guest.modprobe("ti-ads1015")
    bus.bind("ads1115", ADS1115)
    daemon = start(guest, {"panel.knob": "/sys/bus/iio/devices/iio:device0/in_voltage0_raw"},
                   "threshold")
    wait_for_device(daemon, "knob", "ok")
    bus.set(ADS1115, 0, 0x2067, "w")
    wait_for(lambda: value(daemon, "threshold.level") == "255")
    raw = start(guest, {"panel.knob": "ads1115", "panel.knob_bus": board.STUB})
    assert "a kernel driver owns" in wait_for_device(raw, "knob", "missing")


def make_input_device(name, keys, axes):
    """Runs in the guest. Closing the result unplugs the device."""
    import fcntl
    import struct
    file = open("/dev/uinput", "wb", buffering=0)
    for kind, request, codes in ((1, 0x40045565, keys), (3, 0x40045567, axes)):
        for code in codes:
            fcntl.ioctl(file, 0x40045564, kind)
            fcntl.ioctl(file, request, code)
    file.write(struct.pack("80s4HI256i", name.encode(), 3, 1, 1, 1, 0, *[255] * 64, *[0] * 192))
    fcntl.ioctl(file, 0x5501)
    return file


def send(device, kind, code, *values):
    for each in values:
        device.write(bytes(16) + kind.to_bytes(2, "little") + code.to_bytes(2, "little") +
                     each.to_bytes(4, "little") + bytes(24))


@pytest.fixture
def plug(guest):
    guest.modprobe("evdev")
    guest.modprobe("uinput")
    return lambda name, keys, axes=(): guest.call(make_input_device, name, keys, axes)


def test_a_clicker_is_obeyed_whenever_it_is_plugged_in(guest, plug):
    other = plug("Keyboard", [KEY_RIGHT])
    daemon = start(guest, {"panel.input": "clicker"})
    for _ in range(2):
        assert "plug one in" in wait_for_device(daemon, "input", "missing")
        clicker = plug("USB Clicker", [KEY_RIGHT, KEY_PAGEUP])
        assert wait_for_device(daemon, "input", "ok") == "USB Clicker"
        send(other, KEY, KEY_RIGHT, 1, 0)
        send(clicker, KEY, KEY_RIGHT, 1, 2, 2, 0, 1, 0)
        wait_for(lambda: mode(daemon) == "grayscale")
        send(clicker, KEY, KEY_PAGEUP, 1, 0, 1, 0)
        wait_for(lambda: mode(daemon) == "raw")
        clicker.close()


def test_keys_and_sticks_move_the_paddles(guest, plug):
    keyboard = plug("Keyboard", [KEY_W, KEY_DOWN])
    pad = plug("Pad", [BTN_SOUTH, BTN_TR], [ABS_Y])
    plug("Saccade keys", [KEY_RIGHT])
    daemon = start(guest, {"panel.input": "all", "pong.opponent": "off"}, "pong")
    assert wait_for_device(daemon, "input", "ok").endswith("Keyboard, Pad")
    with daemon.connect() as client:
        def paddles():
            return client.next_event("frame")["pong"]["paddles"]

        client.ask("subscribe frame")
        send(keyboard, KEY, KEY_DOWN, 1)
        send(pad, AXIS, ABS_Y, 128, 0)
        wait_for(lambda: (now := paddles())[0] < 150 and now[1] > 330)
    send(pad, KEY, BTN_TR, 1, 0)
    wait_for(lambda: mode(daemon) == "patterns")


def test_auto_takes_a_lone_i2c_bus_except_on_a_pi_where_that_is_hdmis(guest):
    def release_on(model):
        return guest.run(["unshare", "--mount", "sh", "-ec", f"""
            mount -t tmpfs none /sys/firmware
            mkdir -p /sys/firmware/devicetree/base
            printf '{model}\\0' >/sys/firmware/devicetree/base/model
            {saccade.SACCADED} --release-servos --set servo.driver=pca9685"""], check=False)

    assert board.Bus(guest, 0x40).number != 1
    assert release_on("Pine64 Rock64").returncode == 0
    assert "raspi-config nonint do_i2c" in release_on("Raspberry Pi 3 Model B Rev 1.2").stderr
