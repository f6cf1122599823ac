// Places a vertex of a lit surface.
uniform mat4 view;
// The chunk's origin, from the eye.
uniform vec3 offset;
in vec3 position;
in vec3 normal;
// u and v in repeats of the texture, and roughness.
in vec3 surface;
in vec4 color;
out vec3 at;
out vec3 facing;
out vec3 finish;
out vec4 tint;

void main() {
    at = placed(position) + offset;
    facing = turned(normal);
    finish = surface;
    tint = color;
    gl_Position = view * vec4(at, 1.0);
}
