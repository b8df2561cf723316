"""Runs each cmocka program."""
import subprocess

import pytest

import saccade

SOURCES = [source for source in sorted((saccade.ROOT / "tests" / "unit").glob("*/*.c"))
           if "cmocka_run_group_tests" in source.read_text()]


@pytest.mark.parametrize("name", [f"{source.parent.name}-{source.stem}" for source in SOURCES])
def test_unit(name, tmp_path):
    done = subprocess.run([saccade.BUILD / "tests" / f"unit-{name}"], cwd=tmp_path, text=True,
                          errors="replace", capture_output=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
