//! gable's side of `benches/run`, which prepares the folder that this is given. Prints JSON.

#[path = "../crates/house/benches/plans/mod.rs"]
mod plans;
#[path = "../crates/floorplan/benches/villa/mod.rs"]
mod villa;

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use house::polygon::Polygon;
use house::{Options, Roof, build_from_plan};
use meshbuilder::glam::DVec2;
use meshbuilder::{Material, Mesh, MeshBuilder, Primitive};
use serde_json::{Map, Value, json};

/// Seconds that a batch of calls aims at: long enough that reading the clock does not count.
const BATCH_SECONDS: f64 = 0.01;
const MOST_CALLS_PER_BATCH: f64 = 1e5;
/// Seconds that all the batches of one measurement aim at.
const TOTAL_SECONDS: f64 = 1.0;
const FEWEST_BATCHES: f64 = 5.0;
const MOST_BATCHES: f64 = 60.0;

/// A position, a normal and a texture coordinate, in `f32`.
const BYTES_PER_VERTEX: usize = 32;
const BYTES_PER_INDEX: usize = 4;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let [work, data, only @ ..] = &arguments[..] else {
        eprintln!("`benches/run` runs this benchmark beside its peers");
        return;
    };
    let outlines = read_outlines(&Path::new(work).join("outlines.json"));
    let data = Path::new(data);
    let picture = std::fs::read(data.join("kotka_suburb.png")).unwrap();

    let benchmarks: [(&str, &dyn Fn() -> Value); 10] = [
        ("house", &bay_house),
        ("extrude", &|| extrude(&outlines)),
        ("gabled", &|| gabled(&outlines)),
        ("villa", &plan_villa),
        ("trace", &|| trace(&picture)),
        ("edit", &|| edit(data)),
        ("wall 50", &|| wall(50)),
        ("wall 500", &|| wall(500)),
        ("fence 10000", &|| fence(10_000)),
        ("fence 100000", &|| fence(100_000)),
    ];
    let mut results = Map::new();
    for (name, benchmark) in benchmarks {
        if only.is_empty() || only.iter().any(|word| name.starts_with(word)) {
            results.insert(name.into(), benchmark());
        }
    }
    println!("{}", Value::Object(results));
}

/// The file holds a list of outlines, each a list of rings with the outer one first.
fn read_outlines(path: &Path) -> Vec<Polygon> {
    let lists: Vec<Vec<Vec<[f64; 2]>>> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let mut outlines = vec![];
    for rings in &lists {
        let mut rings = rings.iter().map(|ring| ring.iter().copied().map(DVec2::from).collect::<Vec<_>>());
        let outer = rings.next().unwrap();
        outlines.push(Polygon::new(outer, rings).unwrap());
    }
    outlines
}

/// The median seconds of a call, over about a second of batches of calls.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    // The first call may find the caches cold.
    let first = time_batch(&mut work, 1);
    let once = first.min(time_batch(&mut work, 1));
    let calls = (BATCH_SECONDS / once).clamp(1.0, MOST_CALLS_PER_BATCH) as u32;
    let batches = (TOTAL_SECONDS / (once * f64::from(calls))).clamp(FEWEST_BATCHES, MOST_BATCHES) as u32;

    let mut samples: Vec<f64> = (0..batches).map(|_| time_batch(&mut work, calls)).collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The mean seconds of so many calls, with the dropping of what they return.
fn time_batch<T>(work: &mut impl FnMut() -> T, calls: u32) -> f64 {
    let started = Instant::now();
    for _ in 0..calls {
        drop(black_box(work()));
    }
    started.elapsed().as_secs_f64() / f64::from(calls)
}

/// The time to build some meshes, the time to copy their buffers to new memory, and their volume.
fn measure_meshes(mut build: impl FnMut() -> Vec<Mesh>) -> Value {
    let built = build();
    let volume: f64 = built.iter().map(Mesh::volume).sum();
    let bytes = vec![1u8; built.iter().flat_map(Mesh::primitives).map(buffer_bytes).sum()];
    drop(built);
    json!({"seconds": time(build), "copy": time(|| black_box(&bytes).clone()), "volume": volume})
}

fn buffer_bytes(primitive: &Primitive) -> usize {
    BYTES_PER_VERTEX * primitive.positions().len() + BYTES_PER_INDEX * primitive.indices().len()
}

fn bay_house() -> Value {
    let walls = plans::bay_house();
    let options = Options::default();
    measure_meshes(|| vec![build_from_plan(black_box(&walls), 0.3, 3.2, &options).unwrap()])
}

/// Flat buildings, into a buffer that is used again.
fn extrude(outlines: &[Polygon]) -> Value {
    let mut buffer = MeshBuilder::new();
    extrude_all(outlines, &mut buffer);
    let mut result = measure_meshes(|| vec![buffer.clone().build()]);
    result["seconds"] = time(|| extrude_all(outlines, buffer.clear())).into();
    result
}

fn extrude_all(outlines: &[Polygon], builder: &mut MeshBuilder) {
    for outline in outlines {
        builder.extrusion(outline.rings(), 0.0, 10.0).unwrap();
    }
}

/// A solid and a roof for each outline.
fn gabled(outlines: &[Polygon]) -> Value {
    let roof = Roof::default();
    let material = Material::default();
    let solid_and_roof = |outline| {
        let cover = roof.cover(outline).unwrap();
        [cover.solid_below(0.0, 4.0, &material).unwrap(), cover.mesh(4.0)]
    };
    measure_meshes(|| outlines.iter().flat_map(solid_and_roof).collect())
}

/// On a new seed each time.
fn plan_villa() -> Value {
    let mut request = villa::request();
    let seconds = time(|| {
        request.seed += 1;
        request.solve().unwrap()
    });
    json!({"seconds": seconds})
}

fn trace(picture: &[u8]) -> Value {
    json!({"seconds": time(|| footprint::trace(picture, &Default::default()).unwrap())})
}

/// A cold load of a house beside Helsinki, and a reload after each edit of that house.
fn edit(data: &Path) -> Value {
    let mut loader = scene::Loader::new();
    let mut ply = 0.2;
    let warm = time(|| {
        // It goes back and forth between 0.2 and 0.3, so that each load finds a change.
        ply = 0.5 - ply;
        loader.load_str(&house_beside_town(data, ply)).model.unwrap()
    });
    let cold = time(|| scene::load_str(&house_beside_town(data, 0.3)).unwrap());
    json!({"seconds": warm, "cold": cold})
}

fn house_beside_town(data: &Path, ply: f64) -> String {
    let map = data.join("helsinki_centre.geojson");
    let parts = "front-door; windows; joinery; floors; roof";
    format!("town {{ source {map:?} }}\nhouse x=900 ply={ply} storeys=2 width=10 length=7 {{ {parts} }}")
}

fn wall(windows: u32) -> Value {
    let walls = plans::wall_of_windows(windows);
    let options = Options::default().with_closed(false);
    measure_meshes(|| vec![build_from_plan(&walls, 0.3, 3.0, &options).unwrap()])
}

/// A fence of so many posts, 2 m apart, that winds within 25 km of its origin.
fn fence(posts: u32) -> Value {
    // It has four legs, each of which reaches this far to either side.
    let reach = f64::from(posts) / 4.0;
    let path = [(-reach, 0.0), (reach, 100.0), (-reach, 200.0), (reach, 300.0), (-reach, 400.0)];
    let mut fence = fence::Fence::along(path);
    fence.post.tilt = 4.0;
    measure_meshes(|| {
        let built = fence.build(|x, _| (x / 9.0).sin()).unwrap();
        vec![built.posts, built.rails]
    })
}
