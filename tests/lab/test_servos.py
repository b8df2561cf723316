"""The servo drivers, on the kernel's PWM, I2C and GPIO drivers."""
import pytest

import board
import rig
import saccade
from board import wait_for_device
from saccade import wait_for

pytestmark = pytest.mark.lab

PCA9685, HAT = 0x40, 0x15
MODE1, PRE_SCALE = 0x00, 0xfe
PWM_CLASS = "/sys/class/pwm"
PI5_HEADER, PI5_FAN = "1f00098000.pwm", "1f0009c000.pwm"


def start(guest, driver, source="/dev/no-camera", mode="raw", settings=None, **options):
    return guest.daemon("--source", source, "--mode", mode, **options, settings={
        "servo.driver": driver, "servo.i2c_bus": board.STUB, "servo.rest_after": 0,
        **(settings or {})})


class Board:
    """Reads the pan and tilt pulses, in microseconds, back from the chip; 0 is none."""

    def __init__(self, guest, driver):
        self.driver = driver
        self.bus = board.Bus(guest, PCA9685, HAT)
        if driver == "pwm":
            guest.modprobe("pwm-pca9685")
            self.bus.bind("pca9685", PCA9685)

    def pulses(self):
        if self.driver == "pantilthat":
            enabled = self.bus.get(HAT, 0)
            return [self.bus.get(HAT, 1 + 2 * i, "w") * (enabled >> i & 1) for i in (0, 1)]
        counts = [self.bus.get(PCA9685, 8 + 4 * i) | self.bus.get(PCA9685, 9 + 4 * i) << 8
                  for i in (0, 1)]
        return [0 if count & 0x1000 else count * 4.88 for count in counts]

    def wait_for_pulses(self, pan, tilt):
        wait_for(lambda: self.pulses() == pytest.approx([pan, tilt], abs=6))


@pytest.fixture(params=["pwm", "pca9685", "pantilthat"])
def chip(request, guest):
    return Board(guest, request.param)


def ball_clip(guest, *places):
    path = guest.share / f"ball{next(guest.serial)}.y4m"
    path.write_bytes(rig.clip_header(10) + b"".join(map(rig.ball_frame, places)))
    return path


def test_a_moving_ball_turns_the_servos_toward_it(guest, chip):
    clip = ball_clip(guest, (480, 130), (490, 120), (500, 110), (490, 120))
    daemon = start(guest, chip.driver, clip, "color-track", {"servo.stale_after": 5000})
    chip.wait_for_pulses(2200, 1800)
    daemon.ok("servo -45 -10")
    chip.wait_for_pulses(1050, 1400)
    assert daemon.stop() == 0
    assert chip.pulses() == [0, 0]


def test_servos_rest_wake_and_are_released_after_a_crash(guest, chip):
    daemon = start(guest, chip.driver, settings={"servo.rest_after": 0.2, "servo.pan_invert": "on"})
    wait_for_device(daemon, "servo", "ok")
    chip.wait_for_pulses(0, 0)
    daemon.ok("servo 30 10")
    chip.wait_for_pulses(1200, 1600)
    daemon.process.kill()
    daemon.process.wait()
    assert all(chip.pulses())
    guest.run([saccade.SACCADED, "--release-servos", *saccade.set_options({
        "servo.driver": chip.driver, "servo.i2c_bus": board.STUB})])
    assert chip.pulses() == [0, 0]


def test_no_pulse_leaves_the_limits_from_start_to_shutdown(guest):
    chip = Board(guest, "pwm")
    trace = board.Trace(guest, "pwm_apply")
    daemon = start(guest, "pwm", ball_clip(guest, (320, 30)), "color-track", {
        "servo.pan_channel": "off", "servo.tilt_min": 10, "servo.tilt_max": 60,
        "servo.stale_after": 5000, "servo.center_after": 0})
    chip.wait_for_pulses(0, 2100)
    daemon.ok("mode raw")
    chip.wait_for_pulses(0, 1600)
    daemon.ok("servo 0 -90")
    daemon.stop()
    duties = [int(duty) for duty in trace.find(r"duty_cycle=(\d+)")]
    assert (min(filter(None, duties)), max(duties), duties[-1]) == (1600000, 2100000, 0)


@pytest.mark.parametrize("frequency, prescale", [(50, 121), (200, 30)])
def test_the_prescale_is_written_while_the_chip_sleeps(guest, frequency, prescale):
    chip = Board(guest, "pca9685")
    trace = board.Trace(guest, "smbus_write")
    wait_for_device(start(guest, "pca9685", settings={"servo.frequency": frequency}), "servo", "ok")
    registers = {MODE1: 0x01, PRE_SCALE: 3}  # Left awake by another program.
    for register, (value, *_) in trace.i2c_writes():
        if register != PRE_SCALE or registers[MODE1] & 0x10:
            registers[register] = value
    assert (registers[MODE1], registers[PRE_SCALE]) == (0xa0, prescale)
    assert chip.pulses()[0] / 4.88 * (prescale + 1) / 25 == pytest.approx(1500, abs=3)


@pytest.mark.parametrize("driver, address, reset", [
    ("pca9685", PCA9685, {0x08: 0, 0x09: 0x10, 0x0c: 0, 0x0d: 0x10, PRE_SCALE: 30, MODE1: 0x11}),
    ("pantilthat", HAT, {0x00: 0, 0x01: 0, 0x03: 0})])
def test_a_board_that_browns_out_is_set_up_again(guest, driver, address, reset):
    chip = Board(guest, driver)
    daemon = start(guest, driver)
    daemon.ok("servo 20 -20")
    chip.wait_for_pulses(1700, 1300)
    daemon.process.send_signal(19)  # A real reset is instant; this one is made of several writes.
    for register, value in reset.items():
        chip.bus.set(address, register, value)
    daemon.process.send_signal(18)
    chip.wait_for_pulses(1700, 1300)
    wait_for_device(daemon, "servo", "ok")
    assert daemon.log().count("has lost its set-up") == 1


def test_a_board_that_does_not_answer_is_retried_while_video_goes_on(guest):
    board.Bus(guest, 0x50)
    daemon = start(guest, "pca9685", ball_clip(guest, (320, 240)))
    assert "no answer from the PCA9685 at 0x40" in wait_for_device(daemon, "servo", "missing")
    with daemon.connect() as client:
        client.ask("subscribe frame")
        for _ in range(15):
            client.next_event("frame")
    assert daemon.log().count("no answer") == 1
    wait_for(lambda: guest.run("rmmod i2c-stub", check=False).returncode == 0)
    Board(guest, "pca9685").wait_for_pulses(1500, 1500)
    wait_for_device(daemon, "servo", "ok")


@pytest.fixture
def fake_pwm(guest):
    """Adds chips of plain files to an empty /sys/class/pwm."""
    def add(number, device, channels=4):
        folder = f"{PWM_CLASS}/pwmchip{number}"
        guest.write(f"{folder}/npwm", channels)
        guest.write(f"{folder}/export", "")
        for name in ("period", "duty_cycle", "enable"):
            for channel in range(min(channels, 2)):
                guest.write(f"{folder}/pwm{channel}/{name}", 0)
        guest.run(f"cd {folder}; mkdir -p ../.devices/{device}; ln -s ../.devices/{device} device")
        return folder

    guest.run(f"mount -t tmpfs fake {PWM_CLASS}")
    yield add
    guest.run(f"umount -l {PWM_CLASS}")


@pytest.mark.parametrize("header_number, fan_number", [(2, 0), (0, 1)])
def test_the_header_is_found_and_the_fan_left_alone(guest, fake_pwm, header_number, fan_number):
    fan = fake_pwm(fan_number, PI5_FAN)
    daemon = start(guest, "pwm")
    assert "dtoverlay=pwm-2chan" in wait_for_device(daemon, "servo", "missing")
    header = fake_pwm(header_number, PI5_HEADER)
    wait_for(lambda: guest.read(f"{header}/pwm1/duty_cycle") == "1500000")
    named = start(guest, "pwm", settings={"servo.pan_chip": fan})
    assert "fan" in wait_for_device(named, "servo", "missing")
    assert guest.run(f"cat {fan}/export {fan}/pwm?/*").stdout == "000000"


def test_each_axis_may_have_its_own_chip(guest, fake_pwm):
    tilt, pan = fake_pwm(0, "pwm_gpio@5", 1), fake_pwm(1, "pwm_gpio@6", 1)
    start(guest, "pwm", settings={"servo.pan_chip": "pwm_gpio@6", "servo.tilt_chip": "pwm_gpio@5",
                                  "servo.tilt_channel": 0}).ok("servo 10 -10")
    wait_for(lambda: [guest.read(f"{chip}/pwm0/duty_cycle") for chip in (pan, tilt)] ==
             ["1600000", "1400000"])


def open_up_after_export(folder):
    """Plays udev from a thread: emulated, starting programs can take longer than Saccade waits."""
    import pathlib
    import threading
    import time

    def wait_and_open_up():
        while not pathlib.Path(folder, "export").stat().st_size:
            time.sleep(0.05)
        time.sleep(0.3)
        for path in pathlib.Path(folder, "pwm0").iterdir():
            path.chmod(0o644)

    threading.Thread(target=wait_and_open_up, daemon=True).start()


def test_udev_is_given_time_to_open_up_a_new_channel(guest, fake_pwm):
    folder = fake_pwm(0, PI5_HEADER)
    guest.run(f"chmod 444 {folder}/pwm0/*")
    guest.call(open_up_after_export, str(folder))
    daemon = start(guest, "pwm", wrapper=["setpriv", "--bounding-set=-dac_override"])
    wait_for_device(daemon, "servo", "ok")
    assert "denied" not in daemon.log()


def test_a_read_only_sys_is_blamed_on_the_unit(guest):
    Board(guest, "pwm")
    daemon = start(guest, "pwm", wrapper=[
        "unshare", "-m", "sh", "-c", 'mount -o remount,bind,ro /sys && exec "$@"', "sh"])
    assert "ProtectKernelTunables" in wait_for_device(daemon, "servo", "missing")


def test_a_device_policy_is_blamed_on_the_unit(systemd_guest):
    guest = systemd_guest
    bus = board.Bus(guest, PCA9685)
    guest.write("/run/systemd/system/confined.service", f"""[Service]
        Type=oneshot
        DevicePolicy=closed
        StandardError=append:/run/confined.log
        ExecStart=-{saccade.SACCADED} --release-servos --set servo.driver=gpio
        ExecStart=-{saccade.SACCADED} --release-servos --set servo.driver=pca9685 \
                                      --set servo.i2c_bus={bus.number}""")
    with board.Pins(guest):
        guest.run("systemctl daemon-reload && systemctl start confined")
    log = guest.read("/run/confined.log")
    assert "DeviceAllow=char-gpiochip" in log and "DeviceAllow=char-i2c" in log
