//! What commands do to the files, links and pipes that are where they write.

use std::collections::BTreeMap;
use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::net::UnixStream;
use std::process::Command;

use crate::support::{Folder, HUT, Running};

const TILE: &str = "material \"tile\" texture=\"tile-0.png\"\ninclude \"kit.kdl\"\nbox-house exterior=\"tile\"\n";

/// A command of each kind that needs no graphics, up to its output.
const WRITERS: [(&[&str], &str); 5] = [
    (&["build", "tile.kdl", "-o"], "out.glb"),
    (&["build", "tile.kdl", "-o"], "out.stl"),
    (&["build", "tile.kdl", "-o"], "out.obj"),
    (&["plan", "tile.kdl", "-o"], "out.svg"),
    (&["trace", "tile-0.png", "-o"], "out.geojson"),
];

/// A scene with an include and a texture.
fn project() -> Folder {
    let folder = Folder::new();
    folder.write("tile.kdl", TILE).write("kit.kdl", HUT);
    image::GrayImage::new(4, 4).save(folder.path("tile-0.png")).unwrap();
    folder
}

/// The name and content of each plain file.
fn contents(folder: &Folder) -> BTreeMap<String, Vec<u8>> {
    let names = folder.names().into_iter().filter(|name| folder.path(name).is_file());
    names.map(|name| (name.clone(), folder.read(&name))).collect()
}

fn text(folder: &Folder, name: &str) -> String {
    String::from_utf8(folder.read(name)).unwrap()
}

fn mode(folder: &Folder, name: &str) -> u32 {
    folder.path(name).metadata().unwrap().mode() & 0o7777
}

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

/// What a command writes to a plain file.
fn expected(command: &[&str], output: &str) -> Vec<u8> {
    let folder = project();
    folder.succeed(&[command, &[output]].concat());
    folder.read(output)
}

#[track_caller]
fn assert_refused(folder: &Folder, arguments: &[&str], reason: &str) {
    let before = contents(folder);
    let ran = folder.run(arguments);
    assert!(ran.status == 1 && ran.stderr.contains(reason), "{arguments:?}: {}", ran.stderr);
    assert!(contents(folder) == before, "{arguments:?}");
}

#[test]
fn no_output_replaces_an_input_under_any_name() {
    for (command, output) in WRITERS {
        let folder = project();
        fs::create_dir(folder.path("sub")).unwrap();
        symlink(".", folder.path("here")).unwrap();
        let inputs: &[&str] =
            if command[0] == "trace" { &["tile-0.png"] } else { &["tile.kdl", "kit.kdl", "tile-0.png"] };
        for input in inputs {
            symlink(input, folder.path(output)).unwrap();
            assert_refused(&folder, &[command, &[&format!("sub/../here/{output}")]].concat(), "is an input");
            fs::remove_file(folder.path(output)).unwrap();
            fs::hard_link(folder.path(input), folder.path(output)).unwrap();
            assert_refused(&folder, &[command, &[output]].concat(), "is an input");
            fs::remove_file(folder.path(output)).unwrap();
        }
    }
}

#[test]
fn a_plan_does_not_replace_its_map_nor_a_picture_its_texture() {
    let folder = project();
    let map = r#"{"type": "Feature", "properties": {"building": "yes"}, "geometry": {"type": "Polygon",
        "coordinates": [[[10, 50], [10.0001, 50], [10.0001, 50.0001], [10, 50.0001], [10, 50]]]}}"#;
    folder.write("map.geojson", map);
    assert_refused(&folder, &["plan", "map.geojson", "-o", "./map.geojson"], "is an input");
    if cfg!(feature = "viewer") {
        assert_refused(&folder, &["render", "tile.kdl", "-o", "tile-0.png"], "is an input");
    }
}

#[test]
fn a_side_file_gives_way_to_an_input_at_each_save() {
    let folder = project();
    let texture = folder.read("tile-0.png");
    folder.write("tile.kdl", TILE.replace("include \"kit.kdl\"", "include \"tile.mtl\"")).write("tile.mtl", "");
    let gable = Running::start(&mut folder.command(&["build", "tile.kdl", "-o", "tile.obj", "--watch"]));
    gable.expect("`tile.mtl` is an input, and is left as it is; the OBJ uses `tile.gable.mtl`");
    gable.expect("`tile-0.png` is an input");
    gable.expect("1 object");
    let names = folder.names();

    folder.write_by_rename("tile.mtl", "box-house x=20 exterior=\"tile\"");
    gable.expect("2 objects");
    assert_eq!(folder.names(), names);
    assert_eq!(folder.read("tile-0.png"), texture);
    assert!(text(&folder, "tile.obj").starts_with("mtllib tile.gable.mtl\n"));
    assert!(text(&folder, "tile.gable.mtl").contains("map_Kd tile-0.gable.png\n"));
}

#[test]
fn an_exported_picture_is_kept_once_it_is_an_input() {
    let folder = project();
    folder.succeed(&["build", "tile.kdl", "-o", "out.obj"]);
    let inode = folder.path("out-0.png").metadata().unwrap().ino();
    folder.write("tile.kdl", TILE.replace("tile-0.png", "out-0.png"));
    assert!(folder.succeed(&["build", "tile.kdl", "-o", "out.obj"]).stderr.contains("`out-0.png` is an input"));
    assert_eq!(folder.path("out-0.png").metadata().unwrap().ino(), inode);
}

#[test]
fn a_replaced_file_keeps_its_mode_and_owner_and_a_read_only_one_is_refused() {
    for (command, output) in WRITERS {
        let folder = project();
        let arguments = [command, &[output]].concat();
        folder.write(output, "old");
        // This works only for root.
        let _ = chown(folder.path(output), Some(1234), Some(5678));
        let old = folder.path(output).metadata().unwrap();
        for read_only in [0o444, 0o464] {
            set_mode(&folder, output, read_only);
            assert_refused(&folder, &arguments, "read-only");
        }
        for kept in [0o600, 0o777] {
            set_mode(&folder, output, kept);
            folder.succeed(&arguments);
            assert_eq!(mode(&folder, output), kept);
        }
        let new = folder.path(output).metadata().unwrap();
        assert_eq!([new.uid(), new.gid()], [old.uid(), old.gid()]);
    }
}

#[test]
fn a_read_only_side_file_stops_the_whole_obj() {
    let folder = project();
    let arguments = ["build", "tile.kdl", "-o", "out.obj"];
    folder.succeed(&arguments);
    image::GrayImage::new(8, 8).save(folder.path("tile-0.png")).unwrap();
    folder.write("kit.kdl", "box-house x=20 exterior=\"#f00\"");
    for name in ["out.mtl", "out-0.png"] {
        set_mode(&folder, name, 0o444);
        assert_refused(&folder, &arguments, &format!("`{name}` is read-only"));
        set_mode(&folder, name, 0o640);
    }
    assert!(!folder.succeed(&arguments).stderr.contains("warning"));
    assert_eq!([mode(&folder, "out.mtl"), mode(&folder, "out-0.png")], [0o640; 2]);
}

#[test]
fn a_new_file_has_what_the_umask_leaves() {
    let folder = project();
    for arguments in [&["build", "tile.kdl", "-o", "out.obj"][..], &["new", "new.kdl"]] {
        assert!(folder.command_after("umask 027", arguments).output().unwrap().status.success());
    }
    for name in ["out.obj", "out.mtl", "out-0.png", "new.kdl"] {
        assert_eq!(mode(&folder, name), 0o640);
    }
}

#[test]
fn a_write_that_runs_out_of_room_leaves_all_files_as_they_were() {
    let folder = project();
    folder.succeed(&["build", "tile.kdl", "-o", "out.obj"]);
    folder.write("kit.kdl", "fence sections=100");
    let before = contents(&folder);
    // Room for the side files, and not for the OBJ.
    let ran = folder.command_after("ulimit -f 200", &["build", "tile.kdl", "-o", "out.obj"]).output().unwrap();
    assert_eq!(ran.status.code(), Some(1));
    assert!(contents(&folder) == before);
}

#[test]
fn links_are_written_through_also_to_where_nothing_is_yet() {
    for (command, output) in WRITERS.into_iter().chain([(&["new"][..], "out.kdl")]) {
        let folder = project();
        fs::create_dir(folder.path("sub")).unwrap();
        symlink("sub/link", folder.path(output)).unwrap();
        symlink("real", folder.path("sub/link")).unwrap();
        folder.succeed(&[command, &[output]].concat());
        if command != ["new"] {
            folder.write("sub/real", "old").succeed(&[command, &[output]].concat());
        }
        assert!(folder.path(output).is_symlink() && folder.path("sub/link").is_symlink());
        assert!(folder.read("sub/real") == expected(command, output));
    }
}

#[test]
fn a_folder_or_a_circle_of_links_is_refused() {
    let folder = project();
    fs::create_dir(folder.path("a.obj")).unwrap();
    assert_refused(&folder, &["build", "tile.kdl", "-o", "a.obj"], "it is a folder");
    symlink("b.obj", folder.path("b.obj")).unwrap();
    assert_refused(&folder, &["build", "tile.kdl", "-o", "b.obj"], "cannot write `b.obj`");
}

#[test]
fn a_fifo_is_written_to() {
    for (command, output) in WRITERS.into_iter().chain([(&["new"][..], "out.kdl")]) {
        let folder = project();
        assert!(Command::new("mkfifo").arg(folder.path(output)).status().unwrap().success());
        let path = folder.path(output);
        let reader = std::thread::spawn(move || fs::read(path).unwrap());
        folder.succeed(&[command, &[output]].concat());
        assert!(folder.path(output).metadata().unwrap().file_type().is_fifo());
        assert!(reader.join().unwrap() == expected(command, output));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_device_is_written_to() {
    let folder = project();
    // Root gets a null device of its own, as a fault here would let it replace the system's.
    if folder.path("tile.kdl").metadata().unwrap().uid() != 0 {
        symlink("/dev/null", folder.path("null")).unwrap();
    } else if !Command::new("mknod").arg(folder.path("null")).args(["c", "1", "3"]).status().unwrap().success()
        || File::open(folder.path("null")).is_err()
    {
        return;
    }
    symlink("null", folder.path("out.glb")).unwrap();
    for output in ["null", "out.glb"] {
        folder.succeed(&["build", "tile.kdl", "-o", output]);
        assert!(folder.path(output).metadata().unwrap().file_type().is_char_device());
    }
}

#[test]
fn standard_output_gets_the_files_bytes_and_no_message() {
    for (command, output) in WRITERS {
        let folder = project();
        symlink("/dev/stdout", folder.path(output)).unwrap();
        for setup in ["true", "exec 2>&1"] {
            let ran = folder.command_after(setup, &[command, &[output]].concat()).output().unwrap();
            assert!(ran.status.success() && ran.stdout == expected(command, output), "{setup}; {output}");
        }
    }
}

#[test]
fn a_stream_without_an_extension_gets_the_commands_first_format() {
    let folder = project();
    symlink("/dev/stdout", folder.path("stream")).unwrap();
    for (command, output) in [WRITERS[0], WRITERS[3], WRITERS[4]] {
        assert!(folder.command(command).arg("stream").output().unwrap().stdout == expected(command, output));
    }
    assert_eq!(folder.run(&["build", "tile.kdl", "-o", "plain"]).status, 2);
}

#[test]
fn standard_output_may_be_an_open_file_or_a_socket() {
    let (command, output) = WRITERS[0];
    let arguments = [command, &[output]].concat();
    let glb = expected(command, output);
    let folder = project();
    symlink("/dev/stdout", folder.path(output)).unwrap();

    folder.write("log", "before");
    assert!(folder.command_after("exec >>log", &arguments).output().unwrap().status.success());
    assert!(folder.read("log") == [b"before", &glb[..]].concat());
    assert_eq!(folder.command_after("exec >>kit.kdl", &arguments).output().unwrap().status.code(), Some(1));
    assert_eq!(text(&folder, "kit.kdl"), HUT);

    let (mut ours, theirs) = UnixStream::pair().unwrap();
    let _gable = Running::start(folder.command(&arguments).stdout(OwnedFd::from(theirs)));
    let mut received = vec![];
    ours.read_to_end(&mut received).unwrap();
    assert!(received == glb);
}

#[test]
fn a_closed_pipe_is_an_error_like_any_other() {
    let folder = project();
    // More than a pipe holds.
    folder.write("kit.kdl", "fence sections=300");
    for output in ["out.glb", "out.obj", "out.stl"] {
        symlink("/dev/stdout", folder.path(output)).unwrap();
        let names = folder.names();
        let (_, writer) = std::io::pipe().unwrap();
        let ran = folder.command(&["build", "tile.kdl", "-o", output]).stdout(writer).output().unwrap();
        assert_eq!(ran.status.code(), Some(1));
        assert!(String::from_utf8(ran.stderr).unwrap().starts_with("error: cannot write"));
        assert_eq!(folder.names(), names);
    }
}

#[test]
#[cfg(feature = "viewer")]
#[ignore = "needs OpenGL"]
fn a_picture_is_written_as_any_other_output() {
    let folder = project();
    let command = ["render", "tile.kdl", "--size", "32x18", "-o"];
    let arguments = [&command[..], &["out.png"]].concat();
    set_mode(folder.write("out.png", "old"), "out.png", 0o400);
    assert_refused(&folder, &arguments, "read-only");
    set_mode(&folder, "out.png", 0o600);
    folder.succeed(&arguments);
    assert_eq!(mode(&folder, "out.png"), 0o600);
    symlink("/dev/stdout", folder.path("stream")).unwrap();
    assert!(folder.command(&command).arg("stream").output().unwrap().stdout == folder.read("out.png"));
}
