//! The `gable` command.

mod arguments;
mod build;
mod check;
mod plan;
mod report;
mod trace;
#[cfg(feature = "viewer")]
mod view;
mod watch;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use report::{Failure, say};

#[cfg(not(all(windows, target_env = "gnu")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        #[cfg(feature = "viewer")]
        Command::View(input) => view::view(input),
        #[cfg(feature = "viewer")]
        Command::Render(arguments) => view::render(&arguments),
        #[cfg(not(feature = "viewer"))]
        Command::View(_) | Command::Render(_) => {
            Err(Failure::usage("this gable was built without its `viewer` feature, so it cannot draw"))
        }
        Command::Build(arguments) => build::build(&arguments),
        Command::Check(arguments) => check::check(&arguments),
        Command::Plan(arguments) => plan::plan(&arguments),
        Command::Trace(arguments) => trace::trace(&arguments),
        Command::New { file } => new(&file),
        Command::Completions { shell } => {
            let mut script = vec![];
            clap_complete::generate(shell, &mut Arguments::command(), "gable", &mut script);
            report::print(&String::from_utf8_lossy(&script))
        }
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn new(path: &Path) -> Result<(), Failure> {
    let write = || std::fs::File::create_new(path)?.write_all(include_bytes!("starter.kdl"));
    write().map_err(|error| match error.kind() {
        std::io::ErrorKind::AlreadyExists => {
            Failure::input(format!("`{}` already exists, and is left as it is", path.display()))
        }
        _ => Failure::writing(path, error),
    })?;
    say(format!("wrote {0}; see it with `gable view {0}`", path.display()));
    Ok(())
}
