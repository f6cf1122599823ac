//! Diagnostics and their fixes.

use serde_json::json;

use super::client::{Client, edited, range};
use crate::support::Folder;

const HOUSE: &str = "house \"🏠\" {\r\n    wall 0 0 { door left=1 }; wall 4 0; wall 4 4; wall 0 4\r\n}\r\n";

#[test]
fn mistakes_in_unsaved_text_come_and_go_with_each_change() {
    let mut client = Client::start(Folder::new());
    client.open("a b.kdl", HOUSE);
    client.diagnostics("a b.kdl", 0);

    client.change("a b.kdl", &json!({"range": range([0, 10], [0, 10]), "text": " hieght=3"}));
    let found = client.diagnostics("a b.kdl", 1);
    assert_eq!(found[0]["range"], range([0, 11], [0, 17]));
    assert_eq!(found[0]["message"], "unknown property `hieght` on `house`\ndid you mean `height`?");

    client.change("a b.kdl", &json!({"text": HOUSE}));
    client.diagnostics("a b.kdl", 0);
    client.change("a b.kdl", &json!({"range": range([1, 25], [1, 26]), "text": "9"}));
    let found = client.diagnostics("a b.kdl", 1);
    assert!(
        found[0]["range"]["start"]["line"] == 1 && found[0]["message"].as_str().unwrap().contains("leaves its wall"),
        "{found:?}"
    );

    client.notify("textDocument/didClose", &json!({"textDocument": {"uri": client.uri("a b.kdl")}}));
    client.diagnostics("a b.kdl", 0);
}

#[test]
fn an_included_file_is_checked_as_a_part_of_its_scene() {
    let walls = "wall 0 0; wall 4 0; wall 4 4; wall 0 4\nroof material=\"moss\"\n";
    let scene = "material \"moss\" color=\"#463\"\nhouse { include \"parts/walls.kdl\" }\n";
    let folder = Folder::new();
    std::fs::create_dir(folder.path("parts")).unwrap();
    folder.write("farm.kdl", scene).write("parts/walls.kdl", walls);
    let mut client = Client::start(folder);
    client.open("parts/walls.kdl", walls);
    client.diagnostics("parts/walls.kdl", 0);

    // Its scene changes on disk, and then only in the editor.
    client.folder.write_by_rename("farm.kdl", scene.replace("moss", "fern"));
    assert_eq!(client.diagnostics("parts/walls.kdl", 1)[0]["range"], range([1, 14], [1, 20]));
    client.open("farm.kdl", scene);
    client.diagnostics("parts/walls.kdl", 0);

    client.folder.write("parts/walls.kdl", walls.replace("roof", "rooof"));
    client.notify("textDocument/didClose", &json!({"textDocument": {"uri": client.uri("parts/walls.kdl")}}));
    assert_eq!(client.diagnostics("parts/walls.kdl", 1)[0]["range"], range([1, 0], [1, 5]));
}

#[test]
fn a_quick_fix_mends_every_place_of_its_cause() {
    let text = "box-house exterior=\"brik\"\nbox-house x=20 exterior=\"stone|brik\"\nbox-house x=4,5\n";
    let mut client = Client::start(Folder::new());
    client.open("a.kdl", text);
    client.diagnostics("a.kdl", 2);
    let mut fixes = |line| client.ask("codeAction", "a.kdl", json!({"range": range([line, 0], [line, 0])}));
    let [material, number] = [fixes(1), fixes(2)];
    assert_eq!([&number[0]["title"], &number[1]["title"]], ["Write `4.5`", "Write `4 5`"]);
    let edits = material[0]["edit"]["changes"][client.uri("a.kdl")].as_array().unwrap();
    assert_eq!(edits.iter().fold(text.to_string(), |text, edit| edited(&text, edit)), text.replace("brik", "brick"));
}

#[test]
fn a_flood_ends_with_a_count() {
    let mut client = Client::start(Folder::new());
    client.open("a.kdl", &"zzz\n".repeat(50));
    assert_eq!(client.diagnostics("a.kdl", 21)[20]["message"], "… and 30 more");
}
