//! The flags of `gable build` that make a file for a game.

use crate::support::{Folder, HUT};

#[test]
fn a_flag_that_cannot_be_followed_is_bad_usage() {
    let folder = Folder::new();
    folder.write("a.kdl", HUT);
    for (output, flag, cause) in [
        ("a.obj", "--chunk=50", "`--chunk` is only for .glb"),
        ("a.stl", "--compress", "`--compress` is only for .glb"),
        ("a.obj", "--lightmap", "`--lightmap` is only for .glb"),
        ("a.obj", "--hinged", "`--hinged` is only for .glb"),
        ("a.stl", "--colliders", "`--colliders` is only for .glb"),
        ("a.glb", "--z-up", "`--z-up` is only for .stl"),
        ("a.glb", "--chunk=0", "from 1 to 100000 metres"),
    ] {
        let ran = folder.run(&["build", "a.kdl", "-o", output, flag]);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{flag}: {}", ran.stderr);
        assert!(!folder.path(output).exists());
    }
}

#[test]
fn the_flags_combine_and_the_grid_and_hints_are_told() {
    let folder = Folder::new();
    folder.write("a.kdl", format!("sun\n{}", HUT.replace("hut", "water-wheel")));
    let ran = folder.succeed(&["build", "a.kdl", "-o", "a.glb"]);
    assert!(ran.stderr.contains("warning: Godot takes the `wheel` in `water-wheel`"), "{}", ran.stderr);

    let ran =
        folder.succeed(&["build", "a.kdl", "-o", "a.glb", "--chunk=50", "--compress", "--lightmap", "--collision"]);
    assert!(ran.stderr.contains("on a grid of 0.977 mm"), "{}", ran.stderr);
    let file = String::from_utf8_lossy(&folder.read("a.glb")).into_owned();
    for expected in ["chunk_0_0_solids-col", "EXT_meshopt_compression", "TEXCOORD_1", "KHR_lights_punctual"] {
        assert!(file.contains(expected), "{expected}");
    }
}

#[test]
fn hinges_at_level_2_get_a_warning() {
    let folder = Folder::new();
    folder.write("a.kdl", HUT);
    for level in ["1", "2"] {
        let ran = folder.succeed(&["build", "a.kdl", "-o", "a.glb", "--hinged", "--lod", level]);
        assert_eq!(ran.stderr.contains("doors are painted on"), level == "2", "{}", ran.stderr);
    }
}
