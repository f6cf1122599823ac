//! Mutates sound files at random. No mutant may panic or take long, and what is read of it is valid.
//!
//! Each reader gets a fixed few, or fresh ones for as many seconds as `FUZZ_SECONDS` says.

use std::panic;
use std::time::{Duration, Instant, SystemTime};

use footprint::polygon::Polygon;
use footprint::{Map, ReadOptions, read};
use oorandom::Rand32;

use crate::osm::OVERPASS_GEOMETRY;
use crate::pbf;
use crate::support::{bzip2, case, gzip};

const USUAL_CASES: u64 = 1500;
/// A case that takes this long twice over is a failure.
const SLOW: Duration = Duration::from_secs(3);

const NUMBERS: &str = "0 -0 1 -1 2 90 -90 180 360 1e9 1e18 1e308 -1e308 1e999 1e-320 NaN Infinity 9223372036854775807 \
                       -9223372036854775808 25.0000001 60.0000001 3395 3857 4807 3031 5513 27200 2263 4087 3035";
const WORDS: &str = "null true [] {} \"\" building building:part barrier gate wall type multipolygon outer inner outline \
                     part way node relation Polygon MultiPolygon LineString Point Feature geometry properties tags \
                     other_tags level layer -3--1 é \\u0000 \\ud800 &amp; &#0; remark member nd ref id @id osm_id a2";

/// A run of letters and digits, or any other byte.
fn tokens(bytes: &[u8]) -> Vec<&[u8]> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || b".-_".contains(byte);
    bytes.chunk_by(|a, b| is_word(a) && is_word(b)).collect()
}

struct Mutator(Rand32);

impl Mutator {
    fn below(&mut self, end: usize) -> usize {
        self.0.rand_range(0..end as u32) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn mutant(&mut self, samples: &[Vec<u8>]) -> Vec<u8> {
        let mut bytes = self.pick(samples);
        for _ in 0..=self.below(4) {
            if bytes.is_empty() {
                break;
            }
            bytes = if self.below(4) == 0 { self.change_bytes(bytes) } else { self.change_token(&bytes) };
        }
        bytes
    }

    fn change_bytes(&mut self, mut bytes: Vec<u8>) -> Vec<u8> {
        let start = self.below(bytes.len());
        let end = bytes.len().min(start + 1 + self.below(200));
        let inserted = match self.below(6) {
            0 => bytes[start..end].repeat(1 + self.below(50)),
            1 => vec![0xff; 1 + self.below(10)],
            2 => {
                bytes.drain(start..end);
                vec![]
            }
            _ => {
                bytes[start] ^= 1 << self.below(8);
                vec![]
            }
        };
        bytes.splice(start..start, inserted);
        bytes
    }

    /// Mostly a number for a number and a word for a word, so that the file stays well-formed.
    fn change_token(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut tokens = tokens(bytes);
        let is_numeric = self.below(2) == 0;
        let is_alike =
            |token: &[u8]| if is_numeric { token[0].is_ascii_digit() } else { token[0].is_ascii_alphabetic() };
        let places: Vec<usize> = (0..tokens.len()).filter(|&place| is_alike(tokens[place])).collect();
        if places.is_empty() || bytes.contains(&0) {
            let mut bytes = bytes.to_vec();
            let place = self.below(bytes.len());
            bytes[place] = self.pick(&[0, 1, 2, 3, 5, 8, 0x7f, 0x80, 0xff]);
            return bytes;
        }
        let others: Vec<&str> = if is_numeric { NUMBERS } else { WORDS }.split(' ').collect();
        let new = if self.below(2) == 0 { self.pick(&others).as_bytes() } else { tokens[self.pick(&places)] };
        tokens[self.pick(&places)] = new;
        tokens.concat()
    }
}

fn assert_valid(map: &Map) {
    assert!(map.origin.is_finite() || (map.buildings.is_empty() && map.barriers.is_empty()));
    for building in map.buildings.iter().chain(&map.replaced) {
        assert!(!building.outlines.is_empty());
        for outline in &building.outlines {
            let (outer, holes) = outline.rings().split_first().unwrap();
            assert!(Polygon::new(outer.clone(), holes.iter().cloned()).is_ok());
        }
    }
    for barrier in &map.barriers {
        assert!(barrier.line.len() > 1 && barrier.line.iter().all(|point| point.is_finite()));
        assert!(barrier.gates.iter().all(|gate| barrier.line.contains(&gate.at)));
    }
}

/// How long a file took and whether it could be read; `None` after a panic.
fn try_file(file: &[u8]) -> Option<(Duration, bool)> {
    let start = Instant::now();
    let is_read = panic::catch_unwind(|| read(file, &ReadOptions::default()).inspect(assert_valid).is_ok()).ok()?;
    Some((start.elapsed(), is_read))
}

/// `wrap` makes a file of a mutant.
fn fuzz(name: &str, samples: &[Vec<u8>], wrap: impl Fn(Vec<u8>, &mut Mutator) -> Vec<u8>) {
    let seconds: Option<u64> = std::env::var("FUZZ_SECONDS").ok().map(|text| text.parse().unwrap());
    let seed = if seconds.is_some() { SystemTime::UNIX_EPOCH.elapsed().unwrap().as_nanos() as u64 } else { 1 };
    let mut mutator = Mutator(Rand32::new(seed));
    let start = Instant::now();
    let mut cases = 0;
    let mut readable = 0;
    while seconds.map_or(cases < USUAL_CASES, |seconds| start.elapsed().as_secs() < seconds) {
        let mutant = mutator.mutant(samples);
        let file = wrap(mutant, &mut mutator);
        let quick = || try_file(&file).filter(|&(time, _)| time < SLOW);
        let Some((_, is_read)) = quick().or_else(quick) else {
            let path = std::env::temp_dir().join(format!("fuzz-{name}-{seed}"));
            std::fs::write(&path, &file).unwrap();
            panic!("case {cases} failed or was slow, and is saved as {}", path.display());
        };
        cases += 1;
        readable += u64::from(is_read);
    }
    println!("{name}: {cases} cases, of which {readable} could be read");
}

#[test]
fn geojson() {
    let names =
        ["plain_by_ogr2ogr", "plain_by_osmium", "overture", "overture_parts", "krovak_5513", "not_buildings", "nan"];
    let mut samples = names.map(|name| case(&format!("{name}.geojson"))).to_vec();
    samples.push(String::from_utf8_lossy(&samples[1]).replace(r#""building":"yes""#, r#""barrier":"wall""#).into());
    samples.push(String::from_utf8_lossy(&samples[4]).replace("5513", "3395").into());
    fuzz("geojson", &samples, |file, _| file);
}

#[test]
fn osm_xml() {
    let mut samples = ["plain.osm", "overpass_geom.osm", "wall_gate.osm"].map(case).to_vec();
    let plain = String::from_utf8(case("plain.osm")).unwrap();
    samples.push(plain.replace("multipolygon", "building").replace("outer", "outline").replace("inner", "part").into());
    samples
        .push(plain.replace(r#"k="building""#, r#"k="barrier""#).replace("</osm>", "<remark>a</remark></osm>").into());
    fuzz("osm_xml", &samples, |file, _| file);
}

#[test]
fn overpass_json() {
    fuzz("overpass_json", &[case("overpass.json"), OVERPASS_GEOMETRY.into()], |file, _| file);
}

/// A mutant block gets a sound header, or few would be read at all.
#[test]
fn osm_pbf() {
    fuzz("osm_pbf", &[pbf::yard()], |block, mutator| {
        let file = [pbf::file_of(block.clone()), pbf::packed_block(&block, block.len())].concat();
        if mutator.below(4) == 0 { mutator.mutant(&[file]) } else { file }
    });
}

#[test]
fn compressed() {
    let plain = case("plain.osm");
    let samples =
        [gzip(&plain), bzip2(&plain), gzip(&bzip2(&plain)), [gzip(&plain[..99]), gzip(&plain[99..])].concat()];
    fuzz("compressed", &samples, |file, mutator| if mutator.below(4) == 0 { gzip(&file) } else { file });
}
