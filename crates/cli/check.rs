//! `gable check`.

use std::collections::HashMap;
use std::sync::Arc;

use meshbuilder::{Faults, Model, Object, Part, PartKind};
use rayon::prelude::*;
use scene::{Diagnostic, Diagnostics, Label, Severity};
use serde_json::{Value, json};

use crate::arguments::Check;
use crate::failure::Failure;
use crate::report;

const NAME_HEADING: &str = "object";
/// Characters in the widest column of names. A longer name pushes only its own line out.
const WIDEST_NAME_COLUMN: usize = 40;

pub fn check(arguments: &Check) -> Result<(), Failure> {
    let outcome = arguments.input.loader().load(&arguments.input.input);
    let model = report::model_of(&outcome).ok();
    let objects: Vec<MeasuredObject> = match model {
        Some(model) => measure(model),
        None => vec![],
    };
    let is_ok = model.is_some() && objects.iter().all(MeasuredObject::is_sound);

    if arguments.json {
        report::print(&format!("{:#}\n", report_json(is_ok, &outcome.diagnostics, &objects)))?;
    } else if let Some(model) = model {
        report::print(&table(model, &objects))?;
    }
    if is_ok { Ok(()) } else { Err(Failure::Reported) }
}

/// Measures each mesh once, however many objects share it.
fn measure(model: &Model) -> Vec<MeasuredObject<'_>> {
    let parts = model.objects.iter().flat_map(|object| &object.parts);
    let distinct: HashMap<_, _> = parts.map(|part| (identity(part), part)).collect();
    let measured: HashMap<_, _> = distinct.into_par_iter().map(|(key, part)| (key, MeasuredPart::new(part))).collect();
    let mut objects = Vec::with_capacity(model.objects.len());
    for object in &model.objects {
        let parts = object.parts.iter().map(|part| measured[&identity(part)].scaled(object.placement.scale));
        objects.push(MeasuredObject { object, parts: parts.collect() });
    }
    objects
}

/// Its mesh's address, and its kind.
fn identity(part: &Part) -> (usize, PartKind) {
    (Arc::as_ptr(&part.mesh).addr(), part.kind)
}

#[derive(Clone, Copy)]
struct MeasuredPart<'a> {
    part: &'a Part,
    faults: Faults,
    /// An open sheet has none.
    volume: f64,
    area: f64,
}

impl<'a> MeasuredPart<'a> {
    fn new(part: &'a Part) -> Self {
        let volume = if part.kind.is_closed() { part.mesh.volume() } else { 0.0 };
        Self { part, faults: part.faults(), volume, area: part.mesh.area() }
    }

    fn scaled(self, scale: f64) -> Self {
        Self { volume: self.volume * scale.powi(3), area: self.area * scale.powi(2), ..self }
    }

    fn json(&self, object_name: &str) -> Value {
        json!({
            "name": format!("{object_name}_{}", self.part.kind.name()),
            "triangles": self.part.mesh.triangle_count(),
            "volume": self.volume,
            "area": self.area,
            "sound": self.faults.is_sound(),
        })
    }
}

struct MeasuredObject<'a> {
    object: &'a Object,
    parts: Vec<MeasuredPart<'a>>,
}

impl MeasuredObject<'_> {
    fn volume(&self) -> f64 {
        // The sum of nothing is -0, and adding 0 drops that sign.
        self.parts.iter().map(|part| part.volume).sum::<f64>() + 0.0
    }

    fn is_sound(&self) -> bool {
        self.parts.iter().all(|part| part.faults.is_sound())
    }

    /// "sound", or what is wrong with each part that is not.
    fn verdict(&self) -> String {
        let mut complaints = vec![];
        for MeasuredPart { part, faults, .. } in &self.parts {
            if !faults.is_sound() {
                complaints.push(format!("{}: {faults}", part.kind.name()));
            }
        }
        if complaints.is_empty() { "sound".into() } else { complaints.join("; ") }
    }

    fn table_row(&self, name_width: usize) -> String {
        let name = report::printable(&self.object.name);
        let triangles = self.object.triangle_count();
        format!("{name:name_width$}  {triangles:>9}  {:>14.6}  {}\n", self.volume(), self.verdict())
    }

    fn json(&self) -> Value {
        json!({
            "name": self.object.name,
            "triangles": self.object.triangle_count(),
            "volume": self.volume(),
            "sound": self.is_sound(),
            "parts": self.parts.iter().map(|part| part.json(&self.object.name)).collect::<Value>(),
        })
    }
}

fn table(model: &Model, objects: &[MeasuredObject]) -> String {
    let longest_name = model.objects.iter().map(|object| object.name.chars().count()).max().unwrap_or(0);
    let name_width = longest_name.clamp(NAME_HEADING.len(), WIDEST_NAME_COLUMN);
    let mut table = format!("{NAME_HEADING:name_width$}  triangles     volume (m³)\n");
    for object in objects {
        table += &object.table_row(name_width);
    }

    let unsound = objects.iter().filter(|object| !object.is_sound()).count();
    let verdict = if unsound == 0 { "all sound".into() } else { format!("{unsound} not sound") };
    table += &format!("{}, {verdict}\n", report::summary(model));
    table
}

fn report_json(is_ok: bool, diagnostics: &Diagnostics, objects: &[MeasuredObject]) -> Value {
    json!({
        "ok": is_ok,
        "diagnostics": diagnostics.iter().map(diagnostic_json).collect::<Value>(),
        "omitted": diagnostics.omitted(),
        "objects": objects.iter().map(MeasuredObject::json).collect::<Value>(),
    })
}

fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    json!({
        "severity": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message(),
        "hint": diagnostic.hint(),
        "labels": diagnostic.labels().iter().map(label_json).collect::<Value>(),
    })
}

fn label_json(label: &Label) -> Value {
    let at = label.location();
    json!({"file": at.file.to_string_lossy(), "line": at.line, "column": at.column, "text": label.text()})
}
