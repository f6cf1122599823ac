//! Writes the scene reference from the specs, so that it cannot fall behind them.

use super::check::usage;
use super::values::describe;
use super::{Fallback, Field, Spec, all_specs};
use crate::{limits, nodes};

/// Every node and property of the scene format, with units and defaults, as Markdown.
pub fn reference() -> String {
    let mut page = String::from(
        "# Scene reference\n\n\
         Every node of scene format 1. [Writing scenes](scenes.md) explains what they have in common: `like`, \
         ranges, choices and placement. This page is generated; `UPDATE=1 cargo test reference` rewrites it.\n\n",
    );
    page += &format!("At the top level: {}.\n", links(nodes::ROOT.children));
    for &(spec, _) in all_specs(&nodes::ROOT) {
        page += &format!("\n## {}\n\n`{}`\n\n{}\n", title(spec), usage(spec), spec.doc);
        let fields: Vec<_> = spec.arguments.iter().chain(spec.properties()).map(row).collect();
        if !fields.is_empty() {
            page += &format!("\n| Field | Takes | Default | Meaning |\n| --- | --- | --- | --- |\n{}", fields.concat());
        }
        if !spec.children.is_empty() {
            page += &format!("\nHolds {}.\n", links(spec.children));
        }
    }
    page += "\n## Limits\n\n| What | At most |\n| --- | --- |\n";
    let counts = all_specs(&nodes::ROOT).iter().filter(|(spec, _)| (2..usize::MAX).contains(&spec.most));
    page.extend(limits::table().iter().map(|(what, most)| format!("| {what} | {most} |\n")));
    page.extend(
        counts.map(|(spec, parent)| format!("| `{}` nodes in a `{}` | {} |\n", spec.name, parent.name, spec.most)),
    );
    page
}

/// A node's name, with its parent's if another node has that name too.
fn title(spec: &Spec) -> String {
    let namesakes: Vec<_> = all_specs(&nodes::ROOT).iter().filter(|known| known.0.name == spec.name).collect();
    match namesakes.iter().find(|known| namesakes.len() > 1 && std::ptr::eq(known.0, spec)) {
        Some((_, parent)) => format!("{} in {}", spec.name, parent.name),
        None => spec.name.into(),
    }
}

fn links(specs: &[&Spec]) -> String {
    let link = |spec: &&Spec| format!("[`{}`](#{})", spec.name, title(spec).replace(' ', "-"));
    specs.iter().map(link).collect::<Vec<_>>().join(", ")
}

fn row(field: &Field) -> String {
    let default = match field.fallback {
        Fallback::Required => "required".into(),
        Fallback::Number(number) => number.to_string(),
        Fallback::Flag(flag) => format!("`#{flag}`"),
        Fallback::Text(text) => format!("`\"{text}\"`"),
        Fallback::Described(words) => words.into(),
    };
    format!("| `{}` | {} | {default} | {} |\n", field.name, describe(field.kind), field.doc)
}
