"""What gestures cost, live on real clips, beside MediaPipe's schedule on the same runtime."""
import statistics
import subprocess
import sys
import time
from pathlib import Path

import live
from common import BUILD, PROGRAMS, ROOT, Setup, heading, row

# Those modules need NumPy, which tools/bench installs once it runs, so they are imported late.
sys.path.insert(0, str(ROOT / "tools/hands"))

CLIPS_OF_A_KIND = 8
# The clips of each kind, and the rate at which most were filmed.
KINDS = {"Waves": (("*/wave/*",), 30), "Swipes": (("*/swipe-*/*",), 30),
         "Held poses": (("home/fist/*", "home/open/*", "home/point/*", "home/thumbs-*/*"), 30),
         "Signing": (("signing/none/*",), 15)}


def join_clips(setup: Setup, patterns: tuple[str, ...], rate: int) -> Path:
    """Evenly chosen clips, one after another."""
    import drive

    paths = sorted(path for pattern in patterns for path in (setup.data / "video").glob(pattern))
    chosen = [paths[i * len(paths) // CLIPS_OF_A_KIND] for i in range(CLIPS_OF_A_KIND)]
    with (setup.scratch / "hands.y4m").open("wb") as joined:
        subprocess.run(drive.decode_command(chosen, rate, 0), check=True, stdout=joined)
    return setup.scratch / "hands.y4m"


def count_frames(clip: Path) -> int:
    return clip.stat().st_size // (len("FRAME\n") + 640 * 480 * 3 // 2)


def peer_ms(clip: Path) -> tuple[float, float]:
    """For a frame, and for one run of the palm model."""
    with subprocess.Popen(["ffmpeg", "-v", "error", "-i", clip, "-f", "rawvideo", "-pix_fmt",
                           "yuv420p", "-"], stdout=subprocess.PIPE) as decoder:
        words = subprocess.run([PROGRAMS / "mediapipe_schedule", BUILD / "models"], check=True,
                               stdin=decoder.stdout, stdout=subprocess.PIPE).stdout.split()
    return float(words[0]), float(words[1])


def saccade_ms(setup: Setup, clip: Path, settle_s: float, seconds: float) -> float:
    with live.start(setup, clip, "gesture", output=False) as daemon:
        time.sleep(settle_s)
        busy_ms, frames = daemon.busy_ms(), daemon.ask("stats")["frames"]["processed"]
        time.sleep(seconds)
        return float((daemon.busy_ms() - busy_ms) /
                     (daemon.ask("stats")["frames"]["processed"] - frames))


def measure_clips(setup: Setup) -> None:
    heading("`gesture`, all threads", "ms a frame", "MediaPipe's schedule, ms", "Share")
    ours = theirs = frames = 0.0
    for name, (patterns, rate) in KINDS.items():
        clip = join_clips(setup, patterns, rate)
        count = count_frames(clip)
        cost_ms, peer = saccade_ms(setup, clip, 2, count / rate), peer_ms(clip)[0]
        row(name, f"{cost_ms:.1f}", f"{peer:.1f}", f"{cost_ms / peer:.0%}")
        ours, theirs, frames = ours + cost_ms * count, theirs + peer * count, frames + count
    row("Together", f"{ours / frames:.1f}", f"{theirs / frames:.1f}", f"{ours / theirs:.1%}")


def measure_room(setup: Setup) -> None:
    import clips
    import pictures

    hand = clips.cut_out(next(p for p in pictures.read_set("linto") if p.pose == "open"), 80)
    clip = setup.scratch / "hands.y4m"

    clip.write_bytes(clips.film(None, lambda _: (0, 0, 0), 4, 30))
    cost_ms, palm_ms = saccade_ms(setup, clip, 5, 12), peer_ms(clip)[1]
    row("A still room with noise", f"{cost_ms:.2f}", f"{palm_ms:.1f}", f"{cost_ms / palm_ms:.1%}")

    # The hand is in view for frames 90 to 119 of every 120.
    clip.write_bytes(clips.film(hand, lambda now: (400, 330 if now > 2.98 else 900, 0), 4, 30))
    with live.start(setup, clip, "gesture") as daemon:
        delays_ms, seen = [], False
        for event in daemon.events("frame"):
            if event["targets"] and not seen:
                delays_ms.append((event["frame"] % 120 - 90) * 1000 / 30)
            seen = bool(event["targets"])
            if event["frame"] >= 5 * 120:
                break
    print(f"\nA hand that enters is found in {statistics.median(delays_ms):.0f} ms (median of "
          f"{len(delays_ms)}; slowest {max(delays_ms):.0f}).")


def measure(setup: Setup) -> None:
    if not (setup.data / "video").is_dir() or not any((BUILD / "models").glob("*.tflite")):
        print("\nThe cost of gestures is skipped: it needs the hand models and the data folder.")
        return
    measure_clips(setup)
    measure_room(setup)
