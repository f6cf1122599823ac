//! Buffer views: the stretches into which the buffer is divided.

use super::container::padding;
use super::json_array::JsonArray;
use super::region::Region;

// glTF says what a view is for by OpenGL's numbers.
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The views so far. Each new one starts where the last ended, after padding.
#[derive(Default)]
pub struct BufferViews {
    pub json: JsonArray,
    /// The bytes that they take together.
    pub buffer_length: u64,
}

impl BufferViews {
    /// Adds the view of a region, and returns its index.
    pub fn add_region(&mut self, region: Region, bytes: usize) -> usize {
        if region.holds_indices() {
            self.add(bytes, &format!(r#","target":{ELEMENT_ARRAY_BUFFER}"#))
        } else {
            // glTF demands a stride wherever accessors share a view of vertices.
            self.add(bytes, &format!(r#","byteStride":{},"target":{ARRAY_BUFFER}"#, region.element_bytes()))
        }
    }

    /// Adds the view of a picture, and returns its index.
    pub fn add_picture(&mut self, bytes: usize) -> usize {
        self.add(bytes, "")
    }

    fn add(&mut self, bytes: usize, more_members: &str) -> usize {
        let offset = self.buffer_length;
        self.buffer_length += (bytes + padding(bytes)) as u64;
        self.json.push(format_args!(r#"{{"buffer":0,"byteOffset":{offset},"byteLength":{bytes}{more_members}}}"#))
    }
}
