//! What is printed, and how the program ends.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use meshbuilder::Model;
use scene::Outcome;

/// Why a command failed.
pub struct Failure {
    /// `None` if diagnostics have said it all.
    message: Option<String>,
    status: u8,
}

impl Failure {
    pub const REPORTED: Self = Self { message: None, status: 1 };

    pub fn input(message: impl Display) -> Self {
        Self { message: Some(message.to_string()), status: 1 }
    }

    pub fn usage(message: impl Display) -> Self {
        Self { status: 2, ..Self::input(message) }
    }

    pub fn writing(path: &Path, error: impl Display) -> Self {
        Self::input(format!("cannot write `{}`: {error}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        self.message.iter().for_each(|message| say(format!("error: {message}")));
        self.status.into()
    }
}

/// Writes a line to stderr. Unlike `eprintln!`, it does not panic when that is closed.
pub fn say(line: impl Display) {
    let _ = writeln!(io::stderr().lock(), "{line}");
}

/// Writes a command's result to stdout. A reader that has seen enough is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::input(format!("cannot print: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints an outcome's diagnostics, and returns its model.
pub fn model_of(outcome: &Outcome) -> Result<&Model, Failure> {
    if !outcome.diagnostics.is_empty() {
        let color = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        say(outcome.diagnostics.render(color).trim_end());
    }
    outcome.model.as_ref().ok_or(Failure::REPORTED)
}

/// Refuses to write over a file that was read.
pub fn protect(inputs: &[std::path::PathBuf], output: &Path) -> Result<(), Failure> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    match inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        true => Err(Failure::usage(format!(
            "`{}` is an input, and is left as it is; choose another output",
            output.display()
        ))),
        false => Ok(()),
    }
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn summary(model: &Model) -> String {
    format!("{}, {}", count(model.objects.len(), "object"), count(model.triangle_count(), "triangle"))
}

pub fn milliseconds(duration: Duration) -> String {
    format!("{:.1} ms", duration.as_secs_f64() * 1e3)
}

/// A path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn save(path: &Path, text: &str) -> Result<(), Failure> {
    export::write_atomically(path, |out| out.write_all(text.as_bytes())).map_err(|error| Failure::writing(path, error))
}

/// Shows how far a town has come, on a terminal, once that has taken long enough to wonder.
pub fn progress_bar() -> impl Fn(usize, usize) + Send + Sync {
    let (is_terminal, next_draw) = (io::stderr().is_terminal(), Mutex::new(None));
    move |done, total| {
        let Some(mut next_draw) = next_draw.lock().ok().filter(|_| is_terminal) else { return };
        let (now, filled) = (Instant::now(), 30 * done / total.max(1));
        if done == total {
            *next_draw = None;
            let _ = write!(io::stderr(), "\r{:70}\r", "");
        } else if now >= *next_draw.get_or_insert(now + Duration::from_millis(400)) {
            *next_draw = Some(now + Duration::from_millis(100));
            let _ = write!(io::stderr(), "\r[{:30}] {done} of {total} buildings", "=".repeat(filled));
        }
    }
}
