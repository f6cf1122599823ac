//! Damages files at random, for the tests of this crate's users: `footprint`'s pictures and `terrain`'s elevations.
//!
//! Each reader gets a fixed number of cases, or fresh ones for as many seconds as `FUZZ_SECONDS` says.

use std::panic::{RefUnwindSafe, catch_unwind};
use std::time::{Duration, Instant, UNIX_EPOCH};

use oorandom::Rand64;

/// A case that takes this long has found a hang, however busy the machine.
const TOO_SLOW: Duration = Duration::from_secs(20);
/// And one that takes this long is saved, to be looked at.
const SLOW: Duration = Duration::from_secs(2);

const NUMBERS: [u64; 12] = [0, 1, 2, 3, 8, 16, 255, 0x7fff, 0xffff, 0x7fff_ffff, 0xffff_ffff, u64::MAX];
const FLOATS: [f64; 8] = [0.0, -1.0, 1e-300, 1e300, -1e300, f64::NAN, f64::INFINITY, 90.0];
const WORDS: [&str; 10] = ["", "0", "-1", "1e999", "-1e308", "1e-320", "nan", "inf", "4294967296", "99999"];

/// Checks mutations of the samples, and saves any that fails or is slow.
pub fn fuzz(reader: &str, usual_cases: u64, samples: &[Vec<u8>], check: impl Fn(&[u8]) + RefUnwindSafe) {
    let time = std::env::var("FUZZ_SECONDS").ok().map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let first_seed = if time.is_some() { UNIX_EPOCH.elapsed().unwrap().as_nanos() } else { 0 };
    let started = Instant::now();
    let mut cases = 0;
    let mut failures = vec![];
    while time.map_or(cases < usual_cases, |time| started.elapsed() < time) && failures.len() < 10 {
        let seed = first_seed + u128::from(cases);
        let mut random = Rand64::new(seed);
        let mut file = pick(&mut random, samples).clone();
        for _ in 0..random.rand_range(1..5) {
            mutate(&mut file, &mut random);
        }
        let case_started = Instant::now();
        let has_failed = catch_unwind(|| check(&file)).is_err() || case_started.elapsed() > TOO_SLOW;
        if has_failed || case_started.elapsed() > SLOW {
            let path = std::env::temp_dir().join(format!("fuzz-{reader}-{seed}"));
            std::fs::write(&path, &file).unwrap();
            println!("saved {} after {:?}", path.display(), case_started.elapsed());
            if has_failed {
                failures.push(path);
            }
        }
        cases += 1;
    }
    println!("{reader}: {cases} cases");
    assert!(failures.is_empty(), "{failures:?}");
}

fn pick<'a, T>(random: &mut Rand64, all: &'a [T]) -> &'a T {
    &all[random.rand_range(0..all.len() as u64) as usize]
}

fn mutate(file: &mut Vec<u8>, random: &mut Rand64) {
    if file.is_empty() {
        return;
    }
    // Headers hold most of what can go wrong.
    let reach = file.len().min(*pick(random, &[100, 400, usize::MAX]));
    let at = random.rand_range(0..reach as u64) as usize;
    let mut overwrite = |at: usize, bytes: &[u8]| {
        for (old, new) in file[at..].iter_mut().zip(bytes) {
            *old = *new;
        }
    };
    match random.rand_range(0..10) {
        0..=2 => overwrite(at, &[random.rand_u64() as u8]),
        3..=5 => overwrite(at & !1, &pick(random, &NUMBERS).to_le_bytes()[..*pick(random, &[1, 2, 4, 8])]),
        6 => overwrite(at & !1, &pick(random, &FLOATS).to_le_bytes()),
        7 => file[at] ^= 1 << random.rand_range(0..8),
        8 if random.rand_range(0..4) == 0 => file.truncate(random.rand_range(0..file.len() as u64) as usize),
        _ => {
            let is_apart = |byte: &u8| !byte.is_ascii_alphanumeric() && !b".-".contains(byte);
            let start = file[..at].iter().rposition(is_apart).map_or(0, |gap| gap + 1);
            let end = file[at..].iter().position(is_apart).map_or(file.len(), |gap| at + gap);
            file.splice(start..end, pick(random, &WORDS).bytes());
        }
    }
}
