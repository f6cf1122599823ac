//! Draws one picture: the sky, the ambient occlusion, and then for each slice of depth, from the back,
//! its shadow map and its surfaces.
//!
//! The graphics card computes in `f32`, which is too coarse far from the origin. So the eye's
//! position is taken off everything while it is still `f64`, and the shaders have the eye as origin.

use glam::{DMat4, DVec2, DVec3};
use meshbuilder::Bounds;
use three_d::{
    Blend, ClearState, Context, Cull, DepthTexture2D, Mat3, Program, RenderStates, Texture2D, Viewport, WriteMask,
    vec2, vec3, vec4,
};

use super::occlusion::{self, Occlusion};
use super::plain::{self, PLAIN_COLOR};
use super::programs::Programs;
use super::slices::{SHADOW_MAP_SIDE, Slice, depth_range, may_see, slices};
use super::target::Target;
use super::uniforms::{matrix, vector};
use crate::camera::Eye;
use crate::gpu::{BLENDED, Draw, UploadedChunk, UploadedCopies, fill_viewport};
use crate::shot::Switches;
use crate::stage::{Copies, Stage};

/// Haze begins at the model's middle, and thickens over this many metres, plus so many times the
/// model's diagonal and its distance. That keeps a model of any size clear, and still fades the horizon.
const HAZE_DEPTH: f64 = 150.0;
const HAZE_PER_DIAGONAL: f64 = 3.0;
const HAZE_PER_DISTANCE: f64 = 2.0;
/// Metres between the grid's strong lines, after which it repeats. `light.glsl` has the same.
const GRID_PERIOD: f64 = 10.0;
/// Metres after which the ripples on water repeat. `water.glsl` has the same.
const RIPPLE_PERIOD: f64 = 1000.0;
/// Times its true distance that a back face is drawn at, so that a double-sided sheet shows its front.
const BACK_FACE_DISTANCE: f64 = 1.0005;
/// Times its true distance that a wire is drawn at, so that its own face does not hide it.
const WIRE_DISTANCE: f32 = 0.9997;
/// Times the furthest depth at which the survey ends. One projection spans all slices there, and `f32`
/// places the far end of so long a one only roughly.
const SURVEY_MARGIN: f64 = 2.0;

/// What all passes of one picture share.
pub struct Frame<'a> {
    pub context: &'a Context,
    pub programs: &'a Programs,
    pub shadow_map: &'a DepthTexture2D,
    pub occlusion: &'a Occlusion,
    /// Stands in for a texture that a draw lacks.
    pub blank: &'a Texture2D,
    pub stage: &'a Stage,
    /// Each at the level that suits its distance.
    pub chunks: Vec<&'a UploadedChunk>,
    pub eye: &'a Eye,
    /// The eye's.
    pub position: DVec3,
    /// From 0 if the eye is in the open to 1 if it is under a roof.
    pub indoors: f64,
    pub size: [u32; 2],
    pub switches: Switches,
}

/// A draw call in its place.
#[derive(Clone, Copy)]
struct Call<'a> {
    draw: &'a Draw,
    copies: &'a UploadedCopies,
    /// From the eye to the origin that the copies are placed from.
    offset: DVec3,
}

impl Call<'_> {
    /// Draws every copy. The caller has set all attributes but the positions.
    fn run(self, program: &Program, states: RenderStates, viewport: Viewport) {
        program.use_uniform("offset", vector(self.offset));
        program.use_vertex_attribute("position", &self.draw.positions);
        let count = self.copies.hand_to(program);
        program.draw_elements_instanced(states, viewport, &self.draw.indices, count);
    }
}

/// The faces that are painted in one go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layer {
    Opaque,
    /// The backs of the opaque faces.
    Backs,
    Transparent,
}

impl Layer {
    fn states(self) -> RenderStates {
        match self {
            Self::Opaque => RenderStates { cull: Cull::Back, ..RenderStates::default() },
            Self::Backs => RenderStates { cull: Cull::Front, ..RenderStates::default() },
            Self::Transparent => BLENDED,
        }
    }

    fn holds(self, draw: &Draw) -> bool {
        draw.style.is_transparent == (self == Self::Transparent)
    }
}

impl Frame<'_> {
    pub fn draw(&self, target: &impl Target) {
        target.pass(ClearState::color_and_depth(0.0, 0.0, 0.0, 1.0, 1.0), || self.draw_sky());
        let Some(bounds) = self.stage.bounds else { return };

        let sun = self.stage.model.sun.direction();
        let bounds = plain::with_shadow(bounds, sun, self.stage.plain);
        let bounds = occlusion::with_shade(bounds, self.eye, self.size);
        let patch = plain::patch(bounds, self.stage.plain, self.stage.model.plain.as_deref(), self.position);
        let plain = Draw::new(self.context, patch);
        let once = UploadedCopies::new(self.context, &Copies::single());
        let plain = Call { draw: &plain, copies: &once, offset: DVec3::ZERO };
        self.find_occlusion(bounds, plain);
        for slice in slices(self.eye, self.size, bounds, sun) {
            self.shadow_map.as_depth_target().pass(ClearState::depth(1.0), || self.draw_shadows(&slice));
            target.pass(ClearState::depth(1.0), || self.draw_slice(&slice, plain));
        }
    }

    fn draw_sky(&self) {
        let program = &self.programs.sky;
        self.set_light(program);

        // From a point of the picture, as (x, y, 1), to its ray.
        let ahead = self.eye.ray(DVec2::ZERO, self.size);
        let right = self.eye.ray(DVec2::X, self.size) - ahead;
        let up = self.eye.ray(DVec2::Y, self.size) - ahead;
        program.use_uniform("rays", Mat3::from_cols(vector(right), vector(up), vector(ahead)));

        let [red, green, blue] = PLAIN_COLOR.to_linear();
        let height = self.stage.plain - self.position.y;
        program.use_uniform("plain", vec4(red, green, blue, height as f32));
        fill_viewport(self.context, program, RenderStates { blend: Blend::Disabled, ..BLENDED }, self.viewport());
    }

    fn find_occlusion(&self, bounds: Bounds, plain: Call) {
        let depths = depth_range(self.eye, self.size, bounds);
        let furthest = SURVEY_MARGIN * depths.end;
        let view = self.eye.projection(self.size, depths.start..furthest);
        self.programs.survey.use_uniform("view", matrix(view));
        self.programs.survey.use_uniform("ahead", vector(-self.eye.axes().back / furthest));
        self.occlusion.survey(|| {
            for call in self.calls_in(view).into_iter().filter(|call| Layer::Opaque.holds(call.draw)) {
                self.survey(call);
            }
            self.survey(plain);
        });
        self.occlusion.resolve(self.context, self.programs, self.eye, furthest);
    }

    fn survey(&self, call: Call) {
        let program = &self.programs.survey;
        let cutout = call.draw.cutout();
        program.use_uniform("has_holes", i32::from(cutout.is_some()));
        program.use_texture("picture", cutout.unwrap_or(self.blank));
        program.use_vertex_attribute("normal", &call.draw.normals);
        program.use_vertex_attribute("surface", &call.draw.surfaces);
        call.run(program, Layer::Opaque.states(), self.occlusion.viewport());
    }

    fn draw_shadows(&self, slice: &Slice) {
        let Programs { shadow, cutout, .. } = self.programs;
        let states = RenderStates { write_mask: WriteMask::DEPTH, ..RenderStates::default() };
        let viewport = Viewport::new_at_origo(SHADOW_MAP_SIDE, SHADOW_MAP_SIDE);
        shadow.use_uniform("view", matrix(slice.light));
        shadow.use_uniform("nearer", 1.0f32);
        cutout.use_uniform("view", matrix(slice.light));
        for call in self.calls_in(slice.light) {
            if call.draw.style.is_transparent || call.draw.style.is_water {
                continue;
            }
            if let Some(picture) = call.draw.cutout() {
                cutout.use_texture("picture", picture);
                cutout.use_vertex_attribute("surface", &call.draw.surfaces);
                call.run(cutout, states, viewport);
            } else {
                call.run(shadow, states, viewport);
            }
        }
    }

    fn draw_slice(&self, slice: &Slice, plain: Call) {
        let program = &self.programs.surface;
        self.set_light(program);
        program.use_uniform("shadow_view", matrix(slice.light));
        program.use_uniform("texel", vec2(slice.texel as f32, (slice.texel * slice.depth_per_metre) as f32));
        program.use_depth_texture("shadows", self.shadow_map);
        self.occlusion.hand_to(program, self.eye);
        let in_period = self.position.rem_euclid(DVec3::splat(RIPPLE_PERIOD)).as_vec3();
        program.use_uniform("ripple_origin", vec2(in_period.x, in_period.z));

        self.paint_layer(slice, Layer::Opaque);
        // The plain is seen through the view that the opaque layer has set.
        self.paint(plain, Layer::Opaque);
        if self.switches.back_faces {
            self.paint_layer(slice, Layer::Backs);
        }
        self.paint_layer(slice, Layer::Transparent);
        if self.switches.wireframe {
            self.draw_wires(slice);
        }
    }

    fn paint_layer(&self, slice: &Slice, layer: Layer) {
        // Scaling about the eye changes a face's depth, and not its place in the picture.
        let scale = if layer == Layer::Backs { BACK_FACE_DISTANCE } else { 1.0 };
        self.programs.surface.use_uniform("view", matrix(slice.view * DMat4::from_scale(DVec3::splat(scale))));
        for call in self.calls_in(slice.view).into_iter().filter(|call| layer.holds(call.draw)) {
            self.paint(call, layer);
        }
    }

    fn paint(&self, call: Call, layer: Layer) {
        let program = &self.programs.surface;
        let draw = call.draw;
        program.use_uniform("is_water", i32::from(draw.style.is_water));
        program.use_uniform("occluded", if layer == Layer::Opaque { 1.0f32 } else { 0.0 });
        program.use_uniform("textured", i32::from(draw.texture.is_some()));
        program.use_texture("picture", draw.texture.as_deref().map_or(self.blank, |texture| &texture.pixels));
        program.use_uniform("has_relief", i32::from(draw.relief.is_some()));
        program.use_texture("relief", draw.relief.as_deref().unwrap_or(self.blank));
        program.use_uniform("is_blended", i32::from(draw.style.is_blended));
        program.use_uniform("lustre", three_d::Vec4::from(draw.style.lustre.factors()));
        program.use_texture("lustre_maps", draw.lustre.as_deref().unwrap_or(self.blank));
        program.use_vertex_attribute("normal", &draw.normals);
        program.use_vertex_attribute("surface", &draw.surfaces);
        program.use_vertex_attribute("color", &draw.colors);
        call.run(program, layer.states(), self.viewport());
    }

    fn draw_wires(&self, slice: &Slice) {
        let program = &self.programs.wire;
        program.use_uniform("view", matrix(slice.view));
        program.use_uniform("nearer", WIRE_DISTANCE);
        for chunk in self.chunks_in(slice.view) {
            program.use_uniform("offset", vector(self.offset_of(chunk)));
            for (shape, copies) in &chunk.shapes {
                for (draw, corners) in shape.draws.iter().zip(shape.wire_corners(self.context)) {
                    // GL refuses to draw from a buffer that has never been filled.
                    if self.shows(draw) && corners.vertex_count() > 0 {
                        program.use_vertex_attribute("position", corners);
                        let count = copies.hand_to(program);
                        program.draw_arrays_instanced(BLENDED, self.viewport(), corners.vertex_count(), count);
                    }
                }
            }
        }
    }

    /// Sets the uniforms of `light.glsl`.
    fn set_light(&self, program: &Program) {
        program.use_uniform("sun", vector(self.stage.model.sun.direction()));
        program.use_uniform("indoors", self.indoors as f32);

        let distance = self.stage.bounds.map_or(0.0, |bounds| bounds.center().distance(self.position));
        let diagonal = self.stage.bounds.map_or(0.0, |bounds| bounds.size().length());
        let haze_depth = HAZE_DEPTH + HAZE_PER_DIAGONAL * diagonal + HAZE_PER_DISTANCE * distance;
        program.use_uniform("haze", vec2(distance as f32, haze_depth as f32));

        let in_square = self.position.rem_euclid(DVec3::splat(GRID_PERIOD)).as_vec3();
        let is_shown = if self.switches.grid { 1.0 } else { 0.0 };
        program.use_uniform("grid", vec3(in_square.x, in_square.z, is_shown));
    }

    /// The chunks that may show in a projection.
    fn chunks_in(&self, projection: DMat4) -> impl Iterator<Item = &UploadedChunk> {
        let is_in_view = move |bounds| may_see(projection, bounds, self.position);
        self.chunks.iter().copied().filter(move |uploaded| uploaded.chunk.bounds.is_some_and(is_in_view))
    }

    /// The draw calls that may show in a projection.
    fn calls_in(&self, projection: DMat4) -> Vec<Call<'_>> {
        let mut calls = vec![];
        for chunk in self.chunks_in(projection) {
            let offset = self.offset_of(chunk);
            for ((shape, copies), (_, places)) in chunk.shapes.iter().zip(&chunk.chunk.shapes) {
                // What is drawn where it was built can be left out piece by piece.
                let is_out = |bounds| places.is_single() && !may_see(projection, bounds, -offset);
                let shown = shape.draws.iter().filter(|draw| self.shows(draw) && !draw.bounds.is_some_and(is_out));
                calls.extend(shown.map(|draw| Call { draw, copies, offset }));
            }
        }
        calls
    }

    fn shows(&self, draw: &Draw) -> bool {
        !(self.switches.hide_roofs && draw.style.is_roof)
    }

    /// From the eye to a chunk's origin.
    fn offset_of(&self, uploaded: &UploadedChunk) -> DVec3 {
        uploaded.chunk.origin - self.position
    }

    fn viewport(&self) -> Viewport {
        let [width, height] = self.size;
        Viewport::new_at_origo(width, height)
    }
}
