//! Lists the buildings of a map file or picture; without one, of a picture that it draws.

use footprint::image::{GrayImage, Luma};
use footprint::{ReadOptions, TraceOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let outlines = match std::env::args().nth(1).map(std::fs::read).transpose()? {
        Some(file) => match footprint::read(&file, &ReadOptions::default()) {
            Err(footprint::Error::UnknownFormat) => footprint::trace(&file, &TraceOptions::default())?.outlines,
            map => map?.buildings.into_iter().flat_map(|building| building.outlines).collect(),
        },
        None => {
            let ell = |x: u32, y: u32| (5..35).contains(&x) && (5..35).contains(&y) && (x < 18 || y > 22);
            let picture = GrayImage::from_fn(40, 40, |x, y| Luma([if ell(x, y) { 0 } else { 255 }]));
            footprint::trace_image(picture.into(), &TraceOptions::default())?.outlines
        }
    };
    for outline in outlines {
        println!("{:8.1} m², {} corners, at {:.1}", outline.area(), outline.corners().count(), outline.centroid());
    }
    Ok(())
}
