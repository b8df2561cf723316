"""Each NEON kernel's main loop, by instruction count and by llvm-mca's model of a Pi 4's core."""
import re
import shutil
from collections.abc import Iterator

from common import ROOT, Setup, heading, row, run

COMPILER = "aarch64-linux-gnu-gcc"
PIXELS, HERTZ = 640 * 480, 1.8e9
ON_BITS = {"majority", "erode", "dilate"}
JUMP = re.compile(r"^\t(?:ret|blr?|br)\b|^\t.*\s(\.L\d+)$", re.M)


def loops(function: str) -> Iterator[list[str]]:
    """The instructions of each loop whose other branches only skip ahead within it."""
    for loop in re.finditer(r"^(\.L\d+):$(?=(.*?)^\t[^\n]*\1$)", function, re.M | re.S):
        text = loop[2]
        if all(f"\n{jump[1]}:" in text[jump.end():] for jump in JUMP.finditer(text)):
            yield re.findall(r"^\t([a-z].*)", text, re.M)


def measure(setup: Setup) -> None:
    if not shutil.which(COMPILER) or not shutil.which("llvm-mca"):
        print(f"\nThe NEON estimates are skipped: they need {COMPILER} and llvm-mca.")
        return
    run([ROOT / "tools/cross", "arm64", "build.ninja"])
    sysroot = re.findall(r"--sysroot=[^ '\"]+", (ROOT / "build-arm64/build.ninja").read_text())[0]
    listing = run([COMPILER, sysroot, "-O3", "-S", "-o", "-", "-I", ROOT / "lib",
                   ROOT / "lib/dsp/vector/kernels.c"])
    heading("NEON kernel", "Instructions a vector", "Cortex-A72 cycles", "Pi 4 estimate, us")
    for name, function in sorted(re.findall(r"^(\w+):\n(.*?)^\t\.size", listing, re.M | re.S)):
        if setup.only and name not in setup.only:
            continue
        on_vectors = [each for each in loops(function) if re.search(r"\b[vq]\d", " ".join(each))]
        if not on_vectors:
            row(f"`{name}`", "-", "-", "-")
            continue
        body = max(on_vectors, key=len)
        (setup.scratch / "loop.s").write_text("\n".join(body) + "\n")
        report = run(["llvm-mca", "-mtriple=aarch64", "-mcpu=cortex-a72", "-iterations=100",
                      setup.scratch / "loop.s"])
        cycles = int(re.findall(r"Total Cycles:\s+(\d+)", report)[0]) / 100
        vectors = PIXELS / (128 if name in ON_BITS else 16)
        row(f"`{name}`", len(body) + 1, f"{cycles:.0f}", f"{cycles * vectors / HERTZ * 1e6:.0f}")
