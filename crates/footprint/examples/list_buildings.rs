//! Lists the buildings of a map file or picture; without one, of a picture that it draws.

use footprint::image::{GrayImage, Luma};
use footprint::polygon::Polygon;
use footprint::{Error, ReadOptions, TraceOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let outlines = match std::env::args().nth(1) {
        Some(path) => outlines_in(&std::fs::read(path)?)?,
        None => footprint::trace_image(l_shaped_house().into(), &TraceOptions::default())?.outlines,
    };
    for outline in outlines {
        println!("{:8.1} m², {} corners, at {:.1}", outline.area(), outline.corners().count(), outline.centroid());
    }
    Ok(())
}

/// A file that is no map is tried as a picture.
fn outlines_in(file: &[u8]) -> Result<Vec<Polygon>, Error> {
    match footprint::read(file, &ReadOptions::default()) {
        Ok(map) => Ok(map.buildings.into_iter().flat_map(|building| building.outlines).collect()),
        Err(Error::UnknownFormat) => Ok(footprint::trace(file, &TraceOptions::default())?.outlines),
        Err(error) => Err(error),
    }
}

fn l_shaped_house() -> GrayImage {
    GrayImage::from_fn(40, 40, |x, y| {
        let is_in_square = (5..35).contains(&x) && (5..35).contains(&y);
        let is_in_notch = x >= 18 && y <= 22;
        if is_in_square && !is_in_notch { Luma([0]) } else { Luma([255]) }
    })
}
