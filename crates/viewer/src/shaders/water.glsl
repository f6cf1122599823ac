// Ripples, which break up the sky that water mirrors.

// 1 for water.
uniform int is_water;
// The eye's place within a square of RIPPLE_PERIOD.
uniform vec2 ripple_origin;

// Metres after which the ripples repeat. `frame.rs` has the same.
const float RIPPLE_PERIOD = 1000.0;
const int WAVES = 9;
// The steepest slope of one wave.
const float WAVE_SLOPE = 0.022;

// A normal with waves on it, each shorter than the last and running another way.
vec3 rippled(vec3 normal, vec3 position) {
    vec2 at = position.xz + ripple_origin;
    float pixel = length(fwidth(position.xz));
    vec2 slope = vec2(0.0);
    // Crests in a period, along x and z.
    vec2 crests = vec2(131.0, 47.0);
    float bend = 0.0;
    // A software renderer leaves a loop early, where it would run both sides of an `if`.
    for (int wave = 0; wave < WAVES * is_water; wave++) {
        vec2 per_metre = round(crests) / RIPPLE_PERIOD;
        float phase = 6.2831853 * fract(dot(at, per_metre)) + bend;
        // A wave fades out before its crests crowd together.
        float shown = 1.0 - smoothstep(0.15, 0.5, pixel * length(per_metre));
        slope += normalize(crests) * WAVE_SLOPE * cos(phase) * shown;
        // Each wave bends the crests of the next, which hides how regular they are.
        bend = 0.5 * bend + 1.7 * sin(phase);
        crests = mat2(-1.06, 0.97, -0.97, -1.06) * crests;
    }
    return normalize(normal - vec3(slope.x, 0.0, slope.y));
}

