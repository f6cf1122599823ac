//! One slip gives one error, a flood is counted, and valid KDL is never called invalid.

use std::collections::BTreeMap;
use std::path::Path;

use scene::{Diagnostics, Fix, Loader, Position, Severity, Unsaved};

const SCENE: &str = r##"material "ochre" pattern="plaster" color="#d9b26b"
define "sash" {
    window width=0.9 height=1.2
}
define "shed" {
    box-house width=3 exterior="ochre"
}
house "inn" height=3 exterior="ochre" {
    wall 0 0 {
        door left=1
        window like="sash" left=3
    }
    wall 7 0
    wall 7 5 { window like="sash" left=2 }
    wall 0 5
    roof pitch=40
}
group "yard" x=12 {
    box-house "a" like="shed"
    box-house "b" like="shed" x=6
}
fence "paddock" { point 0 -5; point 9 -5 }
"##;

fn load(text: &str) -> Diagnostics {
    Loader::new().load_str(text).diagnostics
}

fn errors(diagnostics: &Diagnostics) -> usize {
    diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error).count()
}

/// The scene with each brace, quote, `=` or `;` left out, with a letter left out of each word, and with each of some
/// signs put in at each space.
fn slips(scene: &str) -> Vec<String> {
    let mut all = vec![];
    for (at, letter) in scene.char_indices() {
        let [before, after] = [&scene[..at], &scene[at + 1..]];
        let ends_word = letter.is_alphabetic() && !after.starts_with(char::is_alphabetic);
        if "{}\"=;".contains(letter) || ends_word {
            all.push(format!("{before}{after}"));
        }
        if letter.is_whitespace() && !before.ends_with(' ') {
            all.extend(["{", "}", "\"", ",", "="].map(|sign| format!("{before} {sign}{letter}{after}")));
        }
    }
    all
}

#[test]
fn one_slip_gives_one_error() {
    assert!(load(SCENE).is_empty(), "{}", load(SCENE));
    let flat: String = SCENE.lines().map(|line| format!("{}\n", line.trim())).collect();
    let mut faults = BTreeMap::new();
    for text in [SCENE, &flat].into_iter().flat_map(slips) {
        let diagnostics = load(&text);
        if errors(&diagnostics) > 1 {
            let line = text.lines().find(|line| !SCENE.lines().any(|own| own.trim() == line.trim()));
            let said: Vec<String> = diagnostics.iter().map(ToString::to_string).collect();
            faults.insert(line.unwrap_or_default().trim().to_string(), said);
        }
    }
    assert!(faults.is_empty(), "{}: {faults:#?}", faults.len());
}

#[test]
fn a_lone_brace_is_blamed_at_its_own_line() {
    let lines: Vec<&str> = SCENE.lines().collect();
    for (number, line) in lines.iter().enumerate() {
        for brace in ["{", "}"] {
            // Of two such braces in a row, either may be the lone one.
            if line.ends_with(brace) || lines.get(number + 1).is_some_and(|next| next.trim() == brace) {
                continue;
            }
            let text = format!("{}\n{line} {brace}\n{}", lines[..number].join("\n"), lines[number + 1..].join("\n"));
            let diagnostics = load(text.trim_start());
            assert_eq!(diagnostics.iter().next().unwrap().labels()[0].location().line, number + 1, "{diagnostics}");
        }
    }
}

#[test]
fn a_mistake_in_a_definition_is_told_once() {
    let walls = "wall 0 0 { door left=9 }; wall 4 0; wall 4 4; wall 0 4";
    let users: String = (0..5).map(|number| format!("house like=\"hut\" x={number}0\n")).collect();
    assert_eq!(errors(&load(&format!("define \"hut\" {{ house {{ {walls} }} }}\n{users}"))), 1);
}

#[test]
fn a_flood_stops_at_twenty_with_a_count_of_the_rest() {
    for (line, count) in [("hose\n", 21), ("box-house width=2m\n", 3000), ("}\n", 500)] {
        let diagnostics = load(&line.repeat(count));
        assert_eq!([diagnostics.iter().len(), diagnostics.omitted()], [20, count - 20]);
        assert_eq!(diagnostics.iter().last().unwrap().labels()[0].location().line, 20);
        assert!(diagnostics.to_string().ends_with(&format!("… and {} more\n", count - 20)));
    }
    assert!(load(&"hose\n".repeat(20_000)).to_string().ends_with("… and at least 9980 more\n"));
}

#[test]
fn a_hint_may_have_two_lines() {
    let text = load("town { source }").to_string();
    assert!(text.contains("write `source \"file\"`\n") && !text.contains('\u{fffd}'), "{text}");
}

#[test]
fn numbers_and_continued_lines_may_take_any_form_of_kdl() {
    let long = format!("16.{}", "0".repeat(60));
    for width in ["0x1_0", "+0o2_0", "0b1_0000_", "1_6.0", &long, "\\ /* a */ // b\n 16", "\\\u{a0}\n16"] {
        let model = scene::load_str(&format!("box-house x=-0x1 width={width}")).unwrap();
        assert!(model == scene::load_str("box-house x=-1 width=16").unwrap(), "{width}");
    }
}

#[test]
fn a_type_annotation_is_said_to_be_of_no_use() {
    for text in ["(a)box-house", "box-house width=(ft)9", "box-house ( /* */ \"a b\" ) \"shed\""] {
        let diagnostics = load(text);
        let messages: Vec<&str> = diagnostics.iter().map(|diagnostic| diagnostic.message()).collect();
        assert_eq!(messages, ["gable has no use for type annotations"]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_valid_files_of_the_kdl_test_suite_are_only_no_scenes() {
    let mut valid = 0;
    for entry in std::fs::read_dir("../../../shared/data/kdl_tests").unwrap() {
        let path = entry.unwrap().path();
        let diagnostics = Loader::new().load(&path).diagnostics;
        if path.to_string_lossy().ends_with("_fail.kdl") {
            assert!(diagnostics.has_errors(), "{path:?}");
            continue;
        }
        valid += 1;
        for message in diagnostics.iter().map(|diagnostic| diagnostic.message()) {
            assert!(message.starts_with("unknown node") || message.contains("no use for"), "{path:?}: {message}");
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let commented = load(&format!("/- wrapper {{\n{}\n\n}}", text.trim_start_matches('\u{feff}')));
        assert!(commented.is_empty(), "{path:?}: {commented}");
    }
    assert_eq!(valid, 241);
}

fn apply(fix: &Fix, text: &str) -> String {
    let offset = |at: Position| text.split_inclusive('\n').take(at.line).map(str::len).sum::<usize>() + at.column;
    let range = fix.place().range;
    format!("{}{}{}", &text[..offset(range.start)], fix.text(), &text[offset(range.end)..])
}

#[test]
fn a_fix_mends_its_mistake() {
    let mistakes = [
        ("box-house \"a\"", "box-hous \"a\""),
        ("pitch=40", "pich=40"),
        ("pitch=40", "pitch=40deg"),
        ("pitch=40", "pitch=\"40\""),
        ("pitch=40", "pitch=(deg)40"),
        ("left=1", "left:1"),
        ("\"inn\"", "inn\""),
        ("\"inn\"", "\"inn"),
        ("pitch=40", "pitch=\"45..35\""),
        ("pitch=40", "pitch=40 pitch=30"),
        ("pitch=40", "pitch=40 {"),
        ("pitch=40", "pitch=40 # steep"),
        ("roof", "roof hiped"),
        ("wall 7 0", "wall 7, 0"),
        ("wall 7 0", "wall 7 0 }"),
        ("left=2 }", "left=2"),
        ("left=3\n    }", "left=3"),
        ("width=0.9", "width=.9"),
        ("width=0.9", "width=0,9"),
        ("\"#d9b26b\"", "#d9b26b"),
        ("\"#d9b26b\"", "\"#d9b26b"),
        ("\"inn\"", "'inn'"),
        ("exterior=\"ochre\"", "exterior=\"brick|ocher\""),
        ("like=\"shed\" x", "like=\"shedd\" x"),
        ("-5; point", "-5 point"),
        ("\"paddock\"", "\"paddock\" closed=false"),
    ];
    for (right, wrong) in mistakes {
        let text = SCENE.replacen(right, wrong, 1);
        let diagnostics = load(&text);
        let fix = diagnostics.iter().flat_map(|diagnostic| diagnostic.fixes()).next();
        let fixed = apply(fix.unwrap_or_else(|| panic!("{wrong}: {diagnostics}")), &text);
        assert!(load(&fixed).is_empty(), "{wrong}: {}", load(&fixed));
    }
}

#[test]
fn unsaved_text_counts_in_place_of_a_file_also_where_it_is_included() {
    let mut unsaved = Unsaved::default();
    unsaved.insert(Path::new("tests/no-such.kdl"), "include \"../tests/nor-this.kdl\"");
    unsaved.insert(Path::new("tests/nor-this.kdl"), "box-house \"🏠\" widht=3");
    let mut loader = Loader::new();
    loader.set_unsaved(unsaved);
    for diagnostics in [loader.check_text("tests/no-such.kdl"), loader.load("tests/no-such.kdl").diagnostics] {
        let place = diagnostics.iter().next().unwrap().labels()[0].place();
        assert!(place.file.ends_with("nor-this.kdl"));
        assert_eq!(place.range, Position::new(0, 15)..Position::new(0, 20));
    }
}
