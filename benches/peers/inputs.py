"""Makes the benchmarks' inputs from the real outlines."""

import json
import math
from pathlib import Path

from shapely.geometry import Polygon

Rings = list[list[list[float]]]

METRES_A_DEGREE = 111_320
TOWNS = ["kotka_suburb", "helsinki_centre"]
# Either town fits a tile of this many metres.
TILE = (2400, 2400)


def outlines(data: Path, towns: list[str]) -> list[Rings]:
    """Some towns' buildings in metres, without their closing corners."""
    found = []
    for town in towns:
        features = json.loads((data / f"{town}.geojson").read_text(encoding="utf-8"))["features"]
        polygons = [f["geometry"]["coordinates"] for f in features if f["geometry"]["type"] == "Polygon"]
        west, south = (min(rings[0][0][axis] for rings in polygons) for axis in (0, 1))
        east = METRES_A_DEGREE * math.cos(math.radians(south))
        for rings in polygons:
            found.append([[[(x - west) * east, (y - south) * METRES_A_DEGREE] for x, y in r[:-1]] for r in rings])
    return found


def centred(rings: Rings) -> Rings:
    x0, y0 = rings[0][0]
    return [[[x - x0, y - y0] for x, y in ring] for ring in rings]


def area(rings: Rings) -> float:
    return float(Polygon(rings[0], rings[1:]).area)


def write_town(path: Path, buildings: list[Rings], count: int) -> None:
    """Tiles the outlines near the equator, as GeoJSON in degrees."""
    columns = math.ceil(math.sqrt(count / len(buildings)))
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type":"FeatureCollection","features":[\n')
        for index in range(count):
            tile, own = divmod(index, len(buildings))
            dx, dy = tile % columns * TILE[0], tile // columns * TILE[1]
            rings = [
                [[round(20 + (x + dx) / METRES_A_DEGREE, 7), round(1 + (y + dy) / METRES_A_DEGREE, 7)] for x, y in [*r, r[0]]]
                for r in buildings[own]
            ]
            feature = {"type": "Feature", "id": index, "properties": {"building": "yes"}}
            geometry = {"type": "Polygon", "coordinates": rings}
            file.write(("," if index else "") + json.dumps({**feature, "geometry": geometry}, separators=(",", ":")) + "\n")
        file.write("]}\n")
