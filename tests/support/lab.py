"""A QEMU guest with real kernel drivers, driven from the host. See docs/testing.md."""
import inspect
import itertools
import os
import pickle
import shlex
import shutil
import socket
import subprocess
import tempfile
import textwrap
from pathlib import Path

import saccade

PATIENCE_S = 120  # Emulation on a busy machine is very slow.


def prepare(*args):
    """Returns the folder that tools/lab makes, or has cached, for these arguments."""
    return Path(subprocess.run([saccade.ROOT / "tools" / "lab", *args], check=True, text=True,
                               stdout=subprocess.PIPE).stdout.strip())


def words(command):
    return command if isinstance(command, str) else [str(word) for word in command]


class Remote:
    """An object in the guest. Its attributes are called like its methods: process.pid()."""

    def __init__(self, guest, handle):
        self._guest, self._handle = guest, handle

    def __getattr__(self, name):
        return lambda *args: self._guest.request("method", self._handle, name, *args)


class Guest:
    """One boot.

    The guest sees the host's files as they were when it first read them, and its changes stay its
    own. Only the folder `share`, which has the same path on both sides, is live in both directions.
    With `timed`, the guest's clock counts instructions (a thousand million a second), so rates and
    delays inside it do not depend on the host's load.
    """

    def __init__(self, systemd=False, root=None, timed=False, qemu=()):
        kernel = prepare("build")
        self.folder = Path(tempfile.mkdtemp(prefix="saccade-lab-"))
        self.share = self.folder / "share"
        self.serial = itertools.count()
        self.daemons, self.modules = [], []
        shutil.copytree(saccade.ROOT / "tests" / "lab" / "guest", self.share)
        settings = {"root": Path(root or "/").resolve(), "lab": kernel.resolve(),
                    "share": self.share, "project": saccade.ROOT, "build": saccade.BUILD,
                    "systemd": "yes" if systemd else ""}
        (self.share / "settings").write_text("".join(f"{name}={shlex.quote(str(value))}\n"
                                                     for name, value in settings.items()))
        self.port, theirs = socket.socketpair()
        self.replies = self.port.makefile("rb")
        with theirs, (self.folder / "console").open("w") as console:
            self.qemu = subprocess.Popen([
                "setpriv", "--pdeathsig", "KILL",
                "qemu-system-x86_64", "-accel", "tcg", "-cpu", "max", "-smp", "1", "-m", "2048",
                "-nic", "none", "-nodefaults", "-no-reboot", "-display", "none", "-vga", "none",
                "-serial", "stdio", "-kernel", kernel / "vmlinuz",
                "-initrd", kernel / "initrd.cpio",
                "-append", "console=ttyS0 quiet panic=-1 mitigations=off cryptomgr.notests",
                "-virtfs", "local,path=/,mount_tag=host,security_model=none,readonly=on,"
                           "multidevs=remap",
                "-virtfs", f"local,path={self.share},mount_tag=share,security_model=none",
                "-chardev", f"socket,id=agent,fd={theirs.fileno()}", "-device", "virtio-serial",
                "-device", "virtserialport,chardev=agent,nr=1",
                *(["-icount", "shift=0,sleep=off"] if timed else []), *qemu,
            ], stdin=subprocess.DEVNULL, stdout=console, stderr=console, pass_fds=[theirs.fileno()])
        try:
            self._reply(5 * PATIENCE_S)
        except BaseException:
            self.close()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.qemu.kill()
        self.qemu.wait()
        self.replies.close()
        self.port.close()
        shutil.rmtree(self.folder)

    def console(self):
        return (self.folder / "console").read_text(errors="replace")

    def _reply(self, timeout):
        self.port.settimeout(timeout)
        try:
            kind, value = pickle.load(self.replies)
        except (OSError, EOFError) as error:
            raise RuntimeError(f"the guest does not answer:\n{self.console()}") from error
        if kind == "raise":
            raise value
        return Remote(self, value) if kind == "handle" else value

    def request(self, name, *args, **options):
        """Calls a function of tests/lab/guest/agent.py."""
        self.port.sendall(pickle.dumps((name, args, options), protocol=4))
        return self._reply(options.get("timeout", PATIENCE_S) + 4 * PATIENCE_S)

    def run(self, command, check=True, timeout=PATIENCE_S, **options):
        """Runs a shell line or a list of words to its end, as subprocess.run does."""
        done = self.request("run", words(command), timeout=timeout,
                            **{"text": True, "errors": "replace", **options})
        assert not check or done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"
        return done

    def start(self, command, env=None):
        """Returns a running subprocess.Popen, whose output goes to the file at its `log`."""
        log = self.share / f"{next(self.serial)}.log"
        process = self.request("start", words(command), str(log),
                               {name: str(value) for name, value in (env or {}).items()})
        process.log = log
        return process

    def call(self, function, *args):
        """Runs a function in the guest. It must do its own imports, from the standard library."""
        return self.request("define", textwrap.dedent(inspect.getsource(function)),
                            function.__name__, *args)

    def use(self, name, *args):
        """Calls "module.function" of the folder tests/lab/guest."""
        return self.request("use", *name.split("."), *args)

    def read(self, path):
        return self.request("read", str(path)).decode().strip()

    def write(self, path, content):
        """Makes missing folders too."""
        self.request("write", str(path),
                     content if isinstance(content, bytes) else str(content).encode())

    def public(self, program):
        """A copy of a program that any user may run, wherever the build folder is."""
        self.run(["install", "-D", "-t", "/run/public", program])
        return f"/run/public/{Path(program).name}"

    def install(self, package, *options):
        # Indexing every manual takes an hour, and containers forbid packages to touch services.
        self.run("rm -f /var/lib/man-db/auto-update /usr/sbin/policy-rc.d")
        self.run(["dpkg", "--install", *options, package], timeout=900)

    def modprobe(self, module, *options):
        """Loads a driver until the end of the test."""
        self.run(["modprobe", module, *options])
        self.modules.append(module)

    def daemon(self, *args, **options):
        self.daemons.append(Daemon(self, *args, **options))
        return self.daemons[-1]

    def tidy(self):
        """Ends what a test began, and checks that its daemons stop cleanly."""
        daemons, self.daemons = self.daemons, []
        try:
            stopped = [(each, each.stop()) for each in daemons if each.process.poll() is None]
        finally:
            self.request("release")
            while self.modules:
                self.run(["rmmod", self.modules.pop()], check=False)
        for each, status in stopped:
            assert status == 0, each.log()


class Client(saccade.Client):
    """A connection to a socket in the guest."""

    def __init__(self, guest, path):
        self.socket = guest.request("connect", str(path), PATIENCE_S)
        self.lines = self.socket.makefile("rb")


class Daemon(saccade.Daemon):
    """saccade.Daemon, in the guest. `wrapper` is words to put before the program."""
    patience_s = PATIENCE_S

    def __init__(self, guest, *args, settings=None, env=None, wrapper=(), program=saccade.SACCADED):
        self.guest = guest
        self.folder = Path(f"/run/saccade-{next(guest.serial)}")
        self.socket = self.folder / "control.sock"
        settings = {"control.socket": self.socket, "display.device": "off", **(settings or {})}
        env = {**{name: value for name, value in os.environ.items() if "SAN_OPTIONS" in name},
               "XDG_STATE_HOME": self.folder, "XDG_CONFIG_HOME": self.folder, **(env or {})}
        guest.run(["mkdir", "-m", "777", self.folder])
        self.process = guest.start([*wrapper, program, *saccade.set_options(settings), *args], env)
        self.log_path = self.process.log
        saccade.wait_for(self._answers, PATIENCE_S)

    def connect(self):
        return Client(self.guest, self.socket)

    def resources(self):
        """Its descriptors, mappings and threads, and its private memory in kB, touched or not."""
        folder = f"/proc/{self.process.pid()}"
        lines = self.guest.read(f"{folder}/status").splitlines()
        status = dict(line.split(":", 1) for line in lines)
        return {"descriptors": len(self.guest.run(["ls", f"{folder}/fd"]).stdout.split()),
                "mappings": len(self.guest.read(f"{folder}/maps").splitlines()),
                "threads": int(status["Threads"]), "memory": int(status["VmData"].split()[0])}

    def assert_no_growth(self, cycle, cycles, settle):
        """Checks that it holds no more after many more cycles than after one."""
        held = []
        for count in (1, cycles):
            for _ in range(count):
                cycle()
            settle()
            held.append(self.resources())
        print(f"after one cycle {held[0]}, after {cycles} more {held[1]}")
        assert held[1].pop("memory") <= held[0].pop("memory") + 256
        assert held[1] == held[0]


class Service:
    """The installed daemon, in a guest with systemd."""
    patience_s = 2 * PATIENCE_S

    def __init__(self, guest):
        self.guest = guest

    def ok(self, line):
        with Client(self.guest, "/run/saccade/control.sock") as client:
            reply = client.ask(line)
        assert reply["ok"], reply
        return reply

    def show(self, name):
        """A property of the unit. Under emulation systemd may leave a query unanswered."""
        query = ["systemctl", "show", "--value", "-p", name, "saccade"]
        done = self.guest.run(query, check=False, timeout=2 * PATIENCE_S)
        return (self.guest.run(query) if done.returncode else done).stdout.strip()
