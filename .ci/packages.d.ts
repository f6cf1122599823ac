// The npm packages that our scripts use come without types.
declare module "gltf-validator" {
  export function validateBytes(bytes: Uint8Array, options: { ignoredIssues: string[] }): Promise<any>;
}
declare module "geometry-extrude" {
  type Arrays = { position: Float32Array; indices: Uint32Array };
  export function extrudePolygon(polygons: number[][][][], options: { depth: number }): Arrays;
}
