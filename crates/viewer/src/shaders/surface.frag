// A lit surface: its colour, texture and bumps, the sun's shadow, ambient occlusion and gloss. Backs of
// faces are red.
uniform sampler2D picture;
uniform int textured;
// Whether the picture's alpha multiplies the opacity, in place of cutting holes.
uniform int is_blended;
// The glow in red, green and blue, and in alpha how metallic it is. The maps multiply both.
uniform vec4 lustre;
uniform sampler2D lustre_maps;
// A normal in red, green and blue, and a share of the roughness in alpha.
uniform sampler2D relief;
uniform int has_relief;
// For each cell, how open it is to ambient light, and its depth in metres.
uniform sampler2D openness;
// Cells to a pixel, across and up.
uniform vec2 cells_per_pixel;
// 0 for glass, which the cells do not show.
uniform float occluded;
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

// The lit share of a square of three by three texels. A software renderer runs both sides of an `if`,
// but does leave a loop early, so one row of the square has to do where the result hardly counts.
float sunlit(vec3 normal, bool is_rough) {
    float slant = length(cross(normal, sun));
    // The map is read a little off the surface, more so in slanting light, or it would shade itself.
    vec3 spot = (shadow_view * vec4(at + normal * texel.x * (0.5 + 2.2 * slant), 1.0)).xyz * 0.5 + 0.5;
    ivec2 size = textureSize(shadows, 0);
    vec2 corner = clamp(spot.xy * vec2(size) - 1.5, vec2(0.0), vec2(size - 4));
    ivec2 first = ivec2(corner);
    vec2 part = fract(corner);
    // The square lies over four texels each way, and the outer ones count for the part that it covers.
    vec4 across = vec4(1.0 - part.x, 1.0, 1.0, part.x);
    vec2 sum = vec2(0.0);
    int last_row = is_rough ? 1 : 3;
    for (int y = is_rough ? 1 : 0; y <= last_row; y++) {
        vec4 depths;
        for (int x = 0; x < 4; x++) {
            depths[x] = texelFetch(shadows, first + ivec2(x, y), 0).r;
        }
        float weight = y == 0 ? 1.0 - part.y : y == 3 ? part.y : 1.0;
        sum += weight * vec2(dot(across, step(spot.z - texel.y, depths)), 3.0);
    }
    return sum.x / sum.y;
}

// Blends the four nearest cells, as far as they show this surface. In a crease none may, and then
// those of the face beside it serve. A thin thing that is far from them all is open.
// If all four show something nearer, this surface is hidden, or seen only through a slit.
float open_share(vec3 normal, out bool is_hidden) {
    // Each is small enough that the choice before it outweighs it.
    const float BESIDE_WEIGHT = 0.02;
    const float DEFAULT_WEIGHT = 0.00002;
    float depth = 1.0 / gl_FragCoord.w;
    Plane plane = plane_at(at, normal, depth);
    is_hidden = true;
    // Stopping just short of the last cell keeps the one after the corner within the picture.
    vec2 last = vec2(textureSize(openness, 0)) - 1.001;
    vec2 corner = max(min(gl_FragCoord.xy * cells_per_pixel - 0.5, last), 0.0);
    vec2 part = fract(corner);
    vec2 sum = vec2(DEFAULT_WEIGHT);
    for (int y = 0; y < 2; y++) {
        for (int x = 0; x < 2; x++) {
            ivec2 cell = ivec2(corner) + ivec2(x, y);
            vec2 found = texelFetch(openness, cell, 0).rg;
            vec2 nearness = mix(1.0 - part, part, vec2(x, y));
            float away = distance_from(plane, cell, found.g);
            is_hidden = is_hidden && found.g < depth && belonging(away) == 0.0;
            float weight = belonging(away) + BESIDE_WEIGHT / (1.0 + away * away);
            sum += vec2(found.r, 1.0) * nearness.x * nearness.y * weight;
        }
    }
    return mix(1.0, sum.x / sum.y, occluded);
}

// Turns a normal map's normal into the world. The directions of u and v follow from how the position
// and the UVs change from pixel to pixel (Schüler, "Normal mapping without precomputed tangents").
vec3 bumped(vec3 normal, vec3 bump) {
    vec3 across = cross(dFdy(at), normal);
    vec3 up = cross(normal, dFdx(at));
    vec3 along_u = across * dFdx(finish.x) + up * dFdy(finish.x);
    vec3 along_v = across * dFdx(finish.y) + up * dFdy(finish.y);
    // On a curve that is shaded smooth, the normal may face away while the face is in view.
    float side = sign(dot(across, dFdx(at)));
    // The tiny term keeps UVs that do not change from dividing by zero.
    along_u *= side * inversesqrt(dot(along_u, along_u) + 1e-30);
    along_v *= side * inversesqrt(dot(along_v, along_v) + 1e-30);
    return normalize(along_u * bump.x + along_v * bump.y + normal * max(bump.z, 0.01));
}

// The light that bare metal mirrors, before its colour tints it: the sky, the ground and the sun. The
// rougher it is, the more that is blurred into the light that a matt face would get.
vec3 metal_light(vec3 normal, vec3 ray, float roughness, float lit, float open) {
    const vec3 GROUND_LIGHT = vec3(0.2, 0.21, 0.16);
    vec3 mirrored = reflect(ray, normal);
    float blur = 0.03 + roughness;
    vec3 above = mix(sky(mirrored), HORIZON, 0.5);
    vec3 around = mix(mix(GROUND_LIGHT, above, smoothstep(-blur, blur, mirrored.y)), ROOM_LIGHT, indoors);
    float gloss = (1.0 - roughness) * (1.0 - roughness);
    float glint = lit * 2.0 * gloss * pow(max(dot(normal, normalize(sun - ray)), 0.0), 4.0 + 150.0 * gloss);
    return mix(around * open + glint, 0.85 * light(normal, lit, open), 0.2 + 0.8 * roughness * roughness);
}

void main() {
    vec4 base = tint;
    if (textured == 1) {
        vec4 texture_color = texture(picture, finish.xy);
        if (is_blended == 1) base.a *= texture_color.a;
        else if (texture_color.a < 0.5) discard;
        // Textures are sRGB, and light adds up in linear colour.
        base.rgb *= pow(texture_color.rgb, vec3(2.2));
    }
    vec3 face = normalize(facing);
    vec3 normal = face;
    float roughness = finish.z;
    if (has_relief == 1) {
        vec4 maps = texture(relief, finish.xy);
        normal = bumped(face, maps.xyz * 2.0 - 1.0);
        roughness *= maps.a;
    }
    normal = rippled(normal, at);
    vec3 ray = normalize(at);
    bool is_hidden;
    float open = open_share(face, is_hidden);
    float sunward = dot(face, sun);
    // Bumps would catch the sun right up to where a curve turns from it, and end there in a line.
    float lit = sunlit(face, is_hidden || sunward <= 0.0) * smoothstep(0.0, 0.08, sunward);
    vec3 color = with_grid(base.rgb, at, face) * light(normal, lit, open);

    float gloss = (1.0 - roughness) * (1.0 - roughness);
    if (gloss > 0.02) {
        // The sky is mirrored most at a grazing angle, and the glint is the sun's own image.
        float grazing = 1.0 - abs(dot(normal, ray));
        // Water is given more than its due, or from above it would show nothing but its bed.
        float share = is_water == 1 ? mix(0.16, 0.9, pow(grazing, 3.0)) : mix(0.12, 1.0, pow(grazing, 4.0));
        float mirror = gloss * open * share;
        float glint = lit * gloss * pow(max(dot(normal, normalize(sun - ray)), 0.0), 4.0 + 300.0 * gloss);
        color = mix(color, mix(sky(reflect(ray, normal)), ROOM_LIGHT, indoors), mirror) + 0.5 * glint;
        base.a = mix(base.a, 1.0, mirror);
    }
    // A software renderer skips a loop, where it would run both sides of an `if`.
    for (int pass = 0; pass < int(lustre != vec4(0.0)); pass++) {
        vec4 maps = texture(lustre_maps, finish.xy);
        vec3 glow = lustre.rgb * pow(maps.rgb, vec3(2.2));
        color = mix(color, base.rgb * metal_light(normal, ray, roughness, lit, open), lustre.a * maps.a) + glow;
    }
    pixel = gl_FrontFacing ? vec4(to_screen(with_haze(color, at)), base.a) : vec4(1.0, 0.0, 0.0, 1.0);
}
