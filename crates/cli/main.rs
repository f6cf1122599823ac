//! The `gable` command.
//!
//! Each subcommand has a module of its name. They share `arguments`, `failure`, `output`, `report`
//! and `watch`.

mod arguments;
mod build;
mod check;
#[cfg(feature = "viewer")]
mod distance;
mod failure;
mod lsp;
mod new;
mod output;
#[cfg(feature = "viewer")]
mod picture;
mod plan;
mod progress;
#[cfg(feature = "viewer")]
mod render;
mod report;
mod signals;
mod tiles;
mod trace;
#[cfg(feature = "viewer")]
mod view;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use arguments::{Arguments, Command};
use failure::Failure;

#[cfg(not(all(windows, target_env = "gnu")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    if let Some(path) = command.output() {
        output::keep_messages_out_of(path);
    }
    signals::clean_up_when_stopped();
    match run(command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            report::failure(&failure);
            failure.exit_code()
        }
    }
}

fn run(command: Command) -> Result<(), Failure> {
    if let Some(input) = command.input()
        && let Err(error) = input.map_options().check(&input.input)
    {
        let flags = "--detail, --bounds, --origin, --heightmap and --buildings-only";
        return Err(Failure::usage(format!("{flags} are for maps, and {error}")));
    }
    match command {
        #[cfg(feature = "viewer")]
        Command::View(input) => view::view(input),
        #[cfg(feature = "viewer")]
        Command::Render(arguments) => render::render(&arguments),
        #[cfg(not(feature = "viewer"))]
        Command::View(_) | Command::Render(_) => {
            Err(Failure::usage("this gable was built without its `viewer` feature, so it cannot draw"))
        }
        Command::Build(arguments) => build::build(&arguments),
        Command::Check(arguments) => check::check(&arguments),
        Command::Plan(arguments) => plan::plan(&arguments),
        Command::Trace(arguments) => trace::trace(&arguments),
        Command::Lsp { .. } => lsp::serve(),
        Command::New { file } => new::new(&file),
        Command::Completions { shell } => print_completions(shell),
    }
}

fn print_completions(shell: Shell) -> Result<(), Failure> {
    // Written straight to stdout, clap would panic when the reader closes it.
    let mut script = vec![];
    clap_complete::generate(shell, &mut Arguments::command(), "gable", &mut script);
    report::print(&String::from_utf8_lossy(&script))
}
