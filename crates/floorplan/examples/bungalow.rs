//! Lays out the default rooms in a random outline, and draws them in letters.

use floorplan::polygon::glam::dvec2;
use floorplan::{Request, random_outline};

fn main() -> Result<(), floorplan::Error> {
    let request = Request::new(random_outline(130.0, 2));
    let (rooms, (low, high)) = (&request.solve()?.storeys[0].rooms, request.outline.bounds());
    for row in 0..(2.0 * (high.y - low.y)) as u32 {
        let letter = |column: u32| {
            let point = dvec2(low.x + 0.25 * f64::from(column) + 0.1, high.y - 0.5 * f64::from(row) - 0.1);
            ('a'..).zip(rooms).find(|(_, room)| room.outline.contains(point)).map_or(' ', |found| found.0)
        };
        println!("{}", (0..(4.0 * (high.x - low.x)) as u32).map(letter).collect::<String>());
    }
    ('a'..).zip(rooms).for_each(|(letter, room)| println!("{letter}: {}, {:.1} m²", room.name, room.outline.area()));
    Ok(())
}
