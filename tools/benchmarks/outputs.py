"""What the camera and framed views add to a frame, beside FFmpeg's crop and scale."""
from common import Command, Setup, batch, heading, row

SIZES = [("1280x720", "1280x720"), ("1920x1080", "1280x720"), ("1920x1080", "1920x1080")]


def measure(setup: Setup) -> None:
    frames = max(setup.frames // 20, 1)
    heading("Camera to output", "`camera`, ms", "`framed`, ms", "FFmpeg, ms")
    for camera, output in SIZES:
        clip = setup.clip(camera, 20)

        # Each of these runs the face model, so that the differences leave it out.
        def ours(view: str) -> Command:
            settings = [f"camera.size={camera}", f"output.size={output}", f"output.view={view}",
                        "track.target=face", "overlay.enabled=off", "pipeline.threads=1"]
            return batch(clip, "skin-motion", frames,
                         *(word for setting in settings for word in ("--set", setting)))

        def peer(filters: str) -> Command:
            return ["ffmpeg", "-v", "error", "-filter_threads", 1, "-stream_loop", -1, "-f",
                    "rawvideo", "-pix_fmt", "yuyv422", "-s", camera, "-i", clip, "-frames", frames,
                    "-vf", filters, "-f", "null", "-"]

        cut = f"crop=iw*0.6:ih*0.6,scale=s={output}:flags=bilinear,format=bgra"
        without, plain, framed, reading, theirs = setup.race(
            [ours("picture"), ours("camera"), ours("framed"), peer("null"), peer(cut)])
        row(f"{camera} to {output}", *(f"{seconds * 1000 / frames:.2f}" for seconds in
                                       (plain - without, framed - without, theirs - reading)))
