//! The `wing` node, and what it inherits from its house.

use house::{House, Wing};

use super::body;
use crate::diagnostic::Diagnostic;
use crate::schema::{Element, Field, Kind, Reader, Spec};

pub static WING: Spec = Spec {
    name: "wing",
    doc: "A further volume of the house. Volumes whose insides overlap or touch are one interior. It takes the house's \
          `ply`, `height`, `storeys`, materials, `roof` (less dormers), `windows`, `joinery`, `floors`, `foundation` and `trim` for its \
          defaults, laid over as with `like`.",
    arguments: &[Field::new("name", Kind::Text, "For messages.").or_else("its number")],
    properties: &[
        &[
            Field::coordinate("x", "Its origin, on the house's plan.").or(0.0),
            Field::coordinate("y", "Its origin, on the house's plan.").or(0.0),
            Field::angle("turn", [-3600.0, 3600.0], "Counter-clockwise, about its own origin.").or(0.0),
            Field::whole("storey", [0, 999], "The house's storey at which it starts. Its own count from there.")
                .or(0.0),
            Field::flag("blind", false, "It takes none of the house's `windows`."),
        ],
        body::FIELDS,
    ],
    children: body::nodes_and![],
    most: Wing::MAX_COUNT,
};

const INHERITED_FIELDS: [&str; 6] = ["ply", "height", "storeys", "exterior", "interior", "railings"];
const INHERITED_NODES: [&str; 6] = ["roof", "windows", "joinery", "floors", "foundation", "trim"];
/// Shapes whose proportions a pitch that was meant for another shape would spoil.
const CURVED_SHAPES: [&str; 3] = ["dome", "onion", "round"];

/// The wings of a house that has been read from `node`.
pub fn read_all(node: Reader, house: &House, has_rooms: bool) -> Result<Vec<Wing>, Diagnostic> {
    let mut wings = Vec::new();
    for own in node.children("wing") {
        let element = with_inheritance(own, node);
        let whole = Reader { element: &element, context: own.context, dice: own.dice };
        let mut body = body::read(whole, has_rooms)?;
        if body.floors.is_none() {
            body.floors.clone_from(&house.floors);
        }
        let name = own.optional_text("name").map_or((wings.len() + 1).to_string(), String::from);
        let mut wing = Wing::new(name, body);
        wing.at = own.point();
        wing.turn = own.number("turn");
        wing.storey = own.whole("storey");
        wings.push(wing);
    }
    Ok(wings)
}

/// The wing's node as if it spelled out what it has from the house. It gets the house's own roll of
/// each range, so that they match.
fn with_inheritance(wing: Reader, house: Reader) -> Element {
    let mut element = wing.element.clone();
    element.inherit(&house.settled(), |name| INHERITED_FIELDS.contains(&name));
    for inherited in house.all_children().filter(|child| INHERITED_NODES.contains(&child.kind())) {
        let base = inherited.settled();
        let kind = inherited.kind();
        if kind == "windows" {
            if wing.child(kind).is_none() && !wing.flag("blind") {
                element.children.push(base);
            }
            continue;
        }
        let place = element.children.iter().position(|child| child.spec.is(base.spec)).unwrap_or_else(|| {
            element.children.push(Element::empty(base.spec, base.span.clone()));
            element.children.len() - 1
        });
        let is_wanted = |name: &str| kind != "roof" || suits_roof(name, wing.child("roof"), inherited);
        element.children[place].inherit(&base, is_wanted);
    }
    element
}

/// Whether a field of the house's roof holds for a wing's too, given what that says itself.
fn suits_roof(field: &str, own: Option<Reader>, inherited: Reader) -> bool {
    let says = |name: &str| own.is_some_and(|own| own.has(name));
    let shape = match own {
        Some(own) if own.has("shape") => own.text("shape"),
        _ => inherited.text("shape"),
    };
    match field {
        "pitch" | "height" => {
            let is_another_curve = shape != inherited.text("shape") && CURVED_SHAPES.contains(&shape);
            !says("pitch") && !says("height") && !is_another_curve
        }
        "overhang-side" | "overhang-front" => !says("overhang"),
        "parapet" => shape == "flat",
        "battlements" | "merlon" | "crenel" => {
            shape == "flat" && own.is_none_or(|own| own.optional_number("parapet") != Some(0.0))
        }
        _ => true,
    }
}
