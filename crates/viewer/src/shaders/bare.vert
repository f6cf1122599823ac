// Positions alone, for shadows and the wireframe.
uniform mat4 view;
uniform vec3 offset;
// Under 1 draws a face just in front of itself.
uniform float nearer;
in vec3 position;
// (1, 0, 0), (0, 1, 0) and (0, 0, 1) at a triangle's three corners, so that one part is 0 on each edge.
out vec3 corner;

void main() {
    corner = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
    gl_Position = view * vec4((placed(position) + offset) * nearer, 1.0);
}
