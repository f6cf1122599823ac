//! Which buildings a town's bounds keep.
//!
//! The rest still have their say in how those are designed, and keep their numbers. So a building
//! has the same name and look whatever the bounds, and knows the neighbour that it shares a wall with.

use std::collections::HashSet;
use std::sync::Arc;

use footprint::{Bounds, Building};
use glam::DVec2;
use polygon::Polygon;

use crate::building::find_wholes;
use crate::survey::Survey;
use crate::warning::{Report, Warning};

/// Metres between the boxes of two buildings, past which neither affects the other.
const NEIGHBOURHOOD: f64 = 20.0;

/// The default keeps all.
#[derive(Default)]
pub struct Crop {
    /// By number, for the survey's own buildings.
    is_outside: Vec<bool>,
    /// The ids that no kept building has.
    outside: HashSet<Arc<str>>,
    warning: Option<Warning>,
}

impl Crop {
    /// A building is kept if the centroid of its largest outline is within the bounds, and so are its parts.
    pub fn of(survey: &Survey) -> Self {
        let Some(bounds) = survey.asked_bounds else { return Self::default() };
        let all = [&survey.buildings[..], &survey.replaced].concat();
        let is_inside = |numbers: &[usize]| {
            let outlines = numbers.iter().flat_map(|&number| &all[number].outlines);
            let largest = outlines.max_by(|a, b| a.area().total_cmp(&b.area()));
            largest.is_some_and(|outline| survey.frame.is_within(bounds, outline.centroid()))
        };
        let mut is_outside: Vec<bool> = (0..all.len()).map(|number| !is_inside(&[number])).collect();
        for whole in find_wholes(&all) {
            let members = [whole.outlines, whole.parts].concat();
            let is_kept = is_inside(&members);
            for number in members {
                is_outside[number] = !is_kept;
            }
        }

        let mut outside: HashSet<_> = all.iter().map(|building| building.id.clone()).collect();
        for (building, _) in all.iter().zip(&is_outside).filter(|(_, is_outside)| !**is_outside) {
            outside.remove(&building.id);
        }
        // A map has said so already.
        let mut warning = None;
        if !survey.has_map() && !is_outside.contains(&false) {
            let corners = all.iter().flat_map(|building| &building.outlines).flat_map(Polygon::corners);
            warning =
                Bounds::around(corners.filter_map(|corner| survey.frame.locate(corner))).map(Warning::OutsideBounds);
        }
        is_outside.truncate(survey.buildings.len());
        Self { is_outside, outside, warning }
    }

    /// A plinth, or what is left of an outline, comes after the survey's own and is known by its id.
    pub fn keeps(&self, number: usize, building: &Building) -> bool {
        match self.is_outside.get(number) {
            Some(is_outside) => !is_outside,
            None => !self.outside.contains(&building.id),
        }
    }

    /// Once all are designed, takes the outlines from those that are far from any that is kept, and
    /// takes back what was noted of those that are not.
    pub fn thin_out(&self, buildings: &mut [Building], report: &mut Report) {
        if self.is_outside.is_empty() {
            return;
        }
        let kept = buildings.iter().enumerate().filter(|(number, building)| self.keeps(*number, building));
        let corners = kept.flat_map(|(_, building)| &building.outlines).flat_map(Polygon::corners);
        let (low, high) = corners.fold((DVec2::MAX, DVec2::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let is_far = |outline: &Polygon| {
            let (own_low, own_high) = outline.bounds();
            (own_low - high).max(low - own_high).max_element() > NEIGHBOURHOOD
        };
        for building in buildings.iter_mut().filter(|building| building.outlines.iter().all(is_far)) {
            building.outlines.clear();
        }
        report.withdraw_all(|id, _| self.outside.contains(id));
        if let Some(warning) = &self.warning {
            report.warn(warning.clone());
        }
    }
}
