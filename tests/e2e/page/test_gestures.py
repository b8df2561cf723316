"""The sections for gestures, actions and history."""
import subprocess

import pytest

import footage
from browser import DOWN, ENTER, RIGHT, SHIFT, Laptop, Phone
from saccade import wait_for

pytestmark = pytest.mark.browser
MARKUP = "<b>hi</b>"


def action(page, name):
    return next((each for each in page.daemon.ok("action list")["actions"]
                 if each["name"] == name), None)


def test_gestures_are_drawn_switched_and_given_a_zone(visit, user, models):
    """It cannot reach 0.1.0's fault: that page has no #catalog and no #zone-draw."""
    page = visit(user, "gestures")
    gestures = page.daemon.ok("gestures")["gestures"]
    page.wait_shown("#catalog .drawing")
    drawings = page.run("return [...document.querySelectorAll('#catalog svg')]"
                        ".map((svg) => svg.innerHTML)")
    assert len(set(drawings)) == len(gestures) >= 14
    assert all(word in page.text("#limits") for word in ("Distance", "Light", "face", "scarce"))
    assert not page.status()["recognizing"]

    page.press("#catalog [value=rock]")
    rock = next(each for each in gestures if each["name"] == "rock")
    page.wait_text("#catalog .card", rock["description"])
    page.press("#catalog [role=switch]")
    page.wait_text("#catalog [value=rock]", "Off")
    assert "fist" in page.setting("gesture.only") and "rock" not in page.setting("gesture.only")

    page.select("[data-key='gesture.wake'] select", "fist")
    page.wait_text("#waking", "Asleep")
    page.daemon.ok("dial 62")
    page.wait_text("#dial-value", "62")

    page.press("#zone-draw")
    if user is Phone:
        page.wait_shown("#frame[data-tool]")
        page.drag(page.locate("#frame", 0.3, 0.25), page.locate("#frame", 0.8, 0.8))
    else:
        page.keys(RIGHT * 2)
        page.keys(DOWN * 2, holding=SHIFT)
        page.keys(ENTER)
    page.wait_shown("#zone-clear")
    edges = [int(edge) for edge in page.setting("gesture.zone").split(",")]
    assert edges == pytest.approx([192, 120, 511, 383], abs=4)
    assert abs(page.get("#zone", "offsetWidth") - page.get("#picture", "width") / 2) < 4


def test_it_says_why_a_hand_fires_nothing(visit, models):
    page = visit(Phone, "gestures", source="demo", pipeline_mode="gesture",
                 gesture_zone="0,0,40,40")
    page.wait_text("#explanation", "outside the zone")
    page.daemon.ok("set gesture.zone off")
    page.daemon.ok("set gesture.only call")
    page.wait_text("#explanation", "is switched off")
    page.daemon.ok("set gesture.wake call")
    page.wait_text("#explanation", "Asleep. Hold up")


def test_a_bad_name_is_refused_at_once_and_a_lesson_can_be_cancelled(visit, models):
    """It cannot reach 0.1.0's fault: that page has no data-tone and no #teach-cancel."""
    page = visit(Laptop, "gestures")
    page.type("#pose", "all" + ENTER)
    page.wait_shown("#lesson[data-tone=alarm]")
    assert page.status()["mode"] == "raw"
    page.type("#pose", "salute" + ENTER)
    page.wait_text("#explanation", "“salute”")
    assert page.is_in_view("#pose") and page.is_in_view("#picture")
    page.press("#teach-cancel")
    page.wait_text("#lesson", "Cancelled")
    assert (page.status()["lesson"] or {}).get("state") != "running"

    page.daemon.ok("teach salute")
    page.wait_shown("#progress")
    page.press("#teach-cancel")
    wait_for(lambda: (page.status()["lesson"] or {}).get("state") != "running")
    assert not page.status()["hands"]["taught"]


def test_a_pose_is_taught_and_its_name_stays_text(visit, models):
    page = visit(Phone, "gestures", source="demo", overlay_caption=MARKUP)
    page.type("#pose", MARKUP + ENTER)
    page.wait_text("#lesson", f"Learned “{MARKUP}”.", 60)
    page.press(f"#catalog [value='{MARKUP}']")
    page.press("#gesture-bind")
    page.type("#action-name", "greet")
    page.type("#action-command", f"set overlay.caption {MARKUP}" + ENTER)
    page.wait_text("[data-action=greet]", MARKUP)
    assert action(page, "greet")["on"] == MARKUP
    page.press("#review")
    page.go("gestures")
    page.wait_text(f"#catalog [value='{MARKUP}']", "greet")
    assert page.run("return document.querySelectorAll('b').length") == 0
    page.confirm("#gesture-forget")
    wait_for(lambda: not page.status()["hands"]["taught"])


def test_an_action_is_made_tried_changed_and_removed(visit, user):
    """It cannot reach 0.1.0's fault: that page has no Actions or History section."""
    page = visit(user, "actions")
    page.wait_shown("#action-list")
    page.press("#action-new")
    page.type("#action-name", "Show edges")
    page.select("#action-kind", "key")
    page.wait_text("#action-locked", "editable = command, key")
    assert page.get("#action-submit", "disabled")
    page.press("#action-cancel")

    page.press("#action-new")
    page.type("#action-name", "Show edges")
    page.select("#action-on", "victory")
    page.press("#action-form summary")
    page.type("#action-form [name=hold]", "soon")
    page.type("#action-command", "mode sobel" + ENTER)
    page.wait_text("#action-error", "soon")
    assert not action(page, "show-edges")
    page.type("#action-form [name=hold]", "2" + ENTER)
    page.wait_text("[data-action=show-edges]", "Victory, after 2 s")
    page.press("[data-action=show-edges] [value=try]")
    wait_for(lambda: page.status()["mode"] == "sobel")
    page.press("[data-action=show-edges] [value=edit]")
    page.type("#action-command", "mode emboss" + ENTER)
    page.wait_text("[data-action=show-edges]", "mode emboss")
    page.save()
    assert action(page, "show-edges").items() >= {"origin": "saved", "on": "victory"}.items()
    page.confirm("[data-action=show-edges] [value=remove]")
    page.wait_text("#notice", "Removed")
    assert not action(page, "show-edges")

    page.go("history")
    page.reload()
    page.wait_text("#events", "Ran “show-edges”")
    page.select("#history-filter", "gesture")
    wait_for(lambda: not page.text("#events"))
    page.confirm("#history-clear")
    wait_for(lambda: not page.daemon.ok("history")["events"])


def test_a_real_fist_fires_an_action_made_here_and_shows_in_history(visit, models, data, broker,
                                                                    tmp_path):
    clip = footage.write_clip(tmp_path / "fist.mjpeg", (footage.EMPTY, 1))
    with clip.open("ab") as file:
        subprocess.run(["ffmpeg", "-v", "error", "-i", data / "video/home/fist/digo_0.mp4", "-vf",
                        "fps=30,scale=640:480:force_original_aspect_ratio=decrease,pad=640:480",
                        "-q:v", "3", "-f", "mjpeg", "-"], stdout=file, check=True)
    broker.start()
    page = visit(Phone, "actions", source=clip, actions_editable="command, topic",
                 history_pictures="on", mqtt_host="127.0.0.1", mqtt_port=broker.port)
    page.wait_shown("#action-list")
    page.press("#action-new")
    page.type("#action-name", "lamp")
    page.select("#action-on", "fist")
    page.select("#action-kind", "topic")
    page.type("#action-topic", "home/lamp/set")
    page.type("#action-payload", '{"state":"TOGGLE"}' + ENTER)
    broker.wait("home/lamp/set", '{"state":"TOGGLE"}')
    page.go("history")
    page.wait_text("#events", "Ran “lamp”")
    assert "Cause: Fist" in page.text("#events")
    page.locate("#events .thumbnail")
    wait_for(lambda: page.get("#events .thumbnail img", "naturalWidth"))
    page.press("#privacy")
    wait_for(lambda: not page.is_shown("#events .thumbnail"))
