"""The checks can fail: CI's closing count, and the fixture that decides what is skipped.

These test the suite itself, so no build, not even 0.1.0's, can make them fail.
"""
import os
import subprocess

import pytest

import saccade


@pytest.mark.parametrize("count, status, has_data, verdict", [
    ("3 passed, 0 failed, 0 skipped", 0, True, "4 passed, 0 failed, 0 skipped"),
    ("3 passed, 0 failed, 2 skipped", 0, False, "4 passed, 0 failed, 2 skipped"),
    ("3 passed, 0 failed, 2 skipped", 0, True, "4 passed, 1 failed, 2 skipped"),
    ("3 passed, 2 failed, 0 skipped", 1, True, "4 passed, 2 failed, 0 skipped"),
    ("3 passed, 0 failed, 0 skipped", 1, True, "4 passed, 1 failed, 0 skipped"),
])
def test_ci_counts_skips_and_allows_none_with_the_data(tmp_path, count, status, has_data, verdict):
    script = f". .ci/steps.sh; step true; step sh -c 'echo {count}; exit {status}'; finish"
    data = tmp_path if has_data else tmp_path / "absent"
    done = subprocess.run(["bash", "-c", script], cwd=saccade.ROOT, text=True, capture_output=True,
                          env={**os.environ, "SACCADE_DATA": str(data)})
    assert done.stdout.splitlines()[-1] == verdict
    assert (done.returncode == 0) == (" 0 failed" in verdict)


def test_only_absent_models_are_a_reason_to_skip(tmp_path, monkeypatch):
    monkeypatch.setattr(saccade, "BUILD", tmp_path)
    monkeypatch.setattr(saccade, "SACCADED", "/bin/false")
    (tmp_path / "build_config.h").write_text("#define SC_HAVE_INFERENCE 1\n")
    assert "fetch-models" in saccade.why_no_models()
    (tmp_path / "models").mkdir()
    (tmp_path / "models" / "hand_landmark_full.tflite").touch()
    assert saccade.why_no_models() is None
