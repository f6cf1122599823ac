//! `gable check`.

use meshbuilder::{Faults, Object, Part};
use rayon::prelude::*;
use scene::{Diagnostic, Severity};
use serde_json::{Value, json};

use crate::arguments::Check;
use crate::report::{self, Failure};

struct Measured<'a> {
    object: &'a Object,
    faults: Vec<Faults>,
    /// Of each part; an open sheet has none.
    volumes: Vec<f64>,
}

impl<'a> Measured<'a> {
    fn new(object: &'a Object) -> Self {
        let volume = |part: &Part| if part.kind.is_closed() { part.mesh.volume() } else { 0.0 };
        Self {
            object,
            faults: object.parts.iter().map(Part::faults).collect(),
            volumes: object.parts.iter().map(volume).collect(),
        }
    }

    fn volume(&self) -> f64 {
        self.volumes.iter().sum::<f64>() + 0.0
    }

    fn is_sound(&self) -> bool {
        self.faults.iter().all(|faults| faults.is_sound())
    }

    fn line(&self, width: usize) -> String {
        let unsound = self.object.parts.iter().zip(&self.faults).filter(|(_, faults)| !faults.is_sound());
        let faults: Vec<_> = unsound.map(|(part, faults)| format!("{}: {faults}", part.kind.name())).collect();
        let verdict = if faults.is_empty() { "sound".into() } else { faults.join("; ") };
        let name = self.object.name.replace(char::is_control, "\u{fffd}");
        format!("{name:width$}  {:>9}  {:>14.6}  {verdict}\n", self.object.triangle_count(), self.volume())
    }

    fn json(&self) -> Value {
        let part = |((part, faults), volume): ((&Part, &Faults), &f64)| {
            json!({
                "name": format!("{}_{}", self.object.name, part.kind.name()),
                "triangles": part.mesh.triangle_count(),
                "volume": volume,
                "area": part.mesh.area(),
                "sound": faults.is_sound(),
            })
        };
        json!({
            "name": self.object.name,
            "triangles": self.object.triangle_count(),
            "volume": self.volume(),
            "sound": self.is_sound(),
            "parts": self.object.parts.iter().zip(&self.faults).zip(&self.volumes).map(part).collect::<Value>(),
        })
    }
}

fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    let label = |label: &scene::Label| {
        let at = label.location();
        json!({"file": at.file.to_string_lossy(), "line": at.line, "column": at.column, "text": label.text()})
    };
    json!({
        "severity": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message(),
        "hint": diagnostic.hint(),
        "labels": diagnostic.labels().iter().map(label).collect::<Value>(),
    })
}

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let outcome = arguments.input.loader().load(&arguments.input.input);
    let model = report::model_of(&outcome).ok();
    let objects = model.map_or(&[][..], |model| &model.objects);
    let measured: Vec<_> = objects.par_iter().map(|object| Measured::new(object)).collect();
    let unsound = measured.iter().filter(|measured| !measured.is_sound()).count();
    let ok = model.is_some() && unsound == 0;
    if arguments.json {
        let diagnostics: Value = outcome.diagnostics.iter().map(diagnostic_json).collect();
        let objects: Value = measured.iter().map(Measured::json).collect();
        report::print(&format!("{:#}\n", json!({"ok": ok, "diagnostics": diagnostics, "objects": objects})))?;
    } else if let Some(model) = model {
        let width = objects.iter().map(|object| object.name.chars().count()).max().unwrap_or(0).clamp(6, 40);
        let lines: String = measured.iter().map(|measured| measured.line(width)).collect();
        let verdict = if ok { "all sound".into() } else { format!("{unsound} not sound") };
        report::print(&format!(
            "{:width$}  triangles     volume (m³)\n{lines}{}, {verdict}\n",
            "object",
            report::summary(model)
        ))?;
    }
    if ok { Ok(()) } else { Err(Failure::REPORTED) }
}
