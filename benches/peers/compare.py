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

GABLE = "target/release/gable"
EXTRUDE = str(Path(__file__).with_name("extrude.js"))


@dataclass
class Run:
    seconds: float
    peak_bytes: int


def process(command: list[str], threads: int, runs: int, output: Path | None = None) -> Run:
    """The median time of a whole process, and its peak memory."""
    times, peak = [], 0
    for _ in range(runs):
        if output:
            output.unlink(missing_ok=True)
        started = time.perf_counter()
        environment = {**os.environ, "RAYON_NUM_THREADS": str(threads)}
        child = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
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
    row(work, ours["seconds"] / each, f"{peer}: {duration(seconds / each)}", f"{seconds / ours['seconds']:.1f} × as fast", copy)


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
    opencv = python_peers.median_seconds(lambda: python_peers.trace(data / "kotka_suburb.png"), 15)
    versus("Tracing Kotka (20 megapixels), decoding included", ours["trace"], "OpenCV", opencv)
    versus("Editing a house beside Helsinki", ours["edit"], "cold build", ours["edit"]["cold"])
    for name, large, small in (("A wall with 500 windows", "wall 500", "wall 50"), ("A fence of 100,000 posts", "fence 100000", "fence 10000")):
        seconds, tenth = ours[large]["seconds"], ours[small]["seconds"]
        row(name, seconds, f"a tenth of it: {duration(tenth)}", f"{seconds / tenth:.1f} × the time", ours[large]["copy"])


def towns(work: Path, outlines: list[inputs.Rings]) -> None:
    output = work / "town.glb"

    def build(count: int, roof: str, threads: int, runs: int) -> Run:
        scene = work / "town.kdl"
        scene.write_text(f'town height=10 {{ source "{count}.geojson"; roof "{roof}" }}')
        return process([GABLE, "build", str(scene), "-o", str(output), "--merge"], threads, runs, output)

    def copy() -> float:
        seconds = python_peers.median_seconds(lambda: shutil.copyfile(output, work / "copy"), 1)
        (work / "copy").unlink()
        return seconds

    for count in (50_000, 500_000):
        if not (work / f"{count}.geojson").exists():
            inputs.write_town(work / f"{count}.geojson", outlines, count)
    peer, flat = process(["node", EXTRUDE, "file", str(work / "50000.geojson")], 1, 5), build(50_000, "flat", 2, 7)
    versus("50,000 flat roofs, GeoJSON to merged GLB", {"seconds": flat.seconds, "copy": copy()}, "geometry-extrude, to arrays only", peer.seconds)
    one, two = build(50_000, "gabled", 1, 3), build(50_000, "gabled", 2, 3)
    ratio = f"{one.seconds / two.seconds:.2f} × as fast; {duration(one.seconds / 50_000)} a building a core"
    row("50,000 gabled roofs, likewise", two.seconds, f"one thread: {duration(one.seconds)}", ratio, copy())
    large = build(500_000, "flat", 2, 3)
    memory = f"{large.peak_bytes / flat.peak_bytes:.1f} × the memory, which is {large.peak_bytes / output.stat().st_size:.2f} × the file"
    row("500,000 flat roofs, likewise", large.seconds, "a tenth of it: above", f"{large.seconds / flat.seconds:.1f} × the time; {memory}", copy())
    output.unlink()


def main() -> None:
    work, data = (Path(argument).resolve() for argument in sys.argv[1:3])
    outlines = inputs.outlines(data)
    print("| Work | gable | Beside it | Ratio | Against a copy |\n| --- | --- | --- | --- | --- |")
    in_memory(work, data, outlines)
    towns(work, outlines)


if __name__ == "__main__":
    main()
