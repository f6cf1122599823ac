//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'_').remove(b'.').remove(b':');

/// Any other URI, such as that of a buffer without a name, stands for a file in the working directory.
pub fn to_path(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else {
        return scene::editor::canonical(Path::new(&utf8_percent_encode(uri, NON_ALPHANUMERIC).to_string()));
    };
    let local = rest.strip_prefix("//localhost").or_else(|| rest.strip_prefix("//").filter(|own| own.starts_with('/')));
    let decoded = percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy();
    // On Windows a drive follows the slash, as in `/C:/scenes`.
    let has_drive = cfg!(windows) && decoded.get(2..3) == Some(":");
    scene::editor::canonical(Path::new(if has_drive { &decoded[1..] } else { &decoded }))
}

pub fn from_path(path: &Path) -> String {
    let mut text = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        text = format!("/{}", text.trim_start_matches(r"\\?\").replace('\\', "/"));
    }
    format!("file://{}", utf8_percent_encode(&text, ESCAPED))
}
