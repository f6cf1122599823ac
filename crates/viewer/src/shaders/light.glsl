// Light, haze and grid, shared by the sky and every surface. Positions have the eye as origin.

uniform vec3 sun;
// Where haze begins, and the distance over which it thickens.
uniform vec2 haze;
// The eye's place within a 10 m square, and 1 if the grid is shown.
uniform vec3 grid;
// From 0 in the open to 1 when the eye is under a roof.
uniform float indoors;

const vec3 HORIZON = vec3(0.68, 0.78, 0.88);
const vec3 ZENITH = vec3(0.17, 0.36, 0.76);
// Daylight that has come off a room's walls, to an eye that has got used to it.
const vec3 ROOM_LIGHT = vec3(0.65, 0.635, 0.61);
// The share of sunlight that a closed corner loses. It stands for what the walls round it would add.
const float SUN_OCCLUSION = 0.45;

// The sky's colour in a direction, with a glow round the sun.
vec3 sky(vec3 ray) {
    float glow = pow(max(dot(ray, sun), 0.0), 24.0) * smoothstep(0.0, 0.1, ray.y);
    return mix(HORIZON, ZENITH, 1.0 - exp(-4.5 * max(ray.y, 0.0))) + glow * vec3(0.4, 0.34, 0.22);
}

// The light that comes from all round.
vec3 ambient(vec3 normal) {
    // Warm from the ground below, and blue from the sky above.
    vec3 outside = mix(vec3(0.41, 0.39, 0.35), vec3(0.42, 0.47, 0.56), 0.5 + 0.5 * normal.y);
    // A side light tells apart faces that are all in shade.
    float side = 0.24 * dot(normal, vec3(-sun.z, 0.0, sun.x)) + 0.12 * dot(normal.xz, sun.xz);
    // Indoors it comes from a fixed quarter, so that the ceiling and all four walls differ.
    float room_side = dot(normal.xz, vec2(0.27, 0.14));
    return mix(outside * (1.0 + side), ROOM_LIGHT * (1.0 + room_side), indoors);
}

// The light on a face, of which the share `sunlit` is out of shadow, and `open` is open to ambient light.
vec3 light(vec3 normal, float sunlit, float open) {
    // A low sun is redder.
    vec3 sunlight = mix(vec3(1.25, 0.72, 0.38), vec3(0.84, 0.78, 0.66), smoothstep(0.0, 0.45, sun.y));
    return ambient(normal) * open + sunlight * sunlit * max(dot(normal, sun), 0.0) * mix(1.0, open, SUN_OCCLUSION);
}

// How much of a pixel is on a line at whole numbers. Lines fade out before they crowd together.
float lines(vec2 at) {
    vec2 pixel = fwidth(at);
    vec2 away = abs(fract(at - 0.5) - 0.5) / pixel;
    return (1.0 - min(min(away.x, away.y), 1.0)) * (1.0 - smoothstep(0.1, 0.4, max(pixel.x, pixel.y)));
}

// Darkens level faces along a line every metre, and more along one every ten.
vec3 with_grid(vec3 color, vec3 position, vec3 normal) {
    if (grid.z == 0.0) return color;
    vec2 at = position.xz + grid.xy;
    return color * (1.0 - step(0.85, normal.y) * max(0.45 * lines(at), 0.85 * lines(at / 10.0)));
}

vec3 with_haze(vec3 color, vec3 position) {
    return mix(HORIZON, color, exp(-max(length(position) - haze.x, 0.0) / haze.y));
}

// Rolls off only the highlights, so that a colour stays the one that was chosen.
vec3 to_screen(vec3 color) {
    vec3 over = max(color - 0.7, 0.0);
    return pow(min(color, 0.7) + 0.3 * over / (over + 0.3), vec3(1.0 / 2.2));
}
