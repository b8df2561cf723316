"""A real MQTT broker on loopback, and a record of what passes through it."""
import os
import pwd
import shutil
import socket
import subprocess

import pytest

from saccade import wait_for


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Broker:
    """Always has an open port, for the test's own clients. Guarded lines add a second listener."""

    def __init__(self, folder):
        self.program = shutil.which("mosquitto", path=os.environ["PATH"] + ":/usr/sbin")
        if not self.program:
            pytest.skip("no mosquitto; run tools/setup mqtt")
        self.folder = folder
        self.port, self.guarded_port = free_port(), free_port()
        self.address = ["-h", "127.0.0.1", "-p", str(self.port)]
        self.settings = {"mqtt.host": "127.0.0.1", "mqtt.port": self.port, "mqtt.id": "hall"}
        self.processes = []

    def start(self, *guarded):
        lines = [f"user {pwd.getpwuid(os.getuid()).pw_name}", "per_listener_settings true",
                 f"listener {self.port} 127.0.0.1", "allow_anonymous true",
                 f"listener {self.guarded_port} 127.0.0.1", *guarded]
        (self.folder / "broker.conf").write_text("\n".join(lines) + "\n")
        self.processes.append(subprocess.Popen([self.program, "-c", self.folder / "broker.conf"],
                                               stderr=subprocess.DEVNULL))
        with (self.folder / "heard").open("w") as heard:
            wait_for(lambda: self.publish("probe", "up", "-r"))
            self.processes.append(subprocess.Popen(
                ["mosquitto_sub", *self.address, "-t", "#", "-V", "5", "--retain-as-published",
                 "-F", "%r %x %t"], stdout=heard))
        self.wait("probe", "up")
        return self

    def stop(self):
        while self.processes:
            process = self.processes.pop()
            process.kill()
            process.wait()

    def publish(self, topic, payload, *options):
        return subprocess.run(["mosquitto_pub", *self.address, "-t", topic, "-m", payload,
                               *options],
                              capture_output=True).returncode == 0

    def heard(self, topic=None):
        """The messages since the last start, each with topic, retain, bytes and payload."""
        text = (self.folder / "heard").read_text()
        lines = [line.split(" ", 2) for line in text.split("\n")[:-1]]
        return [{"topic": name, "retain": retain == "1", "bytes": bytes.fromhex(digits),
                 "payload": bytes.fromhex(digits).decode(errors="replace")}
                for retain, digits, name in lines if topic in (None, name)]

    def wait(self, topic, payload=None):
        """Returns the topic's newest message, once there is one and it has this payload."""
        return wait_for(lambda: [each for each in self.heard(topic)[-1:]
                                 if payload in (None, each["payload"])])[0]
