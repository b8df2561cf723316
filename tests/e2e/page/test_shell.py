"""The page as a whole: getting in, the layout, and always showing the daemon's state."""
import signal

import pytest

import browser
import proxy
import web
from broker import free_port
from browser import ENTER, Laptop, Phone
from saccade import wait_for

pytestmark = pytest.mark.browser
LEVEL = "[data-key='threshold.level']"
SCROLL_TO_END = """location.hash = arguments[0];
return new Promise((resolve) => addEventListener("hashchange", () => {
    const panel = find("#panel");
    panel.scrollTop = panel.scrollHeight;
    const {top, bottom} = find("#picture").getBoundingClientRect();
    resolve([panel.scrollWidth > panel.clientWidth, panel.clientHeight,
             Math.min(bottom, innerHeight) - Math.max(top, 0)]);
}, {once: true}));"""


def test_the_token_is_asked_for_and_remembered(visit):
    """It cannot reach 0.1.0's fault: that page has no field for the token."""
    token = "grüß+gott & 100%"
    page = visit(Laptop, None, web_token=token)
    address = page.url.split("?")[0]
    page.driver.get(f"{address}?token=wrong")
    page.wait_text("#token-error", "not the token")
    page.driver.get(address)
    assert "/var/lib/saccade/web-token" in page.text("#sign-in")
    assert not page.audit(browser.fetch_axe())
    page.type("#token", token + ENTER)
    page.wait_shown("#picture")
    page.reload()
    page.go("system")
    page.press("#sign-out")
    page.wait_shown("#token")
    page.driver.refresh()
    page.wait_shown("#token")


def test_the_picture_is_always_in_view_and_can_fill_the_screen(visit):
    """It cannot reach 0.1.0's fault: that page has no sections to go through."""
    page = visit(Phone, "system", servo_driver="sim")
    assert web.TOKEN not in page.driver.current_url
    for size in ((390, 720), (720, 390), (320, 568), (1280, 800)):
        page.resize(*size)
        for section in browser.SECTIONS:
            is_wider, room, picture_height = page.run(SCROLL_TO_END, section)
            assert not is_wider and room > 200 and picture_height > 180, (size, section)
        assert page.is_in_view("#picture") and page.is_in_view("nav"), size
    page.press("#fill")
    wait_for(lambda: page.run("return find('#picture').height > 0.9 * innerHeight"))
    page.press("#fill")
    page.wait_shown("nav")


def test_privacy_survives_a_reload_and_gives_the_modes_back(visit):
    """It cannot reach 0.1.0's fault: that page has no #condition and no .modes."""
    page = visit(Phone, "filters")
    page.press("#privacy")
    page.wait_text("#condition", "Private")
    page.reload()
    assert page.get("#privacy", "checked")
    page.press(".modes [value=sobel]")
    page.wait_text("#notice", "rivacy")
    page.press("#privacy")
    page.wait_shown(".modes [value=sobel]:not([aria-disabled])")
    page.choose_mode("sobel")
    assert not page.is_shown(".modes [aria-disabled=true]")


def test_a_stopped_daemon_is_obvious_and_is_found_again(visit, daemon):
    """It cannot reach 0.1.0's fault: that page has no System section and no #condition."""
    listen = f"127.0.0.1:{free_port()}"
    page = visit(Phone, "system", source="demo", web_listen=listen)
    page.locate("#sign-out")
    page.daemon.stop()
    page.wait_text("#curtain", "does not answer")
    assert page.is_in_view("#curtain") and not page.is_shown("#picture")
    assert page.text("#condition") == "Offline"
    page.press("#privacy")
    page.wait_text("#notice", "does not answer")
    assert not page.get("#privacy", "checked")
    daemon("--source", "demo", "--mode", "sobel", settings={**web.SETTINGS, "web.listen": listen})
    page.wait_text("#explanation", "sobel")
    page.wait_for_motion()
    assert not page.get("#privacy", "checked") and page.text("#condition") == "Live"


@pytest.mark.slow
def test_a_daemon_that_hangs_is_obvious_too(visit):
    page = visit(Phone, "gestures", source="demo")
    page.daemon.process.send_signal(signal.SIGSTOP)
    try:
        page.wait_text("#curtain", "does not answer")
    finally:
        page.daemon.process.send_signal(signal.SIGCONT)
    page.wait_for_motion()


def test_three_tabs_all_stay_live_and_agree(visit):
    page = visit(Laptop, "filters", source="demo", pipeline_mode="threshold")
    driver, first = page.driver, page.driver.current_window_handle
    try:
        for _ in range(2):
            driver.switch_to.new_window("window")
            page.open("filters")
        page.type(f"{LEVEL} .number", "77" + ENTER)
        for tab in driver.window_handles:
            driver.switch_to.window(tab)
            page.wait_value(f"{LEVEL} .number", "77")
            page.wait_for_motion()
        assert web.Site(page.daemon).metrics()["saccade_web_viewers"] == 3
    finally:
        for tab in set(driver.window_handles) - {first}:
            driver.switch_to.window(tab)
            driver.close()
        driver.switch_to.window(first)


def test_a_camera_arrives_after_the_page_has_opened(visit, fakes):
    page = visit(Phone, "system", source="auto", env=fakes.env)
    page.wait_text("[data-device=camera]", "Problem")
    assert page.status()["devices"]["camera"]["detail"] in page.text("[data-device=camera]")
    assert page.text("#condition") == "No camera"
    page.go("filters")
    page.wait_shown(".modes [value=sobel][aria-disabled=true]")
    fakes.plug(0, fakes.format())
    places = [(x, y) for x in range(20, 640, 40) for y in range(20, 480, 40)]
    wait_for(lambda: any(red > green + 100 for red, green, _ in page.pixels(*places)))
    page.wait_shown(".modes [value=sobel]:not([aria-disabled])")
    page.choose_mode("sobel")


def test_it_works_behind_nginx_under_a_sub_path(visit, tmp_path):
    """It cannot reach 0.1.0's fault: that page has no field for the token."""
    page = visit(Phone, None, source="demo")
    with proxy.nginx(tmp_path, web.Site(page.daemon).port) as address:
        page.driver.get(address)
        page.type("#token", web.TOKEN + ENTER)
        page.wait_for_motion()
        page.go("filters")
        page.choose_mode("sobel")
        assert page.run("""const events = new EventSource(`events?token=${arguments[0]}`);
            events.onopen = () => find(".modes [value=emboss]").click();
            return new Promise((resolve) => { events.onmessage = ({data}) => resolve(data); })
                .then((data) => JSON.parse(data).mode).finally(() => events.close());""",
                        web.TOKEN) == "emboss"
    page.wait_text("#curtain", "does not answer")
    requests = (tmp_path / "access.log").read_text().splitlines()
    assert all(" /home/saccade/" in line for line in requests)
    assert not [line for line in requests if web.TOKEN in line and "/events" not in line]


def test_axe_finds_nothing_in_any_section(visit, user):
    page = visit(user, "gestures", source="demo", servo_driver="sim", gesture_engine="classic",
                 gesture_wake="open")
    axe = browser.fetch_axe()
    for line in ("action set lamp command mode raw", "action set lamp on fsit", "action test lamp",
                 "set kernel.mine.weights 0 0 0 / 0 1 0 / 0 0 0",
                 "set mode.both.stages mine, sobel"):
        page.daemon.ok(line)
    for section, mode, control in (
            ("gestures", "raw", "#catalog [value=fist]"), ("actions", "raw", "#action-new"),
            ("follow", "color-track", "#review"), ("play", "pong", None), ("filters", "both", None),
            ("history", "raw", None), ("system", "raw", "[data-group=camera] summary")):
        page.daemon.ok(f"mode {mode}")
        page.go(section)
        wait_for(lambda: page.get("#figures", "textContent").startswith(mode))
        if control:
            page.press(control)
        assert not page.audit(axe), section
