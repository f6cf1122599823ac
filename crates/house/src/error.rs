//! What can be wrong with a house, and where.

use std::fmt;

/// Which wall. The fields count from 0; messages count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct WallId {
    /// The courtyard that it belongs to, or `None` for the outer walls.
    pub courtyard: Option<usize>,
    /// Its place in the list of walls as given.
    pub index: usize,
}

impl WallId {
    /// One of the outer walls.
    pub fn outer(index: usize) -> Self {
        Self { courtyard: None, index }
    }
}

impl fmt::Display for WallId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "wall {}", self.index + 1)?;
        if let Some(courtyard) = self.courtyard {
            write!(f, " of courtyard {}", courtyard + 1)?;
        }
        Ok(())
    }
}

/// Which door or window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct OpeningId {
    /// The wall that holds it.
    pub wall: WallId,
    /// Its place in that wall's openings, from 0.
    pub index: usize,
}

impl fmt::Display for OpeningId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "opening {} of {}", self.index + 1, self.wall)
    }
}

/// Which wing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WingId {
    /// Its place among the house's wings, from 0.
    pub index: usize,
    /// Its name.
    pub name: String,
}

impl fmt::Display for WingId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "wing `{}`", self.name)
    }
}

/// A wing, or for none the house itself.
fn volume(wing: Option<&WingId>) -> String {
    wing.map_or("the house".into(), WingId::to_string)
}

/// A length as people write it: to a tenth of a millimetre, without trailing zeros.
struct Metres(f64);

impl fmt::Display for Metres {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = (self.0 * 1e4).round() / 1e4;
        // Adding zero turns -0 into 0.
        write!(f, "{} m", rounded + 0.0)
    }
}

/// Why a house cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is not finite, or is outside its range.
    #[error("{name}{} is {value}, but must be {expected}", .opening.map(|id| format!(" of {id}")).unwrap_or_default())]
    OutOfRange {
        /// The field or argument.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The range, in words.
        expected: &'static str,
        /// The opening that the number belongs to, if any.
        opening: Option<OpeningId>,
    },
    /// A corner is NaN or infinite.
    #[error("the corner of {wall} is not finite")]
    CornerNotFinite {
        /// The wall that starts there.
        wall: WallId,
    },
    /// The plan lies so far from its origin that `f32` cannot hold its thinnest measure.
    #[error("the plan reaches {} from its origin, too far to hold a detail of {}", Metres(*.reach), Metres(*.detail))]
    TooFar {
        /// The largest coordinate.
        reach: f64,
        /// The measure that would be lost.
        detail: f64,
    },
    /// A ring needs three distinct corners, an open chain two.
    #[error("the plan has {found} distinct corners, but needs at least {needed}")]
    TooFewCorners {
        /// The courtyard, or `None` for the outer walls.
        courtyard: Option<usize>,
        /// How many there are.
        found: usize,
        /// How many it takes.
        needed: usize,
    },
    /// The inner faces of two walls cross, touch or double back.
    #[error("the plan crosses itself: {first} meets {second}")]
    WallsCross {
        /// The earlier wall.
        first: WallId,
        /// The later wall.
        second: WallId,
    },
    /// The plan is sound, but two walls run into each other once they are thickened.
    #[error("{first} and {second} collide once they are {} thick; a ply of {} would fit", Metres(*.ply), Metres(*.fitting_ply))]
    WallsCollide {
        /// The earlier wall.
        first: WallId,
        /// The later wall.
        second: WallId,
        /// The thickness asked for.
        ply: f64,
        /// A thickness at which no walls collide.
        fitting_ply: f64,
    },
    /// A courtyard lies outside the house, or inside another courtyard.
    #[error("courtyard {} is not inside the house", .courtyard + 1)]
    CourtyardOutside {
        /// Which one, from 0.
        courtyard: usize,
    },
    /// An opening passes an end of its wall.
    #[error("{opening} leaves its wall: it runs from {} to {}, and must lie between {} and {}", Metres(.span[0]), Metres(.span[1]), Metres(.room[0]), Metres(.room[1]))]
    OpeningLeavesWall {
        /// The opening.
        opening: OpeningId,
        /// Its two sides, in metres from the wall's corner.
        span: [f64; 2],
        /// The stretch of the wall that can be cut.
        room: [f64; 2],
    },
    /// An opening would cut into the next wall at a reflex corner.
    #[error("{opening} reaches into the mitre of a reflex corner: it runs from {} to {}, and must lie between {} and {}", Metres(.span[0]), Metres(.span[1]), Metres(.room[0]), Metres(.room[1]))]
    OpeningInMitre {
        /// The opening.
        opening: OpeningId,
        /// Its two sides, in metres from the wall's corner.
        span: [f64; 2],
        /// The stretch of the wall that can be cut.
        room: [f64; 2],
    },
    /// An opening passes the top or bottom of its wall.
    #[error("{opening} leaves its wall: it needs {} of height, and has {}", Metres(*.needed), Metres(*.room))]
    OpeningTooTall {
        /// The opening.
        opening: OpeningId,
        /// Its height, plus `top` for a window.
        needed: f64,
        /// The height that there is.
        room: f64,
    },
    /// An opening is on a storey that the house lacks.
    #[error("{opening} is on storey {storey}, but the top storey is {}", .storeys - 1)]
    NoSuchStorey {
        /// The opening.
        opening: OpeningId,
        /// The storey asked for, from 0.
        storey: u32,
        /// How many there are.
        storeys: u32,
    },
    /// Two openings share some of a wall.
    #[error("{first} overlaps opening {}, which would clear it at left = {}", .second.index + 1, Metres(*.fitting_left))]
    OpeningsOverlap {
        /// The opening nearer the wall's corner.
        first: OpeningId,
        /// The other.
        second: OpeningId,
        /// The `left` at which the second just touches the first.
        fitting_left: f64,
    },
    /// Evenly spaced windows are too tall for a storey, or too wide for their spacing.
    #[error("the windows of pattern {} need {} of {measure}, and have {}", .pattern + 1, Metres(*.needed), Metres(*.room))]
    WindowsDoNotFit {
        /// Which of the house's `windows`, from 0.
        pattern: usize,
        /// "height" or "spacing".
        measure: &'static str,
        /// What it would take.
        needed: f64,
        /// What there is.
        room: f64,
    },
    /// Something that needs an inside was asked of an open chain of walls.
    #[error("an open chain of walls has no inside, so it cannot have `{what}`")]
    NotClosed {
        /// `roof`, `floors`, `courtyard`, `rooms` or `wing`.
        what: &'static str,
    },
    /// A chimney is not wholly on the roof, or there is none.
    #[error("chimney {} does not stand on a roof", .chimney + 1)]
    ChimneyOffRoof {
        /// Which, from 0.
        chimney: usize,
    },
    /// The outline has details of a millimetre or two, which no roof or floor can follow.
    #[error("the outline has details too fine to put a roof or floor on")]
    TooFine,
    /// A wall curves round its own thickness so tightly that it has no outer face.
    #[error("{wall} curves with a radius of {}, which is too tight for walls {} thick", Metres(*.radius), Metres(*.ply))]
    #[non_exhaustive]
    CurveTooTight {
        /// Which.
        wall: WallId,
        /// Of its inner face.
        radius: f64,
        /// Its thickness.
        ply: f64,
    },
    /// An opening takes too much of a curve.
    #[error("{opening} is too wide for its curved wall, which can take {}", Metres(*.widest))]
    #[non_exhaustive]
    OpeningTooCurved {
        /// The opening.
        opening: OpeningId,
        /// The most metres that it may be wide.
        widest: f64,
    },
    /// A volume on posts was given a door or window.
    #[error("{opening} has no wall to be in, as there are only posts")]
    #[non_exhaustive]
    OpeningInPosts {
        /// The opening.
        opening: OpeningId,
    },
    /// Another volume, or its roof, stands in front of an opening that was placed by hand.
    #[error("{opening} is buried by {}", volume(.by.as_ref()))]
    #[non_exhaustive]
    Buried {
        /// The opening.
        opening: OpeningId,
        /// The wing that is in its way, or none for the house itself.
        by: Option<WingId>,
    },
    /// An opening's fields contradict each other.
    #[error("{opening} {what}")]
    #[non_exhaustive]
    Unsuited {
        /// The opening.
        opening: OpeningId,
        /// How, in words.
        what: &'static str,
    },
    /// A window in the attic has no gable round it.
    #[error("{opening} reaches {} above the walls, but its gable only {}", Metres(*.needed), Metres(*.room))]
    #[non_exhaustive]
    OpeningAboveGable {
        /// The opening.
        opening: OpeningId,
        /// The height that it needs at the side where it is most lacking.
        needed: f64,
        /// The height that there is.
        room: f64,
    },
    /// A balcony has no room.
    #[error("the balcony of {opening} {why}")]
    #[non_exhaustive]
    BalconyDoesNotFit {
        /// Its door.
        opening: OpeningId,
        /// In words.
        why: &'static str,
    },
    /// A point of a partition is not on its storey's floor.
    #[error("point {} is outside the house", .wall.index + 1)]
    #[non_exhaustive]
    OffFloor {
        /// Which of its path.
        wall: WallId,
    },
    /// A partition stands in an opening that was placed by hand.
    #[error("partition {} runs into {opening}", .partition + 1)]
    #[non_exhaustive]
    Blocked {
        /// The opening.
        opening: OpeningId,
        /// Which partition, from 0.
        partition: usize,
    },
    /// Something is wrong within a partition. Its walls are the points of its path.
    #[error("in partition {}, {error}", .partition + 1)]
    #[non_exhaustive]
    InPartition {
        /// Which, from 0.
        partition: usize,
        /// What is wrong.
        error: Box<Error>,
    },
    /// A staircase has no room.
    #[error("stairs {} {why}", .staircase + 1)]
    #[non_exhaustive]
    StairsDoNotFit {
        /// Which, from 0.
        staircase: usize,
        /// In words.
        why: &'static str,
        /// The metres that its first flight takes on the plan.
        length: f64,
    },
    /// A house has generated rooms, and partitions or stairs of its own.
    #[error("a house has either `rooms`, or partitions and stairs that are drawn by hand")]
    TwoPlans,
    /// A dormer that was placed by hand has no room.
    #[error("dormer {} {why}", .dormer + 1)]
    #[non_exhaustive]
    DormerDoesNotFit {
        /// Which of the house's `dormers`, from 0.
        dormer: usize,
        /// In words.
        why: &'static str,
    },
    /// Nothing carries a wing that starts above the ground.
    #[error("{wing} hangs in mid-air")]
    #[non_exhaustive]
    WingInMidAir {
        /// Which.
        wing: WingId,
    },
    /// Nothing would be seen of a wing.
    #[error("{wing} is wholly inside {}", volume(.other.as_ref()))]
    #[non_exhaustive]
    WingInside {
        /// Which.
        wing: WingId,
        /// The wing that it is in, or none for the house itself.
        other: Option<WingId>,
    },
    /// A wing was given what only its house can have.
    #[error("only the house itself can have `{what}`")]
    #[non_exhaustive]
    OnlyInHouse {
        /// `wing`, `rooms`, `partition` or `stairs`.
        what: &'static str,
    },
    /// Something is wrong within a wing. Walls, openings and all else count as they do there.
    #[error("in {wing}, {error}")]
    #[non_exhaustive]
    InWing {
        /// Which.
        wing: WingId,
        /// What is wrong.
        error: Box<Error>,
    },
}
