//! Draws a stage: shadow maps, sky, then each slice of depth from the back.

use std::convert::Infallible;

use glam::{DMat4, DVec3, dvec2};
use image::RgbImage;
use meshbuilder::{Bounds, Color};
use three_d::{
    Blend, ClearState, Context, Cull, DepthTest, DepthTexture2D, Program, RenderStates, RenderTarget,
    RenderTargetMultisample, Viewport, Wrapping, WriteMask, vec2, vec3, vec4,
};

use crate::camera::Eye;
use crate::gpu::{Draw, Resident, Uploaded, cover};
use crate::slices::{SHADOW_MAP_SIDE, Slice, sees, slices};
use crate::stage::{Finish, Stage, Vertices};
use crate::{Error, Switches, graphics};

const PLAIN: Color = Color::hex(0x93a17a);

pub const SCREEN_SHADER: &str = include_str!("shaders/screen.vert");

/// Blends over what is there, and leaves the depth buffer alone.
pub const BLENDED: RenderStates = RenderStates {
    write_mask: WriteMask::COLOR,
    depth_test: DepthTest::LessOrEqual,
    blend: Blend::STANDARD_TRANSPARENCY,
    cull: Cull::Back,
};

/// Clears a target and then draws to it. three-d's two kinds of target share no trait.
type Pass<'a> = &'a dyn Fn(ClearState, &dyn Fn());

macro_rules! pass {
    ($target:expr) => {
        &|clear: ClearState, draw: &dyn Fn()| {
            let Ok(_) = $target.clear(clear).write(|| {
                draw();
                Ok::<_, Infallible>(())
            });
        }
    };
}

pub struct Renderer {
    context: Context,
    stage: Stage,
    resident: Resident,
    shadow_map: DepthTexture2D,
    surface: Program,
    sky: Program,
    shadow: Program,
    wire: Program,
}

/// What all passes of one picture share.
struct Frame {
    eye: DVec3,
    viewport: Viewport,
    switches: Switches,
}

fn vector(vector: DVec3) -> three_d::Vec3 {
    vector.as_vec3().to_array().into()
}

fn matrix(matrix: DMat4) -> three_d::Mat4 {
    matrix.as_mat4().to_cols_array_2d().into()
}

impl Renderer {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let program = |vertex: &str, fragment: &str| Program::from_source(context, vertex, fragment).map_err(graphics);
        let lit = |fragment: &str| [include_str!("shaders/light.glsl"), fragment].concat();
        let (side, edge) = (SHADOW_MAP_SIDE, Wrapping::ClampToEdge);
        Ok(Self {
            context: context.clone(),
            stage: Stage::default(),
            resident: Resident::default(),
            shadow_map: DepthTexture2D::new::<f32>(context, side, side, edge, edge),
            surface: program(include_str!("shaders/surface.vert"), &lit(include_str!("shaders/surface.frag")))?,
            sky: program(SCREEN_SHADER, &lit(include_str!("shaders/sky.frag")))?,
            shadow: program(include_str!("shaders/bare.vert"), "void main() {}")?,
            wire: program(include_str!("shaders/bare.vert"), include_str!("shaders/wire.frag"))?,
        })
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    pub fn show(&mut self, stage: Stage) {
        self.resident.replace(&self.context, &stage.chunks);
        self.stage = stage;
    }

    pub fn picture(&self, eye: &Eye, switches: Switches, size @ [width, height]: [u32; 2]) -> RgbImage {
        let target = RenderTargetMultisample::<[u8; 4], f32>::new(&self.context, width, height, 4);
        self.draw(eye, switches, size, pass!(target));
        let pixels = target.resolve_color().as_color_target(None).read::<[u8; 4]>();
        RgbImage::from_fn(width, height, |x, y| {
            let [r, g, b, _] = pixels[(y * width + x) as usize];
            image::Rgb([r, g, b])
        })
    }

    /// Draws to the window, and then lets `overlay` draw over that.
    pub fn to_screen(&self, eye: &Eye, switches: Switches, size @ [width, height]: [u32; 2], overlay: &dyn Fn()) {
        let screen = RenderTarget::screen(&self.context, width, height);
        let pass: Pass = pass!(screen);
        self.draw(eye, switches, size, pass);
        pass(ClearState::depth(1.0), overlay);
    }

    fn draw(&self, eye: &Eye, switches: Switches, size: [u32; 2], pass: Pass) {
        let frame = Frame { eye: eye.position(), viewport: Viewport::new_at_origo(size[0], size[1]), switches };
        pass(ClearState::color_and_depth(0.0, 0.0, 0.0, 1.0, 1.0), &|| self.draw_sky(&frame, eye, size));
        let Some(bounds) = self.stage.bounds else { return };

        // The part of the plain that shadows can fall on is drawn as a surface.
        let sun = self.stage.model.sun.direction();
        let fall =
            |corner: DVec3| (corner - sun * (corner.y - self.stage.plain) / sun.y.max(0.1)).with_y(self.stage.plain);
        let bounds = Bounds::of(bounds.corners().map(fall)).map_or(bounds, |shadow| shadow.union(bounds));
        let plain = self.plain(bounds, frame.eye);
        for slice in slices(eye, size, bounds, sun) {
            pass!(self.shadow_map.as_depth_target())(ClearState::depth(1.0), &|| self.draw_shadows(&frame, &slice));
            pass(ClearState::depth(1.0), &|| self.draw_slice(&frame, &slice, &plain));
        }
    }

    fn plain(&self, Bounds { min, max }: Bounds, eye: DVec3) -> Draw {
        let [r, g, b] = PLAIN.to_linear();
        let corner = |(x, z)| (DVec3::new(x, self.stage.plain, z) - eye).as_vec3().to_array();
        let vertices = Vertices {
            positions: [(min.x, min.z), (min.x, max.z), (max.x, max.z), (max.x, min.z)].map(corner).to_vec(),
            normals: vec![[0.0, 1.0, 0.0]; 4],
            surfaces: vec![[0.0, 0.0, 1.0]; 4],
            colors: vec![[r, g, b, 1.0]; 4],
            indices: vec![0, 1, 2, 0, 2, 3],
        };
        Draw::new(&self.context, Finish { texture: None, transparent: false, roof: false }, &vertices, None)
    }

    fn set_light(&self, program: &Program, frame: &Frame) {
        let (away, reach) =
            self.stage.bounds.map_or((0.0, 0.0), |b| (b.center().distance(frame.eye), b.size().length()));
        let square = frame.eye.rem_euclid(DVec3::splat(10.0)).as_vec3();
        program.use_uniform("sun", vector(self.stage.model.sun.direction()));
        program.use_uniform("haze", vec2(away as f32, (150.0 + 3.0 * reach + 2.0 * away) as f32));
        program.use_uniform("grid", vec3(square.x, square.z, f32::from(frame.switches.grid)));
    }

    fn draw_sky(&self, frame: &Frame, eye: &Eye, size: [u32; 2]) {
        let [ahead, right, up] = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)].map(|(x, y)| eye.ray(dvec2(x, y), size));
        let [r, g, b] = PLAIN.to_linear();
        self.set_light(&self.sky, frame);
        self.sky
            .use_uniform("rays", three_d::Mat3::from_cols(vector(right - ahead), vector(up - ahead), vector(ahead)));
        self.sky.use_uniform("plain", vec4(r, g, b, (self.stage.plain - frame.eye.y) as f32));
        cover(&self.context, &self.sky, RenderStates { blend: Blend::Disabled, ..BLENDED }, frame.viewport);
    }

    /// Each draw that may show in a projection, with its chunk and its place there.
    fn visible<'a>(
        &'a self,
        frame: &'a Frame,
        projection: DMat4,
    ) -> impl Iterator<Item = (&'a Uploaded, usize, &'a Draw)> {
        let seen =
            move |uploaded: &&Uploaded| uploaded.chunk.bounds.is_some_and(|bounds| sees(projection, bounds, frame.eye));
        let draws = |uploaded: &'a Uploaded| {
            uploaded.draws.iter().enumerate().map(move |(index, draw)| (uploaded, index, draw))
        };
        self.resident
            .chunks
            .iter()
            .filter(seen)
            .flat_map(draws)
            .filter(|entry| !(frame.switches.hide_roofs && entry.2.finish.roof))
    }

    fn draw_shadows(&self, frame: &Frame, slice: &Slice) {
        let states = RenderStates { write_mask: WriteMask::DEPTH, ..RenderStates::default() };
        self.shadow.use_uniform("view", matrix(slice.light));
        self.shadow.use_uniform("nearer", 1.0f32);
        for (uploaded, _, draw) in self.visible(frame, slice.light).filter(|entry| !entry.2.finish.transparent) {
            self.shadow.use_uniform("offset", vector(uploaded.chunk.origin - frame.eye));
            self.shadow.use_vertex_attribute("position", &draw.positions);
            self.shadow.draw_elements(states, Viewport::new_at_origo(SHADOW_MAP_SIDE, SHADOW_MAP_SIDE), &draw.indices);
        }
    }

    fn draw_slice(&self, frame: &Frame, slice: &Slice, plain: &Draw) {
        let program = &self.surface;
        self.set_light(program, frame);
        program.use_uniform("view", matrix(slice.view));
        program.use_uniform("shadow_view", matrix(slice.light));
        program.use_uniform("texel", vec2(slice.texel as f32, (slice.texel * slice.depth_per_metre) as f32));
        program.use_depth_texture("shadows", &self.shadow_map);
        let paint = |draw: &Draw, offset: DVec3, states: RenderStates| {
            program.use_uniform("offset", vector(offset));
            program.use_uniform("textured", i32::from(draw.texture.is_some()));
            draw.texture.iter().for_each(|texture| program.use_texture("picture", texture));
            program.use_vertex_attribute("position", &draw.positions);
            program.use_vertex_attribute("normal", &draw.normals);
            program.use_vertex_attribute("surface", &draw.surfaces);
            program.use_vertex_attribute("color", &draw.colors);
            program.draw_elements(states, frame.viewport, &draw.indices);
        };
        let paint_all = |transparent: bool, push: f64, states: RenderStates| {
            program.use_uniform("view", matrix(slice.view * DMat4::from_scale(DVec3::splat(push))));
            for (uploaded, _, draw) in
                self.visible(frame, slice.view).filter(|entry| entry.2.finish.transparent == transparent)
            {
                paint(draw, uploaded.chunk.origin - frame.eye, states);
            }
        };
        let solid = RenderStates { cull: Cull::Back, ..RenderStates::default() };
        paint_all(false, 1.0, solid);
        paint(plain, DVec3::ZERO, solid);
        if frame.switches.back_faces {
            // Pushed away a little, so that a double-sided sheet shows its front.
            paint_all(false, 1.0005, RenderStates { cull: Cull::Front, ..solid });
        }
        paint_all(true, 1.0, BLENDED);
        if frame.switches.wireframe {
            self.draw_wires(frame, slice);
        }
    }

    fn draw_wires(&self, frame: &Frame, slice: &Slice) {
        self.wire.use_uniform("view", matrix(slice.view));
        self.wire.use_uniform("nearer", 0.9997f32);
        for (uploaded, index, _) in self.visible(frame, slice.view) {
            let corners = &uploaded.corners(&self.context)[index];
            self.wire.use_uniform("offset", vector(uploaded.chunk.origin - frame.eye));
            self.wire.use_vertex_attribute("position", corners);
            self.wire.draw_arrays(BLENDED, frame.viewport, corners.vertex_count());
        }
    }
}
