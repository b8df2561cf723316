#!/usr/bin/python3 -IS
"""Stands in for rpicam-vid, as its source behaves. It needs nothing but Python.

It reads rpicam.json in its own folder: {"modules": ["imx708"], "busy": false, "delay": 0,
"frames": null, "stubborn": false}. The real one prints its options and takes frames the same way:
it refuses what it does not know, pads rows, and holds a frame's tail back without --flush.
"""
import argparse
import json
import os
import signal
import sys
import time
from pathlib import Path

IMX708 = ("4608x2592 10-bit RGGB", {"SRGGB10_CSI2P": [
    "1536x864 [120.13 fps - (768, 432)/3072x1728 crop]",
    "2304x1296 [56.03 fps - (0, 0)/4608x2592 crop]",
    "4608x2592 [14.35 fps - (0, 0)/4608x2592 crop]"]})
IMX219_MODES = ["640x480 [206.65 fps - (1000, 752)/1280x960 crop]",
                "1640x1232 [41.85 fps - (0, 0)/3280x2464 crop]",
                "1920x1080 [47.57 fps - (680, 692)/1920x1080 crop]",
                "3280x2464 [21.19 fps - (0, 0)/3280x2464 crop]"]
MODULES = {
    "ov5647": ("2592x1944 10-bit GBRG", {"SGBRG10_CSI2P": [
        "640x480 [58.92 fps - (16, 0)/2560x1920 crop]",
        "1296x972 [46.34 fps - (0, 0)/2592x1944 crop]",
        "1920x1080 [32.81 fps - (348, 434)/1928x1080 crop]",
        "2592x1944 [15.63 fps - (0, 0)/2592x1944 crop]"]}),
    "imx219": ("3280x2464 10-bit RGGB", {"SRGGB10_CSI2P": IMX219_MODES, "SRGGB8": IMX219_MODES}),
    "imx708": IMX708,
    "imx708_wide": IMX708,
}
FOLDER = Path(sys.argv[0]).parent
ROW_ALIGNMENT = 128


def fail(cause):
    print(f"ERROR: *** {cause} ***", file=sys.stderr)
    sys.exit(255)


def parse():
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.error = fail
    for flags in (["-n", "--nopreview"], ["--flush"], ["--list-cameras"]):
        parser.add_argument(*flags, action="store_true")
    for name, default in {"camera": 0, "width": 640, "height": 480, "framerate": 30}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    for name in ("mode", "shutter", "gain", "ev", "sharpness", "contrast", "saturation",
                 "lens-position", "flicker-period"):
        parser.add_argument(f"--{name}")
    parser.add_argument("-t", "--timeout", type=int, default=5000)
    parser.add_argument("-v", "--verbose", type=int, default=1)
    parser.add_argument("-o", "--output")
    parser.add_argument("--codec", choices=["h264", "mjpeg", "yuv420"], default="h264")
    parser.add_argument("--autofocus-mode", choices=["default", "manual", "auto", "continuous"])
    parser.add_argument("--awb", choices=["auto", "incandescent", "tungsten", "fluorescent",
                                          "indoor", "daylight", "cloudy", "custom"])
    return parser.parse_args()


def list_cameras(modules):
    print("Available cameras\n-----------------" if modules else "No cameras available!")
    for number, model in enumerate(modules):
        sensor, formats = MODULES[model]
        print(f"{number} : {model} [{sensor}] (/base/soc/i2c0mux/i2c@1/{model[:6]}@1a)")
        lead = "    Modes: "
        for name, modes in formats.items():
            lead += f"'{name}' : "
            print(lead + ("\n" + " " * len(lead)).join(modes))
            lead = " " * 11
        print()


def red_square(width, height):
    """Full-range I420: on gray, a red square at (440, 160) of the picture. Padding is red too."""
    stride, frame = -(-width // ROW_ALIGNMENT) * ROW_ALIGNMENT, b""
    for shrink, gray, red in ((1, 90, 76), (2, 128, 85), (2, 128, 255)):
        across, down = width // shrink, height // shrink
        plain = bytes([gray] * across).ljust(stride // shrink, bytes([red]))
        crossed = plain[:across * 5 // 8].ljust(across * 3 // 4, bytes([red])) \
            + plain[across * 3 // 4:]
        frame += b"".join(crossed if down // 4 <= y < down * 5 // 12 else plain
                          for y in range(down))
    return frame


def stream(options, facts):
    frame, held, count, began = red_square(options.width, options.height), b"", 0, time.monotonic()
    while not options.timeout or time.monotonic() - began < options.timeout / 1000:
        if count == facts.get("frames"):
            os.write(1, frame[:1000])
            fail("Device timeout detected")
        held += frame
        whole = len(held) if options.flush else (len(held) - 1) // 4096 * 4096
        if options.output == "-":
            sys.stdout.buffer.write(held[:whole])
            sys.stdout.buffer.flush()
        held, count = held[whole:], count + 1
        time.sleep(1 / options.framerate)


def main():
    facts, options = json.loads((FOLDER / "rpicam.json").read_text()), parse()
    if options.list_cameras:
        return list_cameras(facts["modules"])
    if os.access(FOLDER, os.W_OK):
        with (FOLDER / "runs").open("a") as runs:
            print(json.dumps({**vars(options), "preload": os.environ.get("LD_PRELOAD")}), file=runs)
    if options.camera >= len(facts["modules"]):
        fail("selected camera is not available" if facts["modules"] else "no cameras available")
    if facts.get("busy"):
        fail("failed to acquire camera /base/soc/i2c0mux/i2c@1/imx708@1a")
    if options.codec != "yuv420" or not options.nopreview:
        fail("the stand-in has no encoder and no window")
    if facts.get("stubborn"):
        signal.signal(signal.SIGINT, signal.SIG_IGN)
    time.sleep(facts.get("delay", 0))
    try:
        stream(options, facts)
    except BrokenPipeError:
        time.sleep(60 * facts.get("stubborn", False))
        fail("failed to write output bytes")
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
