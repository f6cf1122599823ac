//! From a path to the text of a scene file, in whatever encoding an editor saved it.

use std::path::Path;
use std::sync::Arc;

use footprint::FileKind;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::files::{self, Files};
use crate::limits;
use crate::source::{Source, Span};

/// `from` is the place that names the file, if it is an included one.
pub fn scene_file(
    path: &Path,
    from: Option<&Span>,
    files: &mut Files,
    diagnostics: &mut Diagnostics,
) -> Option<Arc<Source>> {
    let stamp = files.stamp(path, limits::TEXT_BYTES);
    if let Some(source) = files.unsaved.source(path) {
        return Some(source);
    }
    if let Some(error) = no_scene(path, from) {
        diagnostics.push(error);
        return None;
    }
    let bytes = match stamp.and_then(|stamp| stamp.read()) {
        Ok(bytes) => bytes,
        Err(reason) => {
            diagnostics.push(unreadable(path, from, &reason));
            return None;
        }
    };
    let (text, is_guess) = footprint::decode_text(&bytes);
    let source = Source::new(path.into(), &text);
    if is_guess {
        warn_of_encoding(&source, diagnostics);
    }
    Some(source)
}

/// The error for a file whose content is plainly something else.
fn no_scene(path: &Path, from: Option<&Span>) -> Option<Diagnostic> {
    let as_a_source = "a map or picture goes in a town, as in `town { source \"map.geojson\" }`";
    let (what, hint) = match files::kind_of(path) {
        FileKind::Text => return None,
        FileKind::TextMap => ("JSON or XML".into(), as_a_source.into()),
        FileKind::Pbf => ("OSM PBF".into(), as_a_source.into()),
        FileKind::Picture => ("a picture".into(), as_a_source.into()),
        FileKind::Gzip | FileKind::Bzip2 => ("compressed".into(), format!("unpack it; {as_a_source}")),
        FileKind::Foreign(format) => (format.to_string(), format.advice(path)),
        _ => (
            "binary data of no known format".into(),
            "gable reads KDL, GeoJSON, OSM data, and PNG, GIF, JPEG, TIFF or BMP pictures".into(),
        ),
    };
    let message = format!("cannot read `{}`: it is {what}, not a scene", path.display());
    let error = match from {
        Some(span) => Diagnostic::error(span, message),
        None => Diagnostic::new(Severity::Error, message),
    };
    Some(error.with_hint(hint))
}

fn unreadable(path: &Path, from: Option<&Span>, reason: &str) -> Diagnostic {
    let message = format!("cannot read `{}`: {reason}", path.display());
    match from {
        Some(span) => Diagnostic::error(span, message).with_hint(files::hint(reason)),
        None => Diagnostic::new(Severity::Error, message),
    }
}

/// Points at the first letter that a wrong guess would have spoilt.
fn warn_of_encoding(source: &Arc<Source>, diagnostics: &mut Diagnostics) {
    let Some((at, letter)) = source.text.char_indices().find(|(_, c)| !c.is_ascii()) else {
        return;
    };
    let span = source.span(at..at + letter.len_utf8());
    let warning = Diagnostic::warning(&span, "this file is not UTF-8, and was read as Windows-1252");
    diagnostics.push(warning.with_hint("if this letter is wrong, save the file as UTF-8"));
}
