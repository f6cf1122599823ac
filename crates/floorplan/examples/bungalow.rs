//! Lays out the default rooms in a random outline, and draws them in letters.

use floorplan::polygon::glam::{DVec2, dvec2};
use floorplan::{PlacedRoom, Request, random_outline};

/// The metres that one letter stands for. In a terminal it is about twice as tall as it is wide.
const LETTER: DVec2 = dvec2(0.25, 0.5);
/// Metres from a letter's corner to the point that it shows, which keeps that off the walls.
const INSET: f64 = 0.1;

fn main() -> Result<(), floorplan::Error> {
    let request = Request::new(random_outline(130.0, 2));
    let plan = request.solve()?;
    let rooms = &plan.storeys[0].rooms;

    let (low, high) = request.outline.bounds();
    let letters = (high - low) / LETTER;
    for row in 0..letters.y as u32 {
        let y = high.y - LETTER.y * f64::from(row) - INSET;
        for column in 0..letters.x as u32 {
            let x = low.x + LETTER.x * f64::from(column) + INSET;
            print!("{}", letter_at(rooms, dvec2(x, y)));
        }
        println!();
    }
    for (letter, room) in ('a'..).zip(rooms) {
        println!("{letter}: {}, {:.1} m²", room.name, room.outline.area());
    }
    Ok(())
}

fn letter_at(rooms: &[PlacedRoom], point: DVec2) -> char {
    for (letter, room) in ('a'..).zip(rooms) {
        if room.outline.contains(point) {
            return letter;
        }
    }
    ' '
}
