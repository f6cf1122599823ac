//! Finds wings that make no sense where they are.

use polygon::Polygon;

use super::volume::Volume;
use crate::error::Error;
use crate::roof::facet::heights_over;
use crate::warning::Warning;

/// Metres within which two volumes touch.
const TOUCHING: f64 = 0.01;
/// Square metres of a wing that may show while it counts as wholly inside another.
const NOTHING_SHOWS: f64 = 1e-3;

/// The volumes must have their roofs.
pub fn check_wings(volumes: &[Volume]) -> Result<Vec<Warning>, Vec<Error>> {
    let is_carried = find_carried(volumes);
    let mut errors = Vec::new();
    let mut warnings = Vec::new();
    for (index, volume) in volumes.iter().enumerate() {
        let Some(wing) = volume.wing.clone() else { continue };
        let others = || volumes.iter().enumerate().filter(move |&(other, _)| other != index).map(|(_, other)| other);
        if !is_carried[index] {
            errors.push(Error::WingInMidAir { wing });
        } else if let Some(other) = others().find(|other| is_within(volume, other)) {
            errors.push(Error::WingInside { wing, other: other.wing.clone() });
        } else if !others().any(|other| touch(&volume.outside, &other.outside)) {
            warnings.push(Warning::WingApart { wing });
        }
    }
    if errors.is_empty() { Ok(warnings) } else { Err(errors) }
}

/// Starts at the volumes on the ground, and spreads to all that one of those reaches up to.
fn find_carried(volumes: &[Volume]) -> Vec<bool> {
    let mut is_carried: Vec<bool> = volumes.iter().map(Volume::is_on_ground).collect();
    let mut pending: Vec<usize> = (0..volumes.len()).filter(|&index| is_carried[index]).collect();
    while let Some(carrier) = pending.pop() {
        for (index, volume) in volumes.iter().enumerate() {
            if !is_carried[index] && carries(&volumes[carrier], volume) {
                is_carried[index] = true;
                pending.push(index);
            }
        }
    }
    is_carried
}

fn carries(carrier: &Volume, volume: &Volume) -> bool {
    if carrier.heights.from > volume.heights.to || !touch(&carrier.outside, &volume.outside) {
        return false;
    }
    // A lantern stands in the roof.
    let mut reach = carrier.heights.to;
    if let Some(cover) = &carrier.cover {
        for shared in volume.outside.intersection(&carrier.outside) {
            reach = reach.max(carrier.heights.to + heights_over(&cover.facets, &shared).to + cover.thickness);
        }
    }
    volume.heights.from - volume.underside_thickness() <= reach + TOUCHING
}

fn touch(first: &Polygon, second: &Polygon) -> bool {
    let is_one_within = first.contains(second.outline()[0]) || second.contains(first.outline()[0]);
    is_one_within || first.edges().any(|wall| second.edges().any(|other| wall.touches(other, TOUCHING)))
}

/// Whether nothing of a wing would be left: its walls are in the other's rooms, and its roof is under the other's.
fn is_within(wing: &Volume, other: &Volume) -> bool {
    let heights_are_within =
        wing.heights.from >= other.heights.from - TOUCHING && wing.heights.to <= other.heights.to + TOUCHING;
    let (low, high) = wing.outside.bounds();
    let (other_low, other_high) = other.outside.bounds();
    let is_in_box = low.cmpge(other_low - TOUCHING).all() && high.cmple(other_high + TOUCHING).all();
    if other.room().is_none() || !heights_are_within || !is_in_box || wing.peak() > other.peak() + TOUCHING {
        return false;
    }
    if wing.outside.difference([&other.outside]).iter().any(|piece| piece.area() > NOTHING_SHOWS) {
        return false;
    }
    let (Some(own), Some(cover)) = (&wing.cover, &other.cover) else { return true };
    let is_covered = |corner| {
        let own_height = own.height_at(corner).map(|height| wing.heights.to + height);
        own_height
            .is_none_or(|own| cover.height_at(corner).is_none_or(|over| own <= other.heights.to + over + TOUCHING))
    };
    own.facets.iter().flat_map(|facet| facet.corners.iter().copied()).all(is_covered)
}
