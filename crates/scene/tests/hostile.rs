//! Input that is huge, deep or mangled gets an answer, never a crash.

use std::time::{Duration, Instant};

use oorandom::Rand64;
use scene::{Loader, Outcome};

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
    assert!(refusal(&format!("box-house width={}", "9".repeat(100_000))).contains("not a finite number"));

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

/// Bits of text that mean something to the parser or to the geometry.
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

/// Mutated scenes in a short run.
const SHORT_RUN: usize = 1500;
/// Objects of so many triangles take too long to inspect.
const TOO_MANY_TRIANGLES: usize = 50_000;

struct Mutator<'a> {
    random: Rand64,
    /// The scenes from which whole lines are borrowed.
    donors: &'a [String],
}

impl Mutator<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.random.rand_range(0..bound.max(1) as u64) as usize
    }

    fn pick<'t, T>(&mut self, items: &'t [T]) -> &'t T {
        &items[self.below(items.len())]
    }

    /// Changes a scene by a few splices.
    fn mutate(&mut self, text: &str) -> String {
        let mut text = text.to_string();
        for _ in 0..1 + self.below(4) {
            self.splice(&mut text);
        }
        text
    }

    /// Half of all splices swap a number, and so reach the geometry.
    fn splice(&mut self, text: &mut String) {
        let start = text.floor_char_boundary(self.below(text.len()));
        let end = text.floor_char_boundary(start + self.below(12));
        let donor = self.pick(self.donors);
        match self.below(8) {
            0 => text.replace_range(start..end, ""),
            1 => text.replace_range(start..end, self.splinter()),
            2 => text.insert_str(start, self.splinter()),
            3 => {
                let line = donor.lines().nth(self.below(donor.lines().count())).unwrap_or_default();
                let end_of_line_above = text[..start].rfind('\n').unwrap_or(0);
                text.insert_str(end_of_line_above, &format!("\n{line}"));
            }
            _ => self.swap_next_number(text, start),
        }
    }

    fn splinter(&mut self) -> &'static str {
        SPLINTERS[self.below(SPLINTERS.len())]
    }

    fn swap_next_number(&mut self, text: &mut String, start: usize) {
        let Some(offset) = text[start..].find(|c: char| c.is_ascii_digit()) else { return };
        let from = start + offset;
        let after = text[from..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let to = text.len() - after.len();
        let scale = *self.pick(&[0.0, 0.001, 0.01, 0.1, 0.5, 1.0, 1.0, 3.0]);
        let number = scale * (1 + self.below(12)) as f64;
        text.replace_range(from..to, &number.to_string());
    }
}

/// The scenes of a folder in a fixed order, less those that ask for huge counts.
fn corpus(folder: &str) -> Vec<String> {
    let mut texts = vec![];
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().unwrap() == "kdl" {
            texts.push(std::fs::read_to_string(path).unwrap());
        }
    }
    texts.retain(|text| !text.contains("100000"));
    texts.sort();
    texts
}

/// A scene that is loaded from text finds its files from the working directory.
fn with_paths_from_crate(text: &str) -> String {
    let mut text = text.to_string();
    for stem in ["square", "hill", "village", "parts"] {
        text = text.replace(&format!("\"{stem}."), &format!("\"tests/format-1/{stem}."));
    }
    text
}

fn assert_sound_or_refused(outcome: &Outcome, text: &str) {
    let said = outcome.diagnostics.to_string();
    assert_eq!(outcome.model.is_none(), outcome.diagnostics.has_errors(), "{said}\n{text}");
    assert!(!said.contains("bug of its own"), "{said}\n{text}");
    let Some(model) = &outcome.model else { return };
    for object in model.objects.iter().filter(|object| object.triangle_count() < TOO_MANY_TRIANGLES) {
        for part in &object.parts {
            assert!(part.faults().is_sound(), "{} {:?}: {}\n{text}", object.name, part.kind, part.faults());
        }
    }
}

/// `FUZZ_SECONDS=600` makes this a long run, from a new seed.
#[test]
fn mutated_scenes_give_a_sound_model_or_an_error() {
    let wrong = corpus("tests/wrong");
    let right = corpus("tests/format-1");
    let long_run = std::env::var("FUZZ_SECONDS").ok().map(|seconds| Duration::from_secs(seconds.parse().unwrap()));
    let seed = if long_run.is_some() { std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() } else { 1 };
    let started = Instant::now();
    let goes_on = |runs: usize| match long_run {
        Some(duration) => started.elapsed() < duration,
        None => runs < SHORT_RUN,
    };

    let mut mutator = Mutator { random: Rand64::new(seed.into()), donors: &right };
    let mut loader = Loader::new();
    let mut runs = 0;
    let mut loaded = 0;
    while goes_on(runs) {
        let original = mutator.pick(if runs % 2 == 0 { &wrong } else { &right });
        let text = mutator.mutate(original);
        let outcome = loader.load_str(&with_paths_from_crate(&text));
        assert_sound_or_refused(&outcome, &text);
        runs += 1;
        if outcome.model.is_some() {
            loaded += 1;
        }
    }
    println!("{runs} scenes from seed {seed}, of which {loaded} loaded");
    assert!(loaded > runs / 50);
}
