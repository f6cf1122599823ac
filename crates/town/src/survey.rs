//! Several maps and pictures as one.

use std::collections::HashSet;
use std::ops::Range;

use footprint::{Barrier, Bounds, Building, Crs, Feature, Frame, Map, NoteKind, ReadOptions, TraceOptions, Units};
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
/// they line up. The origin is the middle of that, unless the survey was made [`around`](Self::around) a point
/// or is [`within`](Self::within) bounds.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// Also those outside the bounds.
    pub(crate) buildings: Vec<Building>,
    /// The outlines that their parts stand in for.
    pub(crate) replaced: Vec<Building>,
    pub(crate) barriers: Vec<Barrier>,
    pub(crate) features: Vec<Feature>,
    /// What was repaired or skipped of those, until it is [reported](Self::report_features).
    feature_notes: Vec<footprint::Note>,
    /// The maps that had only features, while no other has set the plan. They are read again if one does.
    unsettled: Vec<(Vec<u8>, Option<Units>)>,
    /// The bounds that it was given, on its plan.
    pub(crate) bounds: Option<Polygon>,
    /// The same in the coordinates of its maps.
    pub(crate) asked_bounds: Option<Bounds>,
    /// From its plan to those.
    pub(crate) frame: Frame,
    /// The numbers of each picture's buildings, and the point of the pictures that is now at (0, 0).
    traced: Vec<Range<usize>>,
    traced_origin: DVec2,
    asked_origin: Option<DVec2>,
    wants_surroundings: bool,
    pub(crate) report: Report,
    credits: Vec<String>,
    origin: Option<DVec2>,
    units: Option<Units>,
    pub(crate) crs: Option<Crs>,
    files_read: usize,
}

impl Survey {
    /// An empty survey, whose origin is a point in the coordinates of its maps.
    pub fn around(origin: DVec2) -> Self {
        Self { origin: Some(origin), asked_origin: Some(origin), ..Self::default() }
    }

    /// Keeps it to a part of its maps, whose middle is its origin unless it has one. Call it before any
    /// file is added. For pictures alone, the bounds are in metres from the bottom-left corner.
    ///
    /// A building and its parts are kept whole if the centroid of their largest outline is inside, so
    /// bounds that abut have each building once. It keeps the name and look that it has without bounds.
    ///
    /// ```
    /// use town::{BuildOptions, Detail, Dice, Source, Survey, Town, footprint::Bounds};
    ///
    /// let file = br#"{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 8], [0, 8]]]}
    ///     {"type": "Polygon", "coordinates": [[[50, 0], [59, 0], [59, 8], [50, 8]]]}"#;
    /// let mut survey = Survey::default().within(Bounds::new(30.0, -10.0, 70.0, 30.0)?);
    /// survey.add(file, &Source::map())?;
    /// let built = Town::new(Detail::Solid, Dice::new(7)).build("old", survey, &BuildOptions::default())?;
    ///
    /// assert_eq!((built.objects.len(), &*built.objects[0].name), (1, "old_1"));
    /// # Ok::<(), town::Error>(())
    /// ```
    #[must_use]
    pub fn within(self, bounds: Bounds) -> Self {
        Self { asked_bounds: Some(bounds), ..self }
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
        let first = self.buildings.len();
        self.take(map);
        if source.trace.is_some() {
            self.traced.push(first..self.buildings.len());
        }
        self.lay_out_bounds()
    }

    /// Puts the bounds on the plan. Where they move a plan of plain metres, the pictures move along.
    fn lay_out_bounds(&mut self) -> Result<(), Error> {
        let Some(bounds) = self.asked_bounds else { return Ok(()) };
        let is_plain = !self.has_map() || (self.crs.is_none() && self.units == Some(Units::Metres));
        let origin = if is_plain && self.asked_origin.is_none() { bounds.middle() } else { DVec2::ZERO };
        let shift = self.traced_origin - origin;
        if shift != DVec2::ZERO {
            for number in self.traced.iter().cloned().flatten() {
                let outlines = &mut self.buildings[number].outlines;
                *outlines = outlines.drain(..).map(|outline| outline.transformed(|point| point + shift)).collect();
            }
        }
        self.traced_origin = origin;
        if !self.has_map() {
            self.frame = Frame::of_metres(origin);
        }
        self.bounds = Some(self.frame.outline(bounds)?);
        Ok(())
    }

    /// The credit that the files ask for.
    pub(crate) fn attribution(&self) -> Option<String> {
        if self.credits.is_empty() { None } else { Some(self.credits.join("; ")) }
    }

    /// For a town that uses the features: notes what was done to them, and no longer calls them skipped.
    pub(crate) fn report_features(&mut self) {
        let taken: HashSet<&str> = self.features.iter().map(|feature| &*feature.id).collect();
        self.report.withdraw_all(|id, note| *note == Note::Read(NoteKind::Unrelated) && taken.contains(id));
        for note in self.feature_notes.drain(..) {
            self.report.note(&note.id, Note::Read(note.kind));
        }
    }

    pub(crate) fn has_map(&self) -> bool {
        self.units.is_some() || self.crs.is_some()
    }

    /// Features give a plan only until a map with something to build comes, so that asking for them
    /// never moves a building.
    fn read(&mut self, bytes: &[u8], units: Option<Units>) -> Result<Map, Error> {
        if self.has_map() && self.unsettled.is_empty() {
            return self.read_onto_plan(bytes, units);
        }
        let mut options = self.options(units);
        options.origin = self.asked_origin;
        options.plan_crs = None;
        let mut map = footprint::read(bytes, &options)?;
        if sets_the_plan(&map) {
            self.follow(&map);
            self.read_features_again()?;
        } else if !map.features.is_empty() {
            if self.has_map() {
                map = self.read_onto_plan(bytes, units)?;
            } else {
                self.follow(&map);
            }
            self.unsettled.push((bytes.to_vec(), units));
        }
        Ok(map)
    }

    fn read_features_again(&mut self) -> Result<(), Error> {
        self.features.clear();
        self.feature_notes.clear();
        for (bytes, units) in std::mem::take(&mut self.unsettled) {
            let map = self.read_onto_plan(&bytes, units)?;
            self.features.extend(map.features);
            self.feature_notes.extend(map.feature_notes);
        }
        Ok(())
    }

    fn options(&self, units: Option<Units>) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.units = units;
        options.surroundings = self.wants_surroundings;
        options.origin = self.origin;
        options.bounds = self.asked_bounds;
        options.plan_crs.clone_from(&self.crs);
        options
    }

    fn read_onto_plan(&self, bytes: &[u8], units: Option<Units>) -> Result<Map, Error> {
        let mut map = footprint::read(bytes, &self.options(units))?;
        if map.units != self.units {
            if sets_the_plan(&map) {
                return Err(Error::MixedUnits);
            }
            let astray = map.features.drain(..).map(|feature| footprint::Note::new(feature.id, NoteKind::Astray));
            map.feature_notes.extend(astray);
        }
        Ok(map)
    }

    /// Takes a map's plan for its own.
    fn follow(&mut self, map: &Map) {
        self.units = map.units;
        self.crs.clone_from(&map.crs);
        self.origin = Some(map.origin);
        self.frame = map.frame.clone();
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
            map.buildings
                .push(Building::new(format!("#{index}"), outline.transformed(|point| point - self.traced_origin)));
        }
        Ok(map)
    }

    fn take(&mut self, mut map: Map) {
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
        self.feature_notes.append(&mut map.feature_notes);
        self.files_read += 1;
    }
}

/// A map that was read or made elsewhere.
impl From<Map> for Survey {
    fn from(map: Map) -> Self {
        let bounds = map.bounds.and_then(|bounds| map.frame.outline(bounds).ok());
        let mut survey = Self { bounds, asked_bounds: map.bounds, ..Self::default() };
        if sets_the_plan(&map) || !map.features.is_empty() {
            survey.follow(&map);
        }
        survey.take(map);
        survey
    }
}

/// A traced picture has no units, and a map with nothing to build has no middle but that of its bounds.
fn sets_the_plan(map: &Map) -> bool {
    let is_empty = map.buildings.is_empty() && map.barriers.is_empty() && map.bounds.is_none();
    !is_empty && (map.units.is_some() || map.crs.is_some())
}

#[cfg(test)]
mod tests {
    use footprint::Shape;

    use super::*;

    const ROAD: &str = r#"{"type":"Feature","id":"road","properties":{"highway":"path"},
        "geometry":{"type":"LineString","coordinates":[[25.0,60.0],[25.02,60.0]]}}"#;
    const HOUSE: &str = r#"{"type":"Polygon","coordinates":[[[25.0,60.0],[25.001,60.0],[25.0,60.001]]]}"#;

    fn of(mut survey: Survey, files: &[&str]) -> Survey {
        for file in files {
            survey.add(file.as_bytes(), &Source::map()).unwrap();
        }
        survey
    }

    #[test]
    fn a_map_of_streets_lines_up_with_the_buildings_and_never_moves_them() {
        let plain = of(Survey::default(), &[ROAD, HOUSE]);
        for files in [[ROAD, HOUSE, ROAD], [HOUSE, ROAD, ROAD], [ROAD, ROAD, HOUSE]] {
            let mut survey = of(Survey::default().with_surroundings(), &files);
            assert_eq!(survey.buildings, plain.buildings);
            let corner = survey.buildings[0].outlines[0].outline()[0];
            let starts_there = |feature: &&Feature| matches!(&feature.shape, Shape::Line(line) if line[0] == corner);
            assert_eq!(survey.features.iter().filter(starts_there).count(), 2);
            survey.report_features();
            assert_eq!(survey.report.into_warnings(), []);
        }
        let streets = of(Survey::default().with_surroundings(), &[ROAD, &ROAD.replace("25.02", "25.04")]);
        assert!(streets.frame.locate(DVec2::ZERO).unwrap().distance(DVec2::new(25.01, 60.0)) < 1e-9);
    }
}
