//! A guide's answers, in the protocol's terms.

use meshbuilder::Color;
use scene::Position;
use scene::editor::{Completion, CompletionKind, Guide, Symbol};
use serde_json::{Value, json};

use super::protocol::{Refusal, range, read_range};

/// The protocol's number for all text at each change. Changes to a range are understood too.
const FULL_SYNC: u8 = 1;

pub fn capabilities() -> Value {
    json!({
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": FULL_SYNC, "save": true},
            "completionProvider": {"triggerCharacters": ["=", "\"", "|", "/"]},
            "hoverProvider": true,
            "definitionProvider": true,
            "documentSymbolProvider": true,
            "colorProvider": true,
            "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        },
        "serverInfo": {"name": "gable", "version": env!("CARGO_PKG_VERSION")},
    })
}

pub fn completions(guide: &Guide, position: Position) -> Value {
    guide.completions(position).iter().enumerate().map(completion).collect()
}

fn completion((rank, completion): (usize, &Completion)) -> Value {
    // The protocol's kinds are those of code: class, property, enum member, colour, reference, file, folder, text.
    let kind = match completion.kind {
        CompletionKind::Node => 7,
        CompletionKind::Property => 10,
        CompletionKind::Word => 20,
        CompletionKind::Material => 16,
        CompletionKind::Definition => 18,
        CompletionKind::File => 17,
        CompletionKind::Folder => 19,
        _ => 1,
    };
    let mut item = json!({
        "label": completion.label,
        "kind": kind,
        "sortText": format!("{rank:05}"),
        "filterText": completion.label,
        "textEdit": {"range": range(&completion.replaces), "newText": completion.text},
    });
    if !completion.markdown.is_empty() {
        item["documentation"] = markdown(&completion.markdown);
    }
    item
}

pub fn hover(guide: &Guide, position: Position) -> Value {
    let hover = guide.hover(position);
    hover.map(|hover| json!({"contents": markdown(&hover.markdown), "range": range(&hover.range)})).into()
}

fn markdown(text: &str) -> Value {
    json!({"kind": "markdown", "value": text})
}

pub fn outline(symbols: &[Symbol]) -> Value {
    let mut all = vec![];
    for symbol in symbols {
        // File, class, constant and object.
        let kind = match symbol.kind.as_str() {
            "include" => 1,
            "define" => 5,
            "material" => 14,
            _ => 19,
        };
        let mut own = json!({"name": symbol.name, "detail": symbol.kind, "kind": kind});
        // `json!` would copy each of these, and so each level once for each level above it.
        own["range"] = range(&symbol.range);
        own["selectionRange"] = range(&symbol.kind_range);
        own["children"] = outline(&symbol.children);
        all.push(own);
    }
    all.into()
}

pub fn colors(guide: &Guide) -> Value {
    let mut all = vec![];
    for swatch in guide.swatches() {
        let [red, green, blue] = swatch.color.0.map(|level| f64::from(level) / 255.0);
        let color = json!({"red": red, "green": green, "blue": blue, "alpha": 1});
        all.push(json!({"range": range(&swatch.range), "color": color}));
    }
    all.into()
}

/// How a colour that was picked is written.
pub fn color_presentations(parameters: &Value) -> Result<Value, Refusal> {
    let mut color = Color::WHITE;
    for (level, name) in color.0.iter_mut().zip(["red", "green", "blue"]) {
        let share = parameters["color"][name].as_f64().ok_or_else(|| Refusal::lacks("color"))?;
        *level = (share * 255.0).round() as u8;
    }
    let text = color.to_string();
    let replaced = range(&read_range(&parameters["range"])?);
    Ok(json!([{"label": text, "textEdit": {"range": replaced, "newText": text}}]))
}
