"""The sections for following, games and filters."""
import pytest

import footage
from browser import ENTER, RIGHT, UP, Phone
from saccade import wait_for

pytestmark = pytest.mark.browser


def wait_frame(page, condition):
    with page.daemon.connect() as client:
        client.ask("subscribe frame")
        wait_for(lambda: any(condition(client.next_event("frame")) for _ in range(5)))


def test_every_mode_is_in_a_section(visit):
    page = visit(Phone, "gestures")
    page.press("#recognize")
    wait_for(lambda: page.status()["mode"] == "gesture")
    offered = ["gesture"]
    for section in ("follow", "play", "filters"):
        page.go(section)
        offered += page.run("return [...document.querySelectorAll(arguments[0])]"
                            ".map(({value}) => value)", f"#{section}-section .modes button")
    page.choose_mode("threshold")
    page.run("find('#panel').scrollTop = 1000")
    page.daemon.ok("set threshold.level 7")
    page.wait_value("[data-key='threshold.level'] .number", "7")
    assert page.get("#panel", "scrollTop") > 300, "the focused button pulled the panel back"
    assert sorted(offered) == sorted(mode["name"] for mode in page.daemon.ok("modes")["modes"])


def test_a_colour_is_picked_from_the_cameras_picture_and_undone(visit, user, tmp_path):
    """It cannot reach 0.1.0's fault: that page has no .modes and no #pick-undo."""
    picture = footage.EMPTY.copy()
    picture[:, :300], picture[:, 340:] = (0, 0, 255), (0, 255, 0)
    page = visit(user, "follow", source=footage.write_clip(tmp_path / "two.mjpeg", (picture, 1)))

    def is_green():
        red, green, _ = page.pixels((500, 100))[0]
        return green > red + 150

    page.choose_mode("color-track")
    wait_for(lambda: not is_green())
    page.press("#pick-color")
    wait_for(is_green)
    assert not page.status()["override"]
    if user is Phone:
        page.press("#frame", 0.75, 0.5)
    else:
        page.keys(RIGHT * 10 + ENTER)
    page.wait_text("#notice", "Picked #0")
    assert page.setting("color.target")[3] == "f"
    page.press("#pick-undo")
    page.wait_value("[data-key='color.target'] input:not([type])", "red")
    assert "color.target" not in page.daemon.ok("get")["unsaved"]


def test_the_mount_is_aimed_and_follow_gives_its_reason(visit, user):
    """It cannot reach 0.1.0's fault: that page has no #mount-text and no #servo-auto."""
    page = visit(user, "follow", source="demo", servo_driver="sim")
    page.wait_text("#mount-text", "Mode raw does not steer")
    assert page.is_shown("#servo-auto[aria-pressed=false]")
    page.choose_mode("color-track")
    page.wait_shown("#servo-auto[aria-pressed=true]")
    if user is Phone:
        page.press("#pad", 0.8, 0.2)
    else:
        page.press("#servo-center")
        # The mount also starts at the centre, and the page may still be showing that.
        page.wait_text("#mount-text", "by hand")
        page.wait_text("#angles", "pan 0°, tilt 0°")
        page.focus("#pad")
        page.keys(RIGHT * 6 + UP * 3)
    wait_for(lambda: (aim := page.status()["servo"])["pan"] > 25 and aim["tilt"] > 12)
    page.wait_text("#mount-text", "by hand")
    page.press("#servo-auto")
    wait_for(lambda: not page.status()["servo"]["manual"])


@pytest.mark.slow
def test_a_calibration_is_reported(visit):
    page = visit(Phone, "follow", source="demo", servo_driver="sim")
    page.press("#calibrate")
    page.wait_text("#calibration", "The camera sees", 60)
    assert f"{page.setting('camera.delay')} ms" in page.text("#calibration")


def test_pong_and_the_robot_are_steered(visit, user):
    """It cannot reach 0.1.0's fault: that page has no Play section."""
    page = visit(user, "play", gesture_engine="classic")

    def hold(key, *place):
        if user is Phone:
            page.touch("Start", *page.locate(*place))
        else:
            page.actions().key_down(key).perform()

    def release(key):
        if user is Phone:
            page.touch("End")
        else:
            page.actions().key_up(key).perform()

    page.choose_mode("pong")
    hold("s", "[data-side=left][data-push='1']")
    wait_frame(page, lambda frame: frame["pong"]["players"][0] == "stick"
               and frame["pong"]["paddles"][0] > 400)
    release("s")
    hold(UP, "#frame", 0.9, 0.1)
    wait_frame(page, lambda frame: frame["pong"]["players"][1] == "stick"
               and frame["pong"]["paddles"][1] < 80)
    release(UP)

    page.choose_mode("robot")
    page.press("[data-command='robot stop']")
    with page.daemon.connect() as client:
        wait_frame(page, lambda frame: frame["robot"]["state"] != "following")
        client.ask("subscribe frame")
        heading = client.next_event("frame")["robot"]["heading"]
    page.press("[data-command='robot right']")
    wait_frame(page, lambda frame: frame["robot"]["heading"] == (heading + 45) % 360)
    hold("a", "#frame", 0.1, 0.5)
    wait_frame(page, lambda frame: frame["robot"]["heading"] == (heading - 45) % 360)
    release("a")


def test_a_kernel_and_a_chain_are_edited_and_show_at_once(visit, user):
    page = visit(user, "filters")
    kernel, chain = "[data-editor='kernel.mine']", "[data-editor='mode.both']"

    def wait_gray(level):
        wait_for(lambda: abs(page.pixels((320, 200))[0][0] - level) < 4)

    page.type("#filter-name", "mine" + ENTER)
    page.type(f"{kernel} [data-key$=divisor] input", "16" + ENTER)
    page.type(f"{kernel} [aria-label='Row 2, column 2']", "20")
    wait_gray(220)
    page.select(f"{kernel} select", "5")
    wait_for(lambda: "/ 0 2 20 2 0 /" in page.setting("kernel.mine.weights"))

    page.type("#filter-name", "both")
    page.press("#chain-new")
    wait_gray(0)
    page.select(f"{chain} select", "erode")
    page.press(f"{chain} [value=add]")
    page.wait_text(f"{chain} .error", "threshold")
    assert "erode" not in page.text(f"{chain} ol")
    page.press(f"{chain} [aria-label='Take sobel out']")
    wait_gray(110)
    page.select(f"{chain} select", "mine")
    page.press(f"{chain} [value=add]")
    wait_gray(220)
    page.press(f"{chain} [aria-label='Move mine earlier']")
    wait_for(lambda: page.setting("mode.both.stages") == "mine, gaussian")

    page.confirm(f"{kernel} [value=remove]")
    page.wait_text("#notice", "both")
    page.confirm(f"{chain} [value=remove]")
    wait_for(lambda: not page.daemon.ok("filters")["chains"])
