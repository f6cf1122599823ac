//! What is printed. A command's result goes to stdout, and all else to stderr.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use meshbuilder::Model;
use scene::Outcome;

use crate::failure::Failure;

static IS_QUIET: AtomicBool = AtomicBool::new(false);

/// From now on only errors are told.
pub fn keep_quiet() {
    IS_QUIET.store(true, Ordering::Relaxed);
}

/// Writes a line to stderr, unless that is to be kept quiet.
pub fn say(line: impl Display) {
    if !IS_QUIET.load(Ordering::Relaxed) {
        say_error(line);
    }
}

/// Unlike `eprintln!`, it does not panic when stderr is closed.
fn say_error(line: impl Display) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// Writes a command's result to stdout.
pub fn print(text: &str) -> Result<(), Failure> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        Ok(()) => Ok(()),
        // A reader that has seen enough is no failure.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Err(error) => Err(Failure::input(format!("cannot print: {error}"))),
    }
}

pub fn failure(failure: &Failure) {
    match failure {
        Failure::Reported => {}
        Failure::Input(message) | Failure::Usage(message) => say_error(format!("error: {message}")),
    }
}

/// Prints an outcome's diagnostics, and returns its model.
pub fn model_of(outcome: &Outcome) -> Result<&Model, Failure> {
    diagnostics(outcome)?;
    outcome.model.as_ref().ok_or(Failure::Reported)
}

/// Prints the diagnostics, and fails if one is an error.
pub fn diagnostics(outcome: &Outcome) -> Result<(), Failure> {
    let text = outcome.diagnostics.render(wants_color());
    if outcome.diagnostics.has_errors() {
        say_error(text.trim_end());
        return Err(Failure::Reported);
    }
    if !outcome.diagnostics.is_empty() {
        say(text.trim_end());
    }
    Ok(())
}

fn wants_color() -> bool {
    let is_turned_off = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    io::stderr().is_terminal() && !is_turned_off
}

/// Text from a scene, without the control characters that a terminal would act on.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// As in "1 house" and "2 houses".
pub fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

pub fn summary(model: &Model) -> String {
    format!("{}, {}", count(model.objects.len(), "object"), count(model.triangle_count(), "triangle"))
}

pub fn milliseconds(duration: Duration) -> String {
    format!("{:.1} ms", duration.as_secs_f64() * 1e3)
}
