"""The page in headless Chromium, used as on a phone (by touch) or on a laptop (by keys alone)."""
import hashlib
import os
import shutil
import subprocess
import tarfile

import pytest

import saccade
import web
from saccade import wait_for

AXE_VERSION = "4.14.1"
AXE_SHA256 = "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745"
TAB, ENTER, SHIFT, CONTROL, ESCAPE = "\ue004", "\ue007", "\ue008", "\ue009", "\ue00c"
LEFT, UP, RIGHT, DOWN = "\ue012", "\ue013", "\ue014", "\ue015"
SECTIONS = ("gestures", "actions", "follow", "play", "filters", "history", "system")

FIND = """const find = (selector) => [...document.querySelectorAll(selector)]
    .find((node) => node.checkVisibility());"""

OPTION = "[...find(arguments[0]).options].find(({value}) => value === arguments[1])"

# How many presses of Tab lead to the node; negative with Shift.
TABS_TO = """const stops = [...document.querySelectorAll(
        "a, button, input, select, summary, [tabindex='0']")]
    .filter((node) => node.checkVisibility() && !node.disabled);
const from = document.activeElement, to = stops.indexOf(find(arguments[0]));
const before = stops.filter((node) => node.compareDocumentPosition(from) & 4
    && !node.contains(from)).length;
if (to < 0) return null;
return stops.includes(from) ? to - stops.indexOf(from) : to - before + (to >= before);"""

# The node's box, once it is scrolled to and nothing covers it.
REACH = """const node = find(arguments[0]);
node?.scrollIntoView({block: "nearest"});
const box = node?.getBoundingClientRect();
return box && node.contains(document.elementFromPoint(box.x + box.width / 2,
    box.y + box.height / 2)) && [box.x, box.y, box.width, box.height];"""


def start_chromium():
    webdriver = pytest.importorskip("selenium.webdriver", reason="run tools/setup browser")
    options = webdriver.ChromeOptions()
    for option in ("headless=new", "disable-dev-shm-usage", "disable-gpu", "hide-scrollbars",
                   "disable-background-networking", *["no-sandbox"] * (os.geteuid() == 0)):
        options.add_argument(f"--{option}")
    service = webdriver.chrome.service.Service(shutil.which("chromedriver"))
    return webdriver.Chrome(service=service, options=options)


def fetch_axe():
    """The source of axe-core, from the npm registry, kept in the build folder."""
    archive = saccade.BUILD / f"axe-core-{AXE_VERSION}.tgz"
    if not archive.exists():
        subprocess.run(["npm", "pack", "--ignore-scripts", "--loglevel", "error",
                        f"axe-core@{AXE_VERSION}"], cwd=saccade.BUILD, check=True)
    assert hashlib.sha256(archive.read_bytes()).hexdigest() == AXE_SHA256, f"delete {archive}"
    with tarfile.open(archive) as files:
        return files.extractfile("package/axe.min.js").read().decode()


class Page:
    """Nodes are named by CSS selectors, and only those that are shown count."""
    size, has_touch = None, False

    def __init__(self, driver, daemon):
        self.driver, self.daemon = driver, daemon
        self.url = web.Site(daemon).url
        self.resize(*self.size)

    def resize(self, width, height):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": self.has_touch})
        self.driver.execute_cdp_cmd("Emulation.setTouchEmulationEnabled",
                                    {"enabled": self.has_touch})

    def set_scheme(self, scheme):
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def open(self, section="gestures"):
        self.driver.get(f"{self.url}#{section}")
        self.wait_shown("#picture")
        return self

    def reload(self):
        self.driver.refresh()
        self.wait_shown("#picture")

    def run(self, script, *arguments):
        return self.driver.execute_script(FIND + script, *arguments)

    def get(self, selector, name):
        return self.run("return find(arguments[0])?.[arguments[1]]", selector, name)

    def text(self, selector):
        return self.get(selector, "innerText") or ""

    def is_shown(self, selector):
        return self.run("return Boolean(find(arguments[0]))", selector)

    def wait_shown(self, selector):
        wait_for(lambda: self.is_shown(selector))

    def wait_text(self, selector, text, timeout=30):
        try:
            wait_for(lambda: text in self.text(selector), timeout)
        except AssertionError:
            assert text in self.text(selector)

    def wait_value(self, selector, value):
        wait_for(lambda: self.get(selector, "value") == value)

    def setting(self, key):
        return self.daemon.ok(f"get {key}")["value"]

    def status(self):
        return self.daemon.ok("status")

    def pixels(self, *places):
        """The picture's red, green and blue at each x and y."""
        return wait_for(lambda: self.run("""const picture = find("#picture");
            if (!picture?.complete) return null;
            const canvas = new OffscreenCanvas(640, 480)
                .getContext("2d", {willReadFrequently: true});
            canvas.drawImage(picture, 0, 0);
            return arguments[0].map(([x, y]) => [...canvas.getImageData(x, y, 1, 1).data]
                .slice(0, 3));""", places))

    def wait_for_motion(self):
        places = [(x, y) for x in range(20, 640, 60) for y in range(20, 480, 60)]
        first = self.pixels(*places)
        wait_for(lambda: self.pixels(*places) != first)

    def is_in_view(self, selector):
        return self.run("""const box = find(arguments[0]).getBoundingClientRect();
            return box.top > -1 && box.left > -1 && box.bottom < innerHeight + 1
                && box.right < innerWidth + 1;""", selector)

    def actions(self):
        from selenium.webdriver import ActionChains
        return ActionChains(self.driver)

    def keys(self, keys, holding=None):
        chain = self.actions()
        if holding:
            chain.key_down(holding).send_keys(keys).key_up(holding).perform()
        else:
            chain.send_keys(keys).perform()

    def type(self, selector, text):
        """Replaces what a field holds."""
        self.focus(selector)
        self.keys("a", holding=CONTROL)
        self.keys(text)

    def go(self, section):
        self.press(f"#to-{section}")
        self.wait_shown(f"#{section}-section")

    def choose_mode(self, name):
        self.press(f".modes [value='{name}']")
        self.wait_shown(f".modes [value='{name}'][aria-pressed=true]")

    def confirm(self, selector):
        """Presses a button that asks first, and says yes."""
        self.run("window.confirm = () => true")
        self.press(selector)

    def save(self):
        self.press("#review")
        self.press("#save")
        self.wait_text("#notice", "Saved.")

    def audit(self, axe):
        """What axe-core finds of any gravity, in light and in dark."""
        found = []
        if not self.run("return 'axe' in window"):
            self.driver.execute_cdp_cmd("Runtime.evaluate", {"expression": axe})
        for scheme, options in (("light", {}), ("dark", {"runOnly": ["color-contrast"]})):
            self.set_scheme(scheme)
            found += self.run("""return axe.run({...arguments[0], resultTypes: ["violations"]})
                .then(({violations}) => violations.map(({id, nodes}) =>
                    [arguments[1], id, nodes.map(({html}) => html)]));""", options, scheme)
        return found


class Phone(Page):
    size, has_touch = (390, 720), True

    def touch(self, kind, *point):
        self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {
            "type": f"touch{kind}", "touchPoints": [dict(zip("xy", point))] if point else []})

    def locate(self, selector, across=0.5, down=0.5):
        x, y, width, height = wait_for(lambda: self.run(REACH, selector))
        return x + across * width, y + down * height

    def press(self, selector, *at):
        self.touch("Start", *self.locate(selector, *at))
        self.touch("End")

    def focus(self, selector):
        self.press(selector)
        wait_for(lambda: self.run("return find(arguments[0]) === document.activeElement", selector))

    def drag(self, start, end, steps=6):
        self.touch("Start", *start)
        for step in range(1, steps + 1):
            self.touch("Move", *(a + (b - a) * step / steps for a, b in zip(start, end)))
        self.touch("End")

    def select(self, selector, value):
        """A phone's list of options is not part of the page, so WebDriver picks from it."""
        self.locate(selector)
        wait_for(lambda: self.run(f"return {OPTION}", selector, value)).click()


class Laptop(Page):
    size = (1280, 800)

    def focus(self, selector):
        def step():
            tabs = self.run(TABS_TO, selector)
            if tabs:
                self.keys(TAB * abs(tabs), holding=SHIFT if tabs < 0 else None)
            return self.run("return find(arguments[0]) === document.activeElement", selector)

        wait_for(step)

    def press(self, selector):
        self.focus(selector)
        self.keys(" " if self.get(selector, "type") == "checkbox" else ENTER)

    def select(self, selector, value):
        """Types the option's text, which a list takes as a search."""
        self.focus(selector)
        self.keys(wait_for(lambda: self.run(f"return {OPTION}?.text", selector, value)))
        self.wait_value(selector, value)
