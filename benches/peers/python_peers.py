"""manifold3d's and OpenCV's side of the benchmarks."""

import math
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import cv2
from manifold3d import CrossSection, JoinType, Manifold, OpType

CORNERS = [(-3, -2), (-1, -4), (1, -4), (3, -2), (5, -2), (5, 1), (2, 1), (2, 3), (-3, 3)]
# Wall, left, bottom, width and height.
OPENINGS = [
    (0, 0.814, 0.4, 1.2, 2.4),
    (1, 0.4, 0.4, 1.2, 2.4),
    (2, 0.814, 0.4, 1.2, 2.4),
    (5, 1, -0.1, 1, 1.9),
    (7, 1.5, 0.4, 2, 2.4),
    (8, 1.5, 0.4, 2, 2.4),
]


def median_seconds(work: Callable[[], object], calls: int) -> float:
    times = []
    for _ in range(calls):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def bay_house() -> Manifold:
    inside = CrossSection([CORNERS])
    parts = [(inside.offset(0.3, JoinType.Miter, 4) - inside).extrude(3.2)]
    for wall, left, bottom, width, height in OPENINGS:
        (x, y), (u, v) = CORNERS[wall], CORNERS[(wall + 1) % len(CORNERS)]
        box = Manifold.cube((width, 0.4, height)).translate((left, -0.35, bottom))
        parts.append(box.rotate((0, 0, math.degrees(math.atan2(v - y, u - x)))).translate((x, y, 0)))
    solid = Manifold.batch_boolean(parts, OpType.Subtract)
    solid.to_mesh()
    return solid


def trace(picture: Path) -> int:
    grey = cv2.imread(str(picture), cv2.IMREAD_GRAYSCALE)
    assert grey is not None
    _, mask = cv2.threshold(grey, 127, 255, cv2.THRESH_BINARY_INV)
    contours, _ = cv2.findContours(mask, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_NONE)
    return len([cv2.approxPolyDP(contour, 1.5, True) for contour in contours])
