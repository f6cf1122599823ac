//! Joins an extract's nodes, ways and relations into features.

use super::assembly::Assembly;
use super::extract::{Extract, NodeIndex, Reference, is_wanted};
use super::{surroundings, wholes};
use crate::error::Error;
use crate::map::note::MapWarning;
use crate::map::raw::{OSM_CREDIT, RawFeature, RawMap, Scheme};

/// Longitude and latitude on WGS 84.
const CRS: &str = "CRS84";

pub fn assemble(mut extract: Extract) -> Result<RawMap, Error> {
    let wholes = wholes::apply(&mut extract);
    let has_nodes = !extract.nodes.is_empty();
    let assembly =
        Assembly { nodes: NodeIndex::new(extract.nodes), elements: &extract.elements, places: &extract.places };
    assembly.check_size()?;

    let superseded = assembly.superseded_ways();
    let mut features = vec![];
    for element in &extract.elements {
        let feature = match element.reference {
            Reference::Way(id) if is_wanted(&element.tags) && !superseded.contains(&element.reference) => {
                Some(assembly.way(id, element))
            }
            Reference::Way(_) => None,
            Reference::Relation(id) => assembly.multipolygon(id, element),
        };
        if let Some(mut feature) = feature {
            feature.whole = wholes.get(&element.reference).cloned();
            features.push(feature);
        }
    }
    let mut warnings = extract.warnings;
    if !has_nodes && !features.is_empty() {
        warnings.push(MapWarning::NoCoordinates);
    }
    for (id, tags) in extract.gates {
        if let Some(point) = assembly.nodes.position(id) {
            features.push(RawFeature {
                id: format!("node/{id}").into(),
                tags,
                point: Some(point),
                ..RawFeature::default()
            });
        }
    }
    let surroundings =
        if extract.wants_surroundings { surroundings::assemble(&assembly, extract.points) } else { vec![] };
    Ok(RawMap {
        features,
        surroundings,
        attribution: Some(OSM_CREDIT.into()),
        crs: Some(CRS.into()),
        scheme: Scheme::Extract,
        warnings,
        ..RawMap::default()
    })
}
