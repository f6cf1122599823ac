//! What a scene's format version decides.

use scene::{Loader, Outcome};

const HOUSE: &str = "house width=12 length=9 storeys=2 { rooms }";
const TOWN: &str = r#"town detail="hollow" height=6 { source "block.geojson"; rooms }"#;
const BLOCK: &str = r#"{"type": "Feature", "properties": {"building": "house", "building:levels": "2"}, "geometry":
    {"type": "Polygon", "coordinates": [[[0, 0], [0.00012, 0], [0.00012, 0.00009], [0, 0.00009], [0, 0]]]}}"#;

fn load(loader: &mut Loader, scene: &str, included: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("a.kdl", scene), ("b.kdl", included), ("block.geojson", BLOCK)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    loader.set_drawings(true);
    loader.load(folder.path().join("a.kdl"))
}

fn has_landing(outcome: &Outcome) -> bool {
    let upstairs = &outcome.drawings[0].plan.as_ref().unwrap().storeys[1];
    upstairs.rooms.iter().any(|room| room.name == "landing")
}

#[test]
fn only_format_2_goes_without_a_landing() {
    // One loader, as when the version is edited beside the window.
    let mut loader = Loader::new();
    for object in [HOUSE, TOWN] {
        let plans = ["", "scene version=1", "scene version=2"]
            .map(|scene| load(&mut loader, &format!("{scene}\n{object}"), ""));
        assert_eq!(plans.each_ref().map(has_landing), [true, true, false], "{object}");
        assert_eq!(plans[0].drawings, plans[1].drawings);
    }
}

#[test]
fn an_included_file_is_read_in_the_format_of_its_scene() {
    let cases = [
        ("scene version=2", "", false, 0),
        ("scene version=2", "scene version=2", false, 0),
        ("scene version=2", "scene version=1", false, 1),
        ("", "scene version=1", true, 0),
        ("", "scene version=2", true, 1),
    ];
    for (own, included, landing, warnings) in cases {
        let outcome = load(&mut Loader::new(), &format!("include \"b.kdl\"\n{own}"), &format!("{included}\n{HOUSE}"));
        assert_eq!(has_landing(&outcome), landing, "{own}, {included}");
        let of_format = outcome.diagnostics.iter().filter(|warning| warning.message().contains("is read in format"));
        assert_eq!(of_format.count(), warnings, "{own}, {included}");
    }
}
