"""Runs in the guest: looks at what a card is showing, as a second process."""
import contextlib
import ctypes
import fcntl
import mmap
import os
import struct
import time

GEM_CLOSE = 0x40086409
WAIT_VBLANK = 0xc018643a
GET_RESOURCES = 0xc04064a0
GET_CRTC = 0xc06864a1
GET_FB = 0xc01c64ad
MAP_DUMB = 0xc01064b3


class Card:
    """Whoever opens a card first is its master, so this can also play a desktop."""

    def __init__(self, node="/dev/dri/card0"):
        self.file = open(node, "r+b", buffering=0)
        self.maps = {}
        crtc = ctypes.c_uint32()
        self._ask(GET_RESOURCES, "4Q8I", 0, ctypes.addressof(crtc), 0, 0, 0, 1, *[0] * 6)
        self.crtc = crtc.value

    def _ask(self, request, layout, *values):
        buffer = bytearray(struct.pack(layout, *values))
        fcntl.ioctl(self.file, request, buffer)
        return struct.unpack(layout, buffer)

    def framebuffer(self):
        """The one committed last, which shows from the next vertical blank at the latest."""
        return self._ask(GET_CRTC, "QIII84x", 0, 0, self.crtc, 0)[3]

    def blanks(self, wait=0):
        """The count of vertical blanks, after this many more."""
        return self._ask(WAIT_VBLANK, "II16x", 1, wait)[1]

    def view(self):
        """Returns width, height, pitch, bits a pixel, and the memory."""
        if (number := self.framebuffer()) not in self.maps:
            _, width, height, pitch, bits, _, handle = self._ask(GET_FB, "7I", number, *[0] * 6)
            offset = self._ask(MAP_DUMB, "IIQ", handle, 0, 0)[2]
            memory = mmap.mmap(self.file.fileno(), pitch * height, offset=offset)
            self._ask(GEM_CLOSE, "II", handle, 0)
            self.maps[number] = width, height, pitch, bits, memory
        return self.maps[number]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.maps.clear()
        self.file.close()


def grab(node):
    with Card(node) as card:
        *shape, memory = card.view()
        return *shape, memory[:]


@contextlib.contextmanager
def real_time():
    """An observer that waits its turn for the guest's one processor can miss a blank."""
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    try:
        yield
    finally:
        os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))


def follow(color, count):
    """Once a patch of this colour (B, G, R) moves: where it is before each of count blanks."""
    places = []
    with Card() as card, real_time():
        for _ in range(600):
            blank = card.blanks(1)
            time.sleep(0.012)
            memory = card.view()[-1]
            places.append((blank, max(memory.find((color + x) * 8) for x in (b"\0", b"\xff"))))
            if len(places) == 2 and (places[0][1] < 0 or places[0][1] == places[1][1]):
                del places[0]
            if len(places) == count:
                break
    return places


def count_flips_to_show(fd, frames, count):
    """Writes a dark and a light frame to fd by turns, at every phase of the refresh.

    Returns how many flips each took to show.
    """
    flips = []
    with Card() as card:
        for turn in range(1, count + 1):
            card.blanks(2)
            time.sleep(turn / count / 60)
            os.write(fd, frames[turn % 2])
            sent = card.blanks()
            while (card.view()[-1][(240 * 640 + 320) * 4] > 128) != turn % 2:
                assert card.blanks() < sent + 60, "the frame never showed"
                time.sleep(0.0005)
            flips.append(card.blanks() + 1 - sent)
    return flips
