//! Battlements where volumes meet.

use polygon::Polygon;

use super::storeys::united;
use super::volume::Volume;
use crate::error::Error;

/// Metres within which two parapets are equally high.
const LEVEL: f64 = 0.02;

/// Roofs that are level with each other are one terrace, so their crenels are spread along its outline. A
/// crenel that a taller volume stands in is left out.
pub fn respace(volumes: &mut [Volume]) -> Result<(), Error> {
    for index in 0..volumes.len() {
        let own = &volumes[index];
        let Some(battlements) = own.house.roof.as_ref().and_then(|roof| roof.battlements) else { continue };
        if volumes.len() == 1 || !has_parapet(own) {
            continue;
        }
        let is_level = |other: &&Volume| has_parapet(other) && (other.peak() - own.peak()).abs() < LEVEL;
        let outlines: Vec<&Polygon> = volumes.iter().filter(is_level).map(|other| &other.outside).collect();
        let mut crenels = Vec::new();
        for terrace in united(&outlines) {
            crenels.extend(battlements.crenels(&terrace).map_err(|error| own.blame(error))?);
        }
        let is_in = |crenel: &Polygon, volume: &Volume| !crenel.intersection(&volume.outside).is_empty();
        let taller = || volumes.iter().filter(|other| other.heights.from < own.peak() && other.heights.to > own.peak());
        crenels.retain(|crenel| is_in(crenel, own) && !taller().any(|other| is_in(crenel, other)));
        if let Some(cover) = &mut volumes[index].cover {
            cover.crenels = crenels;
        }
    }
    Ok(())
}

fn has_parapet(volume: &Volume) -> bool {
    volume.cover.as_ref().is_some_and(|cover| cover.parapet > 0.0)
}
