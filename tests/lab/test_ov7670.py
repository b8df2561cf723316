"""Setting up an OV7670 over SCCB, as the kernel's I2C trace shows it."""
import pytest

import board
from board import wait_for_device
from saccade import wait_for

pytestmark = pytest.mark.lab

SENSOR = 0x21
COM7, COM8, CLKRC, TSLB, COM11, COM15, RGB444 = 0x12, 0x13, 0x11, 0x3a, 0x3b, 0x40, 0x8c


@pytest.fixture
def bus(guest):
    bus = board.Bus(guest, SENSOR)
    bus.set(SENSOR, 0x0a, 0x76)
    bus.set(SENSOR, 0x0b, 0x73)
    return bus


def start(guest, settings=None):
    return guest.daemon("--source", "/dev/no-camera",
                        settings={"ov7670.i2c_bus": board.STUB, **(settings or {})})


def test_id_then_reset_then_format_then_clock_then_the_users_own(guest, bus):
    trace = board.Trace(guest, "smbus_write smbus_read")
    daemon = start(guest, {"ov7670.format": "rgb565", "ov7670.registers": "6b=4a, wait=50, 55=10"})
    wait_for_device(daemon, "ov7670", "ok")
    writes = trace.i2c_writes()
    # A register is chosen by a write of no bytes, and read by a transfer of its own.
    assert writes[:4] == [(0x0a, []), (0x0b, []), (COM7, [0x80]), (COM7, [0x04])]
    assert set(trace.find(r"smbus_read: .* (\w+)")) == {"BYTE"}
    assert [write for write in writes if write[1]][-3:] == [
        (CLKRC, [0x01]), (0x6b, [0x4a]), (0x55, [0x10])]
    times = [float(time) for time in trace.find(r"([\d.]+): smbus_write: .* c=(?:12|6b|55) ")]
    assert times[1] - times[0] >= 0.005 and times[3] - times[2] >= 0.05


def test_settings_reach_the_registers_and_survive_a_reset(guest, bus):
    def registers(*numbers):
        return [bus.get(SENSOR, number) for number in numbers]

    daemon = start(guest)
    wait_for_device(daemon, "ov7670", "ok")
    assert registers(COM7, RGB444, COM15, COM8, COM11) == [0x00, 0x00, 0xc0, 0xe7, 0x12]
    for line in ("ov7670.format rgb444", "camera.mains 50", "camera.white_balance 2800",
                 "camera.exposure 301"):
        daemon.ok(f"set {line}")
    wait_for(lambda: registers(0x10, 0x04, 0x01, COM8, COM11) == [75, 1, 0x96, 0xe4, 0x0a])
    assert registers(COM7, RGB444, COM15) == [0x04, 0x02, 0x90]
    bus.set(SENSOR, TSLB, 0x0d)
    wait_for(lambda: registers(TSLB) == [0x04])


def test_another_sensor_is_not_written_to(guest, bus):
    bus.set(SENSOR, 0x0b, 0x21)
    trace = board.Trace(guest, "smbus_write")
    assert "has id 0x7621" in wait_for_device(start(guest), "ov7670", "missing")
    assert {tuple(data) for _, data in trace.i2c_writes()} == {()}


def test_a_sensor_with_a_kernel_driver_is_left_to_it(guest, bus):
    bus.bind("dummy", SENSOR)
    trace = board.Trace(guest, "smbus_write")
    assert "left to its kernel driver" in wait_for_device(start(guest), "ov7670", "ok")
    assert trace.i2c_writes() == []
