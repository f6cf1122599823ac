//! Real signals, sent to gable in the midst of a write.

use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{Folder, HUT, Running, wait_for};

/// It builds at once, as the copies share a mesh, and takes many seconds to write as an OBJ.
const LONG_WRITE: &str = "row count=400 { point 0 0; point 4000 0; fence sections=100 }";
/// Bytes that only the OBJ's temporary file comes to, and not that of a side file.
const WELL_UNDER_WAY: u64 = 1 << 20;

fn send(gable: &Running, signal: Signal) {
    kill(Pid::from_raw(gable.child.id().cast_signed()), signal).unwrap();
}

fn end_of(mut gable: Running) -> ExitStatus {
    wait_for("the end", || gable.child.try_wait().unwrap())
}

fn wait_for_temporary_file(folder: &Folder, bytes: u64) {
    let is_long = |name: &str| folder.path(name).metadata().is_ok_and(|metadata| metadata.len() >= bytes);
    wait_for("a temporary file", || folder.names().into_iter().find(|name| name.ends_with(".tmp") && is_long(name)));
}

#[test]
fn a_signal_ends_a_long_write_and_leaves_only_the_old_files() {
    let folder = Folder::new();
    folder.write("a.kdl", HUT).succeed(&["build", "a.kdl", "-o", "a.obj"]);
    folder.write("a.kdl", LONG_WRITE);
    let names = folder.names();
    let old = [folder.read("a.obj"), folder.read("a.mtl")];
    for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGHUP] {
        for more in [&[][..], &["--watch"]] {
            let gable = Running::start(folder.command(&["build", "a.kdl", "-o", "a.obj"]).args(more));
            wait_for_temporary_file(&folder, WELL_UNDER_WAY);
            send(&gable, signal);
            if is_ignored(signal) {
                // These tests were started so, and gable has taken that over.
                send(&gable, Signal::SIGTERM);
                end_of(gable);
            } else {
                assert_eq!(end_of(gable).signal(), Some(signal as i32));
            }
            assert_eq!(folder.names(), names);
            assert!([folder.read("a.obj"), folder.read("a.mtl")] == old);
        }
    }
}

/// Whether a child of this process outlives a signal, as under `nohup` or in a script's background job.
fn is_ignored(signal: Signal) -> bool {
    Command::new("sh").args(["-c", &format!("kill -{} $$", signal as i32)]).status().unwrap().success()
}

#[test]
fn a_signal_ends_the_wait_for_a_fifos_reader() {
    let folder = Folder::new();
    assert!(Command::new("mkfifo").arg(folder.path("a.obj")).status().unwrap().success());
    let gable = Running::start(&mut folder.write("a.kdl", HUT).command(&["build", "a.kdl", "-o", "a.obj"]));
    wait_for_temporary_file(&folder, 0);
    send(&gable, Signal::SIGTERM);
    assert_eq!(end_of(gable).signal(), Some(Signal::SIGTERM as i32));
    assert_eq!(folder.names(), ["a.kdl", "a.obj"]);
}

#[test]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let folder = Folder::new();
    folder.write("a.kdl", HUT);
    let gable = Running::start(&mut folder.command_after("trap '' HUP", &["build", "a.kdl", "-o", "a.glb", "--watch"]));
    gable.expect("1 object");
    send(&gable, Signal::SIGHUP);
    folder.write_by_rename("a.kdl", "box-house; box-house");
    gable.expect("2 objects");
    send(&gable, Signal::SIGTERM);
    assert_eq!(end_of(gable).signal(), Some(Signal::SIGTERM as i32));
}
