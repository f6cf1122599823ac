//! Writes the scene reference from the specs, so that it cannot fall behind them.

use super::field::Field;
use super::spec::{Nested, Spec, all_specs};
use crate::limits;

const INTRODUCTION: &str = "# Scene reference\n\n\
    Every node of a scene. [Writing scenes](scenes.md) explains what they have in common: `like`, \
    ranges, choices and placement. This page is generated; `UPDATE=1 cargo test reference` rewrites it.\n\n";

/// Every node and property under `root`, with units and defaults, as Markdown.
pub fn reference(root: &'static Spec) -> String {
    let all = all_specs(root);
    let mut page = String::from(INTRODUCTION);
    page += &format!("At the top level: {}.\n", links(root.children, all));
    for nested in all {
        page += &node_section(nested.spec, all);
    }
    page + &limits_section(all)
}

fn node_section(spec: &Spec, all: &[Nested]) -> String {
    let mut section = format!("\n## {}\n\n`{}`\n\n{}\n", title(spec, all), spec.usage(), spec.doc);
    let rows: String = spec.fields().map(field_row).collect();
    if !rows.is_empty() {
        section += "\n| Field | Takes | Default | Meaning |\n| --- | --- | --- | --- |\n";
        section += &rows;
    }
    if !spec.children.is_empty() {
        section += &format!("\nHolds {}.\n", links(spec.children, all));
    }
    section
}

fn field_row(field: &Field) -> String {
    let default = field.fallback.describe();
    format!("| `{}` | {} | {default} | {} |\n", field.name, field.kind.describe(), field.doc)
}

fn limits_section(all: &[Nested]) -> String {
    let mut section = String::from("\n## Limits\n\n| What | At most |\n| --- | --- |\n");
    for (what, most) in limits::table() {
        section += &format!("| {what} | {most} |\n");
    }
    for Nested { spec, parent } in all {
        // "Only one" and "any number" are no limits worth listing.
        if spec.most > 1 && spec.most < usize::MAX {
            section += &format!("| `{}` nodes in a `{}` | {} |\n", spec.name, parent.name, spec.most);
        }
    }
    section
}

/// A node's name, with its parent's if another node has that name too.
fn title(spec: &Spec, all: &[Nested]) -> String {
    let has_namesake = all.iter().any(|other| other.spec.name == spec.name && !other.spec.is(spec));
    match all.iter().find(|nested| nested.spec.is(spec)) {
        Some(nested) if has_namesake => format!("{} in {}", spec.name, nested.parent.name),
        _ => spec.name.into(),
    }
}

fn links(specs: &[&Spec], all: &[Nested]) -> String {
    let mut links = vec![];
    for spec in specs {
        let anchor = title(spec, all).replace(' ', "-");
        links.push(format!("[`{}`](#{anchor})", spec.name));
    }
    links.join(", ")
}
