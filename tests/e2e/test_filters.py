"""Users' own kernels and chains."""
import numpy as np
import pytest
from PIL import Image

import filters
import saccade

PLAIN = {"overlay.enabled": "off", "skin.model": "classic"}
BINOMIAL = np.array([1, 4, 6, 4, 1])
RANDOM = np.random.default_rng(5)
# Each is weights, divisor and offset. They cover both widths of the vector path, and its limits.
KERNELS = {
    "outline": ([[-1, -1, -1], [-1, 8, -1], [-1, -1, -1]], None, 0),
    "shift": ([[0, 0, 1], [0, 0, 0], [0, 0, 0]], None, 0),
    "halves": ([[0, 0, 0], [-3, 0, 2], [0, 0, 0]], 2, 200),
    "negative": ([[-1, -2, 0], [0, -1, 0], [0, 0, 0]], None, 0),
    "invert": ([[0, 0, 0], [0, 1, 0], [0, 0, 0]], -1, 255),
    "binomial": (np.outer(BINOMIAL, BINOMIAL), None, 0),
    "unsharp": (np.pad([[512]], 2) - np.outer(BINOMIAL, BINOMIAL), None, 0),
    "lopsided": (RANDOM.integers(-6, 10, (5, 5)), None, 10),
    "huge": (RANDOM.integers(-9000, 32768, (5, 5)), None, -20),
}
REFERENCES = {name: filters.kernel(*kernel) for name, kernel in KERNELS.items()}
EXAMPLE = """\
[kernel.outline]
weights = -1 -1 -1 / -1 8 -1 / -1 -1 -1     # 3x3 or 5x5
divisor = 1
offset = 0

[mode.clean-edges]
stages = gaussian, outline, threshold
"""


def blotches(path, width=640, height=480):
    rng = np.random.default_rng(1)
    coarse = rng.integers(0, 256, (30, 40, 3))
    coarse[rng.random((30, 40)) < 0.4] = (200, 140, 110)
    smooth = np.array(Image.fromarray(coarse.astype(np.uint8)).resize((width, height)), int)
    pixels = np.clip(smooth + rng.integers(-25, 26, smooth.shape), 0, 255)
    Image.fromarray(pixels.astype(np.uint8)).save(path)
    return path, pixels


@pytest.fixture(scope="module")
def picture(tmp_path_factory):
    return blotches(tmp_path_factory.mktemp("picture") / "blotches.ppm")


@pytest.fixture
def ini(tmp_path):
    (tmp_path / "saccade.ini").write_text(EXAMPLE)
    return tmp_path / "saccade.ini"


def text_of(weights):
    return " / ".join(" ".join(map(str, row)) for row in weights)


def show(source, mode, *args, **settings):
    for name, (weights, divisor, offset) in KERNELS.items():
        if name in mode:
            settings |= {f"kernel.{name}.weights": text_of(weights),
                         f"kernel.{name}.divisor": divisor or "auto",
                         f"kernel.{name}.offset": offset}
    return saccade.render(source, mode, *args, settings={**PLAIN, **settings})


def same(shown, plane):
    return (shown == plane[..., None]).all()


@pytest.mark.parametrize("mode", [
    *KERNELS, "gaussian,sobel", "gaussian,sobel,threshold", "median,sharpen,emboss",
    "grayscale,threshold", "binomial,binomial,lopsided,median", "threshold,dilate,dilate,erode",
    "threshold,sobel", "skin,spatial,gaussian,threshold,centroid", "skin,centroid"])
def test_a_chain_is_exact_on_any_instruction_set_and_thread_count(picture, mode):
    expected = filters.chain(picture[1], mode.split(","), REFERENCES)
    assert expected.std() > 10
    for simd, threads in ("auto", 1), ("auto", 7), ("off", 3):
        assert same(show(picture[0], mode, **{"pipeline.simd": simd, "pipeline.threads": threads}),
                    expected), (simd, threads)


@pytest.mark.parametrize("size", [(640, 360), (364, 480)])
def test_black_bars_are_no_part_of_the_picture(tmp_path, size):
    path, pixels = blotches(tmp_path / "a.ppm", *size)
    for mode in "sobel", "emboss", "gaussian,lopsided", "invert,threshold,dilate":
        assert same(show(path, mode), filters.chain(pixels, mode.split(","), REFERENCES)), mode


@pytest.mark.parametrize("size", [(1280, 720), (1000, 333), (333, 777)])
def test_a_plain_picture_of_any_shape_has_no_edges(tmp_path, size):
    Image.new("RGB", size, "white").save(tmp_path / "white.png")
    for mode in "sobel", "gaussian,gaussian,sobel", "outline":
        assert show(tmp_path / "white.png", mode).max() == 0, mode


@pytest.mark.parametrize("mode, stages", [
    ("median", "median,threshold"), ("sobel", "grayscale,sobel"), ("erode", "skin,spatial,erode"),
    ("centroid", "skin,spatial,erode,dilate,centroid"), ("blob", "skin,spatial,erode,dilate,blob")])
def test_a_built_in_mode_is_its_stages(tmp_path, mode, stages):
    def run(name):
        events = saccade.batch("demo", name, "--frames", 12, "--output", tmp_path / "out.ppm",
                               settings={"overlay.enabled": "off"})
        return ([frame.get("targets") for frame in saccade.frames(events)],
                (tmp_path / "out.ppm").read_bytes())

    assert run(stages) == run(mode)


@pytest.mark.parametrize("weights", [
    "1,2,1/0,0,0/-1,-2,-1", "[1 2 1; 0 0 0; -1 -2 -1]", "[[1, 2, 1], [0, 0, 0], [-1, -2, -1]]",
    "1 2 1 0 0 0 -1 -2 -1", "+1\t2\t1 /\t0 0 0 / \u22121 \u20132\u00a0-01 /",
    '"1 2 1 / 0 0 0 / -1 -2 -1"#top'])
def test_weights_as_people_type_them(ini, weights):
    ini.write_text(f"[Kernel.Top_Edge]\nWeights = {weights}\n[MODE.Mine]\nstages = Top-Edge sobel,")
    done = saccade.run("--batch", "--config", ini, "--mode", "MINE", "--print-config")
    assert "weights = 1 2 1 / 0 0 0 / -1 -2 -1 " in done.stdout, done.stderr
    assert "mode = mine " in done.stdout


@pytest.mark.parametrize("text, words", [
    ("[mode.a]\nstages = gaussian, erode", "erode needs a mask, but gets gray; put threshold"),
    ("[mode.a]\nstages = blob", "put threshold, skin or color-threshold before it"),
    ("[mode.a]\nstages = gaussian, skin", "put it first"),
    ("[mode.a]\nstages = gausian", "did you mean 'gaussian'?"),
    ("[mode.a]\nstages = pong", "a whole mode"),
    ("[mode.a]\nstages = a", "a whole mode"),
    ("[mode.a]\nstages =", "empty"),
    ("[mode.a]\nstages = " + "sobel " * 17, "16 stages"),
    ("[mode.Sobel]\nstages = median", "built in"),
    ("[mode.next]\nstages = median", "built in"),
    ("[mode.my edges]\nstages = median", "dashes"),
    ("[mode]\nstages = median", "[mode.NAME]"),
    ("[modes.a]\nstages = median", "mode.NAME.stages?"),
    ("[kernel.median]\noffset = 1", "built in"),
    ("[kernel.a]\nweights = 1 2 1 / 2 4 / 1 2 1", "row 2 has 2 weights"),
    ("[kernel.a]\nweights = 1 1 / 1 1", "2x2"),
    ("[kernel.a]\nweights = " + "1 " * 49, "3x3 or 5x5"),
    ("[kernel.a]\nweights = 0 0.5 0 / 0 0.5 0 / 0 0 0", "'0.5' is not a weight"),
    ("[kernel.a]\nweights = 0 0 0 / 0 99999999999999999999 0 / 0 0 0", "32767"),
    ("[kernel.a]\ndivisor = 0", "divisor is 0"),
    ("[pipeline]\nring = raw, mine", "no mode 'mine'"),
])
def test_what_makes_no_sense_is_refused_once_with_its_line(ini, text, words):
    ini.write_text(text)
    done = saccade.run("--batch", "--config", ini, "--check")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert f"{ini}:2: " in done.stderr and words in done.stderr


def test_a_mode_of_the_file_joins_the_ring_and_the_socket(daemon, ini, picture):
    live = daemon("--config", ini, "--source", picture[0], "--mode", "raw", settings=PLAIN)
    assert live.ok("modes")["modes"][-1]["name"] == "clean-edges"
    assert live.ok("mode prev")["mode"] == "clean-edges"
    expected = filters.chain(picture[1], ["gaussian", "outline", "threshold"], REFERENCES)
    saccade.wait_for(lambda: same(live.snapshot(), expected))
    live.ok("set pipeline.ring Clean_Edges, sobel")
    assert [live.ok("mode next")["mode"] for _ in range(2)] == ["sobel", "clean-edges"]
    with live.connect() as client:
        client.ask("subscribe mode")
        assert live.ok("mode Gaussian, sobel")["mode"] == "gaussian,sobel"
        assert client.next_event("mode")["mode"] == live.ok("status")["mode"] == "gaussian,sobel"
    assert "threshold" in live.ask("mode gaussian,erode")["error"]
    assert live.ask("unset mode.clean-edges")["code"] == "forbidden"


def test_live_edits_show_at_once_and_are_kept_by_save(daemon, picture):
    def start():
        return daemon("--source", picture[0], settings=PLAIN)

    def shows(*stages):
        expected = filters.chain(picture[1], stages, REFERENCES)
        saccade.wait_for(lambda: same(live.snapshot(), expected))

    live = start()
    for line in ["set pipeline.mode sobel", f"set kernel.k.weights {text_of(KERNELS['shift'][0])}",
                 "set mode.mine.stages median, k", "mode mine"]:
        live.ok(line)
    shows("median", "shift")
    live.ok("pause")
    live.ok(f"set kernel.k.weights {text_of(KERNELS['binomial'][0])}")
    shows("median", "binomial")
    assert "mode.mine" in live.ask("unset kernel.k")["error"]
    assert "pipeline.mode" in live.ask("unset mode.mine")["error"]
    live.ok("save")
    live.stop()

    live = start()
    shows("median", "binomial")
    assert live.ok("filters")["chains"] == [
        {"name": "mine", "stages": "median, k", "removable": True}]
    for line in "mode raw", "unset mode.mine", "unset kernel.k":
        live.ok(line)
    assert {*live.ok("get")["unsaved"]} == {"pipeline.mode", "mode.mine.stages", "kernel.k.weights"}
    live.ok("revert")
    shows("median", "binomial")
    for line in "mode raw", "unset mode.mine", "save":
        live.ok(line)
    live.stop()
    live = start()
    assert live.ok("get mode")["settings"] == {}
    assert {live.ask(f"{verb} mode.mine{key}")["code"] for verb in ("get", "unset", "revert")
            for key in ("", ".stages")} == {"not-found"}
    listed = live.ok("filters")
    assert ([kernel["name"] for kernel in listed["kernels"]], listed["chains"]) == (["k"], [])


def test_a_mode_that_leaves_the_file_stops_neither_a_reload_nor_a_start(daemon, ini):
    live = daemon("--config", ini, "--source", "demo")
    live.ok("mode clean-edges")
    live.ok("save")
    ini.write_text(EXAMPLE.replace("clean-edges", "edges"))
    assert "clean-edges" in live.ok("reload")["problems"][0]
    assert live.ok("status")["mode"] == "raw"
    live.stop()
    live = daemon("--config", ini, "--source", "demo")
    assert live.ok("status")["mode"] == "raw" and "clean-edges" in live.log()
    ini.write_text(EXAMPLE)
    live.ok("reload")
    status = live.ok("status")
    assert (status["mode"], status["warnings"]) == ("clean-edges", [])
