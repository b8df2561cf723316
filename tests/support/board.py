"""A Raspberry Pi's pins and I2C chips, made in the lab from gpio-sim and i2c-stub."""
import re

import rig
import saccade

CONFIGFS = "/sys/kernel/config/gpio-sim/board"
TRACING = "/sys/kernel/tracing"
STUB = "SMBus stub"


def start(guest, settings, mode="raw", **options):
    """A daemon that sees a red ball at the bottom right."""
    source = guest.share / f"ball{next(guest.serial)}.y4m"
    source.write_bytes(rig.clip_header(2) + rig.ball_frame((500, 400)))
    return guest.daemon("--source", source, "--mode", mode, settings=settings, **options)


def mode(daemon):
    return daemon.ok("status")["mode"]


def value(daemon, key):
    return str(daemon.ok(f"get {key}")["value"])


def device(daemon, name):
    return daemon.ok("status")["devices"].get(name, {"state": "off"})


def wait_for_device(daemon, name, state):
    """Returns the detail that comes with that state."""
    found = saccade.wait_for(lambda: (now := device(daemon, name))["state"] == state and now)
    return found["detail"]


class Pins:
    """A chip with a Pi 5's label, after so many decoys."""

    def __init__(self, guest, decoys=0):
        self.guest = guest
        self.banks = [f"{CONFIGFS}/bank{i}" for i in range(decoys + 1)]
        guest.modprobe("gpio-sim")
        guest.run(["mkdir", CONFIGFS, *self.banks])
        for i, bank in enumerate(self.banks):
            guest.write(f"{bank}/num_lines", 28)
            guest.write(f"{bank}/label", f"decoy{i}" if i < decoys else "pinctrl-rp1")
        self.plug()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.guest.run(f"echo 0 >{CONFIGFS}/live; rmdir {' '.join(self.banks)} {CONFIGFS}")

    def plug(self):
        self.guest.write(f"{CONFIGFS}/live", 1)
        self.name = self.guest.read(f"{self.banks[-1]}/chip_name")
        self.folder = f"/sys/devices/platform/{self.guest.read(f'{CONFIGFS}/dev_name')}/{self.name}"

    def unplug(self):
        self.guest.write(f"{CONFIGFS}/live", 0)

    def level(self, pin):
        return int(self.guest.read(f"{self.folder}/sim_gpio{pin}/value"))

    def drive(self, pin, *levels, then_s=0.0):
        """Goes through the levels as fast as a contact bounces, then waits."""
        def pull(path, levels, then_s):
            import os
            import time
            file = os.open(path, os.O_WRONLY)
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(20))
            for level in levels:
                os.pwrite(file, b"pull-up" if level else b"pull-down", 0)
                time.sleep(0.001)
            os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))
            os.close(file)
            time.sleep(then_s)

        self.guest.call(pull, f"{self.folder}/sim_gpio{pin}/pull", levels, then_s)

    def click(self, pin):
        """Presses and releases a bouncing button that is wired to ground."""
        self.drive(pin, 0, 1, 0, 1, 0, then_s=0.4)
        self.drive(pin, 1, 0, 1, then_s=0.4)


class Bus:
    """An I2C bus with 256 registers at each address."""

    def __init__(self, guest, *addresses):
        self.guest = guest
        guest.modprobe("i2c-dev")
        guest.modprobe("i2c-stub", "chip_addr=" + ",".join(map(hex, addresses)))
        path = guest.run(f"grep -l '{STUB}' /sys/class/i2c-dev/*/name").stdout
        self.number = int(re.search(r"i2c-(\d+)/name", path)[1])

    def get(self, address, register, size="b"):
        done = self.guest.run(["i2cget", "-f", "-y", self.number, address, register, size])
        return int(done.stdout, 16)

    def set(self, address, register, value, size="b"):
        self.guest.run(["i2cset", "-f", "-y", self.number, address, register, value, size])

    def bind(self, driver, address):
        self.guest.write(f"/sys/bus/i2c/devices/i2c-{self.number}/new_device",
                         f"{driver} {address:#x}")


class Trace:
    """The kernel's record of one kind of event, from now on."""

    def __init__(self, guest, event):
        self.guest = guest
        guest.write(f"{TRACING}/set_event", event)
        guest.write(f"{TRACING}/trace", "\n")

    def find(self, pattern):
        return re.findall(pattern, self.guest.read(f"{TRACING}/trace"))

    def i2c_writes(self):
        """The register and the bytes of each smbus_write. A block's length is left out."""
        return [(int(register, 16), list(bytes.fromhex(data.replace("-", "")))["BLOCK" in kind:])
                for register, kind, data in self.find(r"c=(\w+) (\w+) l=\d+ \[([\w-]*)\]")]
