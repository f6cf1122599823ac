//! Buffers and textures on the graphics card.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use meshbuilder::Texture;
use three_d::{
    Context, CpuTexture, ElementBuffer, Mipmap, Program, RenderStates, Texture2D, TextureData, VertexBuffer, Viewport,
};

use crate::stage::{Chunk, Finish, Vertices};

/// One draw call.
pub struct Draw {
    pub finish: Finish,
    pub texture: Option<Rc<Texture2D>>,
    pub positions: VertexBuffer<[f32; 3]>,
    pub normals: VertexBuffer<[f32; 3]>,
    pub surfaces: VertexBuffer<[f32; 3]>,
    pub colors: VertexBuffer<[f32; 4]>,
    pub indices: ElementBuffer<u32>,
}

impl Draw {
    pub fn new(context: &Context, finish: Finish, vertices: &Vertices, texture: Option<Rc<Texture2D>>) -> Self {
        Self {
            finish,
            texture,
            positions: VertexBuffer::new_with_data(context, &vertices.positions),
            normals: VertexBuffer::new_with_data(context, &vertices.normals),
            surfaces: VertexBuffer::new_with_data(context, &vertices.surfaces),
            colors: VertexBuffer::new_with_data(context, &vertices.colors),
            indices: ElementBuffer::new_with_data(context, &vertices.indices),
        }
    }
}

/// A chunk after its upload.
pub struct Uploaded {
    pub chunk: Arc<Chunk>,
    pub draws: Vec<Draw>,
    corners: OnceCell<Vec<VertexBuffer<[f32; 3]>>>,
}

impl Uploaded {
    /// Three corners a triangle for each draw, which only the wireframe needs.
    pub fn corners(&self, context: &Context) -> &[VertexBuffer<[f32; 3]>] {
        let unshared = |(_, vertices): &(Finish, Vertices)| {
            let corners: Vec<_> = vertices.indices.iter().map(|&index| vertices.positions[index as usize]).collect();
            VertexBuffer::new_with_data(context, &corners)
        };
        self.corners.get_or_init(|| self.chunk.vertices().iter().map(unshared).collect())
    }
}

/// All that is uploaded.
#[derive(Default)]
pub struct Resident {
    pub chunks: Vec<Uploaded>,
    textures: HashMap<Texture, Rc<Texture2D>>,
}

impl Resident {
    /// Uploads the chunks that are new, and frees those that are gone.
    pub fn replace(&mut self, context: &Context, chunks: &[Arc<Chunk>]) {
        let mut old: HashMap<_, _> =
            self.chunks.drain(..).map(|uploaded| (Arc::as_ptr(&uploaded.chunk), uploaded)).collect();
        self.chunks = chunks
            .iter()
            .map(|chunk| old.remove(&Arc::as_ptr(chunk)).unwrap_or_else(|| self.upload(context, chunk)))
            .collect();
        drop(old);
        self.textures.retain(|_, texture| Rc::strong_count(texture) > 1);
    }

    fn upload(&mut self, context: &Context, chunk: &Arc<Chunk>) -> Uploaded {
        let prepared = chunk.prepared.lock().map(|mut prepared| std::mem::take(&mut *prepared)).unwrap_or_default();
        let draw = |(finish, vertices): (Finish, Vertices)| {
            let shared = |texture: &Texture| {
                self.textures.entry(texture.clone()).or_insert_with(|| upload(context, texture).into()).clone()
            };
            let texture = finish.texture.as_ref().map(shared);
            Draw::new(context, finish, &vertices, texture)
        };
        Uploaded { chunk: chunk.clone(), draws: prepared.into_iter().map(draw).collect(), corners: OnceCell::new() }
    }
}

/// Fills a viewport with a program whose vertex shader is `screen.vert`.
pub fn cover(context: &Context, program: &Program, states: RenderStates, viewport: Viewport) {
    let corners = VertexBuffer::new_with_data(context, &[[-1.0f32, -1.0], [3.0, -1.0], [-1.0, 3.0]]);
    program.use_vertex_attribute("corner", &corners);
    program.draw_arrays(states, viewport, 3);
}

pub fn upload(context: &Context, texture: &Texture) -> Texture2D {
    let source = CpuTexture {
        data: TextureData::RgbaU8(texture.pixels().to_vec()),
        width: texture.width(),
        height: texture.height(),
        mipmap: Some(Mipmap { max_levels: 16, ..Mipmap::default() }),
        ..CpuTexture::default()
    };
    Texture2D::new(context, &source)
}
