"""The installed service, under systemd as process 1."""
import contextlib
import re
import subprocess
import time

import pytest

import board
import install
import lab
import saccade
import streams
import video

pytestmark = pytest.mark.lab

SETTINGS = "/etc/saccade/saccade.ini"
PACKAGES = [pytest.param(name, marks=pytest.mark.slow) for name in ("host", "debian13")]
PCA9685, BUTTON = 0x40, 6
# At its full rate the camera would take all of the emulated processor.
WIRING = f"""\
[camera]
rate = 2
[panel]
button1 = {BUTTON}
[servo]
driver = pwm
rest_after = 0
"""


def wait_for(condition):
    return saccade.wait_for(condition, lab.PATIENCE_S)


class Service(lab.Service):
    def __init__(self, guest, package):
        super().__init__(guest)
        self.package = package
        guest.modprobe("vkms")
        guest.modprobe("pwm-pca9685")
        self.pins = board.Pins(guest)
        self.pins.drive(BUTTON, 1)
        self.bus = board.Bus(guest, PCA9685)
        self.bus.bind("pca9685", PCA9685)

    def wait_for_devices(self, *names):
        wait_for(lambda: all(board.device(self, name)["state"] == "ok" for name in names))

    @contextlib.contextmanager
    def restored(self):
        """Puts the settings file back afterwards."""
        good = self.guest.read(SETTINGS)
        try:
            yield good
        finally:
            self.guest.write(SETTINGS, good)
            self.guest.run("systemctl restart saccade")

    def pan_pulse_us(self):
        count = self.bus.get(PCA9685, 8) | self.bus.get(PCA9685, 9) << 8
        return 0 if count & 0x1000 else count * 4.88

    def log(self):
        return self.journal()

    def journal(self, *options):
        return self.guest.run(["journalctl", "-u", "saccade", "-o", "cat", *options]).stdout


def install_with_meson(guest, folder):
    """meson itself is slow under emulation, so only its last step runs in the guest."""
    prefix = install.with_meson(folder)
    subprocess.run(["tar", "-C", prefix, "-cf", guest.share / "installed.tar", "."], check=True)
    guest.run(["tar", "-C", "/usr/local", "-xf", guest.share / "installed.tar"])
    guest.run(["env", "MESON_INSTALL_PREFIX=/usr/local", saccade.ROOT / "systemd" / "activate",
               saccade.ROOT / "config" / "saccade.ini", SETTINGS])


@pytest.fixture(scope="module", params=[*PACKAGES, "meson"])
def installed(request, tmp_path_factory):
    package = None if request.param == "meson" else install.package(request.param)
    root = lab.prepare("root", "trixie") if request.param == "debian13" else None
    with lab.Guest(systemd=True, root=root) as guest:
        if package:
            guest.install(package)
        else:
            install_with_meson(guest, tmp_path_factory.mktemp("installed"))
        service = Service(guest, package)
        assert (service.show("ActiveState"), service.show("UnitFileState")) == (
            "inactive", "disabled")
        guest.write(SETTINGS, guest.read(SETTINGS) + "\n" + WIRING)
        yield service


@pytest.fixture
def service(installed):
    installed.guest.run("systemctl start saccade")
    yield installed
    print(installed.journal())


def test_it_is_ready_without_a_camera_and_then_uses_every_device(service):
    wait_for(lambda: "Missing camera" in service.show("StatusText"))
    assert "camera" in service.journal("--priority", "warning")
    service.guest.modprobe("vivid", "n_devs=1", "node_types=0x1")
    service.wait_for_devices("camera", "display", "panel", "servo")
    wait_for(lambda: "Missing" not in service.show("StatusText"))

    status = service.guest.read(f"/proc/{service.show('MainPID')}/status")
    assert re.search(r"Uid:\s+(\d+)",
                     status)[1] == service.guest.run("id -u saccade").stdout.strip()
    with lab.Client(service.guest, "/run/saccade/control.sock") as client:
        client.ask("subscribe frame")
        assert client.read()["frame"] < client.read()["frame"]
    wait_for(lambda: "allocated by = screen" in
             service.guest.run("cat /sys/kernel/debug/dri/*/state").stdout)
    mode = service.ok("status")["mode"]
    service.pins.click(BUTTON)
    wait_for(lambda: service.ok("status")["mode"] != mode)
    service.ok("servo -45 0")
    wait_for(lambda: service.pan_pulse_us() == pytest.approx(1050, abs=6))
    assert service.show("NRestarts") == "0"


def test_only_the_group_may_connect(service):
    def status_as(*groups):
        return service.guest.run(["setpriv", "--reuid=nobody", "--regid=nogroup", *groups,
                                  "saccadectl", "status"], check=False)

    refused = status_as("--clear-groups")
    assert refused.returncode == 3 and "adduser" in refused.stderr
    assert status_as("--groups=saccade").returncode == 0


def test_after_sigkill_the_servos_are_off(service):
    service.wait_for_devices("servo")
    service.ok("servo 10 0")
    wait_for(lambda: service.pan_pulse_us() == pytest.approx(1600, abs=6))
    # A file with an error keeps the next daemon from taking the servos, and must not matter here.
    good = service.guest.read(SETTINGS)
    service.guest.write(SETTINGS, good + "\njunk\n")
    service.guest.run(["kill", "-KILL", service.show("MainPID")])
    wait_for(lambda: service.show("ActiveState") == "failed")
    assert service.pan_pulse_us() == 0 and service.show("ExecMainStatus") == "2"
    service.guest.write(SETTINGS, good)


FREEZE = """
import ctypes, os, sys
PTRACE_SEIZE, PTRACE_INTERRUPT, WALL = 0x4206, 0x4207, 0x40000000
thread = int(sys.argv[1])
for request in PTRACE_SEIZE, PTRACE_INTERRUPT:
    assert ctypes.CDLL(None).ptrace(request, thread, None, None) == 0
while os.WIFSTOPPED(os.waitpid(thread, WALL)[1]):
    pass
"""


def test_the_watchdog_restarts_it_when_one_thread_stops(service):
    service.wait_for_devices("servo")
    pid = service.show("MainPID")
    path = service.guest.run(f"grep -lx actuate /proc/{pid}/task/*/comm").stdout
    service.guest.start(["python3", "-IS", "-c", FREEZE, path.split("/")[4]])
    wait_for(lambda: service.show("MainPID") not in (pid, "0") and
             service.show("ActiveState") == "active")
    assert "the actuate thread is stuck" in service.journal("--priority", "err")
    assert "Watchdog timeout" in service.journal()


def test_reload_refuses_a_bad_file(service):
    good = service.guest.read(SETTINGS)
    service.guest.write(SETTINGS, good + "\n[threshold]\nlevel = 999\n")
    assert service.guest.run("systemctl reload saccade", check=False).returncode != 0
    service.guest.write(SETTINGS, good + "\n[threshold]\nlevel = 99\n")
    service.guest.run("systemctl reload saccade")
    wait_for(lambda: service.ok("get threshold.level")["value"] == "99")
    service.guest.write(SETTINGS, good)


@pytest.mark.slow
def test_rpicam_vid_and_the_decoder_run_in_the_sandbox(service, tmp_path):
    guest = service.guest
    guest.write("/usr/local/bin/rpicam-vid",
                (saccade.ROOT / "tests/support/rpicam_vid.py").read_text())
    guest.write("/usr/local/bin/rpicam.json", '{"modules": ["imx708"]}')
    guest.write("/srv/a.mp4", streams.red_square(tmp_path / "a.mp4", seconds=0).read_bytes())
    guest.run("chmod 755 /usr/local/bin/rpicam-vid")
    with service.restored() as good:
        guest.write(SETTINGS, good + "\n[camera]\nsource = /srv/a.mp4\nsize = 128x96\n"
                                     "[display]\ndevice = off\n")
        guest.run("systemctl restart saccade")
        saccade.wait_for(lambda: time.sleep(2) or "320x240 H.264" in service.journal(), 300)
        service.ok("set camera.source picam")
        saccade.wait_for(lambda: time.sleep(2) or "x96 YUV420" in service.journal(), 300)
        service.ok("privacy on")
        wait_for(lambda: len(guest.read("/sys/fs/cgroup/system.slice/saccade.service/cgroup.procs")
                             .split()) == 1)
        service.ok("privacy off")
        guest.run("rm /usr/local/bin/rpicam-vid")


@pytest.mark.slow
def test_the_manuals_commands_turn_the_page_on(service):
    def fetch(path):
        import socket
        with socket.create_connection(("127.0.0.1", 8640)) as web:
            web.sendall(f"GET {path} HTTP/1.0\r\nHost: 127.0.0.1:8640\r\n\r\n".encode())
            return web.makefile("rb").read()

    manual = (saccade.ROOT / "docs/service.md").read_text()
    commands = re.search(r"## The web page.*?```sh\n(.*?)```", manual, re.S)[1]
    assert video.device(service, "web")["state"] == "off"
    with service.restored():
        token = service.guest.run("set -e\n" + commands.replace("sudo ", "")).stdout.split()[-1]
        assert b"<title>Saccade" in service.guest.call(fetch, f"/?token={token}")


@pytest.mark.slow
def test_the_hand_models_run_in_the_sandbox(service):
    """One run on an empty picture: emulated, it can outlast the watchdog, and a hand takes many."""
    service.guest.write("/srv/empty.pgm", b"P5 640 480 255\n" + bytes(640 * 480))
    service.guest.write("/run/systemd/system/saccade.service.d/slow.conf",
                        "[Service]\nWatchdogSec=0\n")
    good = service.guest.read(SETTINGS)
    service.guest.write(SETTINGS, good + "\n[camera]\nsource = /srv/empty.pgm\n"
                                         "[display]\ndevice = off\n")
    service.guest.run("systemctl daemon-reload && systemctl restart saccade")
    try:
        service.ok("mode gesture")
        saccade.wait_for(lambda: time.sleep(2) or service.ok("stats")["inference"]["palm_runs"],
                         600)
        assert board.device(service, "hands") == {"state": "ok", "detail": "landmarks engine"}
    finally:
        service.ok("mode raw")
        service.guest.write(SETTINGS, good)


@pytest.mark.slow
def test_real_libcamera_gives_pictures_in_the_sandbox_and_again_after_privacy(service):
    guest, extra = service.guest, "/run/systemd/system/saccade.service.d/libcamera.conf"
    if guest.run("command -v libcamerify", check=False).returncode:
        pytest.skip("no libcamerify; run tools/setup libcamera")
    guest.modprobe("vimc")
    guest.run("udevadm settle")
    node = guest.run("grep -l 'RGB/YUV Capture' /sys/class/video4linux/*/name").stdout
    # It does so by itself only for a Pi's camera port, which no virtual driver can play.
    # vimc takes most of the emulated processor, which the watchdog would take for a hang.
    guest.write(extra, "[Service]\nWatchdogSec=0\nExecStart=\n"
                       f"ExecStart=libcamerify saccaded --config {SETTINGS} "
                       f"--source /dev/{node.split('/')[-2]} --set display.device=off\n")
    guest.run("systemctl daemon-reload && systemctl restart saccade")
    try:
        for _ in range(6):
            video.wait_device(service, "ok", saying="Sensor B")
            video.wait_frames(service)
            bars = saccade.Daemon.snapshot(service)[300, 40::80]
            assert (bars == video.BARS * 191).all()
            # Frames pile up meanwhile, so that the stream stops with some of them unread.
            guest.run("pid=$(cat /sys/fs/cgroup/system.slice/saccade.service/cgroup.procs); "
                      "kill -STOP $pid || exit; saccadectl privacy on & sleep 1; "
                      "kill -CONT $pid; wait $!")
            video.wait_device(service, "off")
            service.ok("privacy off")
        guest.run("systemctl stop saccade")
        assert (service.show("Result"), service.show("NRestarts")) == ("success", "0")
    finally:
        guest.run(f"rm {extra} && systemctl daemon-reload && systemctl restart saccade")


@pytest.mark.slow
@pytest.mark.parametrize("installed", PACKAGES, indirect=True)
def test_an_upgrade_keeps_settings_and_gestures(service):
    guest, pid = service.guest, service.show("MainPID")
    service.ok("set camera.fov 70")
    service.ok("save")
    guest.write("/var/lib/saccade/gestures.kept", "taught")
    guest.install(service.package)
    assert service.show("MainPID") not in (pid, "0")
    assert service.ok("get camera.fov")["value"] == "70"
    assert service.ok("get servo.driver")["value"] == "pwm"
    assert guest.read("/var/lib/saccade/gestures.kept") == "taught"
    assert guest.run(["stat", "-c", "%a %G", SETTINGS]).stdout == "640 saccade\n"

    guest.run("dpkg --purge saccade", timeout=900)
    assert service.show("ActiveState") == "inactive"
    assert guest.run("ls /etc/saccade /var/lib/saccade", check=False).stdout == ""
