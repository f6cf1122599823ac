// The shadow of a picture with holes.
uniform sampler2D picture;
in vec3 finish;

void main() {
    if (texture(picture, finish.xy).a < 0.5) discard;
}
