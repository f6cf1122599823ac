"""Runs both sides of each benchmark, checks that they make the same solids, and prints a table.

compare.py WORK DATA
"""

import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import inputs
import python_peers
import window

GABLE = "target/release/gable"
EXTRUDE = str(Path(__file__).with_name("extrude.js"))


@dataclass
class Run:
    seconds: float
    peak_bytes: int


def process(command: list[str], runs: int, output: Path | None = None) -> Run:
    """The median time of a whole process, and its peak memory."""
    times, peak = [], 0
    for _ in range(runs):
        if output:
            output.unlink(missing_ok=True)
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        times.append(time.perf_counter() - started)
        assert status == 0, command
        peak = usage.ru_maxrss * 1024
    return Run(statistics.median(times), peak)


def printed(command: list[str]) -> Any:
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def duration(seconds: float) -> str:
    scale, unit = (1e6, "µs") if seconds < 1e-3 else (1e3, "ms") if seconds < 1 else (1, "s")
    return f"{seconds * scale:.3g} {unit}"


def row(work: str, seconds: float, other: str, ratio: str, copy: float | None = None) -> None:
    print(f"| {work} | {duration(seconds)} | {other} | {ratio} | {f'{seconds / copy:.1f} ×' if copy else ''} |", flush=True)


def versus(work: str, ours: dict[str, float], peer: str, seconds: float, each: int = 1) -> None:
    copy = ours["copy"] / each if "copy" in ours else None
    row(work, ours["seconds"] / each, f"{peer}: {duration(seconds / each)}", f"{seconds / ours['seconds']:.3g} × as fast", copy)


def in_memory(work: Path, data: Path, outlines: list[inputs.Rings]) -> None:
    (work / "outlines.json").write_text(json.dumps([inputs.centred(rings) for rings in outlines]))
    ours = printed(["cargo", "bench", "--quiet", "--bench", "pipeline", "--", str(work), str(data)])
    extruded, count = printed(["node", EXTRUDE, "memory", str(work / "outlines.json")]), len(outlines)
    assert math.isclose(ours["house"]["volume"], python_peers.bay_house().volume(), rel_tol=1e-5)
    for volume in (ours["extrude"]["volume"], extruded["volume"]):
        assert math.isclose(volume, 10 * sum(map(inputs.area, outlines)), rel_tol=1e-4)

    manifold = python_peers.median_seconds(python_peers.bay_house, 1000)
    versus("A house of 9 walls and 6 openings, validated", ours["house"], "manifold3d", manifold)
    versus("Flat extrusion, a building", ours["extrude"], "geometry-extrude", extruded["seconds"], count)
    row("Gabled roof with overhang and walls, a building", ours["gabled"]["seconds"] / count, "", "", ours["gabled"]["copy"] / count)
    row("The floor plan of a villa", ours["villa"]["seconds"], "", "")
    opencv = python_peers.median_seconds(lambda: python_peers.trace(data / "kotka_suburb.png"), 15)
    versus("Tracing Kotka (20 megapixels), decoding included", ours["trace"], "OpenCV", opencv)
    versus("Editing a house beside Helsinki", ours["edit"], "cold build", ours["edit"]["cold"])
    for name, large, small in (("A wall with 500 windows", "wall 500", "wall 50"), ("A fence of 100,000 posts", "fence 100000", "fence 10000")):
        seconds, tenth = ours[large]["seconds"], ours[small]["seconds"]
        row(name, seconds, f"a tenth of it: {duration(tenth)}", f"{seconds / tenth:.1f} × the time", ours[large]["copy"])


def build(work: Path, source: Path, roof: str, flags: list[str], runs: int) -> Run:
    scene = work / "town.kdl"
    scene.write_text(f'town height=10 {{ source "{source.name}"; roof "{roof}" }}')
    return process([GABLE, "build", str(scene), "-o", str(work / "town.glb"), "--merge", *flags], runs, work / "town.glb")


def copy_seconds(work: Path) -> float:
    """To copy the last town's file."""
    seconds = python_peers.median_seconds(lambda: shutil.copyfile(work / "town.glb", work / "copy"), 1)
    (work / "copy").unlink()
    return seconds


def tiled(work: Path, data: Path, town: str, count: int) -> Path:
    path = work / f"{town}-{count}.geojson"
    if not path.exists():
        inputs.write_town(path, inputs.outlines(data, [town]), count)
    return path


def towns(work: Path, data: Path) -> None:
    for town in inputs.TOWNS:
        source = tiled(work, data, town, 50_000)
        peer = process(["node", EXTRUDE, "file", str(source)], 5)
        for roof, flags, runs in (("flat", ["--lod", "2"], 7), ("gabled", ["--lod", "2"], 3), ("gabled", [], 1)):
            ours = {"seconds": build(work, source, roof, flags, runs).seconds, "copy": copy_seconds(work)}
            title = f"50,000 of {town.split('_')[0].title()}, {roof}, level {flags[1] if flags else 0}"
            versus(title, ours, "geometry-extrude, flat", peer.seconds)

    small, large = (build(work, tiled(work, data, "kotka_suburb", count), "flat", ["--lod", "2"], 3) for count in (50_000, 500_000))
    ratios = f"{large.seconds / small.seconds:.1f} × the time; {large.peak_bytes / small.peak_bytes:.1f} × the memory"
    row("500,000 of Kotka, flat, level 2", large.seconds, f"a tenth of it: {duration(small.seconds)}", ratios, copy_seconds(work))


def places(work: Path, data: Path) -> None:
    scene = work / "rooms.kdl"
    scene.write_text(f"town {{ source {json.dumps(str(data / 'kotka_suburb.osm.pbf'))}; rooms; joinery }}")
    for title, source in (("Kotka with rooms and joinery", scene), ("Helsinki with streets, land and trees", data / "helsinki_centre.osm.pbf")):
        run = process([GABLE, "build", str(source), "-o", str(work / "town.glb")], 3, work / "town.glb")
        row(title, run.seconds, "", f"{run.peak_bytes / 1e6:.0f} MB of memory", copy_seconds(work))
    (work / "town.glb").unlink()
    row("Save to frame among 30 finished houses, before drawing", window.save_to_frame(GABLE, work), "", "")


def main() -> None:
    work, data = (Path(argument).resolve() for argument in sys.argv[1:3])
    outlines = inputs.outlines(data, inputs.TOWNS)
    print("| Work | gable | Beside it | Ratio | Against a copy |\n| --- | --- | --- | --- | --- |")
    in_memory(work, data, outlines)
    towns(work, data)
    places(work, data)


if __name__ == "__main__":
    main()
