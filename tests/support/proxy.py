"""A real nginx on loopback, with nothing but a plain proxy_pass under a sub-path."""
import contextlib
import os
import shutil
import socket
import subprocess

import pytest

from broker import free_port
from saccade import wait_for

SETTINGS = """daemon off; master_process off; pid {folder}/nginx.pid; events {{}}
http {{
    access_log {folder}/access.log;
    {temporary}
    server {{
        listen 127.0.0.1:{port};
        location /home/saccade/ {{ proxy_pass http://127.0.0.1:{upstream}/; }}
    }}
}}
"""


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def nginx(folder, upstream):
    """Gives the address under which the port is served."""
    program = shutil.which("nginx", path=os.environ["PATH"] + ":/usr/sbin")
    if not program:
        pytest.skip("no nginx; run tools/setup browser")
    port = free_port()
    temporary = " ".join(f"{kind}_temp_path {folder}/{kind};"
                         for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    (folder / "nginx.conf").write_text(
        SETTINGS.format(folder=folder, port=port, upstream=upstream, temporary=temporary))
    with subprocess.Popen([program, "-e", folder / "error.log", "-c",
                           folder / "nginx.conf"]) as process:
        try:
            wait_for(lambda: is_listening(port))
            yield f"http://127.0.0.1:{port}/home/saccade/"
        finally:
            process.terminate()
