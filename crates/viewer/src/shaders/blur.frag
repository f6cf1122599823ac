// Averages openness along a row or a column, over the cells that show the same surface.
uniform sampler2D normals;
// Openness, and depth in metres.
uniform sampler2D openness;
// From one cell to the next.
uniform ivec2 stride;
out vec4 pixel;

// Cells four apart have the same dither, and their weights add up to the same for each of the four.
// So on a plane the dither cancels exactly.
const float WEIGHTS[7] = float[](1.0, 2.0, 3.0, 4.0, 3.0, 2.0, 1.0);

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(openness, 0) - 1;
    vec2 own = texelFetch(openness, cell, 0).rg;
    vec3 normal = texelFetch(normals, cell, 0).xyz * 2.0 - 1.0;
    Plane plane = plane_at(cell_rays * vec3(cell, 1.0) * own.g, normal, own.g);

    vec2 sum = vec2(own.r, 1.0) * WEIGHTS[3];
    for (int tap = 0; tap < 7; tap++) {
        if (tap == 3) continue;
        ivec2 other = clamp(cell + stride * (tap - 3), ivec2(0), last);
        vec2 found = texelFetch(openness, other, 0).rg;
        sum += vec2(found.r, 1.0) * WEIGHTS[tap] * belonging(distance_from(plane, other, found.g));
    }
    pixel = vec4(sum.x / sum.y, own.g, 0.0, 1.0);
}
