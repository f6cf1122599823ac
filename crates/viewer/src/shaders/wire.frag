in vec3 corner;
out vec4 pixel;

void main() {
    vec3 away = corner / fwidth(corner);
    pixel = vec4(0.05, 0.06, 0.1, 0.85 * (1.0 - clamp(min(away.x, min(away.y, away.z)), 0.0, 1.0)));
}
