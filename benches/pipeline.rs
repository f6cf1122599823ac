//! gable's side of `benches/run`, which prepares the folder that this is given. Prints JSON.

#[path = "../crates/house/benches/plans/mod.rs"]
mod plans;

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use house::polygon::Polygon;
use house::{Options, Roof, build_from_plan};
use meshbuilder::glam::DVec2;
use meshbuilder::{Material, Mesh, MeshBuilder};
use serde_json::{Value, json};

/// The median seconds of a call, over about a second of batches of calls.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut batch = |calls: u32| {
        let started = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        started.elapsed().as_secs_f64() / f64::from(calls)
    };
    let once = batch(1).min(batch(1));
    let calls = (0.01 / once).clamp(1.0, 1e5) as u32;
    let mut samples: Vec<f64> =
        (0..(1.0 / (once * f64::from(calls))).clamp(5.0, 60.0) as u32).map(|_| batch(calls)).collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The time to build some meshes, the time to copy their buffers to new memory, and their volume.
fn meshes(mut build: impl FnMut() -> Vec<Mesh>) -> Value {
    let built = build();
    let volume: f64 = built.iter().map(Mesh::volume).sum();
    let size = |p: &meshbuilder::Primitive| 32 * p.positions().len() + 4 * p.indices().len();
    let bytes = vec![1u8; built.iter().flat_map(Mesh::primitives).map(size).sum()];
    drop(built);
    json!({"seconds": time(build), "copy": time(|| black_box(&bytes).clone()), "volume": volume})
}

fn bay_house() -> Value {
    let walls = plans::bay_house();
    let options = Options::default();
    meshes(|| vec![build_from_plan(black_box(&walls), 0.3, 3.2, &options).unwrap()])
}

fn wall(windows: u32) -> Value {
    let walls = plans::wall_of_windows(windows);
    let options = Options::default().with_closed(false);
    meshes(|| vec![build_from_plan(&walls, 0.3, 3.0, &options).unwrap()])
}

/// A fence of so many posts, 2 m apart, that winds within 25 km of its origin.
fn fence(posts: u32) -> Value {
    let half = f64::from(posts) / 4.0;
    let mut fence = fence::Fence::along(
        (0..5).map(|corner| (if corner % 2 == 0 { -half } else { half }, 100.0 * f64::from(corner))),
    );
    fence.post.tilt = 4.0;
    meshes(|| fence.build(|x, _| (x / 9.0).sin()).map(|built| vec![built.posts, built.rails]).unwrap())
}

/// A cold load of a house beside Helsinki, and a reload after each edit of that house.
fn edit(data: &Path) -> Value {
    let scene = |ply: f64| {
        let house = format!(
            "house x=900 ply={ply} storeys=2 width=10 length=7 {{ front-door; windows; joinery; floors; roof }}"
        );
        format!("town {{ source {:?} }}\n{house}", data.join("helsinki_centre.geojson"))
    };
    let (mut loader, mut ply) = (scene::Loader::new(), 0.2);
    let warm = time(|| {
        ply = 0.5 - ply;
        loader.load_str(&scene(ply)).model.unwrap()
    });
    json!({"seconds": warm, "cold": time(|| scene::load_str(&scene(0.3)).unwrap())})
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let [work, data, only @ ..] = &arguments[..] else {
        return eprintln!("`benches/run` runs this benchmark beside its peers");
    };
    let rings: Vec<Vec<Vec<[f64; 2]>>> =
        serde_json::from_slice(&std::fs::read(Path::new(work).join("outlines.json")).unwrap()).unwrap();
    let polygon = |rings: &Vec<Vec<[f64; 2]>>| {
        let mut rings = rings.iter().map(|ring| ring.iter().map(|&point| DVec2::from(point)).collect::<Vec<_>>());
        Polygon::new(rings.next()?, rings).ok()
    };
    let outlines: Vec<Polygon> = rings.iter().map(|rings| polygon(rings).unwrap()).collect();
    let (roof, material, data) = (Roof::default(), Material::default(), Path::new(data));
    let picture = std::fs::read(data.join("kotka_suburb.png")).unwrap();

    let mut buffer = MeshBuilder::new();
    let mut extrude = || {
        let all = |builder: &mut MeshBuilder| {
            for outline in &outlines {
                builder.extrusion(outline.rings(), 0.0, 10.0).unwrap();
            }
        };
        all(&mut buffer);
        let mut result = meshes(|| vec![buffer.clone().build()]);
        result["seconds"] = time(|| all(buffer.clear())).into();
        result
    };
    let gabled = || {
        let both = |outline| {
            roof.cover(outline).map(|cover| [cover.solid_below(0.0, 4.0, &material).unwrap(), cover.mesh(4.0)]).unwrap()
        };
        meshes(|| outlines.iter().flat_map(both).collect())
    };
    let works: [(&str, &mut dyn FnMut() -> Value); 9] = [
        ("house", &mut bay_house),
        ("extrude", &mut extrude),
        ("gabled", &mut { gabled }),
        ("trace", &mut || json!({"seconds": time(|| footprint::trace(&picture, &Default::default()).unwrap())})),
        ("edit", &mut || edit(data)),
        ("wall 50", &mut || wall(50)),
        ("wall 500", &mut || wall(500)),
        ("fence 10000", &mut || fence(10_000)),
        ("fence 100000", &mut || fence(100_000)),
    ];
    let wanted =
        works.into_iter().filter(|(name, _)| only.is_empty() || only.iter().any(|word| name.starts_with(word)));
    println!("{}", wanted.map(|(name, work)| (name, work())).collect::<Value>());
}
