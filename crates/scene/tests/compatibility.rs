//! Scenes of format 1 must load, whole and to the same geometry, in every later version.
//!
//! `format-1/` is frozen: add to it, but change neither a scene nor a line of `measures.txt`,
//! unless a line records a result that was wrong.

use std::fs;

const MEASURES: &str = "tests/format-1/measures.txt";

fn scenes() -> Vec<std::path::PathBuf> {
    let mut paths: Vec<_> = fs::read_dir("tests/format-1").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() == "kdl");
    paths.sort();
    paths
}

/// For each part: its name, then its volume and the six numbers of its bounds in the world.
fn measures() -> Vec<(String, Vec<f64>)> {
    let mut measures = vec![];
    for path in scenes() {
        for object in scene::load(&path).unwrap().objects {
            for part in &object.parts {
                assert!(part.faults().is_sound());
                let bounds = part.mesh.bounds().unwrap().transformed(object.placement.transform());
                let size = if part.kind.is_closed() { part.mesh.volume() } else { part.mesh.area() };
                let name = format!("{}/{}_{}", path.file_stem().unwrap().display(), object.name, part.kind.name());
                measures.push((name, [&[size][..], &bounds.min.to_array(), &bounds.max.to_array()].concat()));
            }
        }
    }
    measures
}

#[test]
fn frozen_scenes_keep_their_geometry() {
    let (found, frozen) = (measures(), fs::read_to_string(MEASURES).unwrap());
    let line = |(name, numbers): &(String, Vec<f64>)| {
        numbers.iter().fold(name.clone(), |line, number| format!("{line} {number:.3}"))
    };
    let missing: Vec<_> = found.iter().filter(|(name, _)| !frozen.contains(&format!("{name} "))).map(line).collect();
    assert!(missing.is_empty(), "{MEASURES} lacks:\n{}", missing.join("\n"));
    for mut words in frozen.lines().map(|line| line.split(' ')) {
        let name = words.next().unwrap();
        let measure = found.iter().find(|measure| measure.0 == name).unwrap_or_else(|| panic!("{name} is gone"));
        let agrees =
            |(word, number): (&str, &f64)| (word.parse::<f64>().unwrap() - number).abs() < 0.003 + 1e-4 * number.abs();
        assert!(words.zip(&measure.1).all(agrees), "now {}", line(measure));
    }
}

#[test]
fn they_use_every_node_and_property() {
    let text: String = scenes().iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let words: Vec<&str> = text.split(|c: char| c.is_whitespace() || "{};=".contains(c)).collect();
    let reference = scene::reference();
    let (nodes, mut usage) = (reference.split("## Limits").next().unwrap(), String::new());
    for line in nodes.lines() {
        if let Some(code) = line.strip_prefix('`').filter(|code| code.ends_with('`') && code.matches('`').count() == 1)
        {
            usage = code.to_lowercase();
            assert!(words.contains(&usage.split([' ', '`']).next().unwrap()), "{line}");
        } else if let Some(field) = line.strip_prefix("| `").and_then(|rest| rest.split('`').next()) {
            assert!(words.contains(&field) || usage.contains(field), "{field} of {usage}");
        }
    }
}
