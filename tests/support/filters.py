"""Chains of stages in numpy, from the manual alone. Planes are arrays of rows."""
import numpy as np

BORDER = 2


def gray(rgb):
    return rgb @ [77, 150, 29] >> 8


def classic_skin(rgb):
    r, g, b = np.moveaxis(rgb >> 5, -1, 0)
    luma = (r + 2 * g + b) >> 2
    return ((luma >= 1) & (luma <= 6) & (r - g >= 1) & (r - g <= 4) & (b - g >= -3) & (b <= g)
            & (r - b >= 2))


def windows(plane, size=3, beyond="edge"):
    padded = np.pad(plane.astype(np.int64), size // 2, beyond)
    height, width = plane.shape
    return np.array([padded[y:y + height, x:x + width] for y in range(size) for x in range(size)])


def weighted(plane, weights):
    return np.tensordot(np.ravel(weights), windows(plane, len(weights)), 1)


def kernel(weights, divisor=None, offset=0):
    """sum / divisor + 1 / 2, rounded down."""
    divisor = divisor or int(np.sum(weights)) or 1
    return lambda plane: (2 * weighted(plane, weights) + divisor) // (2 * divisor) + offset


def vote(least):
    return lambda plane: (windows(plane > 0, beyond="constant").sum(axis=0) >= least) * 255


SOBEL = np.array([[-1, 0, 1], [-2, 0, 2], [-1, 0, 1]])
POINTWISE = {
    "grayscale": lambda plane: plane,
    "threshold": lambda plane: (plane >= 128) * 255,
    "centroid": lambda plane: plane,
}
WINDOWED = {
    "median": lambda plane: np.sort(windows(plane), axis=0)[4],
    "gaussian": kernel([[2, 8, 2], [8, 32, 8], [2, 8, 2]]),
    "sobel": lambda plane: abs(weighted(plane, SOBEL)) + abs(weighted(plane, SOBEL.T)),
    "sharpen": kernel([[0, -1, 0], [-1, 5, -1], [0, -1, 0]]),
    "emboss": kernel([[-2, -1, 0], [-1, 1, 1], [0, 1, 2]], offset=128),
    "spatial": vote(5),
    "erode": vote(9),
    "dilate": vote(1),
}


def chain(rgb, stages, kernels=None):
    """The 640x480 result for a picture that fits it unscaled, centred on black."""
    steps = {**POINTWISE, **WINDOWED, **(kernels or {})}
    plane = classic_skin(rgb) * 255 if stages[0] == "skin" else gray(rgb)
    for name in stages[stages[0] == "skin":]:
        plane = np.clip(steps[name](plane), 0, 255)
    plane = np.pad(plane, [((480 - plane.shape[0]) // 2,), ((640 - plane.shape[1]) // 2,)])
    if {*stages} <= {*POINTWISE, "skin"}:
        return plane
    return np.pad(plane[BORDER:-BORDER, BORDER:-BORDER], BORDER)
