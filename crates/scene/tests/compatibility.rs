//! Scenes of each format must load, whole and to the same geometry, in every later version.
//!
//! `format-1/` and `format-2/` are frozen: add to them, but change neither a scene nor a line of `measures.txt`,
//! unless a line records a result that was wrong. `src/loader/tests.rs` checks that they use the whole format.

use std::path::PathBuf;
use std::{fmt, fs};

use scene::meshbuilder::{Object, Part};

const FORMAT_1: &str = "tests/format-1";
const FORMAT_2: &str = "tests/format-2";

/// By how much a number may differ, whatever its size. The file has three decimals.
const ABSOLUTE_TOLERANCE: f64 = 0.003;
/// By what share of itself it may differ on top of that, since meshes are stored as `f32`.
const RELATIVE_TOLERANCE: f64 = 1e-4;

/// One line of `measures.txt`.
struct Measure {
    /// As in `scene/object_part`.
    name: String,
    /// The part's volume, or its area if it is open, and then the six numbers of its bounds in the world.
    numbers: Vec<f64>,
}

impl Measure {
    fn of(scene: &str, object: &Object, part: &Part) -> Self {
        let bounds = part.mesh.bounds().unwrap().transformed(object.placement.transform());
        let size = if part.kind.is_closed() { part.mesh.volume() } else { part.mesh.area() };
        let mut numbers = vec![size];
        numbers.extend(bounds.min.to_array());
        numbers.extend(bounds.max.to_array());
        Self { name: format!("{scene}/{}_{}", object.name, part.kind.name()), numbers }
    }

    fn parse(line: &str) -> Self {
        let (name, numbers) = line.split_once(' ').unwrap();
        Self { name: name.into(), numbers: numbers.split(' ').map(|word| word.parse().unwrap()).collect() }
    }

    fn agrees_with(&self, frozen: &Self) -> bool {
        let mut pairs = self.numbers.iter().zip(&frozen.numbers);
        pairs.all(|(now, then)| (now - then).abs() < ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * now.abs())
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        for number in &self.numbers {
            write!(f, " {number:.3}")?;
        }
        Ok(())
    }
}

fn scenes(folder: &str) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() == "kdl");
    paths.sort();
    paths
}

fn measure_every_part(folder: &str) -> Vec<Measure> {
    let mut measures = vec![];
    for path in scenes(folder) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        for object in scene::load(&path).unwrap().objects {
            for part in &object.parts {
                assert!(part.faults().is_sound());
                measures.push(Measure::of(stem, &object, part));
            }
        }
    }
    measures
}

#[test]
fn frozen_scenes_keep_their_geometry() {
    assert_frozen(FORMAT_1);
}

#[test]
fn frozen_scenes_of_format_2_keep_theirs() {
    assert_frozen(FORMAT_2);
}

fn assert_frozen(folder: &str) {
    let found = measure_every_part(folder);
    let measures = format!("{folder}/measures.txt");
    let frozen: Vec<_> = fs::read_to_string(&measures).unwrap().lines().map(Measure::parse).collect();

    let is_new = |measure: &&Measure| frozen.iter().all(|then| then.name != measure.name);
    let missing: Vec<_> = found.iter().filter(is_new).map(Measure::to_string).collect();
    assert!(missing.is_empty(), "{measures} lacks:\n{}", missing.join("\n"));

    let mut changed = vec![];
    for then in &frozen {
        let Some(now) = found.iter().find(|now| now.name == then.name) else {
            panic!("{} is gone", then.name);
        };
        if !now.agrees_with(then) {
            changed.push(format!("was {then}\nnow {now}"));
        }
    }
    assert!(changed.is_empty(), "these have changed:\n{}", changed.join("\n"));
}
