// How open each cell's surface is to the light round it, from 0 to 1, and its depth in metres.
uniform sampler2D normals;
uniform sampler2D depths;
// The metres that a depth of 1 stands for.
uniform float furthest;
// The least and the most metres round a point that are looked at, and the metres for each of depth.
uniform vec3 reach;
out vec4 pixel;

const int TAPS = 12;
// The turn from one tap to the next: the golden angle, by which no two lie in one direction.
const mat2 TURN = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
// The most that is looked round a point, in heights of the picture. Further taps would mostly miss it.
const float WIDEST = 0.3;
// The sine of a rise that is ignored, so that the facets of a curve do not shade each other.
const float FLAT = 0.08;
// What is overhead mostly stands on the ground, by walls that cannot be seen from above. So a
// difference in height counts for only a share of a distance: in a level view, and looking straight down.
const float LEVEL_HEIGHT_SHARE = 0.6;
const float PLAN_HEIGHT_SHARE = 0.1;
// Reaches at which a thing begins to count for less, and at which it no longer counts.
const float FADE_FROM = 0.6;
const float FADE_TO = 1.7;
// Makes the foot of a wall about half open, as it truly is.
const float STRENGTH = 2.3;

// Each cell of a square of four by four has its own number, from 0 to 1. Neighbours differ most.
float dither(ivec2 cell) {
    int mixed = cell.x ^ cell.y;
    return (float((mixed & 1) * 8 + (cell.y & 1) * 4 + (mixed & 2) + (cell.y & 2) / 2) + 0.5) / 16.0;
}

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    ivec2 size = textureSize(depths, 0);
    float depth = texelFetch(depths, cell, 0).r * furthest;
    vec3 normal = normalize(texelFetch(normals, cell, 0).xyz * 2.0 - 1.0);
    vec3 position = cell_rays * vec3(cell, 1.0) * depth;

    float cell_width = length(cell_rays[1]) * depth;
    float radius = min(clamp(reach.z * depth, reach.x, reach.y), WIDEST * float(size.y) * cell_width);
    float downward = max(-normalize(position).y, 0.0);
    float height_share = mix(LEVEL_HEIGHT_SHARE, PLAN_HEIGHT_SHARE, downward);
    float angle = 6.2831853 * dither(cell);
    vec2 direction = vec2(cos(angle), sin(angle));
    float start = dither(cell.yx + ivec2(1, 2));

    float closed = 0.0;
    // Starting above zero keeps a few taps from deciding alone where the rest are hidden.
    float known = 1.0;
    // The sky and the far plain take no taps.
    int taps = depth < furthest ? TAPS : 0;
    for (int tap = 0; tap < taps; tap++) {
        // Taps crowd towards the middle, where small things such as a window's frame are.
        float along = (float(tap) + start) / float(TAPS);
        float cells_away = 1.0 + along * (0.35 + 0.65 * along) * radius / cell_width;
        ivec2 other = ivec2(clamp(gl_FragCoord.xy + direction * cells_away, vec2(0.0), vec2(size - 1)));
        direction = TURN * direction;

        float other_depth = texelFetch(depths, other, 0).r * furthest;
        vec3 offset = cell_rays * vec3(other, 1.0) * other_depth - position;
        // Adding a cell's width keeps rounding from counting as a slope.
        float rise = max(dot(offset, normal) * inversesqrt(dot(offset, offset) + cell_width * cell_width) - FLAT, 0.0);
        offset.y *= height_share;
        float far = smoothstep(FADE_FROM * radius, FADE_TO * radius, length(offset));
        closed += rise * (1.0 - far);
        // A thing far in front hides what the tap was meant for. Counting that as open would draw a
        // pale halo round the thing.
        known += other_depth < depth ? 1.0 - far * min(4.0 * rise, 1.0) : 1.0;
    }
    // Eases off towards zero, so that a deep corner has no flat black middle.
    float shade = STRENGTH * closed / known;
    pixel = vec4(1.0 / (1.0 + shade + shade * shade), depth, 0.0, 1.0);
}
