"""The pixel modes, against the specification written again in numpy."""
import numpy as np
import pytest
from PIL import Image

import saccade
from filters import classic_skin, gray

PLAIN = {"overlay.enabled": "off"}
SKIN = (200, 140, 110)
WALL = (40, 70, 110)


def save(path, pixels):
    Image.fromarray(np.asarray(pixels, np.uint8)).save(path)
    return path


def show(source, mode, *args, **settings):
    settings = {key.replace("__", "."): value for key, value in settings.items()}
    return saccade.render(source, mode, *args, settings={**PLAIN, **settings}).astype(int)


def write_clip(path, pictures):
    """RGB565 holds these tests' flat colours well enough, and needs no header."""
    r, g, b = np.moveaxis(np.array(pictures, np.uint16), -1, 0)
    (r >> 3 << 11 | g >> 2 << 5 | b >> 3).astype("<u2").tofile(path)
    return path


def room(*patches):
    pixels = np.full((480, 640, 3), WALL, np.uint8)
    for x0, y0, x1, y1, *color in patches:
        pixels[y0:y1 + 1, x0:x1 + 1] = color or SKIN
    return pixels


@pytest.fixture(scope="module")
def picture(tmp_path_factory):
    """Blotches of colour, many of them skin, under noise."""
    rng = np.random.default_rng(1)
    coarse = rng.integers(0, 256, (30, 40, 3))
    coarse[rng.random((30, 40)) < 0.4] = SKIN
    smooth = np.array(Image.fromarray(coarse.astype(np.uint8)).resize((640, 480)), int)
    pixels = np.clip(smooth + rng.integers(-12, 13, smooth.shape), 0, 255)
    return save(tmp_path_factory.mktemp("picture") / "blotches.ppm", pixels), pixels


def neighbours(plane):
    padded = np.pad(plane.astype(int), 1)
    return np.array([padded[y:y + 480, x:x + 640] for y in range(3) for x in range(3)])


def convolve(plane, *kernel):
    return np.tensordot(kernel, neighbours(plane), 1)


def bordered(plane):
    return np.pad(np.clip(plane, 0, 255)[2:-2, 2:-2], 2)


def cleaned(rgb, steps):
    mask = classic_skin(rgb)
    for least in (5, 9, 1)[:steps]:
        mask = neighbours(mask).sum(axis=0) >= least
    return bordered(mask * 255)


def sobel(rgb):
    return bordered(abs(convolve(gray(rgb), -1, 0, 1, -2, 0, 2, -1, 0, 1))
                    + abs(convolve(gray(rgb), -1, -2, -1, 0, 0, 0, 1, 2, 1)))


def bell(rgb):
    return convolve(gray(rgb), 2, 8, 2, 8, 32, 8, 2, 8, 2)


def hamming(rgb):
    differing = ((rgb ^ [255, 165, 0]) >> 4).astype(np.uint8)
    return (np.unpackbits(differing, axis=2).sum(axis=2) <= 3) * 255


CLASSIC = {"skin__model": "classic"}
EXACT = [
    ("raw", {}, lambda p: p),
    ("channel", {"channel__blue": "on"}, lambda p: p * [1, 0, 1]),
    ("grayscale", {}, gray),
    ("threshold", {"threshold__level": 99}, lambda p: (gray(p) >= 99) * 255),
    ("median", {}, lambda p: bordered((np.median(neighbours(gray(p)), axis=0) >= 128) * 255)),
    ("median", {"filter__binarize": "off"},
     lambda p: bordered(np.median(neighbours(gray(p)), axis=0))),
    ("gaussian", {}, lambda p: bordered((bell(p) + 36) // 72)),
    ("gaussian", {"filter__gaussian": "classic"}, lambda p: bordered((bell(p) + 32) >> 6)),
    ("sobel", {}, sobel),
    ("sobel", {"filter__binarize": "on"}, lambda p: (sobel(p) >= 128) * 255),
    ("sharpen", {}, lambda p: bordered(convolve(gray(p), 0, -1, 0, -1, 5, -1, 0, -1, 0))),
    ("emboss", {}, lambda p: bordered(convolve(gray(p), -2, -1, 0, -1, 1, 1, 0, 1, 2) + 128)),
    ("skin", CLASSIC, lambda p: classic_skin(p) * 255),
    ("spatial", CLASSIC, lambda p: cleaned(p, 1)),
    ("erode", CLASSIC, lambda p: cleaned(p, 2)),
    ("dilate", CLASSIC, lambda p: cleaned(p, 3)),
    ("centroid", CLASSIC, lambda p: cleaned(p, 3)),
    ("dual-centroid", CLASSIC, lambda p: cleaned(p, 3)),
    ("color-threshold", {"color__match": "hamming", "color__target": "orange"}, hamming),
    ("sobel", {"pipeline__compare": "on"},
     lambda p: np.hstack([sobel(p)[:, :320], gray(p)[:, 320:]])),
    ("sobel", {"pipeline__override": "on"}, lambda p: p),
    ("skin", {"pipeline__override": "on", "pipeline__override_view": "gray"}, gray),
    ("raw", {"camera__mirror": "on"}, lambda p: p[:, ::-1]),
    ("raw", {"camera__rotate": 180}, lambda p: p[::-1, ::-1]),
]


@pytest.mark.parametrize("mode, settings, expect", EXACT)
def test_mode_is_exact(picture, mode, settings, expect):
    path, pixels = picture
    expected = np.atleast_3d(expect(pixels))
    assert expected.std() > 10
    assert (show(path, mode, **settings) == expected).all()


@pytest.mark.parametrize("rotate, mirror", [(90, "off"), (90, "on"), (270, "off"), (270, "on")])
def test_turn_comes_before_mirror(picture, tmp_path, rotate, mirror):
    upright = picture[1]
    sideways = np.rot90(upright[:, ::-1] if mirror == "on" else upright, rotate // 90)
    shown = show(save(tmp_path / "a.ppm", sideways), "raw", camera__rotate=rotate,
                 camera__mirror=mirror)
    assert (shown == upright).all()


@pytest.mark.parametrize("size", [(1280, 720), (1920, 1080), (333, 777), (160, 120), (3001, 2000)])
def test_other_sizes_fit_on_black(picture, tmp_path, size):
    source = Image.fromarray(picture[1].astype(np.uint8)).resize((8, 6)).resize(size)
    scale = min(640 / size[0], 480 / size[1])
    fitted = source.resize((round(size[0] * scale), round(size[1] * scale)), Image.BILINEAR)
    expected = Image.new("RGB", (640, 480))
    expected.paste(fitted, ((640 - fitted.width) // 2, (480 - fitted.height) // 2))
    assert abs(show(save(tmp_path / "a.ppm", source), "raw") - np.array(expected)).max() <= 3


@pytest.mark.parametrize("full", [False, True])
def test_ycbcr_is_within_a_level(tmp_path, full):
    planes = np.random.default_rng(2).integers(0, 256, (3, 480, 640))
    tag = b" XCOLORRANGE=FULL" if full else b""
    clip = tmp_path / "a.y4m"
    clip.write_bytes(b"YUV4MPEG2 W640 H480 F30:1 C444" + tag + b"\nFRAME\n"
                     + planes.astype(np.uint8).tobytes())
    y = planes[0] if full else (planes[0] - 16) * 255 / 219
    cb, cr = (planes[1:] - 128) * (1 if full else 255 / 224)
    rgb = np.dstack([y + 1.402 * cr, y - 0.344136 * cb - 0.714136 * cr, y + 1.772 * cb])
    assert abs(show(clip, "raw") - np.clip(rgb, 0, 255)).max() < 1
    assert (show(clip, "grayscale")[..., 0] == np.clip(np.rint(y), 0, 255)).all()
    shown = show(clip, "channel", channel__show="cr")[..., 0]
    assert abs(shown - np.clip(cr + 128, 0, 255)).max() < 1


def test_temporal(tmp_path):
    frames = np.full((3, 480, 640), 100, np.uint8)
    frames[2, :, :160] = 116
    frames[2, :, 160:320] = 196
    frames[1, :, 320:480] = 196
    clip = tmp_path / "a.y4m"
    clip.write_bytes(b"YUV4MPEG2 W640 H480 F30:1 Cmono XCOLORRANGE=FULL\n"
                     + b"".join(b"FRAME\n" + frame.tobytes() for frame in frames))
    assert show(clip, "temporal")[9, 80::160].tolist() == [
        [0, 0, 96], [0, 255, 255], [255, 255, 0], [0, 0, 96]]
    assert show(clip, "temporal", temporal__view="mean")[9, 80::160, 0].tolist() == [
        105, 132, 132, 100]
    events = saccade.batch(clip, "temporal")
    assert [frame["moving"] for frame in saccade.frames(events)] == [0, 0.25, 0.5]


def targets(source, mode):
    return [frame["targets"] for frame in saccade.frames(saccade.batch(source, mode))]


def test_centroids(tmp_path):
    path = save(tmp_path / "a.png", room((100, 100, 140, 140), (400, 300, 480, 380)))
    # The vote takes each corner off.
    (both,), = targets(path, "centroid")
    assert both == {"id": 1, "x": 375, "y": 295, "area": 41 * 41 + 81 * 81 - 8,
                    "box": [100, 100, 480, 380]}
    assert [(t["x"], t["y"]) for t in targets(path, "dual-centroid")[0]] == [(440, 340), (120, 120)]
    assert targets(save(path, room((100, 100, 116, 116))), "centroid") == [[]]


def test_blob_stays_on_its_target(tmp_path):
    rival = (400, 100, 600, 400)
    walk = [room((50 + 8 * i, 200, 90 + 8 * i, 240), *[rival] * (i > 1)) for i in range(6)]
    clip = write_clip(tmp_path / "a.rgb565", walk + [room(rival)] * 4)
    events = saccade.batch(clip, "blob")
    assert [[(t["id"], t["x"]) for t in frame["targets"]] for frame in saccade.frames(events)] == [
        *([(1, 70 + 8 * i)] for i in range(6)), [], [], [], [(2, 500)]]
    assert [(event["event"], event["frame"]) for event in events if event["event"] != "frame"] == [
        ("target-found", 0), ("target-lost", 6), ("target-found", 9)]
    shown = show(clip, "blob", "--frames", 6)
    assert shown[220, 110, 0] == 255 and not shown[:, 300:].any()


REAL_THINGS = {
    "red": [(205, 40, 45), (120, 22, 25), (235, 75, 70)],
    "green": [(60, 160, 70), (25, 70, 35), (120, 215, 105)],
    "blue": [(35, 80, 200), (20, 35, 95)],
    "yellow": [(235, 215, 50), (140, 128, 25)],
    "orange": [(240, 130, 30), (150, 80, 15)],
    "white": [(238, 236, 232)],
    "black": [(18, 17, 20)],
    "gray": [(125, 127, 130)],
}
NO_NAME = [SKIN, (110, 70, 50), (235, 195, 170), (160, 125, 95)]


@pytest.mark.parametrize("name", REAL_THINGS)
def test_a_colour_matches_in_light_and_shade_and_skin_does_not(tmp_path, name):
    colors = [color for shades in REAL_THINGS.values() for color in shades] + NO_NAME
    path = save(tmp_path / "a.png", room(*((20 * i, 0, 20 * i + 19, 479, *color)
                                           for i, color in enumerate(colors))))
    row = show(path, "color-threshold", color__target=name)[240, 10::20, 0]
    assert [color for color, found in zip(colors, row) if found] == REAL_THINGS[name]


def test_no_gray_is_skin_not_even_a_burnt_out_window(tmp_path):
    ramp = np.broadcast_to(np.linspace(0, 255, 640)[:, None], (480, 640, 3))
    assert not show(save(tmp_path / "a.png", ramp), "skin").any()
    assert show(save(tmp_path / "a.png", room((0, 0, 639, 479))), "skin").all()


def test_threads_and_vectors_change_no_byte(picture, tmp_path):
    odd = save(tmp_path / "odd.png", Image.open(picture[0]).resize((999, 701)))
    ways = [{"pipeline.threads": 1}, {"pipeline.threads": 2}, {"pipeline.threads": 7},
            {"pipeline.simd": "off"}]
    modes = saccade.mode_names()
    assert len(modes) == 26
    for source, mode in [(odd, "raw"), (odd, "blob"), *(("demo", name) for name in modes)]:
        results = set()
        for way in ways:
            done = saccade.run("--batch", "--source", source, "--mode", mode, "--frames", 3,
                               "--output", tmp_path / "%d.ppm", "--events", "-",
                               *saccade.set_options({"gesture.engine": "classic", **way}))
            assert done.returncode == 0, done.stderr
            results.add((done.stdout, (tmp_path / "2.ppm").read_bytes()))
        assert len(results) == 1, mode
