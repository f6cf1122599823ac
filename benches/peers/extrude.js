// @ts-check
// geometry-extrude's side of the benchmarks. Prints JSON.
//   extrude.js memory OUTLINES.json    times extrusion alone, and gives the volume
//   extrude.js file TOWN.geojson       file to arrays, once; the caller times the process
const fs = require("node:fs");
const { extrudePolygon } = require("geometry-extrude");

/** @typedef {number[][][]} Rings */

/** @param {{position: Float32Array, indices: Uint32Array}} mesh @returns {number} */
function volume({ position, indices }) {
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => position.subarray(3 * indices[i + corner], 3 * indices[i + corner] + 3));
    // The height of each triangle times the area under it.
    sum += ((a[2] + b[2] + c[2]) / 6) * ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]));
  }
  return Math.abs(sum);
}

/** @param {Rings[]} outlines @returns {object} */
function inMemory(outlines) {
  const times = Array.from({ length: 40 }, () => {
    const started = performance.now();
    extrudePolygon(outlines, { depth: 10 });
    return (performance.now() - started) / 1000;
  });
  return { seconds: times.sort((a, b) => a - b)[20], volume: volume(extrudePolygon(outlines, { depth: 10 })) };
}

/** @param {{geometry: {coordinates: Rings}}[]} features @returns {object} */
function fromFile(features) {
  const [west, south] = features[0].geometry.coordinates[0][0];
  const east = 111320 * Math.cos((south * Math.PI) / 180);
  const outlines = features.map(({ geometry }) =>
    geometry.coordinates.map((ring) => ring.slice(1).map(([x, y]) => [(x - west) * east, (y - south) * 111320])),
  );
  return { triangles: extrudePolygon(outlines, { depth: 10 }).indices.length / 3 };
}

const input = JSON.parse(fs.readFileSync(process.argv[3], "utf8"));
console.log(JSON.stringify(process.argv[2] === "memory" ? inMemory(input) : fromFile(input.features)));
