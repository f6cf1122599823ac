//! Buffer views: the stretches into which the buffer is divided.

use serde_json::{Value, json};

use super::container::padding;
use super::json_array::JsonArray;
use super::region::Region;

/// The extension by which views are compressed.
pub const MESHOPT: &str = "EXT_meshopt_compression";

// glTF says what a view is for by OpenGL's numbers.
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The views so far. Each new one starts where the last ended, after padding.
#[derive(Default)]
pub struct BufferViews {
    pub json: JsonArray,
    /// The bytes that they take together.
    pub buffer_length: u64,
    /// The bytes that the compressed ones take once they are decoded.
    pub decoded_length: u64,
}

impl BufferViews {
    /// Adds the view of a region, and returns its index.
    pub fn add_region(&mut self, region: Region, bytes: usize) -> usize {
        self.add_geometry(bytes, if region.holds_indices() { None } else { Some(region.element_bytes()) })
    }

    /// Adds a view of vertices, or of indices if it has no stride, and returns its index.
    pub fn add_geometry(&mut self, bytes: usize, stride: Option<usize>) -> usize {
        self.add(bytes, &purpose(stride))
    }

    /// As [`Self::add_geometry`], but the buffer holds only its code. `how` tells a decoder what that is.
    pub fn add_compressed(&mut self, bytes: usize, stride: Option<usize>, code_bytes: usize, mut how: Value) {
        how["buffer"] = 0.into();
        how["byteOffset"] = claim(&mut self.buffer_length, code_bytes).into();
        how["byteLength"] = code_bytes.into();
        let offset = claim(&mut self.decoded_length, bytes);
        let more = format!(r#"{},"extensions":{}"#, purpose(stride), json!({MESHOPT: how}));
        self.json.push(format_args!(r#"{{"buffer":1,"byteOffset":{offset},"byteLength":{bytes}{more}}}"#));
    }

    /// The list of the buffers that the views lie in.
    pub fn buffers(&self) -> JsonArray {
        let mut buffers = JsonArray::default();
        if self.buffer_length > 0 {
            buffers.push(json!({"byteLength": self.buffer_length}));
        }
        if self.decoded_length > 0 {
            buffers.push(json!({"byteLength": self.decoded_length, "extensions": {MESHOPT: {"fallback": true}}}));
        }
        buffers
    }

    /// Adds the view of a picture, and returns its index.
    pub fn add_picture(&mut self, bytes: usize) -> usize {
        self.add(bytes, "")
    }

    fn add(&mut self, bytes: usize, more_members: &str) -> usize {
        let offset = claim(&mut self.buffer_length, bytes);
        self.json.push(format_args!(r#"{{"buffer":0,"byteOffset":{offset},"byteLength":{bytes}{more_members}}}"#))
    }
}

/// Makes room at the end of a buffer of this length, and returns where that starts.
fn claim(length: &mut u64, bytes: usize) -> u64 {
    let offset = *length;
    *length += (bytes + padding(bytes)) as u64;
    offset
}

/// The members that say what a view is for. glTF demands a stride wherever accessors share a view of vertices.
fn purpose(stride: Option<usize>) -> String {
    match stride {
        Some(stride) => format!(r#","byteStride":{stride},"target":{ARRAY_BUFFER}"#),
        None => format!(r#","target":{ELEMENT_ARRAY_BUFFER}"#),
    }
}
