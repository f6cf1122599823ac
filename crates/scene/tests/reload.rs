//! A reload builds only what changed, and gives what a cold build gives.

use std::sync::Arc;

use scene::{Loader, load_str};

/// What an edit can change in a scene of a terrain, an inn and a row of box houses.
#[derive(Clone, Copy, Debug)]
struct Village {
    hills: u32,
    /// The inn's, in metres.
    ply: f64,
    /// Of the box houses.
    count: u32,
}

const FIRST: Village = Village { hills: 2, ply: 0.3, count: 4 };

fn village(Village { hills, ply, count }: Village) -> String {
    format!(
        "terrain size=60 {{ hills height={hills} }}
         house \"inn\" ply={ply} {{ wall 0 0; wall 6 0; wall 6 4; wall 0 4 }}
         row count={count} spacing=8 {{ point -25 9; point 25 9; box-house width=\"3..5\" }}"
    )
}

#[test]
fn an_incremental_model_equals_a_cold_one() {
    let mut loader = Loader::new();
    let edits = [
        (FIRST, 6),
        (FIRST, 0),
        (Village { hills: 2, ply: 0.4, count: 4 }, 1),
        (Village { hills: 2, ply: 0.4, count: 5 }, 1),
        (Village { hills: 2, ply: 0.4, count: 3 }, 0),
        (Village { hills: 3, ply: 0.4, count: 3 }, 5),
    ];
    for (edit, rebuilt) in edits {
        // Blank lines move every node, which is no reason to rebuild it.
        let outcome = loader.load_str(&format!("{}{}", "\n".repeat(rebuilt), village(edit)));
        assert_eq!(outcome.rebuilt, rebuilt, "{edit:?}");
        assert_eq!(outcome.model.unwrap(), load_str(&village(edit)).unwrap());
        // A broken save in between costs nothing that was built.
        assert!(loader.load_str(&village(edit).replace("ply=", "ply=-")).model.is_none());
    }
}

#[test]
fn unchanged_objects_are_shared_and_replaced_ones_are_freed() {
    let mut loader = Loader::new();
    let before = loader.load_str(&village(FIRST)).model.unwrap();
    let after = loader.load_str(&village(Village { ply: 0.4, count: 3, ..FIRST }));
    assert_eq!(after.rebuilt, 1);
    let shared: Vec<_> = before.objects.iter().map(|object| Arc::strong_count(object) > 1).collect();
    assert_eq!(shared, [true, false, true, true, true, false]);
}

#[test]
fn a_superseded_load_gives_up_and_leaves_the_loader_usable() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, village(FIRST)).unwrap();
    let mut loader = Loader::new();
    assert!(loader.load_unless(&file, || true).is_none());
    assert_eq!(loader.load(&file).model.unwrap(), load_str(&village(FIRST)).unwrap());
}

#[test]
fn files_that_are_missing_are_still_listed() {
    let outcome = Loader::new().load_str("material \"m\" texture=\"no.png\"; terrain { heightmap \"none.png\" }");
    assert_eq!(outcome.files, ["no.png", "none.png"].map(std::path::PathBuf::from));
}

#[test]
fn the_maps_of_a_material_are_listed_too() {
    let outcome = Loader::new().load_str("material a normal-map=\"n.png\"; material b roughness-map=\"r.png\"");
    assert_eq!(outcome.files, ["n.png", "r.png"].map(std::path::PathBuf::from));
}
