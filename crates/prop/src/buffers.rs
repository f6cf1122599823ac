//! The bytes that a model refers to: in its own binary chunk, in `data:` URIs, and in files beside it.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use percent_encoding::percent_decode_str;

use crate::document::Document;
use crate::error::{Budget, Error, entry, invalid};
use crate::limits;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// Gives the bytes of a file by its relative path, or the reason why not.
pub type ReadFile<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<u8>, String>;

/// Follows URIs.
pub struct Sources<'a> {
    read_file: ReadFile<'a>,
    bytes: Budget,
}

impl<'a> Sources<'a> {
    pub fn new(read_file: ReadFile<'a>) -> Self {
        Self { read_file, bytes: Budget::new(limits::BYTES, "bytes in the files that it names") }
    }

    /// The bytes at the URI of a buffer or an image.
    pub fn fetch(&mut self, uri: &str, kind: &'static str, index: usize) -> Result<Vec<u8>, Error> {
        if let Some(data) = uri.strip_prefix("data:") {
            let decoded = data.split_once(";base64,").and_then(|(_, digits)| BASE64.decode(digits).ok());
            return decoded.ok_or_else(|| invalid(kind, index, "has data that is not base64"));
        }
        let path = percent_decode_str(uri).decode_utf8_lossy().replace('\\', "/");
        let refusal = |reason: String| Error::SideFile { name: path.clone(), reason };
        // A colon is that of a scheme or of a drive.
        if path.starts_with('/') || path.split('/').next().is_some_and(|first| first.contains(':')) {
            return Err(refusal("only paths relative to the model are followed".into()));
        }
        let bytes = (self.read_file)(&path).map_err(refusal)?;
        self.bytes.spend(bytes.len())?;
        Ok(bytes)
    }
}

/// A document with the content of its buffers.
pub struct Buffers<'a> {
    pub document: &'a Document,
    contents: Vec<Cow<'a, [u8]>>,
}

impl<'a> Buffers<'a> {
    pub fn load(document: &'a Document, binary: Option<&'a [u8]>, sources: &mut Sources) -> Result<Self, Error> {
        let mut contents = vec![];
        for (index, buffer) in document.buffers.iter().enumerate() {
            let content = match (&buffer.uri, binary) {
                (Some(uri), _) => Cow::Owned(sources.fetch(uri, "buffer", index)?),
                (None, Some(binary)) if index == 0 => Cow::Borrowed(binary),
                // A stand-in for compressed data is at fault only if it is used.
                (None, _) => {
                    contents.push(Cow::default());
                    continue;
                }
            };
            if content.len() < buffer.byte_length {
                let fault = format!("is cut short: it has {} of its {} bytes", content.len(), buffer.byte_length);
                return Err(invalid("buffer", index, fault));
            }
            contents.push(content);
        }
        Ok(Self { document, contents })
    }

    /// The bytes of a buffer view.
    pub fn view(&self, index: usize) -> Result<&[u8], Error> {
        let view = entry(&self.document.buffer_views, "buffer view", index)?;
        let buffer = entry(&self.contents, "buffer", view.buffer)?;
        let bytes = buffer.get(view.byte_offset..).and_then(|rest| rest.get(..view.byte_length));
        bytes.ok_or_else(|| invalid("buffer view", index, "reaches past the end of its buffer"))
    }
}
