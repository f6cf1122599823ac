//! Unpacks tags that are written as one text: as PostgreSQL's hstore, `"height"=>"15","roof:shape"=>"flat"`,
//! or as JSON.

use std::sync::Arc;

use rayon::prelude::*;

use super::keys::Keys;
use crate::map::format::{Members, as_text};
use crate::map::note::NoteKind;
use crate::map::raw::RawFeature;
use crate::tags::Interner;

/// The properties that may hold such a text.
const PACKS: [&str; 4] = ["other_tags", "all_tags", "tags", "properties"];
/// The fewest features that a thread takes at a time, as each batch has an interner of its own.
const LEAST_BATCH: usize = 256;

type Pairs = Vec<(Arc<str>, Arc<str>)>;

/// Says whether the file may have had any.
pub fn unpack(features: &mut [RawFeature], keys: &Keys) -> bool {
    if !keys.has_any(&PACKS) {
        return false;
    }
    features.par_iter_mut().with_min_len(LEAST_BATCH).for_each_init(Interner::default, unpack_feature);
    true
}

fn unpack_feature(interner: &mut Interner, feature: &mut RawFeature) {
    let mut unpacked = Pairs::new();
    let mut is_cut_short = false;
    feature.tags.0.retain(|(key, text)| {
        if !PACKS.contains(&&**key) {
            return true;
        }
        if text.starts_with('"') && text.contains("=>") {
            is_cut_short |= read_hstore(text, interner, &mut unpacked).is_none();
            return false;
        }
        // What is neither stays as it is.
        read_json(text, interner, &mut unpacked).is_none()
    });
    if is_cut_short {
        feature.note.get_or_insert(NoteKind::TagsCutShort);
    }
    // `all_tags` repeats the columns, and a column may be empty where the tag is not.
    let columns = &mut feature.tags.0;
    columns.retain(|(_, value)| !value.is_empty() || unpacked.is_empty());
    unpacked.retain(|(key, _)| columns.iter().all(|(column, _)| column != key));
    columns.append(&mut unpacked);
}

/// An object, or an array of pairs as Parquet's maps are converted to.
fn read_json(text: &str, interner: &mut Interner, pairs: &mut Pairs) -> Option<()> {
    if !text.starts_with('{') {
        let list: Vec<(String, String)> = serde_json::from_str(text).ok()?;
        pairs.extend(list.iter().map(|(key, value)| interner.tag(key, value)));
        return Some(());
    }
    let Members(members) = serde_json::from_str(text).ok()?;
    for member in members {
        if let Some(value) = as_text(member.value) {
            pairs.push(interner.tag(&member.key, &value));
        }
    }
    Some(())
}

/// Adds the pairs as far as they can be read; `None` if that is not to the end.
fn read_hstore(mut text: &str, interner: &mut Interner, pairs: &mut Pairs) -> Option<()> {
    while !text.is_empty() {
        let key = take_quoted(&mut text)?;
        text = text.trim_start().strip_prefix("=>")?.trim_start();
        if let Some(rest) = text.strip_prefix("NULL") {
            text = rest;
        } else {
            pairs.push(interner.tag(&key, &take_quoted(&mut text)?));
        }
        text = text.trim_start_matches([',', ' ']);
    }
    Some(())
}

/// Takes a quoted text, in which a backslash stands before each quote or backslash.
fn take_quoted(text: &mut &str) -> Option<String> {
    let mut letters = text.strip_prefix('"')?.chars();
    let mut content = String::new();
    loop {
        match letters.next()? {
            '"' => break,
            '\\' => content.push(letters.next()?),
            letter => content.push(letter),
        }
    }
    *text = letters.as_str();
    Some(content)
}
