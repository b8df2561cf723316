"""Settings on the page: typing, sliding, refusals, defaults and saving."""
import pytest

from browser import ENTER, RIGHT, Laptop, Phone
from saccade import wait_for

pytestmark = pytest.mark.browser
AREA = "[data-key='track.min_area']"
HOLD = "[data-key='gesture.hold']"


def test_a_setting_is_found_typed_saved_and_reset(visit, user):
    """It cannot reach 0.1.0's fault: that page has no search and no System section."""
    page = visit(user, "system")
    page.wait_text("[data-device=camera]", "Working")
    assert "fps" in page.text("#speed")
    page.type("#search", "fewest PIXELS")
    page.wait_text(AREA, "Default: 300 px")
    label = page.daemon.ok("describe track.min_area")["settings"][0]["label"]
    assert page.text(f"{AREA} label") == label
    page.type(f"{AREA} .number", "307" + ENTER)
    page.wait_text(AREA, "Unsaved")
    assert page.setting("track.min_area") == "307"
    page.save()
    page.wait_text(AREA, "Saved")
    assert page.daemon.ok("get track.min_area")["origin"] == "saved"
    page.press(f"{AREA} button")
    page.wait_value(f"{AREA} .number", "300")
    assert page.setting("track.min_area") == "300"


def test_a_refusal_stays_and_saving_hides_nothing(visit):
    """It cannot reach 0.1.0's fault: that page has no field to type in and no #review."""
    page = visit(Phone, "follow", pipeline_mode="blob", track_min_area=500)
    page.daemon.ok("set threshold.level 9")
    page.daemon.ok("set pong.points 3")
    page.type(f"{AREA} .number", "lots")
    page.press("#review")
    page.wait_text("#refused-list", "lots")
    assert ": 9" in page.text("[data-change='threshold.level']")
    page.press("[data-change='threshold.level'] button")
    wait_for(lambda: not page.is_shown("[data-change='threshold.level']"))
    page.press("#save")
    page.wait_text("#notice", "not saved")
    assert "lots" in page.text(f"{AREA} .error") and page.get(f"{AREA} .number", "value") == "500"
    origins = page.daemon.ok("get")["origins"]
    assert origins["pong.points"] == "saved" and "threshold.level" not in origins

    page.press(f"{AREA} button")
    page.wait_value(f"{AREA} .number", "300")
    assert not page.text(f"{AREA} .error")


def test_a_finger_that_scrolls_moves_no_slider(visit):
    """It cannot reach 0.1.0's fault: that page has no #tuning and no #panel."""
    page = visit(Phone, "gestures")
    page.press("#tuning summary")
    for across in (0.7, 0.31):
        x, y = page.locate(f"{HOLD} [type=range]", across)
        top = page.get("#panel", "scrollTop")
        page.drag((x, y), (x + 4, y - 60))
        wait_for(lambda: page.get("#panel", "scrollTop") > top)
    assert page.setting("gesture.hold") == "300" == page.get(f"{HOLD} .number", "value")
    page.run("return new Promise((resolve) => setTimeout(resolve, 500))")  # The scroll's fling.
    page.drag(*(page.locate(f"{HOLD} [type=range]", across) for across in (0.31, 0.8)))
    wait_for(lambda: int(page.setting("gesture.hold")) > 2000)


def test_a_wide_slider_has_fine_steps_among_small_values(visit):
    """It cannot reach 0.1.0's fault: that page has no data-key to find a slider by."""
    page = visit(Laptop, "follow", pipeline_mode="blob")
    page.focus(f"{AREA} [type=range]")
    page.keys(RIGHT)
    wait_for(lambda: 300 < int(page.setting("track.min_area")) < 400)
