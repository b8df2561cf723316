"""A daemon's web server, as a script sees it."""
import http.client
import json
import socket
from urllib.parse import urlsplit

import video

TOKEN = "open-sesame"
SETTINGS = {"web.listen": "127.0.0.1:0", "web.token": TOKEN}


class Site:
    def __init__(self, daemon):
        self.daemon = daemon
        self.port = urlsplit(video.wait_device(daemon, "ok", "web")).port
        self.url = f"http://127.0.0.1:{self.port}/?token={TOKEN}"

    def open(self, path, body=None, token=TOKEN, method=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        if token is not None:
            headers["Authorization"] = f"Bearer {token}"
        connection.request(method or ("GET" if body is None else "POST"), path, body, headers)
        return connection.getresponse()

    def command(self, line):
        return json.load(self.open("/command", line.encode()))

    def metrics(self):
        lines = self.open("/metrics").read().decode().splitlines()
        return {name: float(value) for name, value in
                (line.rsplit(" ", 1) for line in lines if not line.startswith("#"))}

    def stall(self, path="/stream.mjpeg"):
        """Returns a viewer that asks for the path and never reads."""
        viewer = socket.socket()
        viewer.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        viewer.connect(("127.0.0.1", self.port))
        viewer.sendall(f"GET {path}?token={TOKEN} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode())
        return viewer


def read_part(stream):
    """The body of the next part of a multipart response."""
    while not (line := stream.readline().lower()).startswith(b"content-length"):
        assert line, "the stream ended"
    while stream.readline().strip():
        pass
    return stream.read(int(line.split(b":")[1]))


def read_event(stream):
    while not (line := stream.readline()).startswith(b"data: "):
        assert line, "the stream ended"
    return json.loads(line[6:])
