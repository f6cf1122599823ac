//! Completion, hover, definitions, the outline and colours.

use serde_json::{Value, json};

use super::client::{Client, edited, range};
use crate::support::Folder;

const LIBRARY: &str = "material \"moss\" color=\"#463\"\ndefine \"sash\" { window }\ndefine \"hut\" { house }\n";

fn client() -> Client {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("maps")).unwrap();
    folder.write("library.kdl", LIBRARY).write("maps/old town.geojson", "{}");
    Client::start(folder)
}

fn labels(items: &Value) -> Vec<&str> {
    items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap()).collect()
}

#[test]
fn completion_offers_what_is_allowed_at_the_cursor() {
    // The text, a label that is offered, one that is not, and what taking the first makes of the text.
    let cases = [
        ("^", "house", "wall", "house"),
        ("hou^", "house", "roof", "house"),
        ("house {\n    wall 0 0 {\n        ^", "door", "roof", "house {\n    wall 0 0 {\n        door"),
        ("house {\n    roof\n    ^\nfence {}", "wall", "roof", "house {\n    roof\n    wall\nfence {}"),
        ("house { wall 0 0 { door }; ^}", "roof", "gate", "house { wall 0 0 { door }; roof}"),
        ("house { roof }\n^", "tree", "wall", "house { roof }\ntree"),
        ("house x=1 ^{ }", "ply", "x", "house x=1 ply={ }"),
        ("house \\\n  pl^y=2", "ply", "pitch", "house \\\n  ply=2"),
        ("define \"a\" { window ^ }", "top", "ply", "define \"a\" { window top= }"),
        ("town detail=^ x=9", "solid", "brick", "town detail=\"solid\" x=9"),
        ("house { roof ^ }", "dome", "brick", "house { roof \"dome\" }"),
        ("house { roof \"flat|h^\" }", "hipped", "pitch", "house { roof \"flat|hipped\" }"),
        ("house exterior=\"b^ x=1 {", "brick", "hip", "house exterior=\"brick\" x=1 {"),
        ("fence closed=#t^", "#true", "x", "fence closed=#true"),
        ("house exterior=m^", "moss", "sash", "house exterior=\"moss\""),
        ("house like=\"^\"", "hut", "sash", "house like=\"hut\""),
        ("house { windows like=^ }", "sash", "hut", "house { windows like=\"sash\" }"),
        ("town { source \"^\" }", "maps/", "library.kdl", "town { source \"maps/\" }"),
        ("town { source \"maps/o^", "old town.geojson", "maps/", "town { source \"maps/old town.geojson\""),
        ("include ^", "library.kdl", "like", "include \"library.kdl\""),
    ];
    let mut client = client();
    let start = "include \"library.kdl\"\n";
    for (marked, offered, not_offered, result) in cases {
        let items = client.ask_at("completion", "a.kdl", &format!("{start}{marked}"));
        let labels = labels(&items);
        let index = labels.iter().position(|&label| label == offered).unwrap_or_else(|| panic!("{marked}: {labels:?}"));
        assert!(!labels.contains(&not_offered), "{marked}");
        let text = format!("{start}{}", marked.replace('^', ""));
        assert_eq!(edited(&text, &items[index]["textEdit"]), format!("{start}{result}"));
    }
    for marked in ["house // ^", "house /* a\n ^ */", "house \"in^n\"", "house x=1^"] {
        assert_eq!(client.ask_at("completion", "a.kdl", marked), json!([]), "{marked}");
    }
}

#[test]
fn an_included_file_is_completed_as_a_part_of_its_scene() {
    let mut client = client();
    client.folder.write("farm.kdl", "include \"library.kdl\"\nhouse { include \"walls.kdl\" }");
    assert!(labels(&client.ask_at("completion", "walls.kdl", "^")).contains(&"wall"));
    assert!(labels(&client.ask_at("completion", "walls.kdl", "roof material=^")).contains(&"moss"));
}

#[test]
fn hover_gives_meaning_unit_and_default() {
    let mut client = client();
    for marked in ["tree \"🌳\" ^turn=", "tree turn=1^0"] {
        let hover = client.ask_at("hover", "a.kdl", marked);
        let expected = "`turn`: Counter-clockwise, about its own origin.\n\nTakes -3600 to 3600°. Default: 0°.";
        assert_eq!(hover["contents"]["value"], expected);
    }
    assert_eq!(client.ask_at("hover", "a.kdl", "tree \"🌳\" ^turn=")["range"], range([0, 10], [0, 14]));
    assert!(client.ask_at("hover", "a.kdl", "house { wall 0 ^4").to_string().contains("`y`: North."));
    assert!(client.ask_at("hover", "a.kdl", "gr^oup {").to_string().contains("Moves and turns its members"));
    assert!(client.ask_at("hover", "a.kdl", "house  ^  x=1").is_null());
}

#[test]
fn a_name_leads_to_its_definition() {
    let mut client = client();
    let cases = [
        ("house like=\"h^ut\"", "library.kdl", range([2, 7], [2, 12])),
        ("house exterior=\"brick|mo^ss\"", "library.kdl", range([0, 9], [0, 15])),
        ("include \"^library.kdl\"", "library.kdl", range([0, 0], [0, 0])),
        ("row along=\"la^ne\"\nroad \"lane\"", "a.kdl", range([2, 5], [2, 11])),
    ];
    for (marked, file, range) in cases {
        let found = client.ask_at("definition", "a.kdl", &format!("include \"library.kdl\"\n{marked}"));
        assert_eq!(found, json!({"uri": client.uri(file), "range": range}));
    }
    assert!(client.ask_at("definition", "a.kdl", "house exterior=\"br^ick\"").is_null());
}

#[test]
fn the_outline_and_colours_leave_out_what_is_commented() {
    let mut client = client();
    let text =
        "house \"inn\" exterior=\"brick|#f00\" {\n    wall 0 0\n    wing \"ell\"\n}\n/-house exterior=\"#000\"\nsun";
    client.open("a.kdl", text);
    let outline = client.ask("documentSymbol", "a.kdl", json!({}));
    assert_eq!([&outline[0]["name"], &outline[0]["children"][0]["name"], &outline[1]["name"]], ["inn", "ell", "sun"]);
    assert_eq!(outline[0]["range"], range([0, 0], [3, 1]));

    let place = range([0, 28], [0, 32]);
    let colors = client.ask("documentColor", "a.kdl", json!({}));
    assert_eq!(colors, json!([{"range": place, "color": {"red": 1.0, "green": 0.0, "blue": 0.0, "alpha": 1}}]));
    let picked = json!({"range": place, "color": {"red": 0, "green": 0.2, "blue": 1, "alpha": 1}});
    let written = client.ask("colorPresentation", "a.kdl", picked);
    assert_eq!(edited(text, &written[0]["textEdit"]), text.replace("#f00", "#0033ff"));
}

#[test]
fn every_place_in_every_start_of_a_scene_gets_an_answer() {
    let text = "\u{feff}(t)house \"é🏠|\" /-a=#\"b\"# exterior=\" #f00 | \\\" \" { /*c*/ prop file=\"maps/é\" } } = 'q' \\\r\n/-{x}";
    let folder = Folder::new();
    let file = folder.path("a.kdl");
    let mut unsaved = scene::Unsaved::default();
    for (end, _) in text.char_indices() {
        unsaved.insert(&file, &text[..end]);
        let guide = scene::editor::Guide::new(&file, &file, &unsaved);
        assert!(guide.outline().len() <= 3 && guide.swatches().len() <= 1);
        for position in (0..3).flat_map(|line| (0..text.len()).map(move |column| scene::Position::new(line, column))) {
            assert!(guide.completions(position).iter().all(|own| own.replaces.start <= own.replaces.end));
            assert!(guide.hover(position).is_none_or(|hover| hover.range.start < hover.range.end));
            assert_eq!(guide.definition(position), None);
        }
    }
}
