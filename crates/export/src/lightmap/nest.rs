//! Packs a few charts by their outlines, where their rectangles leave too much unused, as a hipped roof's do.
//!
//! This is the packing of Lévy and others' least squares conformal maps. The square is cut into columns, and a
//! horizon says how high each is filled. Charts drop onto it, largest first, each at the place and the quarter
//! turn at which it lies lowest and leaves the least empty beneath it.

use glam::{DAffine2, DVec2, dvec2};

use super::chart::Chart;
use super::sheet::{GAP_TEXELS, LEAST_COVER, Sheet, turned};

const COLUMNS: usize = 192;
/// Dropping is slow, and many charts pack well as rectangles. More are worth it where those cover too little.
const MOST_CHARTS: usize = 200;
const MOST_CHARTS_IN_NEED: usize = 1000;
/// A sheet of which charts cover this share is left as it is.
const GOOD_COVER: f64 = 0.53;
/// The shares that are tried for instead, in turn.
const COVERS: [f64; 9] = [0.62, 0.59, 0.56, 0.54, 0.52, 0.51, 0.502, 0.48, 0.45];
/// How many times worse it is to leave a metre empty beneath a chart than to lie a metre higher.
const CLEARANCE_WEIGHT: f64 = 2.0;

/// The same charts in a smaller square, if there is a need and one is found.
pub fn tightened(sheet: Sheet, charts: &[Chart]) -> Sheet {
    let area: f64 = charts.iter().map(Chart::area).sum();
    let cover = area / sheet.side.powi(2);
    let most_charts = if cover < LEAST_COVER { MOST_CHARTS_IN_NEED } else { MOST_CHARTS };
    if charts.len() > most_charts || !(f64::MIN_POSITIVE..GOOD_COVER).contains(&cover) {
        return sheet;
    }
    let mut order: Vec<usize> = (0..charts.len()).collect();
    order.sort_by(|&a, &b| charts[b].area().total_cmp(&charts[a].area()));
    // Slanting edges need more gap than level ones, so texels are made smaller.
    let texels = 2 * sheet.texels;
    let mut better = COVERS.into_iter().filter(|&tried| tried > cover);
    better.find_map(|tried| fill(charts, &order, (area / tried).sqrt(), texels)).unwrap_or(sheet)
}

/// `None` if they do not fit.
fn fill(charts: &[Chart], order: &[usize], side: f64, texels: u32) -> Option<Sheet> {
    let column_width = side / COLUMNS as f64;
    let gap = GAP_TEXELS * side / f64::from(texels);
    let mut horizon = [0.0; COLUMNS];
    let mut places = vec![DAffine2::IDENTITY; charts.len()];
    for &index in order {
        let profiles = [0, 1, 2, 3].map(|quarters| Profile::of(&charts[index], quarters, column_width, gap));
        let landings = profiles.iter().filter_map(|profile| Some((profile, profile.best_landing(&horizon, side)?)));
        let (profile, landing) = landings.min_by(|(_, a), (_, b)| a.cost.total_cmp(&b.cost))?;
        for (level, span) in horizon[landing.column..].iter_mut().zip(&profile.spans) {
            *level = level.max(landing.height + span.top);
        }
        places[index] = profile.turn;
        places[index].translation += dvec2(landing.column as f64 * column_width, landing.height);
    }
    Some(Sheet { texels, side, places })
}

/// A turned chart, with the gap added to its right and above it.
struct Profile {
    turn: DAffine2,
    /// For each column.
    spans: Vec<Span>,
    height: f64,
}

/// Where a chart has nothing in a column, the bottom is above the top.
#[derive(Clone, Copy)]
struct Span {
    bottom: f64,
    top: f64,
}

struct Landing {
    column: usize,
    height: f64,
    cost: f64,
}

impl Profile {
    fn of(chart: &Chart, quarters: usize, column_width: f64, gap: f64) -> Self {
        let turn = turned(chart.size, quarters);
        let size = turn.transform_vector2(chart.size).abs() + gap;
        let column = |x: f64| (x / column_width) as usize;
        let mut spans = vec![Span { bottom: size.y, top: 0.0 }; column(size.x) + 1];
        for face in &chart.faces {
            let [a, b, c] = face.corners.map(|corner| turn.transform_point2(chart.flatten(corner)));
            for [from, to] in [[a, b], [b, c], [c, a]] {
                let [left, right] = if from.x <= to.x { [from, to] } else { [to, from] };
                for (number, span) in spans.iter_mut().enumerate().take(column(right.x + gap) + 1).skip(column(left.x))
                {
                    let start = number as f64 * column_width;
                    let [first, last] = heights_within(left, right, start - gap, start + column_width);
                    span.bottom = span.bottom.min(first.min(last));
                    span.top = span.top.max(first.max(last) + gap);
                }
            }
        }
        Self { turn, spans, height: size.y }
    }

    fn best_landing(&self, horizon: &[f64], side: f64) -> Option<Landing> {
        let mut best: Option<Landing> = None;
        for (column, levels) in horizon.windows(self.spans.len()).enumerate() {
            let needs = levels.iter().zip(&self.spans).map(|(level, span)| level - span.bottom);
            let height = needs.clone().fold(0.0, f64::max);
            let mean_clearance = height - needs.sum::<f64>() / levels.len() as f64;
            let cost = height + self.height / 2.0 + CLEARANCE_WEIGHT * mean_clearance;
            if height + self.height <= side && best.as_ref().is_none_or(|best| cost < best.cost) {
                best = Some(Landing { column, height, cost });
            }
        }
        best
    }
}

/// The heights at the ends of the part of an edge that is between two upright lines.
fn heights_within(left: DVec2, right: DVec2, start: f64, end: f64) -> [f64; 2] {
    if left.x == right.x {
        return [left.y, right.y];
    }
    [start, end].map(|x| left.lerp(right, ((x - left.x) / (right.x - left.x)).clamp(0.0, 1.0)).y)
}
