// One triangle that covers the viewport.
in vec2 corner;
out vec2 spot;

void main() {
    spot = corner;
    gl_Position = vec4(spot, 0.0, 1.0);
}
