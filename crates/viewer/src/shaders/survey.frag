// What is seen at each pixel, for ambient occlusion: its normal, and its depth as a share of the furthest.
uniform sampler2D picture;
uniform int has_holes;
// Takes a position to its depth's share.
uniform vec3 ahead;
in vec3 at;
in vec3 facing;
in vec3 finish;
out vec4 pixel;

void main() {
    if (has_holes == 1 && textureLod(picture, finish.xy, 0.0).a < 0.5) discard;
    pixel = vec4(normalize(facing) * 0.5 + 0.5, 1.0);
    // A float that is in proportion to depth is as exact on the horizon as on the doorstep.
    gl_FragDepth = dot(at, ahead);
}
