//! Why there is no plan.

/// Why there is no plan. Rooms are named; where a field is an index, it is into the request's rooms.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is not finite, or is outside its range.
    #[error("{name} is {value}, but must be from {least} to {most}")]
    OutOfRange {
        /// The field.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The lowest that is allowed.
        least: f64,
        /// The highest that is allowed.
        most: f64,
        /// The room that the number belongs to, if any.
        room: Option<usize>,
    },
    /// Two rooms have one name on one storey, or both claim the entrance or the stairs.
    #[error("`{}` and `{}` cannot both {what}", .names[0], .names[1])]
    Conflict {
        /// The earlier and the later.
        rooms: [usize; 2],
        /// Their names.
        names: [String; 2],
        /// What they have in common.
        what: &'static str,
    },
    /// A constraint names no other room of the same storey.
    #[error("`{name}` is to adjoin `{other}`, but its storey has no other room of that name")]
    UnknownRoom {
        /// The room with the constraint.
        room: usize,
        /// Its name.
        name: String,
        /// The name that it gives.
        other: String,
    },
    /// The rooms' least widths need more floor than there is.
    #[error("`{}` cannot fit: that takes {needed:.1} {unit}, and storey {storey} has {available:.1}", .names.join("`, `"))]
    TooSmall {
        /// From 0.
        storey: u32,
        /// The rooms.
        names: Vec<String>,
        /// What it would take.
        needed: f64,
        /// What there is.
        available: f64,
        /// "m²", or "m" for a width.
        unit: &'static str,
    },
    /// The outline has no place for a stairwell with a landing.
    #[error("`{name}` has no room for stairs, which take {width:.1} × {length:.1} m with their landing")]
    NoRoomForStairs {
        /// The stair room.
        name: String,
        /// Metres across.
        width: f64,
        /// Metres along.
        length: f64,
    },
    /// No candidate met every constraint. The search is bounded, so a plan may still exist.
    #[error("no plan was found for storey {storey}; in the best try, {}", .faults.join("; "))]
    NoPlan {
        /// From 0.
        storey: u32,
        /// The rooms at fault.
        names: Vec<String>,
        /// What was wrong, in words.
        faults: Vec<String>,
    },
}
