//! A JSON object, taken apart without copying it.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// A key, and its value unparsed.
pub struct Member<'a> {
    pub key: Cow<'a, str>,
    pub value: &'a RawValue,
}

/// An object's members in order.
#[derive(Default)]
pub struct Members<'a>(pub Vec<Member<'a>>);

impl<'a> Members<'a> {
    /// The value of the first member that has one of these keys.
    pub fn first_of(&self, keys: &[&str]) -> Option<&'a RawValue> {
        let member = self.0.iter().find(|member| keys.contains(&&*member.key))?;
        Some(member.value)
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(MembersVisitor)
    }
}

/// serde borrows a `Cow` from its input only where a field asks for that.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

struct MembersVisitor;

impl<'de> Visitor<'de> for MembersVisitor {
    type Value = Members<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = vec![];
        while let Some((Key(key), value)) = map.next_entry()? {
            members.push(Member { key, value });
        }
        Ok(Members(members))
    }

    /// PHP writes an empty object as `[]`.
    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<Self::Value, A::Error> {
        Ok(Members::default())
    }
}

/// A string's content, nothing for null or an empty object, and any other value as it is written.
pub fn as_text(value: &RawValue) -> Option<Cow<'_, str>> {
    let json = value.get();
    if json == "null" || json == "{}" {
        return None;
    }
    if !json.starts_with('"') {
        return Some(Cow::Borrowed(json));
    }
    // Without escapes, the content is what stands between the quotes, and needs no copy.
    if !json.contains('\\') {
        return Some(Cow::Borrowed(&json[1..json.len() - 1]));
    }
    match serde_json::from_str(json) {
        Ok(unescaped) => Some(Cow::Owned(unescaped)),
        Err(_) => Some(Cow::Borrowed(json)),
    }
}
