// The cells of the small picture in which ambient occlusion is worked out, and which of them show one
// surface. Positions have the eye as origin.

// From a cell's (column, row, 1) to the ray through its middle, one metre deep.
uniform mat3 cell_rays;

// Cells' widths that a point may lie off a surface and still count as part of it.
const float SAME_SURFACE = 1.5;

// The plane of a surface, in a form that is quick to test cells against.
struct Plane {
    vec3 per_ray;
    float offset;
};

// Distances from it come out in units of what is tolerated at this depth.
Plane plane_at(vec3 position, vec3 normal, float depth) {
    vec3 scaled = normal / (SAME_SURFACE * length(cell_rays[1]) * depth);
    return Plane(scaled * cell_rays, dot(scaled, position));
}

// How far from a plane that lies which a cell shows at `depth`.
float distance_from(Plane plane, ivec2 cell, float depth) {
    return abs(dot(plane.per_ray, vec3(cell, 1.0)) * depth - plane.offset);
}

// 1 for what lies in a plane, falling to 0 for what is well before or behind it.
float belonging(float away) {
    return clamp(2.0 - away, 0.0, 1.0);
}
