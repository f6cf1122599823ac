//! The keys that a file uses, so that work for a dialect is done only on files in it.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::map::raw::RawFeature;

pub struct Keys(FxHashSet<Arc<str>>);

impl Keys {
    pub fn of(features: &[RawFeature]) -> Self {
        let mut keys = FxHashSet::default();
        let mut last: &[_] = &[];
        for RawFeature { tags, .. } in features {
            for (place, (key, _)) in tags.0.iter().enumerate() {
                // Most features share their keys with the one before, which saves hashing them.
                let is_repeated = last.get(place).is_some_and(|(known, _)| Arc::ptr_eq(known, key));
                if !is_repeated && !keys.contains(key) {
                    keys.insert(key.clone());
                }
            }
            last = &tags.0;
        }
        Self(keys)
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.contains(key)
    }

    pub fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.has(key))
    }

    /// Whether there is none but these.
    pub fn are_among(&self, keys: &[&str]) -> bool {
        self.0.iter().all(|key| keys.contains(&&**key))
    }

    /// The file's own spelling of a column: `num_floors` may be `numFloors` or `NUM_FLOORS`.
    pub fn spelling(&self, column: &str) -> Option<&str> {
        let spellings = self.0.iter().filter(|key| letters(key).eq(letters(column)));
        spellings.map(|key| &**key).max()
    }
}

fn letters(key: &str) -> impl Iterator<Item = u8> {
    key.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase())
}
