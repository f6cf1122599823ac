//! What was repaired, skipped or built otherwise than the data asks.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use house::RoofShape;

/// A warning names this many features, and counts the rest.
const IDS_SHOWN: usize = 40;

/// What had to be done about one feature. Its text completes "it was …".
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Note {
    /// It was repaired or skipped as the file was read.
    #[error(transparent)]
    Read(footprint::NoteKind),
    /// A tag's value cannot be read, or is impossible.
    #[error("built without an unusable `{key}`")]
    #[non_exhaustive]
    UnusableTag {
        /// The tag's key.
        key: String,
    },
    /// A tag can be read, but the feature's other tags or its outline rule it out.
    #[error("built against its `{key}`, which does not agree with its other measures")]
    #[non_exhaustive]
    Overruled {
        /// The tag's key.
        key: String,
    },
    /// The ground rises so far along it that its uphill wall would be buried.
    #[error("built taller than tagged, to clear the slope")]
    RaisedOnSlope,
    /// The data names a roof shape that gable lacks.
    #[error("built with a {} roof for `roof:shape={tagged}`", built.name())]
    #[non_exhaustive]
    NearestRoof {
        /// The data's word.
        tagged: String,
        /// The shape that is most like it.
        built: RoofShape,
    },
    /// The roof shape cannot be fitted to the outline.
    #[error("built with a {} roof, as a {} one does not suit the outline", built.name(), asked.name())]
    #[non_exhaustive]
    UnsuitedRoof {
        /// What the data or the style asks for.
        asked: RoofShape,
        /// What was built.
        built: RoofShape,
    },
    /// No roof at all can be fitted to one of its outlines.
    #[error("skipped, wholly or in part, as the outline is too fine to build")]
    TooFine,
    /// There is no room for real walls.
    #[error("built as a facade, being too narrow or low to be hollow")]
    NotHollow,
    /// It is hollow, but its collider is not.
    #[error("given a solid collider, as its walls are too intricate for a hollow one")]
    SolidCollider,
    /// No floor plan was found.
    #[error("built without rooms, as none could be planned in it")]
    NoRooms,
    /// A barrier is too short to see, or would swamp the town.
    #[error("skipped, as the barrier is under 0.25 m or over 20 km long")]
    BarrierLength,
    /// A barrier is a kerb, a ditch or the like.
    #[error("skipped, as the barrier is no fence, wall or hedge")]
    BarrierKind,
    /// The fence crate refuses the line.
    #[error("skipped, as no fence can follow the line")]
    NoFence,
    /// A mapped tree has no clear place near its own.
    #[error("skipped, wholly or in part, as the tree would stand in a road, a building or water")]
    TreeInTheWay,
    /// A coastline is broken, or runs the wrong way.
    #[error("skipped, as the coastline would put the town under the sea")]
    NoSea,
}

/// Where a town differs from its data.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Warning {
    /// The same had to be done about some features.
    #[non_exhaustive]
    Features {
        /// What was done.
        note: Note,
        /// To which, as in `way/123`.
        ids: Vec<Arc<str>>,
    },
    /// Shapes of a picture were too small to keep.
    #[non_exhaustive]
    Specks {
        /// How many buildings.
        specks: usize,
        /// How many holes in buildings.
        pinholes: usize,
        /// The limit in square metres.
        least_area: f64,
    },
    /// A map is not Unicode, and was read as Windows-1252.
    #[non_exhaustive]
    GuessedEncoding {
        /// Which of the survey's files, from 0.
        source: usize,
    },
    /// The woods would have more trees than [`Trees::most`](crate::Trees::most).
    #[non_exhaustive]
    Thinned {
        /// The trees that each hectare has instead.
        density: f64,
        /// The limit.
        most: usize,
    },
    /// Hinges were asked for at level 1, where hollow buildings are facades.
    PaintedDoors,
    /// Nothing was found to build.
    Empty,
    /// Something is in doubt about a whole map.
    #[non_exhaustive]
    Map {
        /// Which of the survey's files, from 0.
        source: usize,
        /// What.
        warning: footprint::MapWarning,
    },
    /// The size of a GeoTIFF's pixels is in doubt.
    Pixel(footprint::PixelNote),
    /// No building of a picture is within the bounds. These are round them all.
    OutsideBounds(footprint::Bounds),
    /// A town's heightmap covers only some of it.
    #[non_exhaustive]
    HeightmapPartial {
        /// How much, from 0 to 1.
        share: f64,
        /// What it covers.
        file: footprint::Bounds,
        /// The town's ground, in the file's coordinates.
        town: footprint::Bounds,
    },
    /// A heightmap's `.prj` fits systems on several datums.
    #[non_exhaustive]
    HeightmapDatum {
        /// The EPSG code of the one that was taken.
        code: u32,
        /// How far the others would move the ground.
        metres: f64,
    },
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Features { note, ids } => write_features(f, note, ids),
            Self::Specks { specks, pinholes, least_area } => {
                let least_area = (least_area * 1e4).round() / 1e4;
                write!(f, "{specks} specks and {pinholes} pinholes under {least_area} m² were dropped")
            }
            Self::GuessedEncoding { .. } => write!(f, "the map is not UTF-8, and was read as Windows-1252"),
            Self::Map { warning, .. } => write!(f, "the map {warning}"),
            Self::Pixel(note) => write!(f, "{note}"),
            Self::OutsideBounds(own) => write!(f, "no building is within the bounds; those of all are {own}"),
            Self::HeightmapPartial { share, file, town } => {
                let percent = (share * 100.0).floor().max(1.0);
                write!(f, "the heightmap has only {percent}% of the town, and the rest goes on level from its edge: ")?;
                write!(f, "it covers {file}, and the town {town}")
            }
            Self::HeightmapDatum { code, metres } => {
                write!(f, "the heightmap's `.prj` has no code, and was taken for EPSG:{code}; ")?;
                write!(f, "others that fit it lie up to {metres:.0} m away")
            }
            Self::Thinned { density, most } => {
                write!(f, "the woods were thinned to {density:.1} trees a hectare, to keep to {most} trees")
            }
            Self::PaintedDoors => write!(f, "at level 1 a town's doors are painted on, so only its gates have hinges"),
            Self::Empty => write!(f, "there are no buildings"),
        }
    }
}

fn write_features(f: &mut fmt::Formatter<'_>, note: &Note, ids: &[Arc<str>]) -> fmt::Result {
    match ids.len() {
        1 => write!(f, "1 feature was")?,
        count => write!(f, "{count} features were")?,
    }
    let (shown, rest) = ids.split_at(ids.len().min(IDS_SHOWN));
    write!(f, " {note}: {}", shown.join(", "))?;
    if !rest.is_empty() {
        write!(f, " and {} more", rest.len())?;
    }
    Ok(())
}

/// Gathers warnings, and sums up the notes on single features as one warning for each kind.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    warnings: Vec<Warning>,
    ids_by_note: HashMap<Note, Vec<Arc<str>>>,
}

impl Report {
    pub fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning);
    }

    pub fn note(&mut self, id: &Arc<str>, note: Note) {
        self.ids_by_note.entry(note).or_default().push(id.clone());
    }

    /// Takes a note back.
    pub fn withdraw(&mut self, id: &str, note: &Note) {
        if let Some(ids) = self.ids_by_note.get_mut(note) {
            ids.retain(|noted| &**noted != id);
        }
    }

    /// Takes back all notes that pass a test of their feature's id and their kind.
    pub fn withdraw_all(&mut self, is_withdrawn: impl Fn(&str, &Note) -> bool) {
        for (note, ids) in &mut self.ids_by_note {
            ids.retain(|id| !is_withdrawn(id, note));
        }
    }

    /// Those about whole files first, then those about features in the order of their texts.
    pub fn into_warnings(self) -> Vec<Warning> {
        let mut kinds: Vec<_> = self.ids_by_note.into_iter().filter(|(_, ids)| !ids.is_empty()).collect();
        kinds.sort_by_cached_key(|(note, _)| note.to_string());
        let mut warnings = self.warnings;
        for (note, ids) in kinds {
            warnings.push(Warning::Features { note, ids });
        }
        warnings
    }
}
