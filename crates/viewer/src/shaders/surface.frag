// A lit surface: its colour and texture, the sun's shadow, and gloss. Backs of faces are red.
uniform sampler2D picture;
uniform int textured;
uniform sampler2D shadows;
uniform mat4 shadow_view;
// A shadow texel's side in metres, and in the map's depth.
uniform vec2 texel;
in vec3 at;
in vec3 facing;
// u and v in repeats of the texture, and roughness.
in vec3 finish;
in vec4 tint;
out vec4 pixel;

// The lit share of a square of three by three texels.
float sunlit(vec3 normal) {
    float slant = length(cross(normal, sun));
    // The map is read a little off the surface, more so in slanting light, or it would shade itself.
    vec3 spot = (shadow_view * vec4(at + normal * texel.x * (0.5 + 2.2 * slant), 1.0)).xyz * 0.5 + 0.5;
    ivec2 size = textureSize(shadows, 0);
    vec2 corner = spot.xy * vec2(size) - 1.5;
    vec2 part = fract(corner);
    // The square lies over four texels each way, and the outer ones count for the part that it covers.
    vec4 across = vec4(1.0 - part.x, 1.0, 1.0, part.x);
    vec4 down = vec4(1.0 - part.y, 1.0, 1.0, part.y);
    float sum = 0.0;
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 4; x++) {
            ivec2 cell = clamp(ivec2(floor(corner)) + ivec2(x, y), ivec2(0), size - 1);
            sum += across[x] * down[y] * step(spot.z - texel.y, texelFetch(shadows, cell, 0).r);
        }
    }
    return sum / 9.0;
}

void main() {
    vec4 base = tint;
    if (textured == 1) {
        vec4 texture_color = texture(picture, finish.xy);
        if (texture_color.a < 0.5) discard;
        // Textures are sRGB, and light adds up in linear colour.
        base.rgb *= pow(texture_color.rgb, vec3(2.2));
    }
    vec3 normal = normalize(facing);
    vec3 ray = normalize(at);
    float lit = dot(normal, sun) > 0.0 ? sunlit(normal) : 0.0;
    vec3 color = with_grid(base.rgb, at, normal) * light(normal, lit);

    float gloss = (1.0 - finish.z) * (1.0 - finish.z);
    if (gloss > 0.02) {
        // The sky is mirrored most at a grazing angle, and the glint is the sun's own image.
        float mirror = gloss * (0.12 + 0.88 * pow(1.0 - abs(dot(normal, ray)), 4.0));
        float glint = lit * gloss * pow(max(dot(normal, normalize(sun - ray)), 0.0), 4.0 + 300.0 * gloss);
        color = mix(color, sky(reflect(ray, normal)), mirror) + 0.5 * glint;
        base.a = mix(base.a, 1.0, mirror);
    }
    pixel = gl_FrontFacing ? vec4(to_screen(with_haze(color, at)), base.a) : vec4(1.0, 0.0, 0.0, 1.0);
}
