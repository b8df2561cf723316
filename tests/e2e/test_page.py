"""The web page, used in headless Chromium."""
import os
import shutil

import pytest

import footage
import web
from broker import free_port
from saccade import wait_for

pytestmark = pytest.mark.browser
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def chromium():
    webdriver = pytest.importorskip("selenium.webdriver", reason="run tools/setup browser")
    options = webdriver.ChromeOptions()
    for option in ("headless=new", "disable-dev-shm-usage", "window-size=1280,1400",
                   "disable-background-networking", *["no-sandbox"] * (os.geteuid() == 0)):
        options.add_argument(f"--{option}")
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    with webdriver.Chrome(service=service, options=options) as driver:
        driver.implicitly_wait(30)
        yield driver


class Page:
    def __init__(self, driver, daemon):
        self.driver, self.daemon = driver, daemon
        driver.get_log("browser")
        driver.get(web.Site(daemon).url)
        wait_for(lambda: not self["curtain"].is_displayed())

    def __getitem__(self, name):
        return self.driver.find_element("id", name)

    def choose(self, mode):
        self.driver.find_element("css selector", f"#modes [value={mode}]").click()
        wait_for(lambda: self["mode"].text == mode)

    def mouse(self):
        from selenium.webdriver import ActionChains
        return ActionChains(self.driver)

    def setting(self, key):
        return self.daemon.ok(f"get {key}")["value"]

    def wait_for_motion(self):
        first = self["picture"].screenshot_as_png
        wait_for(lambda: self["picture"].screenshot_as_png != first)


@pytest.fixture
def page(chromium, daemon):
    def visit(source="demo", **settings):
        settings = {key.replace("_", ".", 1): value for key, value in settings.items()}
        return Page(chromium, daemon("--source", source, settings={**web.SETTINGS, **settings}))

    yield visit
    faults = [each for each in chromium.get_log("browser") if each["source"] != "network"]
    chromium.get("about:blank")
    assert not faults


def test_the_picture_moves_and_every_mode_can_be_chosen(page):
    page = page()
    page.wait_for_motion()
    for mode in page.daemon.ok("modes")["modes"]:
        page.choose(mode["name"])
        assert page.daemon.ok("status")["mode"] == mode["name"]
    wait_for(lambda: "mode robot" in page["events"].text and "fps" in page["figures"].text)


def test_a_slider_is_dragged_and_saved(page):
    page = page(pipeline_mode="threshold")
    page.mouse().drag_and_drop_by_offset(page["threshold.level"], 120, 0).perform()
    level = page["threshold.level"].get_property("value")
    assert int(level) > 180
    wait_for(lambda: page.setting("threshold.level") == level)
    page["save"].click()
    wait_for(lambda: "Saved" in page["notice"].text)
    assert page.daemon.ok("describe threshold.level")["settings"][0]["origin"] == "saved"


def test_changes_made_elsewhere_show(page):
    page = page()
    page.daemon.ok("mode threshold")
    page.daemon.ok("set threshold.level 7")
    wait_for(lambda: page["threshold.level"].get_property("value") == "7")


def test_a_colour_is_picked_by_mouse_and_by_keyboard(page, tmp_path):
    picture = footage.EMPTY.copy()
    picture[:, :300], picture[:, 340:] = (0, 0, 255), (0, 255, 0)
    page = page(footage.write_clip(tmp_path / "two.mjpeg", (picture, 1)))

    def strongest_channel():
        color = page.setting("color.target")
        return color.startswith("#") and max((1, 3, 5), key=lambda at: color[at:at + 2])

    page["pick-color"].click()
    page.mouse().move_to_element_with_offset(page["picture"], -150, 0).click().perform()
    wait_for(lambda: strongest_channel() == 5)
    enter, right = "\ue007", "\ue014"
    page["pick-color"].send_keys(enter)
    page.mouse().send_keys(right * 10 + enter).perform()
    wait_for(lambda: strongest_channel() == 3)


def test_the_pad_aims_the_mount(page):
    page = page(servo_driver="sim", pipeline_mode="color-track")
    page.mouse().move_to_element_with_offset(page["pad"], 60, -30).click().perform()
    wait_for(lambda: (aim := page.daemon.ok("status")["servo"])["pan"] > 15 and aim["tilt"] > 8)
    wait_for(lambda: page["follow"].get_attribute("aria-pressed") == "false")
    page["follow"].click()
    wait_for(lambda: not page.daemon.ok("status")["servo"]["manual"])


def test_a_pose_is_taught_and_markup_stays_text(page, models):
    page = page(overlay_caption=MARKUP, emblem_caption=MARKUP)
    page["pose"].send_keys("<b>hi</b>\n")
    wait_for(lambda: page["lesson"].text == "Learned “<b>hi</b>”.", 60)
    wait_for(lambda: page["taught"].text == "Forget <b>hi</b>")
    wait_for(lambda: "teach <b>hi</b> learned" in page["events"].text)
    assert page.driver.execute_script("return document.querySelectorAll('b, img').length") == 1
    page["taught"].find_element("tag name", "button").click()
    page.driver.switch_to.alert.accept()
    wait_for(lambda: not page.daemon.ok("status")["hands"]["taught"])


def test_it_fits_a_phone(page):
    page = page(servo_driver="sim", pipeline_mode="gesture")
    page.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 340, "height": 700, "deviceScaleFactor": 2, "mobile": True})
    width = page.driver.execute_script("return document.documentElement.scrollWidth")
    page.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert width == 340


def test_it_finds_a_restarted_daemon(page, daemon):
    listen = f"127.0.0.1:{free_port()}"
    page = page(web_listen=listen)
    page.daemon.stop()
    wait_for(lambda: "does not answer" in page["curtain"].text)
    daemon("--source", "demo", "--mode", "sobel", settings={**web.SETTINGS, "web.listen": listen})
    wait_for(lambda: page["mode"].text == "sobel" and not page["curtain"].is_displayed())
    page.wait_for_motion()
