//! The house itself or one of its wings, in its place.

use std::borrow::Cow;

use glam::DVec2;
use polygon::Polygon;

use crate::check::check;
use crate::error::{Error, WingId};
use crate::floors::Floors;
use crate::house::{House, Wing};
use crate::roof::cover::Cover;
use crate::roof::edge_of;
use crate::span::Span;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// Metres through the underside of a volume that has no floors.
const SOFFIT: f64 = 0.2;
/// Metres within which a floor of a wing is level with one of the house.
const LEVEL_WITH: f64 = 0.01;

pub struct Volume<'a> {
    /// On the house's plan.
    pub house: Cow<'a, House>,
    /// None for the house itself.
    pub wing: Option<WingId>,
    /// All within the outer faces of its walls.
    pub outside: Polygon,
    /// All within their inner faces; none for an open chain.
    pub inside: Option<Polygon>,
    /// From the bottom of its walls to their top.
    pub heights: Span,
    pub floors: Option<Floors>,
    pub cover: Option<Cover>,
    /// What its roof covers, if that runs on past its walls into another's.
    pub attic: Option<Attic>,
}

pub struct Attic {
    pub outside: Polygon,
    pub inside: Polygon,
}

impl Volume<'_> {
    /// The inner face, if it has walls all round.
    pub fn room(&self) -> Option<&Polygon> {
        if self.house.posts { None } else { self.inside.as_ref() }
    }

    pub fn is_on_ground(&self) -> bool {
        self.heights.from == 0.0
    }

    /// Metres through the slab under it.
    pub fn underside_thickness(&self) -> f64 {
        self.floors.as_ref().map_or(SOFFIT, |floors| floors.thickness)
    }

    /// The height of its highest point.
    pub fn peak(&self) -> f64 {
        self.heights.to + self.cover.as_ref().map_or(0.0, Cover::height)
    }

    /// The height of the top of its roof at a point, if that is there.
    pub fn surface_at(&self, point: DVec2) -> Option<f64> {
        Some(self.heights.to + self.cover.as_ref()?.height_at(point)?)
    }

    /// The same, or where it has no roof the top of its walls.
    pub fn top_at(&self, point: DVec2) -> f64 {
        self.surface_at(point).unwrap_or(self.heights.to)
    }

    /// All that its roof covers, or without one its walls.
    pub fn reach(&self) -> &Polygon {
        self.cover.as_ref().map_or(&self.outside, Cover::eaves)
    }

    /// The edge of its roof, if it has one. [`Self::reach`] may lie a little beyond that.
    pub fn roof_edge(&self) -> Vec<Polygon> {
        match (&self.cover, &self.house.roof) {
            (Some(cover), Some(roof)) => edge_of(cover, roof),
            _ => Vec::new(),
        }
    }

    /// Metres that its floors take from the top of each storey.
    pub fn slab_thickness(&self) -> f64 {
        self.floors.as_ref().map_or(0.0, |floors| floors.thickness)
    }

    pub fn underside_at(&self, point: DVec2) -> Option<f64> {
        Some(self.surface_at(point)? - self.cover.as_ref()?.thickness)
    }

    /// Whether a point is within its walls and under its roof. A porch holds only what is above its beam.
    pub fn holds(&self, point: DVec2, height: f64) -> bool {
        let bottom = if self.house.posts { self.heights.to } else { self.heights.from };
        height >= bottom && self.outside.contains(point) && height <= self.top_at(point)
    }

    /// Says that an error is in this volume.
    pub fn blame(&self, error: Error) -> Error {
        blame(self.wing.as_ref(), error)
    }

    pub fn blame_warning(&self, warning: Warning) -> Warning {
        match &self.wing {
            Some(wing) => Warning::InWing { wing: wing.clone(), warning: Box::new(warning) },
            None => warning,
        }
    }
}

fn blame(wing: Option<&WingId>, error: Error) -> Error {
    match wing {
        Some(wing) => Error::InWing { wing: wing.clone(), error: Box::new(error) },
        None => error,
    }
}

/// The house and then each wing, with a layout for each. They have no roofs yet.
pub fn set_out_all(house: &House, has_rooms: bool) -> Result<(Vec<Volume<'_>>, Vec<Layout>), Vec<Error>> {
    let most = Wing::MAX_COUNT as f64;
    check("the number of wings", house.wings.len() as f64, 0.0..=most, "at most 64").map_err(|error| vec![error])?;

    if has_rooms && house.has_hand_plan() {
        return Err(vec![Error::TwoPlans]);
    }
    // Stairs need floors as rooms do.
    let has_rooms = has_rooms || !house.staircases.is_empty();
    let mut results = vec![set_out(Cow::Borrowed(house), None, 0.0, has_rooms)];
    for (index, wing) in house.wings.iter().enumerate() {
        let id = WingId { index, name: wing.name.clone() };
        let base = f64::from(wing.storey) * house.height;
        results.push(match check_wing(wing) {
            Ok(()) => set_out(Cow::Owned(wing.placed_on(house)), Some(id), base, has_rooms),
            Err(error) => Err(vec![blame(Some(&id), error)]),
        });
    }

    let mut volumes = Vec::with_capacity(results.len());
    let mut layouts = Vec::with_capacity(results.len());
    let mut errors = Vec::new();
    for result in results {
        match result {
            Ok((volume, mut layout)) => {
                layout.house_storeys = house_storeys(&layout, house.height);
                volumes.push(volume);
                layouts.push(layout);
            }
            Err(own) => errors.extend(own),
        }
    }
    if errors.is_empty() { Ok((volumes, layouts)) } else { Err(errors) }
}

fn check_wing(wing: &Wing) -> Result<(), Error> {
    if !wing.body.wings.is_empty() {
        return Err(Error::OnlyInHouse { what: "wing" });
    }
    if wing.body.interior.is_some() {
        return Err(Error::OnlyInHouse { what: "rooms" });
    }
    if wing.body.has_hand_plan() {
        return Err(Error::OnlyInHouse { what: if wing.body.partitions.is_empty() { "stairs" } else { "partition" } });
    }
    if !wing.body.options.closed {
        return Err(Error::NotClosed { what: "wing" });
    }
    check("turn", wing.turn, -1e6..=1e6, "a finite angle")?;
    check("the wing's storey", wing.storey.into(), 0.0..=1000.0, "from 0 to 1000")
}

pub fn set_out(
    house: Cow<'_, House>,
    wing: Option<WingId>,
    base: f64,
    has_rooms: bool,
) -> Result<(Volume<'_>, Layout), Vec<Error>> {
    let blame_all =
        |errors: Vec<Error>| errors.into_iter().map(|error| blame(wing.as_ref(), error)).collect::<Vec<_>>();
    let mut layout = house.checked_layout(has_rooms).map_err(blame_all)?;
    layout.base = base;
    if house.posts
        && let Some(hole) = layout.holes.first()
    {
        return Err(blame_all(vec![Error::OpeningInPosts { opening: hole.id }]));
    }
    let outside = layout.outside().map_err(|error| blame_all(vec![error]))?;
    let inside = if layout.is_closed() { Some(layout.inside().map_err(|error| blame_all(vec![error]))?) } else { None };
    let floors = house.floors_to_build(has_rooms);
    if let Some(floors) = &floors {
        floors.check_numbers(&layout).map_err(|error| blame_all(vec![error]))?;
    }
    let heights = Span::new(base, base + layout.height());
    Ok((Volume { house, wing, outside, inside, heights, floors, cover: None, attic: None }, layout))
}

/// For each of a layout's storeys, the house's storey that is level with it.
fn house_storeys(layout: &Layout, house_storey_height: f64) -> Vec<Option<u32>> {
    let level_with = |storey: u32| {
        let floor = layout.base + layout.floor_level(storey);
        let nearest = (floor / house_storey_height).round();
        if (floor - nearest * house_storey_height).abs() < LEVEL_WITH { Some(nearest as u32) } else { None }
    };
    (0..layout.storeys).map(level_with).collect()
}
