//! Prints the size of a TIFF, and of its pixels on the ground: `cargo run --example describe_tiff FILE`.

use raster::{GeoKeys, Tiff, system};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(path) = std::env::args().nth(1) else {
        println!("name a TIFF file");
        return Ok(());
    };
    let file = std::fs::read(path)?;
    let mut tiff = Tiff::open(&file)?;
    let [columns, rows] = tiff.size()?;
    println!("{columns} × {rows} pixels");
    if let Some(place) = GeoKeys::read(&mut tiff).place()
        && let Some(unit) = place.unit
    {
        let to_metres = system::to_metres(unit, place.epsg, place.origin);
        let [width, height] = [place.column_step, place.row_step].map(|step| (to_metres * step).length());
        println!("the first measures {width:.2} × {height:.2} m");
    }
    Ok(())
}
