// Darkens the pixel nearest to each edge of a triangle.
in vec3 corner;
out vec4 pixel;

void main() {
    // Pixels to each of the three edges.
    vec3 away = corner / fwidth(corner);
    float nearest = min(away.x, min(away.y, away.z));
    pixel = vec4(0.05, 0.06, 0.1, 0.85 * (1.0 - clamp(nearest, 0.0, 1.0)));
}
