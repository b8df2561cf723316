"""The models give the same answers in every precision, on any threads, and on arm64."""
import json
import subprocess

import numpy as np
import pytest

import saccade

pytestmark = pytest.mark.usefixtures("models")
BUILD = saccade.SACCADED.parents[1]


def lines(command, pictures):
    done = subprocess.run(list(map(str, command)), input="".join(f"{path}\n" for path in pictures),
                          stdout=subprocess.PIPE, text=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def answers(pictures, precision, threads=1, program=(BUILD / "tools/nn/model-answers",)):
    return lines([*program, BUILD / "models", precision, threads], pictures)


def spread(data, folders, count):
    paths = sorted(path for folder in folders for path in (data / "hands" / folder).rglob("*.jpg"))
    return paths[::len(paths) // count][:count]


@pytest.fixture
def person(data):
    """One picture with a hand and a face."""
    return sorted((data / "hands/linto/open").glob("*.jpg"))[:1]


def assert_alike(runs, expected, palms, faces):
    """Landmarks may be this many palms apart, and detections this many of their own size."""
    assert len(expected) == 6
    for run, other in zip(runs, expected, strict=True):
        got, want = np.array(run["answer"]), np.array(other["answer"])
        assert got.shape == want.shape and want.size, run["model"]
        size = np.linalg.norm(want[0] - want[9]) * palms if len(want) > 1 else want[0, 2] * faces
        assert np.linalg.norm(got - want, axis=1).mean() <= size, run["model"]


def test_int8_agrees_with_float_and_costs_what_was_foreseen(person):
    runs = answers(person, "int8")
    assert_alike(runs, answers(person, "float"), 0.015, 0.12)
    assert [run["multiply_adds"] for run in runs] == [run["foreseen"] for run in runs]


@pytest.mark.slow
def test_half_floats_agree_with_float(person):
    assert_alike(answers(person, "half"), answers(person, "float"), 0.003, 0.01)


@pytest.mark.slow
@pytest.mark.parametrize("precision", ["float", "int8"])
def test_threads_change_no_answer(person, precision):
    assert answers(person, precision, threads=3) == answers(person, precision)


@pytest.mark.slow
def test_int8_on_people_it_was_not_calibrated_on(data):
    rows = lines([BUILD / "tools/nn/model-compare", BUILD / "models", "int8"],
                 spread(data, ["linto", "eduart", "torchlit"], 130))
    print(*rows, sep="\n")
    *models, coarse = rows
    assert coarse["lost"] <= 0.08 * coarse["kept"] and coarse["median"] <= 0.06, coarse
    for row in models:
        assert row["kept"] >= 30 and row["lost"] <= 0.02 * row["kept"], row
        assert row["median"] <= (0.015 if "landmarks" in row["model"] else 0.04), row


@pytest.fixture(scope="module")
def arm64():
    """The command that runs the arm64 build, after the name of a processor."""
    subprocess.run([saccade.ROOT / "tools/cross", "arm64", "--quiet", "tools/nn/model-answers"],
                   check=True)
    build = saccade.ROOT / "build-arm64"
    root = (build / "cross.ini").read_text().split("root = '")[1].split("'")[0]
    return "-L", root, build / "tools/nn/model-answers"


@pytest.mark.slow
@pytest.mark.unsanitized
@pytest.mark.parametrize("precision, palms, faces",
                         [("float", 0.006, 0.05), ("int8", 0.015, 0.12)])
def test_a_pi_4_agrees_with_x86(arm64, person, precision, palms, faces):
    """Not to the digit: libyuv, which shrinks the picture, rounds differently on each."""
    runs = answers(person, precision, program=("qemu-aarch64", "-cpu", "cortex-a72", *arm64))
    assert_alike(runs, answers(person, precision), palms, faces)
