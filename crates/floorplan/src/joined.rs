//! Plans a house whose storeys each have an outline of their own.

use oorandom::Rand64;

use crate::brief::Brief;
use crate::error::Error;
use crate::grid::Grid;
use crate::plan::Plan;
use crate::request::Request;
use crate::search::{Stairs, StoreySearch};
use crate::{check, rooms};

/// Plans each storey by itself, without stairs.
pub fn solve(request: &Request) -> Result<Plan, Error> {
    check::request(request)?;
    let areas: Vec<f64> = request.floors.iter().map(|floor| floor.outline.area()).collect();
    let mut dice = Rand64::new(request.seed.into());
    let mut storeys = vec![];
    for (level, rooms) in (0..).zip(&rooms::by_floor(request, &areas, 1)?) {
        let request = &request.on_floor(level as usize);
        let grid = Grid::new(request);
        let brief = &Brief::new(request, &grid, level, rooms)?;
        storeys.push(StoreySearch { request, level, rooms, brief, stairs: Stairs::Absent }.run(&mut dice)?.storey);
    }
    Ok(Plan { storeys, stairwell: None, reach: 1 })
}
