"""Installs Saccade as users do, into a folder."""
import functools
import subprocess

import pytest

import saccade


def with_meson(folder, build=saccade.BUILD):
    """Returns the prefix, under folder."""
    subprocess.run(["meson", "install", "--quiet", "--no-rebuild", "-C", build, "--destdir",
                    folder], check=True)
    return next(folder.glob("**/bin/saccaded")).parents[1]


@functools.cache
def package(release):
    """Builds the Debian package, on this system or on Debian 13."""
    wrapper = [saccade.ROOT / "tools" / "debian13"] if release == "debian13" else []
    done = subprocess.run([*wrapper, saccade.ROOT / "tools" / "package",
                           saccade.ROOT / f"build-package-{release}"], text=True,
                          capture_output=True)
    if done.returncode:
        pytest.fail(done.stderr[-4000:])
    return done.stdout.strip()


def open_hand(data):
    return sorted((data / "hands" / "linto" / "open").iterdir())[0]
