"""Times a save as `gable view` sees it, on a display of its own."""

import os
import re
import signal
import statistics
import subprocess
import time
from pathlib import Path

HOUSES = 30
SAVES = 15
HOUSE = """house "house-{number}" x={x} y={y} width={width} length=7 storeys=2 exterior="brick" {{
    roof "gabled"
    front-door
    windows
    joinery
    floors
    foundation
    chimney
}}

"""


def scene(first_width: float) -> str:
    widths = [first_width] + [9 + number / 10 for number in range(1, HOUSES)]
    return "".join(HOUSE.format(number=n, x=n % 6 * 16, y=n // 6 * 14, width=width) for n, width in enumerate(widths))


def save_to_frame(gable: str, work: Path) -> float:
    """The median seconds from a save to the start of drawing."""
    path = work / "window.kdl"
    path.write_text(scene(8))
    command = ["xvfb-run", "--auto-servernum", gable, "view", str(path)]
    window = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True)
    assert window.stdout
    times: list[float] = []
    for line in window.stdout:
        if found := re.match(r"save to frame: ([\d.]+) ms \(([\d.]+) ms", line):
            times.append((float(found[1]) - float(found[2])) / 1000)
            if len(times) > SAVES:
                break
            # A driver in software is still busy with the frame.
            time.sleep(1)
            path.write_text(scene(8 + len(times) / 20))
    os.killpg(window.pid, signal.SIGTERM)
    return statistics.median(times[1:])
