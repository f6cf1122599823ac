// The sky, and the plain out to the horizon.
uniform mat3 rays;
// The plain's colour, and its height from the eye.
uniform vec4 plain;
in vec2 spot;
out vec4 pixel;

void main() {
    vec3 ray = normalize(rays * vec3(spot, 1.0));
    vec3 up = vec3(0.0, 1.0, 0.0);
    vec3 at = ray * plain.w / min(ray.y, -1e-6);
    vec3 ground = with_haze(with_grid(plain.rgb, at, up) * light(up, 1.0), at);
    pixel = vec4(to_screen(ray.y < 0.0 && plain.w < 0.0 ? ground : sky(ray)), 1.0);
}
