// A panel of text, which fills its viewport.
uniform sampler2D picture;
in vec2 spot;
out vec4 pixel;

void main() {
    pixel = textureLod(picture, spot * 0.5 + 0.5, 0.0);
}
