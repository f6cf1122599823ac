//! What a house and its wings have alike.

use house::House;

use super::{details, fittings, openings, roof, walls};
use crate::diagnostic::Diagnostic;
use crate::schema::{Field, Reader};

/// The specs of the nodes that both hold, followed by some more.
macro_rules! nodes_and {
    ($($spec:expr),*) => {
        &[
            &$crate::nodes::house::walls::WALL,
            &$crate::nodes::house::walls::OUTLINE,
            &$crate::nodes::house::walls::COURTYARD,
            &$crate::nodes::house::openings::FRONT_DOOR,
            &$crate::nodes::house::openings::WINDOWS,
            &$crate::nodes::house::roof::ROOF,
            &$crate::nodes::house::fittings::CHIMNEY,
            &$crate::nodes::house::fittings::FLOORS,
            &$crate::nodes::house::fittings::FOUNDATION,
            &$crate::nodes::house::fittings::JOINERY,
            &$crate::nodes::house::details::TRIM,
            $($spec,)*
        ]
    };
}
pub(super) use nodes_and;

pub const FIELDS: &[Field] = &[
    Field::size("ply", "The thickness of the walls, outward from the plan.").or(0.3),
    Field::size("height", "Of each storey.").or(2.8),
    Field::whole("storeys", [1, 1000], "How many.").or(1.0),
    Field::size("width", "With `length`, a rectangle from its origin in place of `wall`s.").or_else("none"),
    Field::size("length", "From south to north.").or_else("`width`"),
    Field::size("radius", "A circle round its origin in place of `wall`s. Its first wall is the south half.")
        .or_else("none"),
    Field::flag("posts", false, "Posts and a beam stand in place of its walls, and it is outdoors."),
    Field::material("exterior", "plaster", "All faces of the walls but the inner."),
    Field::material("interior", "whitewash", "The inner faces."),
    Field::material("railings", "iron", "Those of balconies, high doorsteps and `stairs`."),
];

/// `has_rooms` says whether the whole house is divided, by `rooms` or by hand.
pub fn read(node: Reader, has_rooms: bool) -> Result<House, Diagnostic> {
    let mut house = House::new(walls::read_outer(node)?);
    house.courtyards = node.children("courtyard").map(walls::read_ring).collect();
    house.ply = node.number("ply");
    house.height = node.number("height");
    house.posts = node.flag("posts");
    house.options.storeys = node.whole("storeys");
    house.options.interior = node.material("interior");
    house.options.exterior = node.material("exterior");
    house.windows = node.children("windows").map(openings::read_windows).collect();
    if let Some(roof) = node.child("roof") {
        house.roof = Some(roof::read(roof, &house.options.exterior)?);
        house.dormers = roof.all_children().map(details::read_dormer).collect();
    }
    house.trim = node.child("trim").map(|trim| details::read_trim(trim, &house.options.exterior));
    house.railings = node.material("railings");
    fittings::read(node, &mut house, has_rooms)?;
    walls::mark_gables(node, &mut house)?;
    Ok(house)
}
