//! Input that is huge, deep or mangled gets an answer, never a crash.

use std::time::{Duration, Instant};

use oorandom::Rand64;
use scene::Loader;

fn refusal(text: &str) -> String {
    scene::load_str(text).unwrap_err().to_string()
}

#[test]
fn deep_and_long_input_is_refused_or_read() {
    assert!(refusal(&"group {".repeat(20_000)).contains("nested more than 32"));
    assert!(refusal(&"a /-{".repeat(200)).contains("nested more than 32"));
    assert!(refusal(&"}".repeat(100_000)).contains("closes nothing"));
    assert!(refusal(&"/*".repeat(100_000)).contains("never closed"));
    assert!(refusal(&"/-".repeat(100_000)).contains("nothing to comment out"));
    assert!(refusal(&" ".repeat(5 << 20)).contains("too large"));
    assert!(refusal(&format!("box-house width={}", "9".repeat(100_000))).contains("too many digits"));

    let slashdashes = format!("box-house {}{}", "/-{ a ".repeat(30), "}".repeat(30));
    let stars = format!("/*{}*/ box-house \"{}\"", "*".repeat(100_000), "\\n".repeat(100_000));
    let nested = format!("{}box-house{}", "group {".repeat(32), "}".repeat(32));
    for text in [slashdashes, stars, nested] {
        assert_eq!(scene::load_str(&text).unwrap().objects.len(), 1);
    }
}

#[test]
fn definitions_cannot_multiply_without_bound() {
    let mut doubling = String::from("define \"0\" { group }\n");
    let mut chain = doubling.clone();
    for level in 1..200 {
        let below = format!("group like=\"{}\"", level - 1);
        doubling += &format!("define \"{level}\" {{ group {{ {below}; {below} }} }}\n");
        chain += &format!("define \"{level}\" {{ {below} }}\n");
    }
    assert!(refusal(&doubling).contains("more than 1000000 nodes"));
    assert!(refusal(&chain).contains("nested more than 32"));
}

const SPLINTERS: &[&str] = &[
    "{",
    "}",
    ";",
    "\n",
    "\"",
    "#",
    "=",
    "/-",
    "/*",
    "*/",
    "//",
    "\\",
    "\\\n",
    "(",
    " ",
    "\t",
    "\0",
    "é",
    "\u{2028}",
    "\"\"\"",
    "#\"",
    "“",
    "0",
    "-1",
    "1e-9",
    "0.001",
    "0.05",
    "1e5",
    "1e300",
    "89",
    "#true",
    "#null",
    "#nan",
    "\"0..9\"",
    "\"a|b\"",
    "like=\"a\"",
    "define \"a\" {",
    "group {",
    "closed=#false",
    "storeys=3",
    "turn=33",
];

/// Changes a scene by a few splices, half of which swap a number and so reach the geometry.
fn mutate(text: &str, others: &[String], random: &mut Rand64) -> String {
    let mut text = text.to_string();
    let mut below = |bound: usize| random.rand_range(0..bound.max(1) as u64) as usize;
    for _ in 0..1 + below(4) {
        let start = text.floor_char_boundary(below(text.len()));
        let (end, other) = (text.floor_char_boundary(start + below(12)), &others[below(others.len())]);
        match below(8) {
            0 => text.replace_range(start..end, ""),
            1 => text.replace_range(start..end, SPLINTERS[below(SPLINTERS.len())]),
            2 => text.insert_str(start, SPLINTERS[below(SPLINTERS.len())]),
            3 => {
                let line = other.lines().nth(below(other.lines().count())).unwrap_or_default();
                text.insert_str(text[..start].rfind('\n').unwrap_or(0), &format!("\n{line}"));
            }
            _ => {
                let Some(from) = text[start..].find(|c: char| c.is_ascii_digit()).map(|at| start + at) else {
                    continue;
                };
                let to =
                    text[from..].find(|c: char| !c.is_ascii_digit() && c != '.').map_or(text.len(), |at| from + at);
                let number = [0.0, 0.001, 0.01, 0.1, 0.5, 1.0, 1.0, 3.0][below(8)] * (1 + below(12)) as f64;
                text.replace_range(from..to, &number.to_string());
            }
        }
    }
    text
}

/// `FUZZ_SECONDS=600` makes this a long run, from a new seed.
#[test]
fn mutated_scenes_give_a_sound_model_or_an_error() {
    let folders = ["tests/wrong", "tests/format-1"].map(|folder| std::fs::read_dir(folder).unwrap());
    let [wrong, right] = folders.map(|folder| {
        let mut texts: Vec<_> = folder
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.extension().unwrap() == "kdl")
            .map(|path| std::fs::read_to_string(path).unwrap())
            .collect();
        texts.retain(|text| !text.contains("100000"));
        texts.sort();
        texts
    });
    let long = std::env::var("FUZZ_SECONDS").ok().map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let seed = long.map_or(1, |_| std::time::UNIX_EPOCH.elapsed().unwrap().as_secs());
    let (mut random, mut loader, started) = (Rand64::new(seed.into()), Loader::new(), Instant::now());
    let (mut runs, mut loaded) = (0, 0);
    while long.map_or(runs < 1500, |long| started.elapsed() < long) {
        let corpus = if runs % 2 == 0 { &wrong } else { &right };
        let text = mutate(&corpus[random.rand_range(0..corpus.len() as u64) as usize], &right, &mut random);
        let beside =
            |text: String, stem: &str| text.replace(&format!("\"{stem}."), &format!("\"tests/format-1/{stem}."));
        let outcome = loader.load_str(&["square", "hill", "village", "parts"].into_iter().fold(text.clone(), beside));
        let said = outcome.diagnostics.to_string();
        assert!(
            outcome.model.is_none() == outcome.diagnostics.has_errors() && !said.contains("bug of its own"),
            "{said}\n{text}"
        );
        for object in
            outcome.model.iter().flat_map(|model| &model.objects).filter(|object| object.triangle_count() < 50_000)
        {
            for part in &object.parts {
                assert!(part.faults().is_sound(), "{} {:?}: {}\n{text}", object.name, part.kind, part.faults());
            }
        }
        (runs, loaded) = (runs + 1, loaded + usize::from(outcome.model.is_some()));
    }
    println!("{runs} scenes from seed {seed}, of which {loaded} loaded");
    assert!(loaded > runs / 50);
}
