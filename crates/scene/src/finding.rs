//! What is at a point of a scene, in its author's terms.

use glam::DVec3;
use house::WallSpot;
use meshbuilder::to_plan;

use crate::schema::Element;

/// What an [`Inspector`](crate::Inspector) finds at a point.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// In a house, the nodes that made what is there, from the outside in: as a wing, its wall, and a window in that.
    pub nodes: Vec<FoundNode>,
    /// The point on each plan that it is in: the scene's, and then any house's and wing's.
    pub positions: Vec<Coordinates>,
    /// Where it is on a wall, if it is on one.
    pub wall: Option<WallSpot>,
}

/// A node, and where it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FoundNode {
    /// Its kind, with its name or number if it has one: `wing "tower"`, `wall 2` or `roof`.
    pub title: String,
    /// As in `farm.kdl:12`.
    pub source: String,
}

/// A point on a plan.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coordinates {
    /// Whose plan it is: `scene`, `house` or `wing`.
    pub plan: &'static str,
    /// Metres along that plan's x.
    pub x: f64,
    /// Likewise.
    pub y: f64,
    /// Metres above the scene's zero, or above the lowest floor of the house or wing.
    pub height: f64,
}

impl FoundNode {
    /// Goes by its kind.
    pub(crate) fn of(element: &Element) -> Self {
        Self { title: element.spec.name.into(), source: element.span.file_and_line() }
    }
}

impl Coordinates {
    pub(crate) fn new(plan: &'static str, point: DVec3) -> Self {
        let at = to_plan(point);
        Self { plan, x: at.x, y: at.y, height: point.y }
    }
}

impl Finding {
    /// All of its numbers in one line, to the centimetre, and named as the properties that take them.
    pub fn coordinates(&self) -> String {
        let mut groups = Vec::new();
        for &Coordinates { plan, x, y, height } in &self.positions {
            groups.push(format!("{plan} x={} y={} height={}", metres(x), metres(y), metres(height)));
        }
        if let Some(wall) = self.wall {
            let left = metres(wall.left);
            let height = metres(wall.height);
            groups.push(match wall.storey {
                Some(storey) => format!("wall left={left} storey={storey} height={height} top={}", metres(wall.top)),
                None => format!("wall left={left} attic={height}"),
            });
        }
        groups.join(" · ")
    }
}

fn metres(length: f64) -> String {
    // Adding zero turns -0 into 0.
    format!("{:.2}", (length * 100.0).round() / 100.0 + 0.0)
}
