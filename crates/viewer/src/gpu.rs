//! Buffers and textures on the graphics card.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use meshbuilder::{Bounds, Texture, Wrap};
use three_d::{
    Blend, Context, CpuTexture, Cull, DepthTest, ElementBuffer, InstanceBuffer, Interpolation, Mipmap, Program,
    RenderStates, Texture2D, TextureData, VertexBuffer, Viewport, Wrapping, WriteMask,
};

use crate::stage::{Batch, Chunk, Copies, DrawStyle, Packed, Shape, Stage, Vertices};

/// The vertex shader for [`fill_viewport`].
pub const SCREEN_SHADER: &str = include_str!("shaders/screen.vert");

/// Blends over what is there, and leaves the depth buffer alone.
pub const BLENDED: RenderStates = RenderStates {
    write_mask: WriteMask::COLOR,
    depth_test: DepthTest::LessOrEqual,
    blend: Blend::STANDARD_TRANSPARENCY,
    cull: Cull::Back,
};

/// The most levels of a mipmap: enough to take a texture 32,768 pixels wide down to one.
const MIPMAP_LEVELS: u32 = 16;

/// A pixel with less alpha than this, out of 255, is a hole. The shaders have the same.
const ALPHA_CUTOFF: u8 = 128;

/// A texture after its upload.
pub struct UploadedTexture {
    pub pixels: Texture2D,
    pub has_holes: bool,
}

/// One draw call: a [`Batch`] after its upload.
pub struct Draw {
    pub style: DrawStyle,
    /// In its shape's own space.
    pub bounds: Option<Bounds>,
    pub texture: Option<Rc<UploadedTexture>>,
    pub relief: Option<Rc<Texture2D>>,
    pub lustre: Option<Rc<Texture2D>>,
    pub positions: VertexBuffer<[f32; 3]>,
    pub normals: VertexBuffer<[f32; 3]>,
    pub surfaces: VertexBuffer<[f32; 3]>,
    pub colors: VertexBuffer<[f32; 4]>,
    pub indices: ElementBuffer<u32>,
}

impl Draw {
    /// Uploads the vertices. It has no pictures yet.
    pub fn new(context: &Context, Batch { style, vertices, bounds }: Batch) -> Self {
        Self {
            style,
            bounds,
            texture: None,
            relief: None,
            lustre: None,
            positions: VertexBuffer::new_with_data(context, &vertices.positions),
            normals: VertexBuffer::new_with_data(context, &vertices.normals),
            surfaces: VertexBuffer::new_with_data(context, &vertices.surfaces),
            colors: VertexBuffer::new_with_data(context, &vertices.colors),
            indices: ElementBuffer::new_with_data(context, &vertices.indices),
        }
    }

    /// Its texture, if that has holes.
    pub fn cutout(&self) -> Option<&Texture2D> {
        self.texture.as_deref().filter(|texture| texture.has_holes).map(|texture| &texture.pixels)
    }
}

/// [`Copies`] after their upload.
pub struct UploadedCopies {
    places: InstanceBuffer<[f32; 3]>,
    poses: InstanceBuffer<[f32; 3]>,
}

impl UploadedCopies {
    pub fn new(context: &Context, copies: &Copies) -> Self {
        Self {
            places: InstanceBuffer::new_with_data(context, &copies.places),
            poses: InstanceBuffer::new_with_data(context, &copies.poses),
        }
    }

    /// Sets the attributes of `copy.glsl` for the next draw call, and returns the number of copies.
    pub fn hand_to(&self, program: &Program) -> u32 {
        program.use_instance_attribute("place", &self.places);
        program.use_instance_attribute("pose", &self.poses);
        self.places.instance_count()
    }
}

/// A chunk after its upload.
pub struct UploadedChunk {
    pub chunk: Arc<Chunk>,
    pub shapes: Vec<(Rc<UploadedShape>, UploadedCopies)>,
}

/// A shape after its upload.
pub struct UploadedShape {
    shape: Arc<Shape>,
    pub draws: Vec<Draw>,
    wire_corners: OnceCell<Vec<VertexBuffer<[f32; 3]>>>,
}

impl UploadedShape {
    /// Three corners a triangle for each draw. Only the wireframe needs them, so they are made on demand.
    pub fn wire_corners(&self, context: &Context) -> &[VertexBuffer<[f32; 3]>] {
        self.wire_corners.get_or_init(|| {
            let batches = self.shape.take_batches();
            batches.iter().map(|batch| upload_unshared_corners(context, &batch.vertices)).collect()
        })
    }
}

fn upload_unshared_corners(context: &Context, vertices: &Vertices) -> VertexBuffer<[f32; 3]> {
    let corners: Vec<_> = vertices.indices.iter().map(|&index| vertices.positions[index as usize]).collect();
    VertexBuffer::new_with_data(context, &corners)
}

/// All that is uploaded.
#[derive(Default)]
pub struct Uploads {
    /// By the address of the chunk, which the upload keeps alive.
    chunks: HashMap<*const Chunk, UploadedChunk>,
    /// By the address of the shape, which the upload keeps alive.
    shapes: HashMap<*const Shape, Rc<UploadedShape>>,
    textures: HashMap<Texture, Rc<UploadedTexture>>,
    maps: HashMap<Packed, Rc<Texture2D>>,
}

impl Uploads {
    pub fn of(&self, chunk: &Arc<Chunk>) -> Option<&UploadedChunk> {
        self.chunks.get(&Arc::as_ptr(chunk))
    }

    /// Uploads a stage's new chunks, but past a deadline no more than one. Returns what share of them all is there.
    pub fn add(&mut self, context: &Context, stage: &Stage, deadline: Option<Instant>) -> f64 {
        for (index, chunk) in stage.all_chunks().enumerate() {
            if self.of(chunk).is_some() {
                continue;
            }
            let uploaded = self.upload_chunk(context, chunk);
            self.chunks.insert(Arc::as_ptr(chunk), uploaded);
            if deadline.is_some_and(|deadline| Instant::now() > deadline) {
                return (index + 1) as f64 / stage.all_chunks().count() as f64;
            }
        }
        1.0
    }

    /// Uploads the chunks that are new, and frees those that are gone.
    pub fn replace(&mut self, context: &Context, stage: &Stage) {
        self.add(context, stage, None);
        let wanted: HashSet<_> = stage.all_chunks().map(Arc::as_ptr).collect();
        self.chunks.retain(|address, _| wanted.contains(address));
        // With the old chunks gone, what only these tables hold is unused.
        self.shapes.retain(|_, shape| Rc::strong_count(shape) > 1);
        self.textures.retain(|_, texture| Rc::strong_count(texture) > 1);
        self.maps.retain(|_, maps| Rc::strong_count(maps) > 1);
    }

    fn upload_chunk(&mut self, context: &Context, chunk: &Arc<Chunk>) -> UploadedChunk {
        let mut shapes = vec![];
        for (shape, copies) in &chunk.shapes {
            shapes.push((self.shared_shape(context, shape), UploadedCopies::new(context, copies)));
        }
        UploadedChunk { chunk: chunk.clone(), shapes }
    }

    fn shared_shape(&mut self, context: &Context, shape: &Arc<Shape>) -> Rc<UploadedShape> {
        if let Some(known) = self.shapes.get(&Arc::as_ptr(shape)) {
            return known.clone();
        }
        let mut draws = vec![];
        for batch in shape.take_batches() {
            let mut draw = Draw::new(context, batch);
            draw.texture = draw.style.texture.as_ref().map(|texture| self.shared_texture(context, texture));
            draw.relief = draw.style.relief.as_ref().map(|relief| self.shared_maps(context, relief));
            draw.lustre = draw.style.lustre.maps.as_ref().map(|maps| self.shared_maps(context, maps));
            draws.push(draw);
        }
        let uploaded = Rc::new(UploadedShape { shape: shape.clone(), draws, wire_corners: OnceCell::new() });
        self.shapes.insert(Arc::as_ptr(shape), uploaded.clone());
        uploaded
    }

    fn shared_texture(&mut self, context: &Context, texture: &Texture) -> Rc<UploadedTexture> {
        let upload = || {
            let has_holes = texture.pixels().iter().any(|&[_, _, _, alpha]| alpha < ALPHA_CUTOFF);
            Rc::new(UploadedTexture { pixels: upload_texture(context, texture), has_holes })
        };
        self.textures.entry(texture.clone()).or_insert_with(upload).clone()
    }

    fn shared_maps(&mut self, context: &Context, maps: &Packed) -> Rc<Texture2D> {
        let entry = self.maps.entry(maps.clone());
        entry.or_insert_with(|| Rc::new(upload_texture(context, &maps.texture()))).clone()
    }
}

/// One white pixel. A software renderer may read a texture even where a shader skips it, and this is the
/// cheapest to read.
pub fn upload_blank(context: &Context) -> Texture2D {
    let source = CpuTexture {
        data: TextureData::RgbaU8(vec![[u8::MAX; 4]]),
        width: 1,
        height: 1,
        min_filter: Interpolation::Nearest,
        mag_filter: Interpolation::Nearest,
        mipmap: None,
        ..CpuTexture::default()
    };
    Texture2D::new(context, &source)
}

pub fn upload_texture(context: &Context, texture: &Texture) -> Texture2D {
    let [wrap_s, wrap_t] = texture.sampling().wrap.map(|wrap| match wrap {
        Wrap::Clamp => Wrapping::ClampToEdge,
        Wrap::Mirror => Wrapping::MirroredRepeat,
        _ => Wrapping::Repeat,
    });
    let source = CpuTexture {
        data: TextureData::RgbaU8(texture.pixels().to_vec()),
        width: texture.width(),
        height: texture.height(),
        mag_filter: if texture.sampling().pixelated { Interpolation::Nearest } else { Interpolation::Linear },
        wrap_s,
        wrap_t,
        mipmap: Some(Mipmap { max_levels: MIPMAP_LEVELS, ..Mipmap::default() }),
        ..CpuTexture::default()
    };
    Texture2D::new(context, &source)
}

/// Runs a program whose vertex shader is [`SCREEN_SHADER`] on every pixel of a viewport.
pub fn fill_viewport(context: &Context, program: &Program, states: RenderStates, viewport: Viewport) {
    // One triangle, so large that the square from (−1, −1) to (1, 1) fits inside.
    let corners = VertexBuffer::new_with_data(context, &[[-1.0f32, -1.0], [3.0, -1.0], [-1.0, 3.0]]);
    program.use_vertex_attribute("corner", &corners);
    program.draw_arrays(states, viewport, 3);
}
