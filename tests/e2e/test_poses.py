"""Stills that are hard to find or to name. tools/hands/evaluate_poses.py measures whole sets."""
import pytest

import saccade


@pytest.mark.parametrize("pose, files", [
    pytest.param("open", [f"eduart/open/stop_frame2_stop00{n}.jpg" for n in (150, 217, 255, 277)],
                 id="fingers pressed together"),
    pytest.param("fist", ["hagrid_hands/fist/fist_93f3ca07.jpg"], id="no palm is detected"),
    pytest.param("point", ["eduart/point/up_frame2_up00106.jpg"], id="misread before an arm"),
    pytest.param("call", ["hagrid_crops/call/call_0b05c8c7.jpg"], id="misread beside a face"),
])
def test_a_hard_still_is_named_in_int8(data, models, tmp_path, pose, files):
    for index, file in enumerate(files):
        (tmp_path / f"{index}.jpg").symlink_to(data / "hands" / file)
    events = saccade.batch(tmp_path, "gesture", settings={"gesture.precision": "int8"})
    assert [frame["gesture"] for frame in saccade.frames(events)] == [pose] * len(files)
