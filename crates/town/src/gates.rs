//! Opens a barrier at its gates, and where roads cross it.

use footprint::{Barrier, Gate};
use glam::DVec2;
use polygon::Segment;

/// Metres through a way for walkers, for carts, and one of which that is not known.
const FOOT_WIDTH: f64 = 1.2;
const VEHICLE_WIDTH: f64 = 3.5;
const USUAL_WIDTH: f64 = 2.0;
/// Metres that a gate can be believed to be wide.
const CREDIBLE_WIDTHS: std::ops::RangeInclusive<f64> = 0.3..=30.0;

/// A stretch of a line, in metres from its start.
struct Gap {
    from: f64,
    to: f64,
}

/// The lines that a barrier's gates and some crossings leave of it, each ending `margin` metres short of them.
/// A crossing is from and to, in metres along it.
pub fn between_gates(barrier: &Barrier, crossings: &[[f64; 2]], margin: f64) -> Vec<Vec<DVec2>> {
    let line = &barrier.line;
    if barrier.gates.is_empty() && crossings.is_empty() {
        return vec![line.clone()];
    }
    let mut distances = vec![0.0];
    let mut length = 0.0;
    for &[from, to] in line.array_windows() {
        length += from.distance(to);
        distances.push(length);
    }
    let is_ring = line.first() == line.last();

    let mut gaps: Vec<Gap> = crossings.iter().map(|[from, to]| Gap { from: from - margin, to: to + margin }).collect();
    for gate in &barrier.gates {
        let nearest = (0..line.len()).min_by(|&a, &b| line[a].distance(gate.at).total_cmp(&line[b].distance(gate.at)));
        let middle = distances[nearest.unwrap_or(0)];
        let reach = width(gate) / 2.0 + margin;
        // A gap at the start of a ring goes on at its end.
        let laps: &[f64] = if is_ring { &[-length, 0.0, length] } else { &[0.0] };
        for lap in laps {
            gaps.push(Gap { from: middle + lap - reach, to: middle + lap + reach });
        }
    }
    gaps.sort_by(|a, b| a.from.total_cmp(&b.from));
    gaps.push(Gap { from: length, to: length });

    let mut lines = Vec::new();
    let mut start = 0.0;
    for gap in gaps {
        let end = gap.from.min(length);
        if end > start {
            lines.push(part_of(line, &distances, start, end));
        }
        start = gap.to.max(start);
    }
    lines
}

fn width(gate: &Gate) -> f64 {
    for key in ["width", "maxwidth:physical", "opening", "maxwidth"] {
        if let Ok(Some(width)) = gate.tags.length(key)
            && CREDIBLE_WIDTHS.contains(&width)
        {
            return width;
        }
    }
    match gate.tags.get("barrier").unwrap_or_default() {
        "lift_gate" | "swing_gate" | "sliding_gate" | "cattle_grid" | "toll_booth" => VEHICLE_WIDTH,
        "stile" | "turnstile" | "full-height_turnstile" | "kissing_gate" | "wicket_gate" => FOOT_WIDTH,
        _ => USUAL_WIDTH,
    }
}

/// The part of a line between two distances along it. `distances` has that of each of its points.
fn part_of(line: &[DVec2], distances: &[f64], from: f64, to: f64) -> Vec<DVec2> {
    let point_at = |distance: f64| {
        let next = distances.partition_point(|&known| known < distance).clamp(1, line.len() - 1);
        Segment::new(line[next - 1], line[next]).at(distance - distances[next - 1])
    };
    let between = line.iter().zip(distances).filter(|&(_, &distance)| from < distance && distance < to);
    let mut points = vec![point_at(from)];
    points.extend(between.map(|(&point, _)| point));
    points.push(point_at(to));
    points
}
