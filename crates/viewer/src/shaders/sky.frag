// The sky, and the plain out to the horizon.

// From a point of the picture, as (x, y, 1), to its ray.
uniform mat3 rays;
// The plain's colour, and its height from the eye.
uniform vec4 plain;
in vec2 spot;
out vec4 pixel;

void main() {
    vec3 ray = normalize(rays * vec3(spot, 1.0));
    vec3 up = vec3(0.0, 1.0, 0.0);
    // Where the ray meets the plain. One that does not go down is bent to, as it shows the sky anyway.
    vec3 at = ray * plain.w / min(ray.y, -1e-6);
    vec3 ground = with_haze(with_grid(plain.rgb, at, up) * light(up, 1.0, 1.0), at);
    bool meets_plain = ray.y < 0.0 && plain.w < 0.0;
    pixel = vec4(to_screen(meets_plain ? ground : sky(ray)), 1.0);
}
