"""Pictures and clips as they really come."""
import resource
import shutil
import socket
import subprocess

import numpy as np
import pytest
from PIL import Image

import saccade
import video

COLORS = np.array([[(220, 30, 30), (30, 200, 60)], [(40, 60, 210), (240, 240, 240)]], np.uint8)
QUARTERS = Image.fromarray(COLORS.repeat(120, 0).repeat(160, 1))
GRAYS = (COLORS @ (0.299, 0.587, 0.114))[..., None]


def quarters(source, settings=None):
    picture = saccade.render(source, "raw", settings={**video.PLAIN, **(settings or {})})
    return picture[[120, 360]][:, [160, 480]].astype(int)


def ffmpeg(folder, name, *options):
    if not shutil.which("ffmpeg"):
        pytest.skip("needs ffmpeg")
    QUARTERS.save(folder / "quarters.png")
    subprocess.run(["ffmpeg", "-v", "error", "-i", folder / "quarters.png", "-strict", "-1",
                    *options, folder / name], check=True)
    return folder / name


@pytest.mark.parametrize("name, mode, options", [
    ("a.jpg", "RGB", {"progressive": True}), ("a.JPG", "RGB", {"subsampling": 0}),
    ("a.jpeg", "L", {}), ("a.jpg", "CMYK", {}), ("a.PNG", "P", {}), ("a.png", "RGBA", {}),
    ("a.png", "LA", {}), ("a.ppm", "RGB", {}), ("a.pgm", "L", {}),
    ("misnamed.jpg", "RGB", {"format": "PNG"}),
])
def test_kinds_of_picture(tmp_path, name, mode, options):
    QUARTERS.resize((321, 241), Image.Resampling.NEAREST).convert(
        mode, palette=Image.Palette.ADAPTIVE).save(tmp_path / name, **options)
    assert abs(quarters(tmp_path / name) - (GRAYS if "L" in mode else COLORS)).max() <= 4


@pytest.mark.parametrize("tag, undo",
                         [(2, "FLIP_LEFT_RIGHT"), (3, "ROTATE_180"), (4, "FLIP_TOP_BOTTOM"),
                          (5, "TRANSPOSE"), (6, "ROTATE_90"), (7, "TRANSVERSE"), (8, "ROTATE_270")])
def test_exif_turns_a_photo_upright(tmp_path, tag, undo):
    exif = Image.Exif()
    exif[0x112] = tag
    QUARTERS.transpose(Image.Transpose[undo]).save(tmp_path / "a.jpg", exif=exif)
    assert abs(quarters(tmp_path / "a.jpg") - COLORS).max() <= 4


@pytest.mark.parametrize("name, layout", [
    *(("a.y4m", layout) for layout in ("yuv420p", "yuvj420p", "yuv422p", "yuvj444p", "yuv444p",
                                       "yuv411p", "yuv420p10le", "yuva444p", "gray")),
    ("a.png", "rgb48be"), ("a.ppm", "rgb48be"), ("a.mjpeg", "yuvj422p"),
])
def test_layouts_at_an_odd_size(tmp_path, name, layout):
    size = "322x241" if "10" in layout else "321x241"  # ffmpeg 5 miswrites odd deep rows.
    source = ffmpeg(tmp_path, name, "-s", size, "-pix_fmt", layout)
    assert abs(quarters(source) - (GRAYS if layout == "gray" else COLORS)).max() <= 4


@pytest.mark.parametrize("name, layout, slack", [
    ("a.YUYV", "yuyv422", 3), ("a.uyvy", "uyvy422", 3), ("a.nv12", "nv12", 3),
    ("a.rgb565", "rgb565le", 9), ("a.rgb444", "rgb444le", 17), ("a.grey", "gray", 3)])
def test_raw_dumps(tmp_path, name, layout, slack):
    source = ffmpeg(tmp_path, name, "-pix_fmt", layout, "-f", "rawvideo")
    seen = quarters(source, {"camera.size": "320x240"})
    assert abs(seen - (GRAYS if layout == "gray" else COLORS)).max() <= slack


def test_a_real_webcam_frame_without_huffman_tables(data):
    path = data / "camera/mjpeg_nodht_960x720.jpg"
    expected = np.array(Image.open(path).resize((640, 480), Image.Resampling.BILINEAR), int)
    assert abs(saccade.render(path, "raw", settings=video.PLAIN) - expected).mean() < 3


def test_torn_and_padded_mjpeg_loses_only_the_torn_frames(tmp_path):
    frame = video.jpeg(np.array(QUARTERS))
    (tmp_path / "a.mjpeg").write_bytes(frame + bytes(999) + frame[:900] + frame + frame[:700])
    assert len(saccade.frames(saccade.batch(tmp_path / "a.mjpeg", "raw"))) == 2


def test_stray_files_in_a_folder_are_passed_over(tmp_path):
    for name in ("b.JPG", "a.png"):
        QUARTERS.save(tmp_path / name)
    for name in ("Thumbs.db", "._a.png", "notes.txt", "broken.jpg"):
        (tmp_path / name).write_text("junk")
    (tmp_path / "more.png").mkdir()
    (tmp_path / "c.png").symlink_to("a.png")
    frames = saccade.frames(saccade.batch(tmp_path, "raw"))
    assert [frame["file"] for frame in frames] == ["a.png", "b.JPG", "c.png"]


def test_a_gif_is_refused_with_a_line_that_works(tmp_path):
    source = ffmpeg(tmp_path, "it's mine.gif")
    done = saccade.run("--batch", "--source", source)
    assert done.returncode == 1
    line = done.stderr[done.stderr.index("ffmpeg -i"):].strip()
    line = line.replace("| saccaded", f"| {saccade.SACCADED} --batch --events -")
    assert '"frame"' in subprocess.run(line, shell=True, capture_output=True, text=True).stdout


def huge_jpeg():
    jpeg = video.jpeg(np.array(QUARTERS))
    size = jpeg.index(b"\xff\xc0") + 5
    return jpeg[:size] + b"\xfd\xe8" * 2 + jpeg[size + 4:]


@pytest.mark.parametrize("name, content, cause", [
    ("a.y4m", b"YUV4MPEG2 W99999 H99999 F30:1\nFRAME\n", "8192"),
    ("a.ppm", b"P6 60000 60000 255\n", "8192"), ("a.jpg", huge_jpeg(), "8192"),
    ("a.y4m", b"YUV4MPEG2 W64 H64 F30:1\nFRAME\nshort", "no whole frame"),
    ("a.yuyv", b"short", "camera.size"), ("a.png", b"", "empty"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_what_cannot_be_read_is_refused_by_name_under_a_memory_cap(tmp_path, name, content, cause):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (100 << 20,) * 2)

    sanitized = saccade.is_sanitized()  # A sanitizer reserves terabytes.
    (tmp_path / name).write_bytes(content)
    done = saccade.run("--batch", "--source", tmp_path / name, preexec_fn=None
                       if sanitized else cap)
    line, = done.stderr.splitlines()
    assert done.returncode == 1 and name in line and cause in line


@pytest.mark.parametrize("option", ["--events", "--output"])
def test_a_full_disk_is_an_error(tmp_path, option):
    (tmp_path / "full.y4m").symlink_to("/dev/full")
    done = saccade.run("--batch", "--source", "demo", "--frames", 2, option, tmp_path / "full.y4m")
    assert done.returncode == 1 and "full.y4m" in done.stderr and "space" in done.stderr


def test_the_password_in_an_address_that_fails_is_not_printed():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = saccade.run("--batch", "--source",
                           f"rtsp://admin:s3cr3t@127.0.0.1:{deaf.getsockname()[1]}/")
    assert done.returncode == 1 and "127.0.0.1" in done.stderr and "s3cr3t" not in done.stderr


@pytest.mark.parametrize("batch", [["--batch"], []], ids=["batch", "live"])
@pytest.mark.parametrize("words", [
    "--source a.y4m --events a.y4m", "--source a.y4m --output ./link.y4m",
    "--source - --events a.y4m", "--source demo --set camera.second=a.y4m --events a.y4m",
    "--source 07.ppm --output 07.ppm", "--source 07.ppm --output %02d.ppm",
    "--source . --events 07.ppm", "--source . --output %d.ppm", "--source demo --events a.ini",
    "--source demo --set emblem.file=07.ppm --output 07.ppm"])
def test_what_a_run_reads_is_not_written_over(tmp_path, batch, words):
    files = {"a.y4m": b"YUV4MPEG2 W8 H8 F30:1 Cmono\nFRAME\n" + bytes(64),
             "07.ppm": b"P6 8 8 255\n" + bytes(192),
             "a.ini": b"[display]\ndevice = off\n[control]\nsocket = off\n"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "link.y4m").symlink_to("a.y4m")
    with (tmp_path / "a.y4m").open("rb") as clip:
        done = saccade.run(*batch, "--config", "a.ini", "--frames", 30, *words.split(), stdin=clip,
                           cwd=tmp_path, env={"XDG_STATE_HOME": tmp_path})
    assert done.returncode == 1 and "in use" in done.stderr
    assert {name: (tmp_path / name).read_bytes() for name in files} == files


def test_results_may_be_written_beside_the_pictures(tmp_path):
    QUARTERS.save(tmp_path / "a.png")
    (tmp_path / "events").write_text("old")
    done = saccade.run("--batch", "--source", ".", "--output", "b.png", "--events", "events",
                       cwd=tmp_path)
    assert done.returncode == 0 and "a.png" in (tmp_path / "events").read_text()
