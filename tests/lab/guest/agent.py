"""Runs in the guest, and does what tests/support/lab.py asks over a virtual serial port.

A request names a function and its arguments. A result that is not plain data stays here, and the
host gets a handle through which it can call that object's methods.
"""
import glob
import importlib
import os
import pickle
import socket
import subprocess
import sys
import traceback
from pathlib import Path

PLAIN = (type(None), bool, int, float, str, bytes, list, tuple, dict, subprocess.CompletedProcess)
objects = []


def run(command, **options):
    return subprocess.run(command, shell=isinstance(command, str), capture_output=True, **options)


def start(command, log, env):
    with open(log, "w") as output:
        return subprocess.Popen(command, shell=isinstance(command, str), stdin=subprocess.DEVNULL,
                                stdout=output, stderr=output, env={**os.environ, **env},
                                start_new_session=True)


def connect(path, timeout):
    client = socket.socket(socket.AF_UNIX)
    client.settimeout(timeout)
    try:
        client.connect(path)
    except OSError:
        client.close()
        raise
    return client


def read(path):
    return Path(path).read_bytes()


def write(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(content)


def define(source, name, *args):
    scope = {}
    exec(source, scope)
    return scope[name](*args)


def use(module, name, *args):
    return getattr(importlib.import_module(module), name)(*args)


def method(handle, name, *args):
    member = getattr(objects[handle], name)
    return member(*args) if callable(member) else member


def release():
    """Ends the processes and closes the files that the host was given handles to."""
    while objects:
        thing = objects.pop()
        if isinstance(thing, subprocess.Popen) and thing.poll() is None:
            os.killpg(thing.pid, 9)
            thing.wait()
        elif hasattr(thing, "close"):
            thing.close()


def answer(name, args, options):
    try:
        result = globals()[name](*args, **options)
    except (OSError, subprocess.SubprocessError) as error:
        return "raise", error
    except Exception:
        return "raise", RuntimeError(traceback.format_exc())
    if isinstance(result, PLAIN):
        return "value", result
    objects.append(result)
    return "handle", len(objects) - 1


def main():
    sys.path.append(os.path.dirname(__file__))
    # systemctl otherwise gives up after 25 s, which a busy host can take from the guest.
    os.environ.update(SYSTEMD_BUS_TIMEOUT="80",
                      PATH="/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
                      HOME="/root", LANG="C.UTF-8")
    subprocess.run("modprobe configfs; grep -q configfs /proc/mounts ||"
                   " mount -t configfs config /sys/kernel/config", shell=True)
    port = os.open(glob.glob("/dev/vport*p1")[0], os.O_RDWR)
    requests, replies = open(port, "rb"), open(port, "wb", closefd=False)
    reply = ("value", "ready")
    while True:
        pickle.dump(reply, replies, protocol=4)
        replies.flush()
        reply = answer(*pickle.load(requests))


if __name__ == "__main__":
    main()
