//! The drawings of `gable plan`, measured from the SVG alone.

use house::polygon::{Segment, ring};
use meshbuilder::glam::{DVec2, dvec2};

use crate::support::Folder;

/// Hundredths of an em that `a` to `z` advance in DejaVu Sans, the widest of the usual sans-serif fonts.
const ADVANCES: [u8; 26] =
    [61, 63, 55, 63, 62, 35, 63, 63, 28, 28, 58, 28, 97, 63, 61, 63, 63, 41, 52, 39, 63, 59, 82, 59, 59, 52];
/// How many times as wide its bold letters are.
const BOLD: f64 = 1.16;
/// Ems that its letters reach above and below the baseline.
const ASCENT: f64 = 0.76;
const DESCENT: f64 = 0.21;
/// Metres from the middle of the thickest line to its edge.
const HALF_LINE: f64 = 0.025;

struct Text {
    words: String,
    height: f64,
    corners: [DVec2; 4],
}

/// All in the SVG's own coordinates.
#[derive(Default)]
struct Sheet {
    texts: Vec<Text>,
    /// The edges of all that is drawn, rooms included.
    lines: Vec<Segment>,
    /// The floor that each leaf sweeps, and each area within dashes.
    swings: Vec<Vec<DVec2>>,
    dashed: Vec<Vec<DVec2>>,
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(' ').map(|word| word.parse().unwrap()).collect()
}

fn advance(letter: char) -> f64 {
    match letter {
        'a'..='z' => f64::from(ADVANCES[letter as usize - 'a' as usize]) / 100.0,
        '0'..='9' => 0.636,
        ' ' | '.' | ',' => 0.32,
        '²' => 0.401,
        '_' => 0.5,
        _ => panic!("no width for {letter}"),
    }
}

impl Sheet {
    fn of(scene: &str) -> Self {
        let folder = Folder::new();
        let ran = folder.write("a.kdl", scene).run(&["plan", "a.kdl", "-o", "a.svg"]);
        assert_eq!(ran.status, 0, "{}", ran.stderr);
        let mut sheet = Self::default();
        let mut origin = DVec2::ZERO;
        for line in String::from_utf8(folder.read("a.svg")).unwrap().lines() {
            if line.starts_with("<g") {
                origin = DVec2::from_slice(&numbers(between(line, "translate(", ")")));
            } else if line.starts_with("</g") {
                origin = DVec2::ZERO;
            } else if line.starts_with("<text") {
                sheet.add_text(line, origin);
            } else if line.starts_with("<path") {
                for path in between(line, "d=\"", "\"").split('M').skip(1) {
                    sheet.add_path(path, origin, line.contains("dasharray"));
                }
            }
        }
        sheet
    }

    fn add_text(&mut self, line: &str, origin: DVec2) {
        let at = origin + DVec2::from_slice(&numbers(between(line, "translate(", ")")));
        let height = numbers(between(line, "scale(", ")"))[0] * numbers(between(line, "font-size=\"", "\""))[0];
        let words = between(line, ">", "<").to_string();
        let half = words.chars().map(advance).sum::<f64>() * if line.contains("bold") { BOLD } else { 1.0 } / 2.0;
        let along = if line.contains("rotate(-90)") { DVec2::NEG_Y } else { DVec2::X };
        let corners = [dvec2(-half, -ASCENT), dvec2(half, -ASCENT), dvec2(half, DESCENT), dvec2(-half, DESCENT)];
        self.texts.push(Text { words, height, corners: corners.map(|corner| at + along.rotate(corner * height)) });
    }

    fn add_path(&mut self, path: &str, origin: DVec2, is_dashed: bool) {
        let (straight, arc) = path.split_once('A').unwrap_or((path.trim_end_matches('Z'), ""));
        let mut points: Vec<DVec2> =
            straight.split('L').map(|pair| origin + DVec2::from_slice(&numbers(pair))).collect();
        if !arc.is_empty() {
            let [pivot, tip] = [points[0], points[1]];
            let latch = origin + DVec2::from_slice(&numbers(arc)[5..]);
            let turn = (tip - pivot).angle_to(latch - pivot);
            points.extend(
                (1..=30).map(|step| pivot + DVec2::from_angle(turn * f64::from(step) / 30.0).rotate(tip - pivot)),
            );
            self.swings.push(points.clone());
        } else if is_dashed {
            self.dashed.push(points.clone());
        } else if path.ends_with('Z') {
            points.push(points[0]);
        }
        self.lines.extend(points.array_windows().map(|&[from, to]| Segment::new(from, to)));
    }

    fn assert_texts_are_clear(&self) {
        for (index, text) in self.texts.iter().enumerate() {
            let Text { words, corners, .. } = text;
            let meets = |line: Segment, gap: f64| {
                ring::contains(corners, line.from) || ring::edges(corners).any(|edge| edge.touches(line, gap))
            };
            let place = corners[0];
            assert!(!self.lines.iter().any(|&line| meets(line, HALF_LINE)), "{words} at {place} is on a line");
            let mut swept = self.swings.iter().chain(&self.dashed);
            assert!(!swept.any(|floor| ring::contains(floor, place)), "{words} at {place} is in the way of a door");
            for other in self.texts[..index].iter().filter(|other| other.corners[0].distance(place) < 30.0) {
                let overlaps = ring::edges(&other.corners).any(|edge| meets(edge, 0.0));
                assert!(!overlaps && !ring::contains(&other.corners, place), "{words} is on {}", other.words);
            }
        }
    }

    fn count(&self, words: &str) -> usize {
        self.texts.iter().filter(|text| text.words == words).count()
    }
}

#[test]
fn labels_of_default_rooms_are_clear_and_readable() {
    let mut scene = String::new();
    for seed in 0..60 {
        let area = 36 + 3 * seed;
        let storeys = if area < 60 { 1 } else { 1 + seed % 2 };
        scene += &format!("house \"h{seed}\" storeys={storeys} {{ outline area={area}; rooms }}\n");
    }
    scene += r#"
        house "round" radius=5.5 storeys=2 { rooms }
        house "slanted" { wall 0 0; wall 11 2; wall 9 9; wall -1 7; rooms }
        house "winged" width=11 length=8 storeys=2 { rooms; wing x=11 y=1 width=5 length=5 storeys=1 turn=15 }"#;
    let sheet = Sheet::of(&scene);
    sheet.assert_texts_are_clear();
    assert_eq!(sheet.count("living"), 63, "each house has one");
    let smallest = sheet.texts.iter().min_by(|a, b| a.height.total_cmp(&b.height)).unwrap();
    assert!(smallest.height > 0.12, "{} is {} m high", smallest.words, smallest.height);
}

#[test]
fn labels_fit_small_rooms_with_long_names_and_wide_doors() {
    let mut scene = String::new();
    for seed in 0..30 {
        scene += &format!(
            r#"house "h{seed}" width="7..9" length="6..7" {{
                rooms door-width="0.8..1.1" {{
                    room "hall" size=4; room "living" size=9; room "wc" size=1
                    room "closet for mops and brooms" size=1; room "pantry" size=1
                }}
            }}
            "#
        );
    }
    let sheet = Sheet::of(&scene);
    sheet.assert_texts_are_clear();
    assert_eq!([sheet.count("wc"), sheet.count("pantry")], [30, 30]);
}

#[test]
fn titles_keep_off_each_other_and_off_doors_in_plans_by_hand() {
    let sheet = Sheet::of(
        r#"
        house "screen" closed=#false { wall 0 0 { door width=1.4 }; wall 3 0 }
        house "the old wash house behind the mill" width=2 { front-door }
        house "the new wash house behind the mill" width=2 { front-door }
        house "by hand" width=9 length=6 storeys=2 {
            partition { point 4 0 { door width=1.8 }; point 4 6 }
            stairs x=5 y=1 turn=90 bend="right"
        }"#,
    );
    sheet.assert_texts_are_clear();
    assert_eq!(sheet.swings.len(), 5, "the wide door has two leaves");
}

#[test]
fn a_garage_door_does_not_swing() {
    let sheet = Sheet::of(
        r#"house {
            wall 0 0 { door left=1; door left=6 style="garage" }; wall 10 0; wall 10 5; wall 0 5
            rooms { room "hall"; room "garage" }
        }"#,
    );
    sheet.assert_texts_are_clear();
    assert_eq!(sheet.swings.len(), 2, "the front door, and the one between the rooms");
    let [raised] = sheet.dashed.as_slice() else { panic!("one outline is dashed") };
    let (low, high) = ring::bounds(raised);
    assert!((high.x - low.x - 2.6).abs() < 0.002);
}
