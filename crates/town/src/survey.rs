//! Several maps and pictures as one.

use footprint::{Barrier, Building, Crs, Feature, Map, ReadOptions, TraceOptions, Units};
use glam::DVec2;
use polygon::Polygon;

use crate::error::Error;
use crate::warning::{Note, Report, Warning};

/// How to read one file of a [`Survey`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Source {
    /// How to trace it, if it is a picture. Default none: it is a map.
    pub trace: Option<TraceOptions>,
    /// What a map's coordinates count in. Default none: as the file says, or detected.
    pub units: Option<Units>,
    /// The credit that it asks for. Default none: the file's own.
    pub credit: Option<String>,
}

impl Source {
    /// A map, in any format that [`footprint::read`] takes.
    pub fn map() -> Self {
        Self::default()
    }

    /// A picture of footprints, whose bottom-left corner is the town's origin.
    pub fn picture(trace: TraceOptions) -> Self {
        Self { trace: Some(trace), ..Self::default() }
    }
}

/// All that is known of a place, on one plan: what a [`Town`](crate::Town) is built from.
///
/// Its maps share the coordinate system and the origin of the first that has anything to build, so
/// they line up. The origin is the middle of that, unless the survey was made [`around`](Self::around) a point.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    pub(crate) buildings: Vec<Building>,
    /// The outlines that their parts stand in for.
    pub(crate) replaced: Vec<Building>,
    pub(crate) barriers: Vec<Barrier>,
    pub(crate) features: Vec<Feature>,
    /// The bounds that it was given, on its plan.
    pub(crate) bounds: Option<Polygon>,
    wants_surroundings: bool,
    pub(crate) report: Report,
    credits: Vec<String>,
    origin: Option<DVec2>,
    units: Option<Units>,
    crs: Option<Crs>,
    files_read: usize,
}

impl Survey {
    /// An empty survey, whose origin is a point in the coordinates of its maps.
    pub fn around(origin: DVec2) -> Self {
        Self { origin: Some(origin), ..Self::default() }
    }

    /// Makes it take streets, land, trees, entrances and shops too, from the files that are added after this.
    #[must_use]
    pub fn with_surroundings(self) -> Self {
        Self { wants_surroundings: true, ..self }
    }

    /// Reads a file, and adds what it holds.
    pub fn add(&mut self, bytes: &[u8], source: &Source) -> Result<(), Error> {
        let mut map = match &source.trace {
            Some(options) => self.trace(bytes, options)?,
            None => self.read(bytes, source.units)?,
        };
        if source.credit.is_some() {
            map.attribution.clone_from(&source.credit);
        }
        self.take(map);
        Ok(())
    }

    /// The credit that the files ask for.
    pub(crate) fn attribution(&self) -> Option<String> {
        if self.credits.is_empty() { None } else { Some(self.credits.join("; ")) }
    }

    fn has_map(&self) -> bool {
        self.units.is_some() || self.crs.is_some()
    }

    fn read(&mut self, bytes: &[u8], units: Option<Units>) -> Result<Map, Error> {
        let mut options = ReadOptions::default();
        options.units = units;
        options.surroundings = self.wants_surroundings;
        options.origin = self.origin;
        options.plan_crs.clone_from(&self.crs);
        let map = footprint::read(bytes, &options)?;
        if self.has_map() && sets_the_plan(&map) && map.units != self.units {
            return Err(Error::MixedUnits);
        }
        Ok(map)
    }

    fn trace(&mut self, bytes: &[u8], options: &TraceOptions) -> Result<Map, Error> {
        let traced = footprint::trace(bytes, options)?;
        if let Some(note) = traced.pixel_note {
            self.report.warn(Warning::Pixel(note));
        }
        if traced.specks + traced.pinholes > 0 {
            let footprint::Traced { specks, pinholes, least_area, .. } = traced;
            self.report.warn(Warning::Specks { specks, pinholes, least_area });
        }
        let mut map = Map::default();
        for (index, outline) in traced.outlines.into_iter().enumerate() {
            map.buildings.push(Building::new(format!("#{index}"), outline));
        }
        Ok(map)
    }

    fn take(&mut self, mut map: Map) {
        if !self.has_map() && sets_the_plan(&map) {
            self.units = map.units;
            self.crs = map.crs;
            self.origin = Some(map.origin);
        }
        for warning in map.warnings {
            self.report.warn(Warning::Map { source: self.files_read, warning });
        }
        if map.guessed_encoding {
            self.report.warn(Warning::GuessedEncoding { source: self.files_read });
        }
        for note in map.notes {
            self.report.note(&note.id, Note::Read(note.kind));
        }
        if let Some(credit) = map.attribution
            && !self.credits.contains(&credit)
        {
            self.credits.push(credit);
        }
        if self.buildings.is_empty() {
            // Most towns are one file, whose list may be too large to copy.
            self.buildings = map.buildings;
        } else {
            self.buildings.append(&mut map.buildings);
        }
        self.replaced.append(&mut map.replaced);
        self.barriers.append(&mut map.barriers);
        self.features.append(&mut map.features);
        self.files_read += 1;
    }
}

/// A map that was read or made elsewhere.
impl From<Map> for Survey {
    fn from(map: Map) -> Self {
        let mut survey = Self::default();
        survey.take(map);
        survey
    }
}

/// A traced picture has no units, and a map with nothing to build has no middle.
fn sets_the_plan(map: &Map) -> bool {
    let is_empty = map.buildings.is_empty() && map.barriers.is_empty();
    !is_empty && (map.units.is_some() || map.crs.is_some())
}
