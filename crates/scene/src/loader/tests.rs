//! The frozen scenes hold the format still only as far as they use it, so they must use all of it.

use std::fs;
use std::path::PathBuf;

use super::{Input, Loader};
use crate::diagnostic::Diagnostics;
use crate::nodes::ROOT;
use crate::schema::{Element, Given, Kind, Spec, all_specs};

const FOLDERS: [&str; 2] = ["tests/format-1", "tests/format-2"];
/// These have been acted on, and are gone, before there are elements.
const EXPANDED_AWAY: [&str; 2] = ["include", "define"];

fn frozen_scenes() -> Vec<PathBuf> {
    let entries = FOLDERS.into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == "kdl").collect()
}

fn add_with_descendants<'a>(element: &'a Element, all: &mut Vec<&'a Element>) {
    all.push(element);
    for child in &element.children {
        add_with_descendants(child, all);
    }
}

/// The fields of a kind of node, and the words that they take, which none of some elements gives.
fn unused_in(spec: &Spec, elements: &[&Element]) -> Vec<String> {
    let mut unused = vec![];
    for field in spec.fields() {
        let own = elements.iter().filter(|element| element.spec.is(spec));
        let given: Vec<&Given> = own.filter_map(|element| element.given(field.name)).collect();
        if given.is_empty() {
            unused.push(field.name.into());
        } else if let Kind::Word(words) = field.kind {
            for word in words {
                let is_it =
                    |given: &&Given| matches!(given, Given::Choice(all) if all.iter().any(|own| **own == **word));
                if !given.iter().any(is_it) {
                    unused.push(format!("{}={word}", field.name));
                }
            }
        }
    }
    unused
}

#[test]
fn frozen_scenes_use_every_node_with_each_of_its_fields_and_words() {
    let read = |path: &PathBuf| Loader::new().read(Input::File(path), &mut Diagnostics::default()).unwrap();
    let roots: Vec<Element> = frozen_scenes().iter().map(read).collect();
    let mut elements = vec![];
    for root in &roots {
        add_with_descendants(root, &mut elements);
    }

    let mut lacks = vec![];
    for nested in all_specs(&ROOT).iter().filter(|own| !EXPANDED_AWAY.contains(&own.spec.name)) {
        let spec = nested.spec;
        let unused = unused_in(spec, &elements);
        if !unused.is_empty() || !elements.iter().any(|element| element.spec.is(spec)) {
            lacks.push(format!("`{}` in `{}`: {}", spec.name, nested.parent.name, unused.join(" ")));
        }
    }
    assert!(lacks.is_empty(), "no frozen scene has:\n{}", lacks.join("\n"));
}

#[test]
fn frozen_scenes_include_and_define() {
    let text: String = frozen_scenes().iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    for name in EXPANDED_AWAY {
        assert!(text.lines().any(|line| line.trim_start().starts_with(&format!("{name} "))), "{name}");
    }
}
