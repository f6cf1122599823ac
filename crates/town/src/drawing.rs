//! A built house on paper.

use floorplan::{Drawing, Plan, Section};
use glam::DVec2;
use house::{Building, House, OpeningKind, OpeningStyle};
use terrain::Pose;

/// The floor plans of a house, from its description, what was built of that, and the plan of its rooms.
pub fn drawing(name: &str, pose: Pose, house: &House, building: &Building, plan: Option<Plan>) -> Drawing {
    let mut drawing = Drawing::default();
    drawing.name = name.into();
    drawing.origin = pose.locate(DVec2::ZERO);
    drawing.turn = pose.turn;
    drawing.ply = house.ply;
    drawing.plan = plan;

    let cuts = building.openings();
    for storey in 0..building.storeys() {
        let mut section = Section::default();
        section.walls = building.section(storey);
        for cut in cuts.iter().filter(|cut| cut.opening.storey == storey) {
            match cut.opening.kind {
                _ if cut.opening.style == OpeningStyle::Garage => section.garage_doors.push(cut.line),
                OpeningKind::Door => section.doors.push(cut.line),
                _ => section.windows.push(cut.line),
            }
        }
        section.lines = building.stair_lines(storey);
        for cut in building.inner_openings().iter().filter(|cut| cut.opening.storey == storey) {
            match cut.opening.kind {
                _ if cut.opening.style == OpeningStyle::Garage => section.garage_doors.push(cut.line),
                OpeningKind::Door => section.inner_doors.push(cut.line),
                _ => section.lines.push(cut.line),
            }
        }
        drawing.sections.push(section);
    }
    drawing
}
