"""The web server's routes, and what guards them."""
import base64
import io
import json
import re
import subprocess
import urllib.request

import numpy as np
import pytest
from PIL import Image

import proxy
import saccade
import video
import web

ROUTES = ["/", "/stream.mjpeg", "/snapshot.jpg", "/events", "/live", "/metrics", "/command"]


@pytest.fixture
def site(daemon):
    return web.Site(daemon("--source", "demo", settings=web.SETTINGS))


def test_it_is_off_unless_asked_for(daemon):
    assert video.device(daemon("--source", "demo"), "web")["state"] == "off"


def test_every_route_needs_the_token(site):
    for path in ROUTES:
        body = b"mode sobel" if path == "/command" else None
        for token in (None, "", "wrong", web.TOKEN[:-1], web.TOKEN + "x"):
            assert site.open(path, body, token).status == 401, (path, token)
        assert site.daemon.ok("status")["mode"] == "raw"
        assert site.open(f"{path}?token={web.TOKEN}", body, None).status == 200


def test_without_the_token_the_page_asks_for_it(site):
    page = site.open("/", token=None)
    assert page.getheader("Content-Type").startswith("text/html") and b"web-token" in page.read()
    assert "Basic" not in page.getheader("WWW-Authenticate")


def test_the_token_is_a_basic_password_too(site):
    def fetch(credentials, **headers):
        header = "Basic " + base64.b64encode(credentials.encode()).decode()
        return site.open("/snapshot.jpg", token=None, Authorization=header, **headers).status

    assert "Basic" in site.open("/stream.mjpeg", token=None).getheader("WWW-Authenticate")
    assert [fetch(f"{user}:{web.TOKEN}") for user in ("admin", "")] == [200, 200]
    assert {fetch(text) for text in ("admin:wrong", "admin:", f"{web.TOKEN}:", web.TOKEN)} == {401}
    assert fetch(f":{web.TOKEN}", **{"Sec-Fetch-Site": "cross-site"}) == 401
    assert fetch(f":{web.TOKEN}", Origin="http://other.example") == 403


def test_the_pages_header_needs_the_token_and_no_other_site_may_send_it(site):
    proxied = {"Origin": "http://proxy.example", "token": None}
    assert site.open("/command", b"status", **proxied, **{"Saccade-Token": "x"}).status == 401
    assert site.open("/command", b"status", **proxied, **{"Saccade-Token": web.TOKEN}).status == 200
    for others in ({"Origin": "null"}, {"Sec-Fetch-Site": "cross-site"},
                   {"Sec-Fetch-Site": "same-site"}):
        headers = {**proxied, **others, "Saccade-Token": web.TOKEN}
        assert site.open("/command", b"status", **headers).status == 403, others
    assert site.open(f"/command?token={web.TOKEN}", b"status", Origin="http://proxy.example",
                     **{"Saccade-Token": "x"}).status == 401
    preflight = site.open(f"/command?token={web.TOKEN}", method="OPTIONS", **proxied,
                          **{"Access-Control-Request-Headers": "saccade-token"})
    assert preflight.status == 403
    assert not [name for name, _ in preflight.getheaders() if name.startswith("Access-Control")]


@pytest.mark.parametrize("headers", [
    {"Host": "evil.example"}, {"Host": "127.0.0.1.evil.example"}, {"Origin": "null"},
    {"Origin": "http://evil.example"}, {"Origin": "http://127.0.0.1:1"}])
def test_a_foreign_host_or_origin_is_refused(site, headers):
    assert site.open("/command", b"mode sobel", **headers).status == 403
    assert site.daemon.ok("status")["mode"] == "raw"


def test_its_own_origin_and_a_listed_host_are_let_in(daemon):
    site = web.Site(daemon("--source", "demo",
                           settings={**web.SETTINGS, "web.hosts": "eye.example"}))
    assert site.open("/", Origin=f"http://127.0.0.1:{site.port}").status == 200
    assert site.open("/", Host="eye.example", Origin="https://eye.example").status == 200


def test_a_made_up_token_is_printed_and_kept(daemon):
    tokens = []
    for _ in range(2):
        running = daemon("--source", "demo", settings={"web.listen": "127.0.0.1:0"},
                         stdout=subprocess.PIPE, text=True)
        site = web.Site(running)
        tokens.append(re.search(r"\?token=(\w{32})", running.process.stdout.readline())[1])
        assert tokens[-1] not in running.log()
        assert site.open("/", token=tokens[-1]).status == 200
        assert running.stop() == 0
    assert tokens[0] == tokens[1]


@pytest.mark.parametrize("redirection", [">out 2>&1", ">out", "> >(cat >out) 2>&1"])
def test_a_redirected_log_holds_no_token(tmp_path, redirection):
    options = saccade.set_options({"web.listen": "127.0.0.1:0", "display.device": "off",
                                   "control.socket": "off"})
    script = f'exec "$@" 2>err {redirection}'
    with subprocess.Popen(["bash", "-c", script, "-", saccade.SACCADED, "--config", "/dev/null",
                           "--source", "demo", *options], cwd=tmp_path,
                          env={"STATE_DIRECTORY": str(tmp_path)}) as process:
        def written():
            return "".join(path.read_text() for path in tmp_path.glob("[oe][ur][tr]"))

        try:
            saccade.wait_for(lambda: "?token=" in written())
        finally:
            process.terminate()
    assert "web-token" in written()
    assert (tmp_path / "web-token").read_text().split()[-1] not in written()


def test_secrets_are_never_shown(daemon):
    settings = {**web.SETTINGS, "mqtt.password": "hunter2"}
    site = web.Site(daemon("--source", "demo", settings=settings))
    shown = [str(site.command(line)) for line in ("get", "describe", "get web.token", "status")]
    shown += [site.open("/").read().decode(), site.daemon.log(),
              saccade.run("--print-config", *saccade.set_options(settings)).stdout]
    assert not [text for text in shown if web.TOKEN in text or "hunter2" in text]


def test_a_body_is_exactly_one_socket_command(site):
    assert site.command("mode sobel\r\n") == site.daemon.ask("mode sobel")
    assert site.command("set web.listen 0.0.0.0:80")["code"] == "forbidden"
    for body in ("mode blob\nmode skin", "mode blob\0", "subscribe", "", "x" * 100000):
        assert not site.command(body)["ok"]
    assert site.daemon.ok("status")["mode"] == "sobel"


def test_the_snapshot_and_the_stream_show_the_picture(site):
    video.wait_frames(site.daemon)
    site.command("pause")
    for jpeg in (site.open("/snapshot.jpg").read(), web.read_part(site.open("/stream.mjpeg"))):
        picture = np.array(Image.open(io.BytesIO(jpeg)), int)
        assert np.abs(picture - site.daemon.snapshot()).mean() < 5


def test_frames_are_encoded_once_for_all_viewers_and_never_for_none(site):
    video.wait_frames(site.daemon, 10)
    assert site.metrics()["saccade_web_frames_encoded_total"] == 0
    before = video.frames(site.daemon)
    streams = [site.open("/stream.mjpeg") for _ in range(5)]
    parts = [web.read_part(stream) for _ in range(20) for stream in streams]
    encoded = site.metrics()["saccade_web_frames_encoded_total"]
    assert 20 <= len(set(parts)) <= encoded <= video.frames(site.daemon) - before + 5


def test_events_are_sent_as_they_happen(site):
    stream = site.open("/events?types=mode")
    site.command("mode sobel")
    assert web.read_event(stream).items() >= {"event": "mode", "mode": "sobel"}.items()


def test_one_connection_carries_pictures_and_events(site):
    stream = site.open("/live?frames")
    site.command("mode sobel")
    seen = set()

    def has_all():
        part = web.read_part(stream)
        seen.add(json.loads(part)["event"] if part[:1] == b"{" else
                 Image.open(io.BytesIO(part)).format)
        return seen >= {"JPEG", "frame", "mode"}

    saccade.wait_for(has_all)


@pytest.mark.parametrize("flag, is_recognizing", [
    ("&passive", False), ("&passive=1", False), ("&passive=0", True), ("", True)])
def test_a_passive_listener_leaves_recognition_off(site, flag, is_recognizing):
    stream = site.open(f"/events?types=gesture{flag}")
    video.wait_frames(site.daemon, 5)
    assert ("hands" in site.daemon.ok("stats")["stages_us"]) == is_recognizing
    stream.close()


def test_the_camera_view_is_plain_in_any_mode(site):
    def colorfulness(view):
        picture = np.array(Image.open(io.BytesIO(site.open(f"/snapshot.jpg?view={view}").read())))
        return np.median(np.ptp(picture, axis=2))

    site.command("mode sobel")
    saccade.wait_for(lambda: colorfulness("picture") < 3)
    saccade.wait_for(lambda: colorfulness("camera") > 20)
    assert site.open("/stream.mjpeg?view=sideways").status == 400


@pytest.mark.parametrize("view", ["picture", "camera"])
def test_privacy_takes_the_picture_away(site, view):
    path = f"/snapshot.jpg?view={view}"
    video.wait_frames(site.daemon)
    site.open(path).read()
    site.command("privacy on")
    video.wait_device(site.daemon, "off")
    saccade.wait_for(
        lambda: np.median(Image.open(io.BytesIO(site.open(path).read()))) < 50)


def test_a_port_in_use_is_reported_and_video_goes_on(site, tmp_path):
    (tmp_path / "second").mkdir()
    second = saccade.Daemon(tmp_path / "second", "--source", "demo",
                            settings={"web.listen": f"127.0.0.1:{site.port}"})
    try:
        video.wait_device(second, "missing", "web", "in use")
        video.wait_frames(second)
        site.daemon.stop()
        video.wait_device(second, "ok", "web")
    finally:
        assert second.stop() == 0


@pytest.mark.slow
def test_events_pass_through_a_plain_nginx(site, tmp_path):
    with (proxy.nginx(tmp_path, site.port) as address,
          urllib.request.urlopen(f"{address}events?types=mode&token={web.TOKEN}",
                                 timeout=30) as stream):
        site.daemon.ok("mode sobel")
        assert web.read_event(stream)["mode"] == "sobel"
